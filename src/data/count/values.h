/* A column's distinct values, in their natural order. Cells that a condition cannot tell apart, as
 * they differ in letter case or are the same number, are one value. */
#pragma once

#include "data/column/column.h"
#include "data/store/store.h"

/* Shared, and read-only once made. */
typedef struct {
    Column *column;
    uint32_t count; /* the empty one comes last, if any row has it */
    bool
        has_own_order; /* as numbers, months and severities have; else it is that of the alphabet */
    uint32_t *of_code;
    uint32_t *codes; /* by value: that of its commonest spelling */
} Values;

/* Of a field. They are remembered with the dataset. */
Values *values_get(Store *store, Dataset *dataset, int field, GError **error);
void values_unref(Values *values);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Values, values_unref)

static inline uint32_t value_of_row(const Values *values, uint32_t row)
{
    return values->of_code[column_code(values->column, row)];
}

/* The result may be in `buffer`. */
const char *value_text(const Values *values, uint32_t value, char buffer[SHORT_CELL_SIZE]);
