#include "data/store/categories.h"

#include "base/parse/ordering.h"

#include <math.h>
#include <stdbool.h>

/* The pale end of the ramp is left out where there are no limits to tell it from the map. */
#define PALEST_SHARE 0.12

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

int categories_legend_order(const GArray *categories, int entries[LEGEND_ENTRIES])
{
    const char *names[LEGEND_ENTRIES];
    double ranks[LEGEND_ENTRIES];
    int count = 0;
    bool is_ramp = false;
    for (int entry = 0; entry < LEGEND_ENTRIES; entry++) {
        const Category *category = categories_legend_entry(categories, entry);
        if (!category)
            continue;
        is_ramp |= hue_is_on_a_ramp(category->hue);
        names[count] = category->name;
        entries[count++] = entry;
    }
    Ordering ordering = ordering_of(names, (size_t)count, ranks);
    /* Classes are in order already. The worst comes first, as the highest of them does. */
    if (ordering == UNORDERED || (ordering == BY_NUMBER && is_ramp))
        return count;
    double keys[LEGEND_ENTRIES];
    for (int i = 0; i < count; i++) {
        int entry = entries[i], at = i;
        keys[entry] = isnan(ranks[i]) ? INFINITY : ordering == BY_SEVERITY ? -ranks[i] : ranks[i];
        for (; at > 0 && keys[entries[at - 1]] > keys[entry]; at--)
            entries[at] = entries[at - 1];
        entries[at] = entry;
    }
    return count;
}

static Hue hue_on(Hue ramp, double share)
{
    return (Hue)((long)ramp + lround(share * (RAMP_STEPS - 1)));
}

static void colour_by_rank(GArray *categories)
{
    const char *names[LEGEND_ENTRIES - 1];
    double ranks[LEGEND_ENTRIES - 1];
    unsigned count = categories->len < LEGEND_ENTRIES ? categories->len : 0, ranked = 0;
    for (unsigned i = 0; i < count; i++)
        names[i] = categories_at(categories, i)->name;
    Ordering ordering = ordering_of(names, count, ranks);
    if (ordering != BY_MONTH && ordering != BY_SEVERITY)
        return;
    for (unsigned i = 0; i < count; i++)
        ranked += isnan(ranks[i]) ? 0U : 1U;
    int next = LEGEND_OTHER + 1;
    for (unsigned i = 0; i < count; i++) {
        Category *category = &g_array_index(categories, Category, i);
        double before = 0;
        for (unsigned k = 0; k < count; k++)
            before += ranks[k] < ranks[i] || (ranks[k] == ranks[i] && k < i);
        category->hue =
            isnan(ranks[i])
                ? HUE_GREY
                : hue_on(HUE_RAMP, PALEST_SHARE + (1 - 2 * PALEST_SHARE) * before / (ranked - 1));
        if (category->legend >= LEGEND_OTHER && ranked > LEGEND_OTHER)
            category->legend = next++;
    }
}

void categories_widen_legend(GArray *categories)
{
    unsigned coloured = 0, left = 0;
    for (unsigned i = 0; i < categories->len; i++) {
        const Category *category = categories_at(categories, i);
        coloured += category->hue < HUE_GREY;
        left += category->hue >= HUE_GREY && *category->name;
    }
    if (coloured != LEGEND_OTHER || left == 0 || left > FURTHER_HUES)
        return;
    for (unsigned i = 0, further = 0; i < categories->len; i++) {
        Category *category = &g_array_index(categories, Category, i);
        if (category->hue < HUE_GREY)
            continue;
        category->legend = *category->name ? LEGEND_OTHER + 1 + (int)further : LEGEND_ENTRIES - 1;
        category->hue = *category->name ? HUE_FURTHER + further++ : HUE_GREY;
    }
}

static bool is_widened(const GArray *categories)
{
    bool widened = false;
    for (unsigned i = 0; categories->len < LEGEND_ENTRIES && i < categories->len; i++)
        widened |= categories_at(categories, i)->hue >= HUE_FURTHER;
    return widened;
}

Category category_as_stored(const GArray *categories, unsigned number)
{
    Category category = *categories_at(categories, number);
    return category.hue >= HUE_GREY && is_widened(categories)
               ? (Category){category.name, category.count, LEGEND_OTHER, HUE_GREY}
               : category;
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
    colour_by_rank(categories);
    categories_widen_legend(categories);
}

void categories_set_legend(GArray *categories, const LegendEntry *entries)
{
    for (unsigned i = 0; i < categories->len; i++) {
        Category *category = &g_array_index(categories, Category, i);
        int at = 0, count = 0;
        while (entries[at].name && !g_str_equal(entries[at].name, category->name))
            at++;
        while (entries[count].name)
            count++;
        category->legend = at < count             ? at + (at >= LEGEND_OTHER)
                           : count > LEGEND_OTHER ? LEGEND_ENTRIES - 1
                                                  : LEGEND_OTHER;
        category->hue = at < count ? entries[at].hue : HUE_GREY;
    }
}

void categories_set_classes(GArray *categories, const Classes *classes)
{
    LegendEntry entries[MAX_CLASSES + 1] = {0};
    for (int i = 0; i < classes->count; i++)
        entries[classes->count - 1 - i] = (LegendEntry){
            classes->names[i],
            hue_on(classes_diverge(classes) ? HUE_DIVERGING : HUE_RAMP, classes_share(classes, i))};
    categories_set_legend(categories, entries);
}
