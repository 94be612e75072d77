/* A point in full, with every column of the file that it came from. */
#pragma once

#include "store/store.h"

#define MIN_WEIGHT 1e-15
#define MAX_WEIGHT 1e15

typedef struct {
    uint32_t row;            /* from 1, in the order of import */
    const char *key;         /* its own id; NULL if the dataset has no such column */
    const char *former_keys; /* in writing: all ids that it has had, between commas; or NULL */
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
/* Points the record's fields at that column of a statement's row. */
void record_take_fields(Record *record, Statement *row, int column);

/* For reading many single rows. A record lasts until the next is read. */
Statement *record_reader_new(Store *store, const Dataset *dataset, GError **error);
gboolean record_read(Statement *reader, uint32_t row, Record *record, GError **error);

/* In the order of import. From the row `first` on. */
gboolean records_visit(Store *store, const Dataset *dataset, uint32_t first, RecordVisitor *visit,
                       void *data, GError **error);

/* An empty string for a column that the record lacks. */
const char *record_field(const Record *record, size_t column);

/* Copies that own their strings; free with g_free. */
Record *record_copy(const Record *record);
Record *record_load(Store *store, const Dataset *dataset, uint32_t row, GError **error);
