/* Thousands of polygons, each in a colour that may change with every frame. Which area a pixel is
 * in is worked out once for a view, and a frame then only looks its colour up. */
#pragma once

#include "base/geo/areas.h"
#include "base/geo/rect.h"
#include "draw/paint/canvas.h"
#include "draw/paint/theme.h"

#include <cairo.h>

typedef struct {
    const Areas *areas;
    Pixel corner; /* of the world */
    double world_px;
} AreaView;

/* A colour's alpha is how far it covers the hatching of an area with no value. */
typedef struct {
    const Color *fills; /* by area */
    const Theme *theme;
} AreaColors;

typedef struct AreaMask AreaMask;

/* `view` and `box` are in device pixels, of which `scale` make one of the list's. */
AreaMask *area_mask_new(AreaView view, Rect box, double scale);
void area_mask_free(AreaMask *mask);
bool area_mask_is_for(const AreaMask *mask, AreaView view, Rect box);
/* Those rows of its box. Threads may draw different ones at once. */
void area_mask_draw(AreaMask *mask, AreaView view, AreaColors colors, Canvas canvas, int top,
                    int bottom);

/* As vectors. */
void areas_draw(cairo_t *cr, AreaView view, AreaColors colors, Rect clip);

#define AREA_OPACITY 0.82
enum { HATCH_PX = 5 };
/* Of the borders between areas, and of the outlines. */
#define AREA_BORDER_PX 0.7
#define AREA_OUTLINE_PX 1.1

/* Borders fade where the areas are so small that the map would be all border. */
double area_border_opacity(AreaView view, double scale);
/* The copies of the world, from `first` to `last`, in which the ring meets `rect`. */
bool ring_copies_in(const AreaRing *ring, AreaView view, Rect rect, int *first, int *last);
