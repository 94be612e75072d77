/* From one row of cells to one record. */
#pragma once

#include "detect/mapping.h"
#include "import/row_counts.h"

typedef enum { ROW_TAKEN, ROW_SKIPPED, ROW_FAILED } RowOutcome;

/* The record points into the row and the mapping. A row fails, rather than being skipped, if it
 * shows that other rows have been misread. */
RowOutcome convert_row(Mapping *mapping, const Row *row, Record *record, RowCounts *counts,
                       GError **error);
