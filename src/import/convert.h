/* From one row of cells to one record. */
#pragma once

#include "detect/mapping.h"
#include "import/row_counts.h"

typedef enum { ROW_TAKEN, ROW_SKIPPED, ROW_FAILED } RowOutcome;

typedef struct Converter Converter;

/* Both must outlive it. */
Converter *converter_new(Mapping *mapping, RowCounts *counts);
void converter_free(Converter *converter);

/* 1 or 12 if all times so far named only their month or year; else 0. */
int converter_whole_months(const Converter *converter);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Converter, converter_free)

/* The record lasts until the next row. A row fails, rather than being skipped, if it shows that
 * other rows have been misread. */
RowOutcome convert_row(Converter *converter, const Row *row, Record *record, GError **error);
