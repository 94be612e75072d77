#include "data/count/row_order.h"

#include "data/column/reading.h"
#include "data/column/scan.h"
#include "data/count/values.h"
#include "data/query/remembered.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    const double *keys;
    bool descends;
} Keys;

static int compare_items(const void *first, const void *second, void *data)
{
    const Keys *by = data;
    uint32_t one = *(const uint32_t *)first, other = *(const uint32_t *)second;
    double a = by->keys[one], b = by->keys[other];
    if (a < b || a > b)
        return (a < b) == by->descends ? 1 : -1;
    if (isnan(a) != isnan(b))
        return isnan(a) ? 1 : -1;
    return (one > other) - (one < other);
}

void sort_by_keys(uint32_t *items, uint32_t count, const double *keys, bool descends)
{
    qsort_r(items, count, sizeof *items, compare_items, &(Keys){keys, descends});
}

static void take_times(ScannedBlock *block, void *keys)
{
    for (uint32_t row = block->from; row < block->end; row++)
        ((double *)keys)[row] = (double)scanned_time(block, row);
}

static double *keys_of_times(Store *store, Dataset *dataset, GError **error)
{
    g_autofree double *keys = g_new0(double, (size_t)dataset->points + 1);
    return scan_times(store, dataset, &(Scan){ALL_ROWS, take_times, NULL, keys}, error)
               ? g_steal_pointer(&keys)
               : NULL;
}

/* Takes the numbers of a column that has one for each row. */
static double *keys_of_numbers(Column *column)
{
    double *keys = column->codes ? g_new0(double, (size_t)column->rows + 1) : column->numbers;
    for (uint32_t row = 1; row <= column->rows; row++)
        keys[row] = column_value(column, column_code(column, row));
    if (keys == column->numbers)
        column->numbers = NULL;
    return keys;
}

static double *keys_of_texts(const Values *values, uint32_t rows)
{
    double *keys = g_new0(double, (size_t)rows + 1);
    char buffer[SHORT_CELL_SIZE];
    uint32_t filled =
        values->count - (values->count > 0 && !*value_text(values, values->count - 1, buffer));
    for (uint32_t row = 1; row <= rows; row++)
        keys[row] = value_of_row(values, row) < filled ? value_of_row(values, row) : (double)NAN;
    return keys;
}

/* By row. */
static double *find_keys(Store *store, Dataset *dataset, int index, GError **error)
{
    g_auto(GStrv) of_time = g_strsplit(dataset->time_columns, ",", -1);
    const char *name = dataset->columns[index];
    if (dataset_has_time(dataset) &&
        (g_strcmp0(*of_time, name) == 0 || g_str_equal(dataset->time_columns, name)))
        return keys_of_times(store, dataset, error);
    /* One of numbers is large, and is not needed again. */
    g_autoptr(Column) column = column_read(store, dataset, index, false, NULL, error);
    if (!column)
        return NULL;
    g_autoptr(GArray) numbers = column_sample_numbers(column, NULL, column->rows);
    if (numbers->len > 0)
        return keys_of_numbers(column);
    g_clear_pointer(&column, column_unref);
    g_autoptr(Values) values = values_get(store, dataset, index, error);
    return values ? keys_of_texts(values, (uint32_t)dataset->points) : NULL;
}

GArray *row_order_get(Store *store, Dataset *dataset, Sorting sorting, GError **error)
{
    static const Sort ORDER = {1, (void *(*)(void *))g_array_ref, (GDestroyNotify)g_array_unref};
    g_autofree char *key = g_strdup_printf("%d %d", sorting.column, sorting.descends);
    GArray *order = remembered_find(dataset, &ORDER, key);
    uint32_t count = (uint32_t)dataset->points;
    g_autofree double *keys = order ? NULL : find_keys(store, dataset, sorting.column, error);
    if (!keys)
        return order;
    order = g_array_sized_new(FALSE, FALSE, sizeof(uint32_t), count + 1);
    for (uint32_t row = 1; row <= count; row++)
        g_array_append_val(order, row);
    sort_by_keys((uint32_t *)(void *)order->data, count, keys, sorting.descends);
    remembered_keep(dataset, &ORDER, key, order);
    return order;
}
