#include "data/query/density.h"

#include <glib.h>

/* A square is `side` cells wide. The weights reach out from the middle, and add up to that. */
static const struct {
    double cell_px, side;
    size_t reach;
    float weights[4];
} GRAINS[] = {[GRAIN_COARSE] = {4, 5, 3, {1.40F, 1.10F, 0.54F, 0.16F}},
              [GRAIN_FINE] = {2, 4, 2, {1.50F, 1.00F, 0.25F}},
              [GRAIN_FINEST] = {2, 2, 1, {1.20F, 0.40F}}};

Density *density_new(PlaneBox box, double pixel, Grain grain)
{
    double cell = GRAINS[grain].cell_px * pixel;
    static atomic_uint last_serial;
    Density *density = g_new(Density, 1);
    box = (WorldBox){floor(box.west / cell) * cell, floor(fmax(box.north, 0) / cell) * cell,
                     ceil(box.east / cell) * cell, (floor(fmin(box.south, 1) / cell) + 1) * cell};
    if (box.east - box.west >= 1)
        box = (WorldBox){0, box.north, 1, box.south};
    *density = (Density){.references = 1,
                         .serial = ++last_serial,
                         .box = box,
                         .grain = grain,
                         .square_px = GRAINS[grain].cell_px * GRAINS[grain].side,
                         .columns = (size_t)fmax(1, round((box.east - box.west) / cell)),
                         .rows = (size_t)fmax(1, round((box.south - box.north) / cell))};
    density->columns_per_unit = (double)density->columns / (box.east - box.west);
    density->rows_per_unit = (double)density->rows / (box.south - box.north);
    density->values = g_new0(float, density->columns * density->rows);
    return density;
}

Density *density_ref(Density *density)
{
    if (density)
        atomic_fetch_add(&density->references, 1);
    return density;
}

void density_unref(Density *density)
{
    if (!density || atomic_fetch_sub(&density->references, 1) > 1)
        return;
    g_free(density->values);
    g_free(density);
}

double density_merged_share(const Density *density)
{
    double points = 0, cells = 0;
    for (size_t i = 0; i < density->columns * density->rows; i++) {
        points += density->values[i];
        cells += density->values[i] > 0;
    }
    return 1 - cells / fmax(points, 1);
}

/* Spreads each value over those `stride` apart, so that their sum grows by the square's side. */
static void spread(const Density *density, const float *from, float *to, size_t count,
                   size_t stride)
{
    const float *weights = GRAINS[density->grain].weights;
    for (size_t i = 0; i < count; i++)
        to[i] = from[i] * weights[0];
    for (size_t k = 1; k <= GRAINS[density->grain].reach; k++) {
        for (size_t i = k * stride; i < count; i++) {
            to[i] += from[i - k * stride] * weights[k];
            to[i - k * stride] += from[i] * weights[k];
        }
    }
}

void density_smooth(Density *density)
{
    size_t columns = density->columns, count = columns * density->rows;
    g_autofree float *across = g_new0(float, count);
    double most = 0;
    for (size_t row = 0; row < density->rows; row++)
        spread(density, density->values + row * columns, across + row * columns, columns, 1);
    spread(density, across, density->values, count, columns);
    for (size_t i = 0; i < count; i++)
        most = greater(most, density->values[i]);
    density_set_top(density, most);
}

double density_points_in_cell(const Density *density, double value)
{
    return value / (GRAINS[density->grain].side * GRAINS[density->grain].side);
}

void density_set_top(Density *density, double most)
{
    most = greater(most, 10);
    double power = pow(10, floor(log10(most * 0.8)));
    density->top = power * (most * 0.8 <= 2 * power ? 2 : most * 0.8 <= 5 * power ? 5 : 10);
}
