/* A point in full, with every column of the file that it came from. */
#pragma once

#include "base/appearance.h"
#include "base/geo/world.h"
#include "base/parse/row_rules.h"
#include "base/timestamp.h"

#include <glib.h>

typedef struct {
    uint32_t row;    /* from 1, in the order of import */
    const char *key; /* its own id; NULL if it has none */
    const char
        *former_keys; /* only for writing: all ids that it has had, between commas; or NULL */
    LonLat place;
    Timestamp time;  /* NO_TIME on a static map */
    Timestamp until; /* NO_TIME if the dataset's window applies */
    const char *text, *category;
    double weight;
    uint32_t rules; /* the number of those that give the three above; 0 if they are kept as such */
    Symbol symbol;
    const char *fields; /* the dataset's columns in order, each ended by a zero byte */
    size_t fields_size;
} Record;

/* An empty string for a column that the record lacks. */
const char *record_field(const Record *record, size_t column);
/* For going through them all: `*at` starts at 0. */
const char *record_next_field(const Record *record, size_t *at);

/* Sets its text, category and weight, as far as the rules do. The texts last as long as the fields
 * and the rules do, and `room` is left alone. */
void record_apply_rules(Record *record, const RowRules *rules, GString *room);
/* In all but their numbers and keys. */
bool records_are_alike(const Record *a, const Record *b);

/* A copy that owns its strings; free with g_free. */
Record *record_copy(const Record *record);
size_t record_size(const Record *record);
