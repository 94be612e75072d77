/* From one row of cells to one record. */
#pragma once

#include "ingest/detect/mapping.h"
#include "ingest/import/placeholders.h"
#include "ingest/import/row_counts.h"

typedef enum { ROW_TAKEN, ROW_SKIPPED, ROW_FAILED } RowOutcome;

typedef struct Converter Converter;

/* Of the rows so far, as the file writes them. */
typedef struct {
    int whole_months; /* 12 if all times are bare years, 1 if none is finer than a month, else 0 */
    bool has_clock, has_zone;
    double least_weight, most_weight;
    Survey survey;
} WrittenFacts;

/* Both must outlive it. The `kept` placeholders are taken as true values. */
Converter *converter_new(Mapping *mapping, Placeholders kept, RowCounts *counts);
void converter_free(Converter *converter);

WrittenFacts converter_facts(const Converter *converter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Converter, converter_free)

/* The record lasts until the next row. A row fails, rather than being skipped, if it shows that
 * other rows have been misread. */
RowOutcome convert_row(Converter *converter, const Row *row, Record *record, GError **error);
