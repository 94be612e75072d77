/* The map under a page's data: patches of paths and names, each for a box and from a scale on. */
#pragma once

#include "draw/publish/picture.h"
#include "draw/web/plane.h"

typedef struct {
    PlaneBox box;
    double zoom;
    double least_zoom; /* at which it is drawn over the coarser ones */
    bool has_streets;  /* of the renderer's tiles, in place of the built-in map */
} WebPatch;

/* The state gives the layers, over whose areas there are no names. */
void web_ground_add(Renderer *renderer, WebPlane *plane, const SceneState *state, WebPatch patch);

/* Squares over the box, row by row: the metres in one step of the grid, or 0 where that is not
 * about the same all over one. */
json_t *web_ground_rulers(const WebPlane *plane, PlaneBox box);
