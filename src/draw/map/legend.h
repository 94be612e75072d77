/* The legend: a section for each layer, with its colours, the size of its dots and its density. */
#pragma once

#include "base/geo/rect.h"
#include "data/store/categories.h"
#include "draw/map/keys.h"
#include "draw/paint/display_list.h"
#include "model/scene/step.h"

#define MAP_MARGIN 12.0
/* Of the one entry of a layer that has no colours of its own, among other layers. */
#define UNNAMED_ENTRY "Points"

typedef enum {
    LEGEND_TITLE,
    LEGEND_DETAIL,
    LEGEND_ENTRY,
    LEGEND_COUNTED,  /* says that the entries' counts are only of the view */
    LEGEND_NO_VALUE, /* among areas */
    LEGEND_SIZES,
    LEGEND_WIDTHS,
    LEGEND_DENSITY
} LegendRowKind;

typedef struct {
    LegendRowKind kind;
    int layer, entry;
    Rect rect;
    const char *text;
    const Category *category;
    const StepLayer *found; /* NULL until the layer has been labeled */
    uint32_t most_rows;     /* that one of its dots stands for */
} LegendRow;

typedef struct {
    Rect box; /* empty if there is no legend */
    int count;
    LegendRow rows[MAX_LAYERS * (LEGEND_ENTRIES + 11)];
} Legend;

/* Within `area`. `step` is the latest, and may be NULL or of another state. With a `plan` it is
 * that of a picture, which leaves out empty entries; without, it stands at the bottom left. */
Legend legend_lay_out(DisplayList *list, const SceneState *state, const SceneStep *step, Rect area,
                      const LegendPlan *plan);
void paint_legend_row(DisplayList *list, const SceneState *state, const LegendRow *row);
/* Makes room in the plan for all that the step shows. */
void legend_plan_include(LegendPlan *plan, const SceneStep *step);

/* The layer's, from the step if it has them. NULL while they are not known. */
const GArray *legend_categories(const Layer *layer, const SceneStep *step);
/* For those who lay its rows out in another way. */
Dot legend_swatch(const Layer *layer, const LegendRow *row);
SizeKey legend_size_key(DisplayList *list, const Layer *layer, const LegendRow *row);
