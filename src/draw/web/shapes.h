/* A step's areas and lines as a page's shapes. */
#pragma once

#include "draw/web/content.h"
#include "draw/web/plane.h"
#include "draw/web/rows.h"

/* As in web/page/shapes.js. */
typedef enum {
    WEB_AREA,
    WEB_OUTLINE,
    WEB_TRAIL,
    WEB_TRIP,
    WEB_TRIP_WITH_HEAD,
    WEB_LOOP
} WebShapeKind;

/* As `Shapes` in web/page/data.d.ts. */
typedef struct {
    WebRow row;
    double kind, path, color, width, entry, id, lingers;
} WebShape;

extern const WebColumn WEB_SHAPE_COLUMNS[];

/* Those of one layer that change with the time: its fills and its trips. The widths of those are
 * on the scale of `scaled`, which is the same layer of some step. */
void web_shapes_add(WebContent *content, WebPlane *plane, const SceneStep *step, int layer,
                    const StepLayer *scaled, TimeSpan period, WebRows *shapes);
/* Those that are always there. */
void web_shapes_add_outlines(WebContent *content, WebPlane *plane, const SceneStep *step,
                             TimeSpan period, WebRows *shapes);
/* Those of `all`, a step of all times, as `state` shows them. */
void web_shapes_add_trails(WebContent *content, WebPlane *plane, const SceneStep *all,
                           const SceneState *state, WebRows *shapes);
