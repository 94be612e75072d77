#include "data/query/amounts.h"

#include "base/parse/column_list.h"
#include "data/query/layer_cache.h"

#include <math.h>

/* No scale of magnitudes goes beyond these. */
#define LOWEST_MAGNITUDE (-5)
#define HIGHEST_MAGNITUDE 10.5

/* `counts` is NULL if all rows count. */
static void survey(Amounts *amounts, const uint32_t *counts)
{
    const Column *column = amounts->column;
    double low = INFINITY, high = -INFINITY, sum = 0, rows = 0;
    amounts->are_whole = true;
    for (uint32_t code = 0; code < column->code_count; code++) {
        uint32_t count = counts ? counts[code] : column_count(column, code);
        double number = count ? column_value(column, code) : NAN;
        amounts->has_missing |= count && !isfinite(number);
        if (!isfinite(number))
            continue;
        low = lesser(low, number);
        high = greater(high, number);
        amounts->has_zero |= number == 0;
        amounts->are_whole &= number == floor(number);
        sum += fabs(number) * count;
        rows += count;
    }
    amounts->exist = rows > 0;
    amounts->low = amounts->exist ? low : 0;
    amounts->high = amounts->exist ? high : 0;
    amounts->mean_size = sum / greater(1, rows);
}

static void survey_column(Amounts *amounts, const LayerData *layer)
{
    const Column *column = amounts->column;
    /* Or else, of "magnitude 5 and above", all would have large dots. */
    g_autofree uint32_t *passing =
        layer->filters_weights ? g_new0(uint32_t, column->code_count) : NULL;
    for (uint32_t row = 1; passing && row <= layer->rows; row++)
        passing[column_code(column, row)] += layer_data_has(layer, row);
    survey(amounts, passing);
}

gboolean amounts_find(Store *store, Dataset *dataset, const LayerData *layer, Amounts *amounts,
                      GError **error)
{
    int index = layer_choices_weight_column(&layer->choices, dataset);
    *amounts = (Amounts){0};
    if (index == NO_COLUMN)
        return TRUE;
    if (layer->choices.weight || layer->filters_weights || dataset->most_weight == 0) {
        if (!(amounts->column = remembered_column(store, dataset, index, error)))
            return FALSE;
        survey_column(amounts, layer);
    } else {
        *amounts = (Amounts){true, false, dataset->least_weight, dataset->most_weight,
                             dataset->mean_weight};
    }
    amounts->is_magnitude = layer->weight_meaning.is_magnitude &&
                            amounts->low >= LOWEST_MAGNITUDE && amounts->high <= HIGHEST_MAGNITUDE;
    return TRUE;
}

gboolean amounts_share_scale(Store *store, Dataset *dataset, const LayerData *layer,
                             const LayerData *other, Amounts *amounts, GError **error)
{
    Amounts others;
    if (!(layer->filters_weights || other->filters_weights) ||
        g_strcmp0(layer->quantity, other->quantity) != 0)
        return TRUE;
    if (!amounts_find(store, dataset, other, &others, error))
        return FALSE;
    if (amounts->exist && others.exist) {
        amounts->low = lesser(amounts->low, others.low);
        amounts->high = greater(amounts->high, others.high);
        amounts->mean_size = (amounts->mean_size + others.mean_size) / 2;
        amounts->is_magnitude &= others.is_magnitude;
        amounts->has_zero |= others.has_zero;
        amounts->has_missing |= others.has_missing;
    }
    amounts_clear(&others);
    return TRUE;
}

Amounts amounts_copy(const Amounts *amounts)
{
    if (amounts->column)
        column_ref(amounts->column);
    return *amounts;
}

void amounts_clear(Amounts *amounts)
{
    g_clear_pointer(&amounts->column, column_unref);
}

double amount_of(const Amounts *amounts, const MapPoint *point)
{
    if (!amounts->column)
        return amounts->are_of_points ? point->amount : point->weight;
    double number = column_value(amounts->column, column_code(amounts->column, point->row));
    return number >= amounts->low && number <= amounts->high ? number : NAN;
}
