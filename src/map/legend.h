/* The legend: a section for each layer, with its colours, the size of its dots and its density. */
#pragma once

#include "geo/rect.h"
#include "paint/display_list.h"
#include "scene/step.h"
#include "store/categories.h"

#define MAP_MARGIN 12.0

typedef enum { LEGEND_TITLE, LEGEND_ENTRY, LEGEND_SIZES, LEGEND_DENSITY } LegendRowKind;

typedef struct {
    LegendRowKind kind;
    int layer, entry;
    Rect rect;
    const char *text;
    const Category *category;
    const StepLayer *found; /* NULL until the layer has been labeled */
} LegendRow;

typedef struct {
    Rect box; /* empty if there is no legend */
    int count;
    LegendRow rows[MAX_LAYERS * (LEGEND_ENTRIES + 4)];
} Legend;

/* In the bottom-left corner of `area`. `step` is the latest, and may be NULL or of another state.
 */
Legend legend_lay_out(DisplayList *list, const SceneState *state, const SceneStep *step, Rect area);
void paint_legend_row(DisplayList *list, const SceneState *state, const LegendRow *row);

/* The layer's, from the step if it has them. NULL while they are not known. */
const GArray *legend_categories(const Layer *layer, const SceneStep *step);
const char *legend_entry_name(const Category *category);
