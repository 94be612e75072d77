#include "data/count/row_order.h"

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

static gboolean find_keys(Store *store, Dataset *dataset, int index, double *keys, GError **error)
{
    g_auto(GStrv) of_time = g_strsplit(dataset->time_columns, ",", -1);
    if (dataset_has_time(dataset) && (g_strcmp0(*of_time, dataset->columns[index]) == 0 ||
                                      g_str_equal(dataset->time_columns, dataset->columns[index])))
        return scan_times(store, dataset, &(Scan){ALL_ROWS, take_times, NULL, keys}, error);
    g_autoptr(Column) column = remembered_column(store, dataset, index, error);
    if (!column)
        return FALSE;
    g_autoptr(GArray) numbers = column_sample_numbers(column, NULL, column->rows);
    g_autoptr(Values) values = numbers->len > 0 ? NULL : values_get(store, dataset, index, error);
    if (numbers->len == 0 && !values)
        return FALSE;
    bool last_is_empty = values && values->count > 0 &&
                         !*value_text(values, values->count - 1, (char[SHORT_CELL_SIZE]){0});
    for (uint32_t row = 1; row <= dataset->points; row++) {
        keys[row] =
            values ? value_of_row(values, row) : column_value(column, column_code(column, row));
        if (last_is_empty && keys[row] == values->count - 1)
            keys[row] = NAN;
    }
    return TRUE;
}

GArray *row_order_get(Store *store, Dataset *dataset, Sorting sorting, GError **error)
{
    static const Sort ORDER = {1, (void *(*)(void *))g_array_ref, (GDestroyNotify)g_array_unref};
    g_autofree char *key = g_strdup_printf("%d %d", sorting.column, sorting.descends);
    GArray *order = remembered_find(dataset, &ORDER, key);
    uint32_t count = (uint32_t)dataset->points;
    g_autofree double *keys = order ? NULL : g_new0(double, (size_t)count + 1);
    if (order || !find_keys(store, dataset, sorting.column, keys, error))
        return order;
    order = g_array_sized_new(FALSE, FALSE, sizeof(uint32_t), count + 1);
    for (uint32_t row = 1; row <= count; row++)
        g_array_append_val(order, row);
    sort_by_keys((uint32_t *)(void *)order->data, count, keys, sorting.descends);
    remembered_keep(dataset, &ORDER, key, order);
    return order;
}
