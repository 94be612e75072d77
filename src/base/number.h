/* Numbers in the project's own formats. The program never sets LC_NUMERIC, so the point holds. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Returned by value, so `number_text(x).text` can be an argument. */
typedef struct {
    char text[32];
} NumberText;

/* Short, and reads back as the very same double. */
NumberText number_text(double value);
/* Of a result, without the last digits that only rounding has made. Empty for NaN. */
NumberText rounded_number_text(double value);
/* For people: 11,267. */
NumberText count_text(int64_t count);
/* Three digits are enough on a map: 42, 7.25, 18.3k, 1.41bn. */
NumberText short_number_text(double value);

/* All of `text` must be a number in [low, high]. */
bool number_parse(const char *text, double low, double high, double *value);
/* The same for a whole number. */
bool number_parse_whole(const char *text, int least, int most, int *value);
/* Two numbers with `separator` between them, as in 1920x1080. */
bool number_parse_pair(const char *text, char separator, double *first, double *second);

void doubles_sort(double *values, size_t count);
