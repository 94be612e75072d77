/* The categories of a dataset or a layer, in a GArray, and their places in the legend. */
#pragma once

#include "base/appearance.h"
#include "parse/classes.h"

#include <glib.h>
#include <stdint.h>

G_STATIC_ASSERT((int)MAX_CLASSES == (int)RAMP_STEPS);

/* The legend has an entry for each of the commonest categories, and LEGEND_OTHER for all the rest.
 */
enum { LEGEND_OTHER = 8, MAX_CATEGORIES = 1000 };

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

/* Gives the commonest categories those entries of the legend that are free, and a colour each. */
void categories_choose_legend(GArray *categories);
/* A legend in a given order instead; the list ends with an entry that has no name. */
void categories_set_legend(GArray *categories, const LegendEntry *entries);
/* The highest class first. */
void categories_set_classes(GArray *categories, const Classes *classes);
