#include "model/state/layer.h"

#include "data/query/group_choices.h"
#include "data/query/layer_cache.h"

#include <string.h>

Layer layer_make(Dataset *dataset, int key)
{
    return (Layer){.dataset = dataset,
                   .key = key,
                   .window = dataset->window,
                   .labels = (LabelKind)dataset->map_labels,
                   .dots = (DotsKind)dataset->map_dots};
}

Hue layer_hue(const Layer *layer, const Category *category)
{
    return layer->hues[category->legend] ? (Hue)(layer->hues[category->legend] - 1) : category->hue;
}

const char *layer_entry_name(const Layer *layer, const Category *category)
{
    const char *own = notes_find(layer->entries, (uint32_t)category->legend + 1).text;
    return own ? own : *category->name ? category->name : "No value";
}

void layer_set_text(Layer *layer, const char *text)
{
    const char *before = layer->choices.text;
    layer->choices.text = g_intern_string(text);
    if (!text || layer->choices.text == before || choice_is_off(layer->dataset, text) ||
        layer->labels == LABELS_NONE)
        return;
    layer->labels = strstr(text, "\\n")            ? LABELS_CARD
                    : layer->labels == LABELS_ICON ? LABELS_NAME
                                                   : layer->labels;
}

static void forget_entries(Layer *layer)
{
    layer->hidden = 0;
    layer->entries = NULL;
    memset(layer->hues, 0, sizeof layer->hues);
}

void layer_set_category(Layer *layer, const char *column)
{
    if (g_intern_string(column) == layer->choices.category)
        return;
    layer->choices.category = g_intern_string(column);
    if (layer_has_groups(layer))
        return;
    layer->choices.classes = NULL;
    forget_entries(layer);
}

void layer_set_classes(Layer *layer, const char *limits)
{
    if (g_intern_string(limits) != layer->choices.classes)
        forget_entries(layer);
    layer->choices.classes = g_intern_string(limits);
}

void layer_set_group(Layer *layer, NamedPolygons group)
{
    LayerChoices *choices = &layer->choices;
    if (group.words == choices->group.words && group.polygons == choices->group.polygons)
        return;
    choices->group = group;
    choices->classes = NULL;
    if (!group_choices_check(choices, layer->dataset, NULL))
        choices->per = NULL;
    forget_entries(layer);
    layer->dots = group.words ? (layer_has_areas(layer) ? DOTS_AREAS : DOTS_AUTO)
                              : (DotsKind)layer->dataset->map_dots;
}

void layer_set_measure(Layer *layer, const char *measure, const char *per)
{
    LayerChoices *choices = &layer->choices;
    if (layer_has_groups(layer) && (measure != choices->measure || per != choices->per)) {
        choices->classes = NULL;
        forget_entries(layer);
    }
    choices->measure = measure;
    choices->per = per;
}

void layer_take_choices(Layer *layer, const LayerChoices *choices)
{
    if (choices->text)
        layer_set_text(layer, choices->text);
    if (choices->category)
        layer_set_category(layer, choices->category);
    layer->choices.weight = choices->weight ? choices->weight : layer->choices.weight;
    if (choices->track)
        layer_choices_set_track(&layer->choices, choices->track);
    else if (choices->kind)
        layer_choices_set_kind(&layer->choices, choices->kind);
}

static const char *in_force(const Layer *layer, const char *choice, const char *imported)
{
    return !choice ? imported : choice_is_off(layer->dataset, choice) ? "" : choice;
}

const char *layer_text(const Layer *layer)
{
    return in_force(layer, layer->choices.text, layer->dataset->text_source);
}

const char *layer_category(const Layer *layer)
{
    return in_force(layer, layer->choices.category, layer->dataset->category_column);
}

const char *layer_weight(const Layer *layer)
{
    return in_force(layer, layer->choices.weight, layer->dataset->weight_column);
}

const char *layer_track(const Layer *layer)
{
    return layer_kind(layer)->moves
               ? in_force(layer, layer->choices.track, layer->dataset->track_column)
               : "";
}

const Kind *layer_kind(const Layer *layer)
{
    return layer_choices_kind(&layer->choices, layer->dataset);
}

bool layer_has_groups(const Layer *layer)
{
    return layer->choices.group.words != NULL;
}

unsigned layer_hidden_rows(const Layer *layer)
{
    return layer_has_groups(layer) ? 0 : layer->hidden;
}

bool layer_has_own_periods(const Layer *layer)
{
    const Kind *kind = layer_kind(layer);
    return !kind->moves && !kind->repeats_places && !kind->has_two_ends &&
           !layer_has_groups(layer) && !layer_fills_areas(layer);
}

bool layer_has_areas(const Layer *layer)
{
    if (layer_has_groups(layer))
        return group_kind_of(layer->choices.group.words) != GROUP_BY_PLACE;
    return dataset_has_areas(layer->dataset) && !layer_kind(layer)->moves;
}

bool layer_fills_areas(const Layer *layer)
{
    return layer->dots == DOTS_AREAS && layer_has_areas(layer);
}

Condition layer_condition(const Layer *layer, int column, Comparator comparator)
{
    g_auto(GStrv) texts = layer_choices_conditions(&layer->choices);
    for (GStrv text = texts; *text; text++) {
        Condition condition;
        if (fields_parse_condition(layer->dataset, *text, &condition, NULL) &&
            condition.column == column &&
            (comparator == ANY_COMPARATOR || condition.comparator == comparator))
            return condition;
        condition_clear(&condition);
    }
    return (Condition){0};
}

bool layer_filters_by(const Layer *layer, int column)
{
    g_auto(Condition) condition = layer_condition(layer, column, ANY_COMPARATOR);
    return condition.values != NULL;
}
