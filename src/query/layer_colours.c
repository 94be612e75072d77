#include "query/layer_colours.h"

#include "parse/spelling.h"

#include <stdlib.h>

/* A column with more values is no list of categories, and comparing them would take seconds. */
enum { MOST_RESPELLED = 50000 };

/* For each code, that of its category. */
static uint32_t *find_usual_codes(const Column *column, const RowRules *rules)
{
    uint32_t *usual = g_new0(uint32_t, column->distinct);
    g_autoptr(GHashTable) codes = g_hash_table_new(g_str_hash, g_str_equal);
    for (uint32_t code = 0; rules->spellings && code < column->distinct; code++)
        g_hash_table_insert(codes, (char *)column->values[code], GUINT_TO_POINTER(code));
    for (uint32_t code = 0; code < column->distinct; code++)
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
    bool has_others = false;
    g_autofree uint32_t *counts = g_new0(uint32_t, column->distinct);
    for (uint32_t code = 0; code < column->distinct; code++)
        counts[usual[code]] += column->counts[code];
    for (uint32_t code = 1; code < column->distinct; code++) {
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
    for (uint32_t code = 0; code < column->distinct; code++) {
        numbers[code] = MIN(numbers[usual[code]], (uint16_t)count);
        has_others |= numbers[code] == count && column->counts[code] > 0;
    }
    if (has_others)
        categories_add(categories, "");
}

gboolean layer_colour(LayerData *layer, Column *column, bool is_level, GError **error)
{
    g_autoptr(GArray) sample = column_sample_numbers(column, layer->passes, layer->rows);
    if (layer->choices.classes && sample->len == 0)
        return fail(error, "classes: the category is not a column of numbers");
    Classes classes = layer->choices.classes ? classes_read(layer->choices.classes)
                                             : (is_level ? classes_for_levels : classes_for)(
                                                   (double *)(void *)sample->data, sample->len);
    RowRules *rules = &layer->rules;
    rules->category = column->index;
    rules->classes = classes;
    rules->measurements = column->as_numbers;
    if (classes.count == 0 && column->distinct <= MOST_RESPELLED)
        rules->spellings = spellings_learn(column->values, column->counts, column->distinct);
    g_autofree uint16_t *numbers = g_new0(uint16_t, column->distinct);
    for (int i = 0; i < classes.count; i++)
        categories_add(layer->categories, classes.names[i]);
    for (uint32_t code = 0; classes.count > 0 && code < column->distinct; code++) {
        numbers[code] = (uint16_t)row_rules_class(rules, column->values[code]);
        if (numbers[code] == layer->categories->len && column->counts[code] > 0)
            categories_add(layer->categories, "");
    }
    if (classes.count == 0) {
        g_autofree uint32_t *usual = find_usual_codes(column, rules);
        number_commonest(layer->categories, column, usual, numbers);
    }
    for (uint32_t code = 0; code < column->distinct; code++) {
        if (column->counts[code] > 0)
            g_array_index(layer->categories, Category, numbers[code]).count += column->counts[code];
    }
    for (uint32_t row = 1; row <= layer->rows; row++)
        layer->category_of[row] = numbers[column->codes[row]];
    if (classes.count > 0)
        categories_set_classes(layer->categories, &classes);
    else
        categories_choose_legend(layer->categories);
    return TRUE;
}
