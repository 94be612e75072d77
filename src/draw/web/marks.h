/* A step's dots as a page's marks. */
#pragma once

#include "draw/web/content.h"
#include "draw/web/plane.h"
#include "draw/web/rows.h"

/* As `Marks` in web/page/data.d.ts. */
typedef struct {
    WebRow row;
    double id, x, y, look, radius, heading, entry, text, bold_from, worth, details, flags;
} WebMark;

extern const WebColumn WEB_MARK_COLUMNS[];

/* Those of one layer of a step that has all places. They are there in that period, or if the step
 * has all times, each in its own. */
gboolean web_marks_add(WebContent *content, const WebPlane *plane, const SceneStep *step, int layer,
                       TimeSpan period, WebRows *marks, GError **error);
/* The notes that stand on places with no row. */
void web_marks_add_notes(WebContent *content, const WebPlane *plane, const SceneStep *step,
                         TimeSpan period, WebRows *marks);
