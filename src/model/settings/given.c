#include "model/settings/given.h"

#include "model/settings/table.h"
#include "model/state/projection_choice.h"

#include <assert.h>

static Words words_of(const Given *given, int index)
{
    return (Words){given->items[index].values, given->items[index].count, .is_literal = true,
                   .is_typed = true, .file = given->items[index].file};
}

const char *given_file_named(const Given *given, int index)
{
    const Setting *setting = given->items[index].setting;
    return setting->file_named ? setting->file_named(words_of(given, index)) : NULL;
}

gboolean given_add(Given *given, const Setting *setting, char **values, GError **error)
{
    assert(given->count < MAX_GIVEN && *values);
    int count = (int)g_strv_length(values),
        first = setting == setting_named("where") ? 0 : count - 1;
    given->items[given->count].setting = setting;
    given->items[given->count].values = values + first;
    given->items[given->count].count = count - first;
    g_autoptr(Dataset) any = dataset_new("");
    g_auto(SceneState) state = state_default();
    state_open(&state, any);
    for (int i = first; i < count; i++) {
        /* A path is taken byte for byte. */
        bool is_text = setting == setting_named("tiles") || setting->file_named ||
                       g_utf8_validate(values[i], -1, NULL);
        Words one = {values + i, 1, .is_literal = true, .is_typed = true};
        g_autofree char *takes = setting_takes(setting, true);
        g_autoptr(GError) cause = NULL;
        if (is_text && setting_read(setting, &state, one, &cause))
            continue;
        if (cause && g_error_matches(cause, GLIDEMAP_ERROR, FAILURE_USAGE))
            return fail_as(error, FAILURE_USAGE, "--%s: %s", setting->name, cause->message);
        return fail_as(error, FAILURE_USAGE, "--%s takes %s, not \"%s\"", setting->name, takes,
                       values[i]);
    }
    given->count++;
    return TRUE;
}

const char *given_value(const Given *given, const char *name)
{
    for (int i = 0; i < given->count; i++) {
        if (g_str_equal(given->items[i].setting->name, name))
            return given->items[i].values[0];
    }
    return NULL;
}

const char *given_projection(const Given *given, const char *tiles)
{
    const char *choice = g_intern_static_string(PROJECTION_AUTO),
               *named = given_value(given, "projection");
    if (named)
        projection_choice_parse(named, &choice, NULL);
    bool needs_mercator = given_value(given, "center") || given_value(given, "zoom") ||
                          (tiles && g_ascii_strcasecmp(tiles, NO_TILES) != 0);
    return !named && needs_mercator ? NULL : choice;
}

Given given_without(const Given *given, unsigned flag_groups)
{
    Given rest = {0};
    for (int i = 0; i < given->count; i++) {
        if (!(given->items[i].setting->flag_group & flag_groups))
            rest.items[rest.count++] = given->items[i];
    }
    return rest;
}

void given_apply_without_data(const Given *given, SceneState *state)
{
    for (int i = 0; i < given->count; i++) {
        const Setting *setting = given->items[i].setting;
        if (!setting->is_of_layer && !(setting->stales & (STALE_VIEW | STALE_TIME)))
            setting_read(setting, state, words_of(given, i), NULL);
    }
}

static gboolean apply_one(const Given *given, int index, SceneState *state, int layer,
                          GError **error)
{
    const Setting *setting = given->items[index].setting;
    /* The column that is named says more than the kind does. */
    if (setting->flag_group == FLAGS_KIND && given_value(given, "track"))
        return TRUE;
    int current = state->current;
    gboolean ok = TRUE;
    for (int i = 0; ok && i < state->layer_count; i++) {
        state->current = i;
        if (i == layer || setting->flag_is_for_all_layers)
            ok = setting_read(setting, state, words_of(given, index), error) ||
                 fail_at(error, "%s", state_dataset(state)->name);
    }
    state->current = current;
    return ok;
}

gboolean given_apply(const Given *given, SceneState *state, int layer, GError **error)
{
    assert(layer < state->layer_count);
    for (int i = 0; i < given->count; i++) {
        if (!apply_one(given, i, state, layer, error))
            return FALSE;
    }
    const Layer *own = &state->layers[layer];
    if (given_value(given, "dots") && own->dots == DOTS_AREAS && !layer_fills_areas(own))
        return fail_as(error, FAILURE_USAGE,
                       "--dots areas: the rows of %s are points, with no areas to fill\n  --group "
                       "FILE, countries, regions or counties counts them in areas",
                       own->dataset->name);
    if (given_value(given, "time"))
        return TRUE;
    if (given_value(given, "relevant"))
        state->all_time = false;
    else if (state->all_time && (given_value(given, "track") || given_value(given, "kind")))
        state_show_all_events(state);
    return TRUE;
}
