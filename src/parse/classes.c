#include "parse/classes.h"

#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_CODES = 12 };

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
    int n = (int)floor(3 * log10((high - low) / MAX_CLASSES)) - 1;
    while (ceil(high / round_number(n)) - floor(low / round_number(n)) > MAX_CLASSES)
        n++;
    double step = round_number(n), first = floor(low / step) + 1;
    for (int i = 0; i < MAX_CLASSES - 1 && (first + i) * step <= high; i++)
        classes->limits[classes->count++] = (first + i) * step;
}

/* For tolls and the like, of which most are small and a few huge. */
static void limit_by_ratio(Classes *classes, double low, double high)
{
    int first = (int)floor(3 * log10(low)) + 1, last = (int)floor(3 * log10(high)),
        stride =
            last - first < MAX_CLASSES - 1 ? 1 : 3 * (1 + (last - first) / (3 * (MAX_CLASSES - 1)));
    for (int n = stride > 1 ? (int)ceil(first / 3.0) * 3 : first;
         n <= last && classes->count < MAX_CLASSES - 1; n += stride)
        classes->limits[classes->count++] = round_number(n);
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
    }
    classes.count += classes.count > 0;
    return classes;
}

Classes classes_for(double *values, size_t count)
{
    Classes classes = {0};
    doubles_sort(values, count);
    if (!are_measurements(values, count))
        return classes;

    size_t tail = count / 200, positive = tail;
    double low = values[tail], high = values[count - 1 - tail];
    if (low == high) {
        low = values[0];
        high = values[count - 1];
    }
    while (positive + 1 < count && values[positive] <= 0)
        positive++;
    if (low >= 0 && values[count / 2] < high / 12 && values[positive] < high / 12)
        limit_by_ratio(&classes, fmax(values[positive] * 0.99, high / 1e6), high);
    else if (isfinite(high - low) && high - low > 1e-200)
        limit_evenly(&classes, low, high);
    return named(classes);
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
    for (char *end; classes.count < MAX_CLASSES - 1; text = end, classes.count++) {
        classes.limits[classes.count] = strtod(text, &end);
        if (end == text)
            break;
    }
    return named(classes);
}

int classes_index(const Classes *classes, double value)
{
    int index = 0;
    while (index + 1 < classes->count && value >= classes->limits[index])
        index++;
    return index;
}
