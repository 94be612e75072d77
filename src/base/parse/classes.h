/* Measurements sorted into a few ordered classes with round limits. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { MAX_CLASSES = 12, CLASSES_TEXT_SIZE = 32 * MAX_CLASSES };

/* A limit that stands twice makes a class of that one value. */
typedef struct {
    int count; /* 0 if the numbers are codes rather than measurements */
    double limits[MAX_CLASSES - 1];
    char names[MAX_CLASSES][72];
} Classes;

/* From the bulk of the values, which may be a sample, and which it reorders. */
Classes classes_for(double *values, size_t count);
/* The same for numbers that are known to be measurements, however few and round they are. */
Classes classes_for_levels(double *values, size_t count);

/* `classes->count` for NaN and for a number that stands for no value. */
int classes_index(const Classes *classes, double value);
/* Of a number that is known to be a value, whatever its digits. */
int classes_index_of_true(const Classes *classes, double value);

/* From 0 in the lowest class to 1 in the highest, rising evenly within each. */
double classes_position(const Classes *classes, double value);

/* Whether they run away from zero in both directions. */
bool classes_diverge(const Classes *classes);
/* They are of a column that has only one, which is the middle class. */
bool classes_have_one_value(const Classes *classes);
/* Where a class lies on a ramp, from 0 to 1. Where they diverge, zero is at 0.5. */
double classes_share(const Classes *classes, int index);

/* The limits, separated by spaces, and the classes that such a text stands for. It may have commas
 * instead. There are no classes unless all of it is limits in rising order. */
void classes_write(const Classes *classes, char text[CLASSES_TEXT_SIZE]);
Classes classes_read(const char *text);
