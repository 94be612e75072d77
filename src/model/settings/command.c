#include "model/settings/command.h"
#include "base/number.h"
#include "model/state/layer_stack.h"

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

typedef struct {
    SceneState now; /* it borrows its datasets */
    const char *separator;
    GString *out;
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

static void write_choice(Describer *describer, int index)
{
    const SceneState *now = &describer->now;
    const char *name = now->layers[index].dataset->name;
    if (index != now->current)
        write_command(describer, "layer",
                      state_layer_named(now, name) == index ? name : number_text(index + 1).text,
                      false);
    state_choose_layer(&describer->now, index);
}

/* Each command is tried out, since one may undo another, as `category` does `hide`. */
static void catch_up(Describer *describer, const Command *table, const SceneState *after, bool all)
{
    SceneState *now = &describer->now;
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
        g_string_append_printf(describer->out, "%s %s%s", command->name, words->str,
                               describer->separator);
        describer->transition_made |= command->makes_transition;
        if (g_shell_parse_argv(words->str, &count, &parts, NULL))
            command_run(command, now, parts, count);
    }
}

static void write_note(Describer *describer, uint32_t row, const char *text)
{
    g_autofree char *name = g_strdup_printf("note %u", row);
    /* With a space after it, the word is a text like any other. */
    write_command(describer, name,
                  !text                       ? "none"
                  : g_str_equal(text, "none") ? "none "
                  : g_str_equal(text, ";")    ? "; "
                                              : text,
                  true);
}

static void catch_up_notes(Describer *describer, const char *before, const char *after)
{
    Note note;
    for (const char *rest = before; notes_next(&rest, &note);) {
        if (!notes_find(after, note.row))
            write_note(describer, note.row, NULL);
    }
    for (const char *rest = after; notes_next(&rest, &note);) {
        if (notes_find(before, note.row) != note.text)
            write_note(describer, note.row, note.text);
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
    const Layer *old = &now->layers[index];
    if (!all && old->window == layer->window && layers_have_same_rows(old, layer) &&
        layers_look_alike(old, layer))
        return;
    write_choice(describer, index);
    catch_up(describer, LAYER_COMMANDS, &wanted, all);
    catch_up_notes(describer, all ? NULL : old->notes, layer->notes);
}

void commands_between(const SceneState *before, const SceneState *after, const char *separator,
                      GString *out)
{
    Describer describer = {before ? *before : *after, separator, out, false};
    SceneState *now = &describer.now;
    now->amount = state_amount(now);
    if (!before) {
        now->layer_count = 1;
        now->current = 0;
        now->shapes = NULL;
    }
    while (now->layer_count > after->layer_count) {
        write_choice(&describer, now->layer_count - 1);
        write_command(&describer, "drop", NULL, true);
        state_choose_layer(now, --now->layer_count - 1);
    }
    for (int i = 0; i < after->layer_count; i++)
        catch_up_layer(&describer, after, i, !before);
    write_choice(&describer, after->current);
    if (now->shapes != after->shapes)
        write_command(&describer, "shapes",
                      after->shapes && *after->shapes->path ? after->shapes->path : "none", true);
    catch_up(&describer, MAP_COMMANDS, after, !before);
    if (before && !describer.transition_made)
        write_command(&describer, "relabel", NULL, true);
}
