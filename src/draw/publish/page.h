/* A picture's size. A figure is laid out at a size of its own and then enlarged, so that its text
 * keeps its size relative to the picture. */
#pragma once

#include "model/state/state.h"

typedef struct {
    Size size;           /* at which it is laid out */
    double enlargement;  /* from that to the state's size */
    Size pixels;         /* of a PNG or a film */
    double pixel_scale;  /* those for each of the layout's */
    Size vectors;        /* of an SVG or a PDF; in points if `is_on_paper` */
    double vector_scale; /* likewise */
    bool is_on_paper;
} Page;

/* `sharpness` is pixels of a PNG for each of the state's; on paper, for each 300th of an inch. */
Page page_of(const SceneState *state, double sharpness);

/* Gives the state the size at which it is laid out, with the same part of the world in it; and
 * back.
 */
void page_take_state(Page page, SceneState *state);
void page_return_view(Page page, const SceneState *laid_out, SceneState *state);
