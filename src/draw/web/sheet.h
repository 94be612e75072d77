/* All that a page draws for one choice of rows, either at all times at once or as time runs. */
#pragma once

#include "draw/web/content.h"
#include "draw/web/plane.h"

/* In one sheet. */
enum { MAX_WEB_MARKS = MAX_POINTS_OF_ALL_PLACES };

typedef struct {
    json_t *json;
    GArray *boxes; /* of PlaneBox: where its marks and its data's shapes are */
    size_t marks;
    bool lacks_moments; /* it has fewer than playback has, and nothing between them */
} WebSheet;

/* Of the state's rows and at its zoom, with all times or not as the state has it. Its slider can
 * stop at each of `times`. */
gboolean web_sheet_make(WebContent *content, WebPlane *plane, const SceneState *state,
                        const GArray *times, WebSheet *sheet, GError **error);
void web_sheet_clear(WebSheet *sheet);
