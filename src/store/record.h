/* A point in full, with every column of the file that it came from. */
#pragma once

#include "store/store.h"

typedef struct {
    uint32_t row;    /* from 1, in the order of import */
    const char *key; /* its own id; NULL if the dataset has no such column */
    LonLat place;
    Timestamp time;  /* NO_TIME on a static map */
    Timestamp until; /* NO_TIME if the dataset's window applies */
    const char *text, *category;
    double weight;
    Symbol symbol;
    const char *fields; /* the dataset's columns in order, each ended by a zero byte */
    size_t fields_size;
} Record;

/* The record is valid during the call only. Returns whether to go on. */
typedef bool RecordVisitor(const Record *record, void *data);

/* In the order of import. With a `row` other than 0, just that one. */
gboolean records_visit(Store *store, const Dataset *dataset, uint32_t row, RecordVisitor *visit,
                       void *data, GError **error);

/* An empty string for a column that the record lacks. */
const char *record_field(const Record *record, size_t column);

/* Copies that own their strings; free with g_free. */
Record *record_copy(const Record *record);
Record *record_load(Store *store, const Dataset *dataset, uint32_t row, GError **error);

/* Up to `limit` records with a field that contains `text` in any letter case; those whose label
 * does come first. */
GPtrArray *records_search(Store *store, const Dataset *dataset, const char *text, unsigned limit,
                          GError **error);
