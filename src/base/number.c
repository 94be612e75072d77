#include "base/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

NumberText number_text(double value)
{
    NumberText result;
    if (fabs(value) < 1e15 && value == floor(value)) {
        snprintf(result.text, sizeof result.text, "%" PRId64, (int64_t)value);
        return result;
    }
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(result.text, sizeof result.text, "%.*g", digits, value);
        if (strtod(result.text, NULL) == value)
            break;
    }
    return result;
}

NumberText rounded_number_text(double value)
{
    NumberText result = {""};
    if (!isnan(value))
        snprintf(result.text, sizeof result.text, "%.15g", value);
    return result;
}

NumberText count_text(int64_t count)
{
    char digits[24];
    int length = snprintf(digits, sizeof digits, "%" PRId64, count);
    NumberText result = {0};
    for (int i = 0, at = 0; i < length; i++) {
        if (i > (count < 0) && (length - i) % 3 == 0)
            result.text[at++] = ',';
        result.text[at++] = digits[i];
    }
    return result;
}

bool number_parse(const char *text, double low, double high, double *value)
{
    char *end;
    double parsed = strtod(text, &end);
    if (end == text || end[strspn(end, " ")] || !(parsed >= low && parsed <= high))
        return false;
    *value = parsed;
    return true;
}

bool number_parse_whole(const char *text, int least, int most, int *value)
{
    double number;
    if (!number_parse(text, least, most, &number) || number != floor(number))
        return false;
    *value = (int)number;
    return true;
}

bool number_parse_pair(const char *text, char separator, double *first, double *second)
{
    char head[64];
    const char *split = strchr(text, separator);
    if (!split || (size_t)(split - text) >= sizeof head)
        return false;
    snprintf(head, sizeof head, "%.*s", (int)(split - text), text);
    return number_parse(head, -1e15, 1e15, first) && number_parse(split + 1, -1e15, 1e15, second);
}

static int compare_doubles(const void *first, const void *second)
{
    double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

void doubles_sort(double *values, size_t count)
{
    if (count > 0)
        qsort(values, count, sizeof *values, compare_doubles);
}

NumberText short_number_text(double value)
{
    static const char *const UNITS[] = {"", "k", "M", "bn", "tn"};
    size_t unit = 0;
    for (; fabs(value) >= (unit ? 999.5 : 9999.5) && unit + 1 < sizeof UNITS / sizeof *UNITS;
         unit++)
        value /= 1000;
    NumberText result;
    snprintf(result.text, sizeof result.text, "%.*g%s", fabs(value) >= 999.5 ? 4 : 3, value,
             UNITS[unit]);
    return result;
}
