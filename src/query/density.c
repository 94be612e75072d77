#include "query/density.h"

#include <glib.h>
#include <string.h>

Density *density_new(WorldBox box, double cell)
{
    static atomic_uint last_serial;
    Density *density = g_new(Density, 1);
    box = (WorldBox){floor(box.west / cell) * cell, floor(fmax(box.north, 0) / cell) * cell,
                     ceil(box.east / cell) * cell, (floor(fmin(box.south, 1) / cell) + 1) * cell};
    if (box.east - box.west >= 1)
        box = (WorldBox){0, box.north, 1, box.south};
    *density = (Density){.references = 1,
                         .serial = ++last_serial,
                         .box = box,
                         .columns = (size_t)fmax(1, round((box.east - box.west) / cell)),
                         .rows = (size_t)fmax(1, round((box.south - box.north) / cell))};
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

/* Spreads each value of a line over its neighbours, so that the line's sum grows by the square's
 * side. */
static void smooth_line(const float *from, float *to, size_t count, size_t stride)
{
    static const float WEIGHTS[] = {1.40F, 1.10F, 0.54F, 0.16F};
    for (size_t i = 0; i < count; i++) {
        float value = from[i * stride];
        for (size_t k = i < 3 ? 0 : i - 3; value > 0 && k < MIN(count, i + 4); k++)
            to[k * stride] += value * WEIGHTS[k < i ? i - k : k - i];
    }
}

void density_smooth(Density *density)
{
    size_t columns = density->columns, count = columns * density->rows;
    g_autofree float *across = g_new0(float, count);
    double most = 10;
    for (size_t row = 0; row < density->rows; row++)
        smooth_line(density->values + row * columns, across + row * columns, columns, 1);
    memset(density->values, 0, count * sizeof(float));
    for (size_t column = 0; column < columns; column++)
        smooth_line(across + column, density->values + column, density->rows, columns);
    for (size_t i = 0; i < count; i++)
        most = greater(most, density->values[i]);
    /* Round, so that the colours mean the same from one step to the next. */
    double power = pow(10, floor(log10(most * 0.8)));
    density->top = power * (most * 0.8 <= 2 * power ? 2 : most * 0.8 <= 5 * power ? 5 : 10);
}
