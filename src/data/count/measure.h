/* Counts, sums and means of rows. */
#pragma once

#include "data/column/column.h"
#include "data/query/group_choices.h"
#include "data/store/store.h"

#include <math.h>

typedef struct {
    MeasureKind kind;
    Column *column; /* NULL for a count */
} Measure;

/* Fails on a column that is not one of numbers. It needs clearing either way. */
gboolean measure_get(Store *store, Dataset *dataset, const LayerChoices *choices, Measure *measure,
                     GError **error);
void measure_clear(Measure *measure);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Measure, measure_clear)

typedef struct {
    uint32_t rows, numbers;
    double sum, lost; /* what rounding has taken from it, as in Neumaier's method */
} Total;

static inline void total_add(Total *total, const Measure *measure, uint32_t row)
{
    total->rows++;
    double number =
        measure->column ? column_value(measure->column, column_code(measure->column, row)) : NAN;
    if (!isfinite(number))
        return;
    double sum = total->sum + number;
    total->lost +=
        fabs(total->sum) >= fabs(number) ? total->sum - sum + number : number - sum + total->sum;
    total->sum = sum;
    total->numbers++;
}

/* Rows with no number are left out of a sum or a mean. NaN if all are, and for a mean of no rows.
 */
double total_value(const Total *total, const Measure *measure);
