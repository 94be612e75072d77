#include "data/query/layer_filter.h"

#include "base/parse/column_list.h"
#include "data/store/fields.h"

#include <string.h>

GArray *layer_conditions(const LayerData *layer, const Dataset *dataset, GError **error)
{
    g_autoptr(GArray) conditions = g_array_new(FALSE, TRUE, sizeof(Condition));
    g_array_set_clear_func(conditions, (GDestroyNotify)condition_clear);
    g_auto(GStrv) texts = layer_choices_conditions_in_force(&layer->choices, dataset);
    g_array_set_size(conditions, g_strv_length(texts));
    for (unsigned i = 0; texts[i]; i++) {
        if (!fields_parse_condition(dataset, texts[i], &g_array_index(conditions, Condition, i),
                                    error))
            return NULL;
    }
    return g_steal_pointer(&conditions);
}

/* A bit for each of the eight rows from `first` on. Those of no row are set. */
static unsigned bits_that_hold(const LayerData *layer, const Column *column, const guint8 *holds,
                               uint32_t first)
{
    unsigned bits = 0;
    if (first == 0 || first + 7 > layer->rows) {
        for (uint32_t i = 0, row = first; i < 8; i++, row++)
            bits |= (unsigned)(row == 0 || row > layer->rows || holds[column_code(column, row)])
                    << i;
        return bits;
    }
#pragma GCC unroll 8
    for (uint32_t i = 0; i < 8; i++)
        bits |= (unsigned)holds[column_code(column, first + i)] << i;
    return bits;
}

static uint32_t count_clear_bits(const guint8 *bytes, size_t size)
{
    uint32_t count = 0;
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word = UINT64_MAX;
        memcpy(&word, bytes + at, MIN(size - at, sizeof word));
        count += (uint32_t)__builtin_popcountll(~word);
    }
    return count;
}

typedef struct {
    const Condition *condition;
    const double *numbers;
    guint8 *holds;
} Test;

static void test_code(uint32_t code, const char *cell, void *data)
{
    const Test *test = data;
    test->holds[code] = condition_holds(test->condition, cell, test->numbers[code]);
}

void layer_filter(LayerData *layer, const Column *column, const Condition *condition)
{
    uint32_t bytes = layer->rows / 8 + 1;
    g_autofree guint8 *holds = g_new0(guint8, column->code_count);
    column_visit(column, !condition_orders_numbers(condition), test_code,
                 &(Test){condition, column->numbers, holds});
    if (!layer->passes)
        layer->passes = memset(g_malloc(bytes), 0xff, bytes);
    for (uint32_t i = 0; i < bytes; i++)
        layer->passes[i] &= (guint8)bits_that_hold(layer, column, holds, 8 * i);
    layer->passing = layer->rows - count_clear_bits(layer->passes, bytes);
}

uint32_t layer_first_row(const LayerData *layer)
{
    for (uint32_t row = 1; row <= layer->rows; row++) {
        if (layer_data_has(layer, row))
            return row;
    }
    return 0;
}
