/* How many points lie in each part of a view, smoothed. */
#pragma once

#include <math.h>
#include <stdatomic.h>
#include <stddef.h>
#include <stdint.h>

#include "base/projection/projection.h"

/* The more points there are, the less smoothing they need. */
typedef enum { GRAIN_COARSE, GRAIN_FINE, GRAIN_FINEST } Grain;

/* Shared, and read-only once smoothed. */
typedef struct {
    atomic_int references;
    unsigned serial; /* tells it from all others */
    PlaneBox box;    /* at most one world wide */
    size_t columns, rows;
    double columns_per_unit, rows_per_unit; /* as dividing for each point is slow */
    Grain grain;
    double square_px; /* its values are the points in a square of this side */
    float *values;
    double top; /* a round value that hardly any cell exceeds */
} Density;

/* `pixel` is its size in the plane. The cells stay in place as the box moves. */
Density *density_new(PlaneBox box, double pixel, Grain grain);
Density *density_ref(Density *density);
void density_unref(Density *density);

/* NULL outside its box. */
static inline float *density_at(const Density *density, Plane place)
{
    double x = place.x - density->box.west;
    if (x < 0 || x >= 1)
        x -= floor(x);
    double row = (place.y - density->box.north) * density->rows_per_unit;
    int64_t column = (int64_t)(x * density->columns_per_unit), columns = (int64_t)density->columns;
    return column < columns && row >= 0 && (int64_t)row < (int64_t)density->rows
               ? &density->values[(int64_t)row * columns + column]
               : NULL;
}

/* Before the smoothing: the part of the counted points that share their cell with an earlier one.
 */
double density_merged_share(const Density *density);
void density_smooth(Density *density);
/* Sets the top from the most that a square has, here or at another time. */
void density_set_top(Density *density, double most);
/* After the smoothing: the points in a cell of that value. */
double density_points_in_cell(const Density *density, double value);
