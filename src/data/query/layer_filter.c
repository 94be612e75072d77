#include "data/query/layer_filter.h"

#include "base/parallel.h"
#include "base/parse/column_list.h"
#include "data/query/remembered.h"
#include "data/query/within.h"
#include "data/store/fields.h"

enum { WORDS_A_TASK = 4096 };

static const Sort FILTERS = {16, (void *(*)(void *))row_bits_ref, (GDestroyNotify)row_bits_unref};

typedef struct {
    const Condition *condition;
    const Column *column;
    guint8 *holds; /* by code */
    RowBits *rows;
} Test;

static void test_code(uint32_t code, const char *cell, void *data)
{
    const Test *test = data;
    test->holds[code] = condition_holds(test->condition, cell, test->column->numbers[code]);
}

static uint64_t bits_that_hold(const Test *test, uint32_t first)
{
    uint32_t count = MIN(64, test->rows->rows + 1 - first);
    const guint8 *holds = test->holds;
    uint64_t bits = 0;
    /* Most columns have so few values, and this is then several times as quick. */
    if (count == 64 && test->column->code_size == sizeof(uint8_t)) {
        const uint8_t *codes = (const uint8_t *)test->column->codes + first;
#pragma GCC unroll 64
        for (uint32_t i = 0; i < 64; i++)
            bits |= (uint64_t)holds[codes[i]] << i;
        return bits;
    }
    for (uint32_t i = 0; i < count; i++)
        bits |= (uint64_t)holds[column_code(test->column, first + i)] << i;
    return bits;
}

static void test_rows(int task, void *data)
{
    const Test *test = data;
    uint32_t first = (uint32_t)task * WORDS_A_TASK;
    for (uint32_t i = first; i < MIN(first + WORDS_A_TASK, row_bits_words(test->rows)); i++)
        test->rows->words[i] = bits_that_hold(test, 64 * i);
}

static RowBits *rows_that_meet(const Condition *condition, const Column *column, uint32_t rows)
{
    g_autofree guint8 *holds = g_new0(guint8, column->code_count);
    Test test = {condition, column, holds, row_bits_none(rows)};
    column_visit(column, !condition_orders_numbers(condition), test_code, &test);
    run_on_all_cores((int)(row_bits_words(test.rows) / WORDS_A_TASK + 1), test_rows, &test);
    test.rows->words[0] &= ~UINT64_C(1);
    return test.rows;
}

static gboolean add_filter(LayerData *layer, Store *store, Dataset *dataset, const char *text,
                           const Condition *condition, GError **error)
{
    g_autoptr(RowBits) rows = remembered_find(dataset, &FILTERS, text);
    if (!rows) {
        g_autoptr(Column) column = remembered_column(store, dataset, condition->column, error);
        if (!column)
            return FALSE;
        rows = rows_that_meet(condition, column, layer->rows);
        remembered_keep(dataset, &FILTERS, text, rows);
    }
    layer_data_add_filter(layer, condition->column, rows);
    return TRUE;
}

static gboolean add_filters(LayerData *layer, Store *store, Dataset *dataset, bool on_quantity,
                            GError **error)
{
    int weight = layer_choices_weight_column(&layer->choices, dataset),
        quantity = dataset_quantity_column(dataset);
    g_auto(GStrv) texts = layer_choices_conditions_in_force(&layer->choices, dataset);
    for (GStrv text = texts; *text; text++) {
        g_auto(Condition) condition;
        if (!fields_parse_condition(dataset, *text, &condition, error))
            return FALSE;
        if ((condition.column == quantity) != on_quantity)
            continue;
        if (!add_filter(layer, store, dataset, *text, &condition, error))
            return FALSE;
        layer->filters_weights |= on_quantity || condition.column == weight;
    }
    return TRUE;
}

gboolean layer_filter_by_quantity(LayerData *layer, Store *store, Dataset *dataset, GError **error)
{
    return add_filters(layer, store, dataset, true, error);
}

gboolean layer_filter_by_others(LayerData *layer, Store *store, Dataset *dataset, GError **error)
{
    if (!add_filters(layer, store, dataset, false, error))
        return FALSE;
    if (!layer->choices.within.area.words)
        return TRUE;
    g_autoptr(RowBits) rows = within_rows(store, dataset, &layer->choices.within, error);
    if (rows)
        layer_data_add_filter(layer, NO_COLUMN, rows);
    return rows != NULL;
}

LayerChoices layer_choices_unfiltered(const LayerChoices *choices, const Dataset *dataset)
{
    LayerChoices unfiltered = *choices;
    int quantity = dataset_quantity_column(dataset);
    g_auto(GStrv) texts = layer_choices_conditions(choices);
    unfiltered.where = NULL;
    unfiltered.within = (Within){0};
    unfiltered.group = (NamedPolygons){0};
    unfiltered.measure = unfiltered.per = NULL;
    /* Those of groups are for their totals. */
    if (choices->group.words)
        unfiltered.classes = NULL;
    for (GStrv text = texts; quantity != NO_COLUMN && *text; text++) {
        g_auto(Condition) condition;
        if (fields_parse_condition(dataset, *text, &condition, NULL) &&
            condition.column == quantity)
            layer_choices_add_condition(&unfiltered, *text);
    }
    return unfiltered;
}
