#include "store/categories.h"

#include <stdbool.h>

static void category_clear(void *category)
{
    g_free(((Category *)category)->name);
}

GArray *categories_new(void)
{
    GArray *categories = g_array_new(FALSE, FALSE, sizeof(Category));
    g_array_set_clear_func(categories, category_clear);
    return categories;
}

uint16_t categories_add(GArray *categories, const char *name)
{
    Category category = {.name = g_strdup(name), .legend = LEGEND_OTHER, .hue = HUE_GREY};
    g_array_append_val(categories, category);
    return (uint16_t)(categories->len - 1);
}

const Category *categories_at(const GArray *categories, unsigned number)
{
    static const Category UNKNOWN = {.name = "", .legend = LEGEND_OTHER, .hue = HUE_GREY};
    return number < categories->len ? &g_array_index(categories, Category, number) : &UNKNOWN;
}

GHashTable *categories_numbers(const GArray *categories)
{
    GHashTable *numbers = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < categories->len; i++)
        g_hash_table_insert(numbers, categories_at(categories, i)->name, GUINT_TO_POINTER(i + 1));
    return numbers;
}

const Category *categories_legend_entry(const GArray *categories, int legend)
{
    static const Category OTHER = {.name = "Other", .legend = LEGEND_OTHER, .hue = HUE_GREY};
    const Category *found = NULL;
    for (unsigned i = 0; categories->len > 1 && i < categories->len; i++) {
        const Category *category = categories_at(categories, i);
        if (category->legend == legend && (found || (legend == LEGEND_OTHER && *category->name)))
            return &OTHER;
        found = category->legend == legend ? category : found;
    }
    return found;
}

void categories_choose_legend(GArray *categories)
{
    for (int legend = 0; legend < LEGEND_OTHER; legend++) {
        Category *commonest = NULL;
        bool is_free = true;
        for (unsigned i = 0; i < categories->len; i++) {
            Category *category = &g_array_index(categories, Category, i);
            is_free &= category->legend != legend &&
                       (category->legend == LEGEND_OTHER || category->hue != (Hue)legend);
            if (category->legend == LEGEND_OTHER && (*category->name || categories->len == 1) &&
                (!commonest || category->count > commonest->count))
                commonest = category;
        }
        if (commonest && is_free) {
            commonest->legend = legend;
            commonest->hue = (Hue)legend;
        }
    }
}

void categories_set_legend(GArray *categories, const LegendEntry *entries)
{
    for (unsigned i = 0; i < categories->len; i++) {
        Category *category = &g_array_index(categories, Category, i);
        int legend = 0;
        while (entries[legend].name && !g_str_equal(entries[legend].name, category->name))
            legend++;
        category->legend = entries[legend].name ? legend : LEGEND_OTHER;
        category->hue = entries[legend].name ? entries[legend].hue : HUE_GREY;
    }
}

void categories_set_classes(GArray *categories, const Classes *classes)
{
    LegendEntry entries[MAX_CLASSES + 1] = {0};
    for (int i = 0; i < classes->count; i++)
        entries[classes->count - 1 - i] = (LegendEntry){
            classes->names[i], (Hue)(HUE_RAMP + i * (MAX_CLASSES - 1) / (classes->count - 1))};
    categories_set_legend(categories, entries);
}
