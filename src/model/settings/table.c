#include "model/settings/table.h"

#include "data/query/group_choices.h"
#include "model/settings/layer_settings.h"
#include "model/settings/map_settings.h"

#include <assert.h>
#include <string.h>

const Setting *setting_next(const Setting *setting)
{
    if (!setting)
        return LAYER_SETTINGS;
    if (setting[1].name)
        return setting + 1;
    const Setting *last_of_map = MAP_SETTINGS;
    while (last_of_map[1].name)
        last_of_map++;
    return setting == last_of_map ? NULL : MAP_SETTINGS;
}

const Setting *setting_find(const char *name)
{
    FOR_EACH_SETTING (setting) {
        if (g_ascii_strcasecmp(setting->name, name) == 0)
            return setting;
    }
    return NULL;
}

const Setting *setting_named(const char *name)
{
    const Setting *setting = setting_find(name);
    assert(setting);
    return setting;
}

bool setting_needs_dataset(const Setting *setting)
{
    return setting->is_of_layer || setting->makes_transition;
}

NamedPolygons setting_file(const Setting *setting, const SceneState *state)
{
    NamedPolygons named =
        setting->file_named ? setting_member(setting, state, NamedPolygons) : (NamedPolygons){0};
    return named.words && setting->file_named((Words){(char **)&named.words, 1})
               ? named
               : (NamedPolygons){0};
}

bool states_name_same_files(const SceneState *a, const SceneState *b)
{
    SceneState first = *a, second = *b;
    bool same = a->layer_count == b->layer_count;
    for (int i = 0; same && i < a->layer_count; i++) {
        first.current = second.current = i;
        FOR_EACH_SETTING (setting) {
            if (setting_file(setting, &first).words || setting_file(setting, &second).words)
                same &=
                    memcmp(&setting_member(setting, &first, char),
                           &setting_member(setting, &second, char), setting->member_of.size) == 0;
        }
    }
    return same;
}

bool state_names_no_files(const SceneState *state)
{
    return states_name_same_files(state, &(SceneState){.layer_count = state->layer_count});
}

char *setting_takes(const Setting *setting, bool as_flag)
{
    if (as_flag && setting->flag_takes)
        return g_strdup(setting->flag_takes);
    if (setting->takes)
        return g_strdup(setting->takes);
    GString *takes = g_string_new("one of");
    for (int i = 0; i < setting->choices.count; i++)
        g_string_append_printf(takes, "%s %s", i ? "," : "", setting_choice(setting, i));
    return g_string_free(takes, FALSE);
}

gboolean setting_read(const Setting *setting, SceneState *state, Words words, GError **error)
{
    assert(!setting->is_of_layer || state->layer_count > 0);
    SceneState changed = *state;
    bool fits = setting->takes_nothing
                    ? words.count == 0
                    : words.count > 0 && words.count <= MAX(1, setting->most_words);
    g_autoptr(GError) cause = NULL;
    words.cause = &cause;
    if (!fits || !setting->read(setting, &changed, words)) {
        if (cause)
            return fail_as(error, FAILURE_USAGE, "%s", cause->message);
        g_autofree char *takes = setting_takes(setting, words.is_typed);
        return fail(error, "%s takes %s", setting->name, takes);
    }
    /* In a script's dry run, the dataset has no columns to go by. */
    if (setting->is_of_layer && *state_dataset(&changed)->columns &&
        (!layer_choices_check(&state_layer(&changed)->choices, state_dataset(&changed), error) ||
         !group_choices_check(&state_layer(&changed)->choices, state_dataset(&changed), error)))
        return FALSE;
    *state = changed;
    return TRUE;
}

gboolean setting_read_lines(const Setting *setting, SceneState *state, const char *lines, Words how,
                            GError **error)
{
    g_auto(GStrv) texts = g_strsplit(lines, "\n", -1);
    gboolean ok = TRUE;
    for (GStrv text = texts; *text; text++) {
        g_auto(Line) line;
        bool is_closed = line_split(*text, &line);
        how.texts = line.texts;
        how.count = is_closed ? line.count : 0;
        how.is_literal = line.count > 0 && line.is_quoted[line.count - 1];
        ok &= setting_read(setting, state, how, error);
    }
    return ok;
}

void setting_remark_misfit(const Setting *setting, const SceneState *state, const GError *cause,
                           GString *remarks)
{
    if (remarks)
        g_string_append_printf(remarks, "%s: the %s no longer fits, and was reset (%.*s).\n",
                               state_dataset(state)->name, setting->title,
                               (int)strcspn(cause->message, "\n"), cause->message);
}

char *setting_words(const Setting *setting, const SceneState *state)
{
    GString *words = g_string_new(NULL);
    setting->write(setting, state, words);
    return g_string_free(words, FALSE);
}
