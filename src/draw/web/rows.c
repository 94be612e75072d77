#include "draw/web/rows.h"

#include "base/random.h"

#include <math.h>

WebRows web_rows_make(size_t row_size)
{
    return (WebRows){g_array_new(FALSE, FALSE, (guint)row_size), g_hash_table_new(NULL, NULL)};
}

void web_rows_clear(WebRows *rows)
{
    g_array_unref(rows->rows);
    g_hash_table_unref(rows->latest);
}

WebRow web_row(TimeSpan period, double depth)
{
    return (WebRow){(double)period.first,
                    period.end == STILL_GOING ? 0 : (double)(period.end - period.first), depth};
}

static WebRow *row_at(const WebRows *rows, size_t index)
{
    return (WebRow *)(void *)(rows->rows->data + index * g_array_get_element_size(rows->rows));
}

void web_rows_add(WebRows *rows, const WebRow *row)
{
    size_t size = g_array_get_element_size(rows->rows) - sizeof *row;
    uint64_t hash = 0;
    for (size_t at = 0; at < size; at += sizeof(double))
        hash = hash_add(hash, G_STRUCT_MEMBER(double, row + 1, at));
    size_t known = GPOINTER_TO_SIZE(g_hash_table_lookup(rows->latest, GSIZE_TO_POINTER(hash)));
    WebRow *old = known ? row_at(rows, known - 1) : NULL;
    if (old && old->length > 0 && old->from + old->length == row->from &&
        memcmp(old + 1, row + 1, size) == 0) {
        old->length = row->length > 0 ? old->length + row->length : 0;
        return;
    }
    g_array_append_vals(rows->rows, row, 1);
    g_hash_table_insert(rows->latest, GSIZE_TO_POINTER(hash), GSIZE_TO_POINTER(rows->rows->len));
}

static int compare_depths(const void *first, const void *second)
{
    const WebRow *a = first, *b = second;
    return (a->depth > b->depth) - (a->depth < b->depth);
}

static json_t *column_json(const WebRows *rows, WebColumn column)
{
    json_t *numbers = json_array();
    double before = 0;
    for (size_t i = 0; i < rows->rows->len; i++) {
        double value = G_STRUCT_MEMBER(double, row_at(rows, i), column.offset),
               written = value - before;
        before = column.is_running ? value : 0;
        json_array_append_new(numbers, written == floor(written) && fabs(written) < 0x1p53
                                           ? json_integer((json_int_t)written)
                                           : json_real(written));
    }
    return numbers;
}

json_t *web_rows_json(WebRows *rows, const WebColumn *columns)
{
    g_array_sort(rows->rows, compare_depths);
    g_hash_table_remove_all(rows->latest);
    json_t *object = json_pack(
        "{so so}", "from", column_json(rows, (WebColumn){NULL, offsetof(WebRow, from), true}),
        "length", column_json(rows, (WebColumn){NULL, offsetof(WebRow, length)}));
    for (; columns->name; columns++)
        json_object_set_new(object, columns->name, column_json(rows, *columns));
    return object;
}
