#include "model/state/layer_stack.h"

static unsigned hues_of(const Layer *layer)
{
    unsigned used = 0;
    const GArray *categories = layer->dataset->categories;
    for (unsigned i = 0; i < categories->len; i++)
        used |= 1U << MIN(layer_hue(layer, categories_at(categories, i)), HUE_GREY);
    return used;
}

void state_choose_free_hues(const SceneState *state, Layer *layer)
{
    const GArray *categories = layer->dataset->categories;
    unsigned taken = 0;
    for (const Layer *other = state->layers; other < layer; other++)
        taken |= hues_of(other);
    unsigned used = taken | hues_of(layer);
    for (unsigned i = 0; i < categories->len; i++) {
        const Category *category = categories_at(categories, i);
        unsigned hue = HUE_BLUE;
        while (hue < HUE_GREY && used >> hue & 1)
            hue++;
        if (hue == HUE_GREY || category->hue >= HUE_GREY || !(taken >> category->hue & 1))
            continue;
        layer->hues[category->legend] = hue + 1;
        used |= 1U << hue;
    }
}

static Timestamp shared_time(const SceneState *state, const Dataset *dataset)
{
    TimeSpan span = state_span(state);
    if (span.first == NO_TIME)
        return dataset->start;
    if (!dataset_has_time(dataset) ||
        (state->time >= dataset->first && state->time <= dataset->end) ||
        dataset->end < span.first || dataset->first > span.end)
        return state->time;
    return CLAMP(dataset->start, span.first, span.end);
}

gboolean state_add_layer(SceneState *state, Dataset *dataset, GError **error)
{
    if (state->layer_count == MAX_LAYERS)
        return fail(error, "a map has at most %d layers", MAX_LAYERS);
    state->time = state->live ? state->time : shared_time(state, dataset);
    state->layers[state->layer_count] = layer_make(dataset_ref(dataset), state->layer_count);
    state_choose_layer(state, state->layer_count++);
    state_choose_free_hues(state, state_layer(state));
    return TRUE;
}

void state_choose_layer(SceneState *state, int index)
{
    state->pinned = index == state->current ? state->pinned : 0;
    state->current = index;
}

void state_swap_layers(SceneState *state, int first, int second)
{
    Layer kept = state->layers[first];
    state->layers[first] = state->layers[second];
    state->layers[second] = kept;
    state->layers[first].key = first;
    state->layers[second].key = second;
    state->current = state->current == first    ? second
                     : state->current == second ? first
                                                : state->current;
}

void state_drop_layer(SceneState *state, int index)
{
    for (; index + 1 < state->layer_count; index++)
        state_swap_layers(state, index, index + 1);
    g_clear_pointer(&state->layers[--state->layer_count].dataset, dataset_unref);
    state_choose_layer(state, MIN(state->current, state->layer_count - 1));
}

int state_layer_named(const SceneState *state, const char *name)
{
    guint64 number;
    for (int i = state->layer_count; i-- > 0;) {
        if (g_str_equal(state->layers[i].dataset->name, name))
            return i;
    }
    return state->layer_count > 0 && g_ascii_string_to_unsigned(
                                         name, 10, 1, (guint64)state->layer_count, &number, NULL)
               ? (int)number - 1
               : -1;
}

static void take_suggestion(Layer *layer, const Suggestion *suggestion)
{
    layer_set_category(layer, NULL);
    layer->choices = (LayerChoices){.where = layer->choices.where, .within = layer->choices.within};
    layer_take_choices(layer, &suggestion->choices);
    layer->dots = suggestion->dots;
}

void state_take_suggestion(SceneState *state, const Suggestion *suggestion)
{
    Layer *layer = state_layer(state);
    const Kind *before = layer_kind(layer);
    take_suggestion(layer, suggestion);
    if (layer_kind(layer) == before)
        return;
    state_show_all_events(state);
    /* At all times, things that stay would look just like events. */
    TimeSpan span = state_span(state);
    if (layer_kind(layer)->stays && span.first != NO_TIME)
        state_set_time(state, span.first + (span.end - span.first) / 2);
}

bool layer_shows_suggestion(const Layer *layer, const Suggestion *suggestion)
{
    Layer suggested = *layer;
    take_suggestion(&suggested, suggestion);
    return layer_choices_equal(&layer->choices, &suggested.choices) &&
           layer->dots == suggested.dots;
}
