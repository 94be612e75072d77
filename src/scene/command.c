#include "scene/command.h"

static const Command *const TABLES[] = {MAP_COMMANDS, LAYER_COMMANDS};

const Command *command_find(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(TABLES); i++) {
        for (const Command *command = TABLES[i]; command->name; command++) {
            if (g_ascii_strcasecmp(command->name, name) == 0)
                return command;
        }
    }
    return NULL;
}

bool command_run(const Command *command, SceneState *state, char **words, int count)
{
    SceneState changed = *state;
    bool ok = count >= command->least_words && count <= command->most_words &&
              command->apply(&changed, words, count);
    if (ok)
        *state = changed;
    return ok;
}

char *command_names(void)
{
    GString *names = g_string_new(NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(TABLES); i++) {
        for (const Command *command = TABLES[i]; command->name; command++)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", command->name);
    }
    return g_string_free(names, FALSE);
}

/* Each command is tried on `now`, since one may undo another, as `category` does `hide`. */
static void catch_up(const Command *table, SceneState *now, const SceneState *after, bool all,
                     const char *separator, GString *out, bool *transition_made)
{
    g_autoptr(GString) old_words = g_string_new(NULL);
    g_autoptr(GString) words = g_string_new(NULL);
    for (const Command *command = table; command->name; command++) {
        if (!command->describe)
            continue;
        command->describe(now, old_words);
        command->describe(after, words);
        g_auto(GStrv) parts = NULL;
        int count = 0;
        if (words->len == 0 || (!all && g_string_equal(old_words, words)))
            continue;
        g_string_append_printf(out, "%s %s%s", command->name, words->str, separator);
        *transition_made |= command->makes_transition;
        if (g_shell_parse_argv(words->str, &count, &parts, NULL))
            command_run(command, now, parts, count);
    }
}

void commands_between(const SceneState *before, const SceneState *after, const char *separator,
                      GString *out)
{
    SceneState now = before ? *before : *after;
    bool transition_made = false;
    for (size_t i = 0; i < G_N_ELEMENTS(TABLES); i++)
        catch_up(TABLES[i], &now, after, !before, separator, out, &transition_made);
    if (before && !transition_made)
        g_string_append_printf(out, "relabel%s", separator);
}
