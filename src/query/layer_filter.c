#include "query/layer_filter.h"

#include "parse/column_list.h"

#include <string.h>

static gboolean add_condition(GArray *conditions, const char *text, const Dataset *dataset,
                              GError **error)
{
    g_array_set_size(conditions, conditions->len + 1);
    return condition_parse(text, dataset->columns,
                           &g_array_index(conditions, Condition, conditions->len - 1), error);
}

GArray *layer_conditions(const LayerData *layer, const Dataset *dataset, GError **error)
{
    g_autoptr(GArray) conditions = g_array_new(FALSE, TRUE, sizeof(Condition));
    g_array_set_clear_func(conditions, (GDestroyNotify)condition_clear);
    g_auto(GStrv) texts = layer_choices_conditions(&layer->choices);
    int quantity = dataset_quantity_column(dataset);
    bool lacks_quantity = layer->kind == KIND_READINGS && quantity != NO_COLUMN;
    for (GStrv text = texts; *text; text++) {
        if (!add_condition(conditions, *text, dataset, error))
            return NULL;
        lacks_quantity &=
            g_array_index(conditions, Condition, conditions->len - 1).column != quantity;
    }
    return !lacks_quantity || add_condition(conditions, dataset->first_filter, dataset, error)
               ? g_steal_pointer(&conditions)
               : NULL;
}

void layer_filter(LayerData *layer, const Column *column, const Condition *condition)
{
    size_t bytes = layer->rows / 8 + 1;
    g_autofree bool *holds = g_new0(bool, column->distinct);
    for (uint32_t code = 0; code < column->distinct; code++)
        holds[code] = condition_holds(condition, column->values[code], column->numbers[code]);
    if (!layer->passes)
        layer->passes = memset(g_malloc(bytes), 0xff, bytes);
    for (uint32_t row = 1; row <= layer->rows; row++)
        layer->passes[row / 8] &= (guint8) ~((unsigned)!holds[column->codes[row]] << row % 8);
    /* The bits of no row are all set. */
    layer->passing = layer->rows;
    for (size_t i = 0; i < bytes; i++)
        layer->passing -=
            layer->passes[i] == 0xff ? 0 : 8 - (uint32_t)__builtin_popcount(layer->passes[i]);
}

uint32_t layer_first_row(const LayerData *layer)
{
    for (uint32_t row = 1; row <= layer->rows; row++) {
        if (layer_data_has(layer, row))
            return row;
    }
    return 0;
}
