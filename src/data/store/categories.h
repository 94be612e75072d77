/* The categories of a dataset or a layer, in a GArray, and their places in the legend. */
#pragma once

#include "base/appearance.h"
#include "base/parse/classes.h"

#include <glib.h>
#include <stdint.h>

/* The legend has an entry for each of the commonest categories, and LEGEND_OTHER for all the rest.
 * A long ordered list, such as the months, skips that one and goes on after it, with the rest last.
 */
enum { LEGEND_OTHER = 8, LEGEND_ENTRIES = MAX_CLASSES + 2, MAX_CATEGORIES = 1000 };

/* `hidden` has a bit for each entry. That of LEGEND_OTHER stands for all later ones too. */
static inline bool legend_hides(unsigned hidden, int entry)
{
    return (hidden >> entry | hidden >> MIN(entry, LEGEND_OTHER)) & 1;
}

typedef struct {
    char *name;
    int64_t count;
    int legend;
    Hue hue;
} Category;

typedef struct {
    const char *name;
    Hue hue;
} LegendEntry;

GArray *categories_new(void);
/* Returns its number. It has no entry in the legend yet. */
uint16_t categories_add(GArray *categories, const char *name);
/* From each name, which it borrows, to its number plus one. */
GHashTable *categories_numbers(const GArray *categories);
const Category *categories_at(const GArray *categories, unsigned number);

/* The legend's entry of that number; NULL if it has none. A single category needs no legend. */
const Category *categories_legend_entry(const GArray *categories, int legend);

/* Lists the entries that it has, in the order in which they are shown. Returns how many. */
int categories_legend_order(const GArray *categories, int entries[LEGEND_ENTRIES]);

/* Gives the commonest categories those entries of the legend that are free, and a colour each.
 * Months and severities get theirs from a ramp. */
void categories_choose_legend(GArray *categories);
/* Where four more colours are enough for all that are left, gives them those. That is not stored,
 * as earlier versions lack the colours; the second function gives a category as it is. */
void categories_widen_legend(GArray *categories);
Category category_as_stored(const GArray *categories, unsigned number);

/* A legend in a given order instead; the list ends with an entry that has no name. */
void categories_set_legend(GArray *categories, const LegendEntry *entries);
/* The highest class first. */
void categories_set_classes(GArray *categories, const Classes *classes);
