#include "data/query/layer_colours.h"

#include "base/parse/spelling.h"

#include <stdlib.h>

/* A column with more values is no list of categories, and comparing them would take seconds. */
enum { MOST_RESPELLED = 50000 };

/* For each code, that of its category. */
static uint32_t *find_usual_codes(const Column *column, const RowRules *rules)
{
    uint32_t *usual = g_new0(uint32_t, column->code_count);
    g_autoptr(GHashTable) codes = g_hash_table_new(g_str_hash, g_str_equal);
    for (uint32_t code = 0; rules->spellings && code < column->code_count; code++)
        g_hash_table_insert(codes, (char *)column->values[code], GUINT_TO_POINTER(code));
    for (uint32_t code = 0; code < column->code_count; code++)
        usual[code] = rules->spellings
                          ? GPOINTER_TO_UINT(g_hash_table_lookup(
                                codes, row_rules_category(rules, column->values[code])))
                          : code;
    return usual;
}

static int compare_counts(const void *a, const void *b, void *counts)
{
    uint32_t first = ((uint32_t *)counts)[*(const uint32_t *)a],
             second = ((uint32_t *)counts)[*(const uint32_t *)b];
    return first != second                               ? (first < second) - (first > second)
           : *(const uint32_t *)a < *(const uint32_t *)b ? -1
                                                         : 1;
}

/* Only the commonest can be in the legend; the others share the category that comes after them. */
static void number_commonest(GArray *categories, const Column *column, const uint32_t *usual,
                             uint16_t *numbers)
{
    enum { KEPT = LEGEND_ENTRIES - 1 };
    uint32_t commonest[KEPT + 1], count = 0;
    g_autofree uint32_t *counts = g_new0(uint32_t, column->code_count);
    for (uint32_t code = 0; code < column->code_count; code++)
        counts[usual[code]] += column->counts[code];
    for (uint32_t code = 1; code < column->code_count; code++) {
        numbers[code] = UINT16_MAX;
        if (usual[code] != code || (count == KEPT && counts[code] <= counts[commonest[KEPT - 1]]))
            continue;
        commonest[count] = code;
        qsort_r(commonest, count + 1, sizeof *commonest, compare_counts, counts);
        count += count < KEPT;
    }
    for (uint32_t i = 0; i < count; i++)
        numbers[commonest[i]] = categories_add(categories, column->values[commonest[i]]);
    numbers[0] = UINT16_MAX;
    for (uint32_t code = 0; code < column->code_count; code++)
        numbers[code] = MIN(numbers[usual[code]], (uint16_t)count);
}

gboolean layer_find_classes(LayerData *layer, const Column *column, bool is_level, GError **error)
{
    g_autoptr(GArray) sample = column_sample_numbers(column, layer->passes, layer->rows);
    if (layer->choices.classes && sample->len == 0)
        return fail(error, "classes: the category is not a column of numbers");
    RowRules *rules = &layer->rules;

    rules->classes = layer->choices.classes ? classes_read(layer->choices.classes)
                                            : (is_level ? classes_for_levels : classes_for)(
                                                  (double *)(void *)sample->data, sample->len);
    rules->measurements = column->as_numbers;
    return TRUE;
}

/* `numbers` has each code's category. One that there is not yet is for all other rows. */
static void assign(LayerData *layer, const Column *column, const uint16_t *numbers)
{
    for (uint32_t code = 0; code < column->code_count; code++) {
        uint32_t count = column_count(column, code);
        if (count > 0 && numbers[code] == layer->categories->len)
            categories_add(layer->categories, "");
        if (count > 0)
            g_array_index(layer->categories, Category, numbers[code]).count += count;
    }
    for (uint32_t row = 1; row <= layer->rows; row++)
        layer->category_of[row] = numbers[column_code(column, row)];
}

void layer_colour_by_class(LayerData *layer, const Column *column)
{
    const Classes *classes = &layer->rules.classes;
    for (int i = 0; i < classes->count; i++)
        categories_add(layer->categories, classes->names[i]);
    g_autofree uint16_t *numbers = g_new0(uint16_t, column->code_count);
    for (uint32_t code = 0; code < column->code_count; code++)
        numbers[code] = (uint16_t)row_rules_class(&layer->rules, column->numbers[code]);
    assign(layer, column, numbers);
    categories_set_classes(layer->categories, classes);
}

void layer_colour_by_value(LayerData *layer, const Column *column)
{
    if (column->code_count <= MOST_RESPELLED)
        layer->rules.spellings =
            spellings_learn(column->values, column->counts, column->code_count);
    g_autofree uint32_t *usual = find_usual_codes(column, &layer->rules);
    g_autofree uint16_t *numbers = g_new0(uint16_t, column->code_count);
    number_commonest(layer->categories, column, usual, numbers);
    assign(layer, column, numbers);
    categories_choose_legend(layer->categories);
}
