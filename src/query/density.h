/* How many points lie in each part of a view, smoothed. */
#pragma once

#include "geo/viewport.h"

#include <math.h>
#include <stdatomic.h>
#include <stddef.h>

#define DENSITY_CELL_PX 4
/* Its values are points in a square of this many cells a side. */
enum { DENSITY_SQUARE_CELLS = 5 };

/* Shared, and read-only once smoothed. */
typedef struct {
    atomic_int references;
    unsigned serial; /* tells it from all others */
    WorldBox box;    /* at most one world wide */
    size_t columns, rows;
    float *values;
    double top; /* a round value that hardly any cell exceeds */
} Density;

/* The cells are `cell` wide in the world, and stay in place as the box moves. */
Density *density_new(WorldBox box, double cell);
Density *density_ref(Density *density);
void density_unref(Density *density);

/* NULL outside its box. */
static inline float *density_at(const Density *density, World place)
{
    double x = place.x - density->box.west, width = density->box.east - density->box.west;
    size_t column = (size_t)((x - floor(x)) / width * (double)density->columns);
    double row = (place.y - density->box.north) / (density->box.south - density->box.north) *
                 (double)density->rows;
    return column < density->columns && row >= 0 && row < (double)density->rows
               ? &density->values[(size_t)row * density->columns + column]
               : NULL;
}

/* Before the smoothing: the part of the counted points that share their cell with an earlier one.
 */
double density_merged_share(const Density *density);
void density_smooth(Density *density);
