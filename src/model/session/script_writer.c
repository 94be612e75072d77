#include "model/session/script_writer.h"

#include "base/output_file.h"
#include "model/session/kept_scenes.h"
#include "model/session/script_sources.h"
#include "model/settings/changes.h"
#include "model/settings/layer_settings.h"
#include "model/settings/map_settings.h"
#include "model/settings/table.h"
#include "model/state/layer_stack.h"

#include <string.h>

typedef struct {
    SceneState now; /* it borrows its datasets */
    const char *separator;
    GString *out;
    bool is_recording; /* so the settings of the moment are written too */
    bool transition_made;
} Describer;

static void write_command(Describer *describer, const char *name, const char *word,
                          bool makes_transition)
{
    g_autoptr(GString) line = g_string_new(name);
    if (word)
        words_append(line, word);
    g_string_append_printf(describer->out, "%s%s", line->str, describer->separator);
    describer->transition_made |= makes_transition;
}

static void write_current_layer(Describer *describer, int index)
{
    const SceneState *now = &describer->now;
    g_autoptr(GString) name = g_string_new(now->layers[index].dataset->name);
    if (state_layer_named(now, name->str) != index)
        g_string_printf(name, "%d", index + 1);
    /* Another layer's dataset may have that number as its name. */
    while (state_layer_named(now, name->str) != index)
        g_string_prepend_c(name, '0');
    if (index != now->current)
        write_command(describer, "layer", name->str, false);
    state_choose_layer(&describer->now, index);
}

/* Each command is tried out, since one may undo another, as `category` does `hide`. */
static void catch_up(Describer *describer, const Setting *table, const SceneState *after, bool all)
{
    for (const Setting *setting = table; setting->name; setting++) {
        if (!setting->write || (setting->part == PART_MOMENT && !describer->is_recording))
            continue;
        g_autofree char *old_words = setting_words(setting, &describer->now),
                        *words = setting_words(setting, after);
        if (!*words || (!all && g_str_equal(old_words, words)))
            continue;
        g_auto(GStrv) lines = g_strsplit(words, "\n", -1);
        for (GStrv line = lines; *line; line++)
            g_string_append_printf(describer->out, "%s %s%s", setting->name, *line,
                                   describer->separator);
        describer->transition_made |= setting->makes_transition;
        setting_read_lines(setting, &describer->now, words,
                           (Words){.file = setting_file(setting, after)}, NULL);
    }
}

static void catch_up_layer(Describer *describer, const SceneState *after, int index, bool all)
{
    SceneState *now = &describer->now, wanted = *after;
    const Layer *layer = &after->layers[index];
    wanted.current = index;
    if (index == now->layer_count) {
        write_command(describer, "add", layer->dataset->name, true);
        now->layers[now->layer_count++] = *layer;
        state_choose_layer(now, index);
        all = true;
    }
    bool differs = all || now->layers[index].dataset != layer->dataset;
    for (const Setting *setting = LAYER_SETTINGS; setting->name; setting++)
        differs |= setting_differs(setting, &now->layers[index], layer);
    if (!differs)
        return;
    write_current_layer(describer, index);
    catch_up(describer, LAYER_SETTINGS, &wanted, all);
}

static void write_changes(Describer *describer, const SceneState *after, bool all)
{
    SceneState *now = &describer->now;
    while (now->layer_count > after->layer_count) {
        write_current_layer(describer, now->layer_count - 1);
        write_command(describer, "drop", NULL, true);
        state_choose_layer(now, --now->layer_count - 1);
    }
    for (int i = 0; i < after->layer_count; i++)
        catch_up_layer(describer, after, i, all);
    write_current_layer(describer, after->current);
    if (now->shapes != after->shapes)
        write_command(describer, "shapes",
                      after->shapes && *after->shapes->path ? after->shapes->path : "none", true);
    catch_up(describer, MAP_SETTINGS, after, all);
}

static void write_scene(const SceneState *state, bool is_recording, GString *out)
{
    Describer describer = {*state, "\n", out, is_recording};
    describer.now.layer_count = 1;
    describer.now.current = 0;
    describer.now.shapes = NULL;
    write_command(&describer, "open", state->layers[0].dataset->name, true);
    write_changes(&describer, state, true);
}

/* What a later version might choose otherwise is spelled out, and the tiles are nobody's business.
 */
static SceneState as_recorded(const SceneState *state)
{
    SceneState recorded = *state;
    recorded.amount = state_amount(state);
    recorded.user_timings[state->style - STYLES].leg_ms = state_timing(state, state->style).leg_ms;
    recorded.user_timings[state->style - STYLES].fade_ms =
        state_timing(state, state->style).fade_ms;
    recorded.tiles = recorded.scenes = NULL;
    return recorded;
}

void script_describe_step(const SceneState *before, const SceneState *after, GString *out)
{
    SceneState wanted = as_recorded(after);
    if (!before || state_starts_afresh(before, after)) {
        write_scene(&wanted, true, out);
        g_string_append(out, "start\n");
        return;
    }
    Describer describer = {as_recorded(before), " ; ", out, .is_recording = true};
    write_changes(&describer, &wanted, false);
    if (!describer.transition_made)
        write_command(&describer, "relabel", NULL, true);
    g_string_truncate(out, out->len - strlen(" ; "));
    g_string_append_c(out, '\n');
}

char *script_of_map(const SceneState *state, ScriptUse use)
{
    SceneState saved = *state;
    saved.scenes = use == SCRIPT_IN_A_DOCUMENT ? state->scenes : NULL;
    saved.tiles = tiles_are_public(state->tiles) ? state->tiles : NULL;
    GString *text = g_string_new(NULL);
    g_string_printf(text, "# A map for Glidemap, format %d\n", SCRIPT_FORMAT);
    for (int i = 0; use == SCRIPT_IN_A_FILE && i < state->layer_count; i++)
        source_write(state->layers[i].dataset, text);
    write_scene(&saved, false, text);
    g_string_append(text, "avoid edges\nstart\n");
    if (use != SCRIPT_IN_A_DOCUMENT)
        scenes_describe(state, text);
    return g_string_free(text, FALSE);
}

gboolean script_save_map(const SceneState *state, const char *path, GError **error)
{
    g_autofree char *text = script_of_map(state, SCRIPT_IN_A_FILE);
    g_autoptr(OutputFile) file = output_file_open(path, error);
    if (file)
        fputs(text, file->stream);
    return file && output_file_commit(file, error);
}
