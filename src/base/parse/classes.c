#include "base/parse/classes.h"

#include "base/number.h"
#include "base/parse/markers.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CODES = 12, USUAL_CLASSES = 7 };
/* A value is an outlier if it is this many times as far from the median as the next. */
#define OUTLIER_LEAP 8

static bool are_measurements(const double *sorted, size_t count)
{
    size_t distinct = count > 0;
    bool has_fractions = false;
    for (size_t i = 0; i < count; i++) {
        distinct += i > 0 && sorted[i] != sorted[i - 1];
        has_fractions |= sorted[i] != floor(sorted[i]);
    }
    return distinct > MOST_CODES || (has_fractions && distinct > 2);
}

/* The nth of …, 0.5, 1, 2, 5, 10, …, where 1 is the 0th. */
static double round_number(int n)
{
    int power = (int)floor(n / 3.0);
    return (double[]){1, 2, 5}[n - 3 * power] * pow(10, power);
}

static void limit_evenly(Classes *classes, double low, double high)
{
    int n = (int)floor(3 * log10((high - low) / USUAL_CLASSES)) - 1;
    while (ceil(high / round_number(n)) - floor(low / round_number(n)) > USUAL_CLASSES)
        n++;
    double step = round_number(n), first = floor(low / step) + 1;
    for (int i = 0; i < USUAL_CLASSES - 1 && (first + i) * step <= high; i++)
        classes->limits[classes->count++] = (first + i) * step;
}

/* For tolls and the like, of which most are small and a few huge. */
static void limit_by_ratio(Classes *classes, double low, double high)
{
    int first = (int)floor(3 * log10(low)) + 1, last = (int)floor(3 * log10(high)),
        stride = last - first < USUAL_CLASSES - 1
                     ? 1
                     : 3 * (1 + (last - first) / (3 * (USUAL_CLASSES - 1)));
    for (int n = stride > 1 ? (int)ceil(first / 3.0) * 3 : first;
         n <= last && classes->count < USUAL_CLASSES - 1; n += stride)
        classes->limits[classes->count++] = round_number(n);
}

/* Three classes on either side, and one for zero itself if that is common. */
static void limit_around_zero(Classes *classes, double reach, bool has_many_zeros)
{
    int n = (int)floor(3 * log10(reach)) + 1;
    while (2 * round_number(n) >= reach)
        n--;
    for (int i = -2; i <= 2; i++) {
        classes->limits[classes->count++] = i * round_number(n);
        if (i == 0 && has_many_zeros)
            classes->limits[classes->count++] = 0;
    }
}

static NumberText limit_text(double limit)
{
    NumberText text;
    if (fabs(limit) >= 1e4 && fabs(limit) < 1e15 && limit == floor(limit))
        return count_text((int64_t)limit);
    snprintf(text.text, sizeof text.text, "%.12g", limit + 0.0);
    return text;
}

/* `classes.count` is as yet that of the limits. */
static Classes named(Classes classes)
{
    for (int i = 0; i < classes.count; i++) {
        NumberText limit = limit_text(classes.limits[i]);
        char plain[32];
        snprintf(plain, sizeof plain, "%.12g", classes.limits[i]);
        classes.limits[i] = strtod(plain, NULL); /* 3 × 0.1 is not 0.3 */
        if (i == 0)
            snprintf(classes.names[0], sizeof *classes.names, "below %s", limit.text);
        snprintf(classes.names[i + 1], sizeof *classes.names, "%s %s %s", limit.text,
                 i + 1 < classes.count ? "to" : "and",
                 i + 1 < classes.count ? limit_text(classes.limits[i + 1]).text : "above");
        if (i > 0 && classes.limits[i] == classes.limits[i - 1]) {
            snprintf(classes.names[i], sizeof *classes.names, "%s", limit.text);
            snprintf(classes.names[i + 1], sizeof *classes.names, "over %s%s%s", limit.text,
                     i + 1 < classes.count ? " to " : "",
                     i + 1 < classes.count ? limit_text(classes.limits[i + 1]).text : "");
        }
    }
    classes.count += classes.count > 0;
    return classes;
}

/* The last value of the bulk at one end. `outward` is 1 for the high end and -1 for the low. */
static double end_of_bulk(const double *sorted, size_t count, int outward)
{
    const double *end = outward > 0 ? sorted + count - 1 : sorted;
    ptrdiff_t inset = (ptrdiff_t)count / 200;
    double median = sorted[count / 2];
    for (ptrdiff_t i = inset; i <= (ptrdiff_t)count / 25; i++) {
        double next = fabs(end[-outward * (i + 1)] - median);
        if (next > 0 && fabs(end[-outward * i] - median) > OUTLIER_LEAP * next)
            inset = i + 1;
    }
    return end[-outward * inset];
}

static Classes classes_of_sorted(const double *values, size_t count)
{
    Classes classes = {0};
    double low = end_of_bulk(values, count, -1), high = end_of_bulk(values, count, 1);
    if (low == high) {
        low = values[0];
        high = values[count - 1];
    }
    if (!isfinite(high - low) || high - low <= 1e-200)
        return classes;
    size_t below = 0, above = 0;
    for (size_t i = 0; i < count; i++) {
        below += values[i] < 0;
        above += values[i] > 0;
    }
    double least_positive =
        values[(size_t)fmax((double)(count - above - (above == 0)), floor((double)count / 200))];
    if (10 * fmin((double)below, (double)above) >= (double)(below + above) && low < 0 && high > 0)
        limit_around_zero(
            &classes,
            fmax(fmax(-values[below / 10], values[count - 1 - above / 10]), fmin(-low, high) / 100),
            20 * (count - below - above) >= count);
    else if (low > -high / 50 && values[count / 2] < high / 12 && least_positive < high / 12)
        limit_by_ratio(&classes, fmax(least_positive * 0.99, high / 1e6), high);
    else
        limit_evenly(&classes, low, high);
    return named(classes);
}

Classes classes_for(double *values, size_t count)
{
    doubles_sort(values, count);
    count = markers_remove(values, count);
    return are_measurements(values, count) ? classes_of_sorted(values, count) : (Classes){0};
}

Classes classes_for_levels(double *values, size_t count)
{
    doubles_sort(values, count);
    count = markers_remove(values, count);
    if (count > 0 && values[0] == values[count - 1])
        return named((Classes){.count = 2, .limits = {values[0], values[0]}});
    return count > 0 ? classes_of_sorted(values, count) : (Classes){0};
}

void classes_write(const Classes *classes, char text[CLASSES_TEXT_SIZE])
{
    *text = '\0';
    for (int i = 0, at = 0; i + 1 < classes->count; i++)
        at += snprintf(text + at, (size_t)(CLASSES_TEXT_SIZE - at), "%.12g ", classes->limits[i]);
}

Classes classes_read(const char *text)
{
    Classes classes = {0};
    for (char *end; *text; text = end + strspn(end, ", ")) {
        double limit = strtod(text, &end);
        int count = classes.count++;
        if (end == text || !strchr(", ", *end) || !isfinite(limit) || count == MAX_CLASSES - 1 ||
            (count > 0 && limit < classes.limits[count - 1]) ||
            (count > 1 && limit == classes.limits[count - 2]))
            return (Classes){0};
        classes.limits[count] = limit;
    }
    return named(classes);
}

int classes_index(const Classes *classes, double value)
{
    const double *limits = classes->limits;
    if (isnan(value) || number_is_marker(value, limits[0], limits[classes->count - 2]))
        return classes->count;
    return classes_index_of_true(classes, value);
}

int classes_index_of_true(const Classes *classes, double value)
{
    const double *limits = classes->limits;
    int index = 0;
    while (index + 1 < classes->count && value >= limits[index] &&
           !(index > 0 && value == limits[index - 1]))
        index++;
    return index;
}

double classes_position(const Classes *classes, double value)
{
    const double *limits = classes->limits;
    int index = 0, last = classes->count - 1;
    while (index < last && value >= limits[index])
        index++;
    double within = index == 0 || index == last
                        ? 0.5
                        : (value - limits[index - 1]) / (limits[index] - limits[index - 1]);
    return (index + within - 0.5) / last;
}

bool classes_have_one_value(const Classes *classes)
{
    return classes->count == 3 && classes->limits[0] == classes->limits[1];
}

bool classes_diverge(const Classes *classes)
{
    return classes->limits[0] < 0 && classes->limits[classes->count - 2] > 0;
}

double classes_share(const Classes *classes, int index)
{
    if (classes_have_one_value(classes))
        return 0.25 * index;
    if (!classes_diverge(classes))
        return index / (classes->count - 1.0);
    int below = 0, above = 0;
    for (int i = 0; i + 1 < classes->count; i++) {
        bool is_repeated = i > 0 && classes->limits[i] == classes->limits[i - 1];
        below += classes->limits[i] < 0 || (classes->limits[i] == 0 && !is_repeated);
        above += classes->limits[i] > 0 || (classes->limits[i] == 0 && !is_repeated);
    }
    int first_above = classes->count - above, away = index < below ? index - below
                                                     : index >= first_above
                                                         ? index - first_above + 1
                                                         : 0;
    return 0.5 + 0.5 * away / fmax(below, above);
}
