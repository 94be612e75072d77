#include "base/parse/markers.h"

#include <math.h>

/* 999, -9999 or -999.9. */
static bool is_all_nines(double number)
{
    double size = fabs(number);
    if (size < 999 || size >= 1e12 || (long long)size % 1000 != 999)
        return false;
    double short_by = pow(10, ceil(log10(size))) - size;
    return short_by > 0 && fabs(log10(short_by) - round(log10(short_by))) < 1e-3 && short_by < 1.5;
}

bool number_is_marker(double number, double low, double high)
{
    return (number < 5 * fmin(low, 0) || number > 20 * fmax(high, 50)) && is_all_nines(number);
}

size_t markers_remove(double *sorted, size_t count)
{
    size_t first = 0, end = count, kept = 0;
    while (first < end && is_all_nines(sorted[first]))
        first++;
    while (first < end && is_all_nines(sorted[end - 1]))
        end--;
    double low = first < end ? sorted[first] : 0, high = first < end ? sorted[end - 1] : INFINITY;
    for (size_t i = 0; i < count; i++) {
        if (!number_is_marker(sorted[i], low, high))
            sorted[kept++] = sorted[i];
    }
    return kept;
}
