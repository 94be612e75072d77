/* A dataset, and how it is shown. */
#pragma once

#include "data/query/layer_choices.h"
#include "data/query/points.h"
#include "data/store/dataset.h"
#include "data/store/fields.h"
#include "model/state/notes.h"

typedef struct {
    Dataset *dataset; /* the state holds the reference */
    int key;          /* its place in the state, which its sites' ids have in them */
    LayerChoices choices;
    /* The filters of the other half of a comparison. */
    Within other_within;
    const char *other_where;
    Seconds window;
    unsigned hidden;               /* a bit for each entry of the legend */
    uint32_t hues[LEGEND_ENTRIES]; /* by entry: the user's Hue plus one, or 0 */
    LabelKind labels;
    DotsKind dots;
    const char *notes;   /* see notes.h */
    const char *placed;  /* likewise, but their texts are placings */
    const char *entries; /* the user's words for entries of the legend, as notes on their numbers */
    const char *legend;  /* the title of its key, interned; NULL for the column's */
    bool is_off;         /* nothing of it is shown */
} Layer;

/* As the import left it. */
Layer layer_make(Dataset *dataset, int key);

Hue layer_hue(const Layer *layer, const Category *category);

/* The user's words for it, or else its own. */
const char *layer_entry_name(const Layer *layer, const Category *category);

/* Also picks a kind of label that can show it. NULL is the import's text. */
void layer_set_text(Layer *layer, const char *text);
/* The legend's entries change with it, so what was said of them is dropped. */
void layer_set_category(Layer *layer, const char *column);
/* Likewise. NULL takes the limits from the values. */
void layer_set_classes(Layer *layer, const char *limits);
/* Likewise. Polygons are then filled, and what no longer fits is reset. */
void layer_set_group(Layer *layer, NamedPolygons group);
/* Likewise, if it has groups. Both are interned, or NULL. */
void layer_set_measure(Layer *layer, const char *measure, const char *per);
/* Those of a suggestion's that are not NULL. */
void layer_take_choices(Layer *layer, const LayerChoices *choices);

/* What holds for each role, the import's choice included; empty if it is off. */
const char *layer_text(const Layer *layer);
const char *layer_category(const Layer *layer);
const char *layer_weight(const Layer *layer);
const char *layer_track(const Layer *layer);
const Kind *layer_kind(const Layer *layer);
bool layer_has_groups(const Layer *layer);
/* Its first condition of that kind on that column; with no values if it has none. */
Condition layer_condition(const Layer *layer, int column, Comparator comparator);
bool layer_filters_by(const Layer *layer, int column);
/* The entries whose rows are hidden. The legend of groups hides groups, and none of their rows. */
unsigned layer_hidden_rows(const Layer *layer);
/* Whether each row is a dot that looks the same for as long as it is there. */
bool layer_has_own_periods(const Layer *layer);
/* Whether its marks are areas that could be filled, and whether they are. */
bool layer_has_areas(const Layer *layer);
bool layer_fills_areas(const Layer *layer);
