#include "window/app/preferences.h"

#include "base/failure.h"
#include "base/number.h"
#include "model/settings/command.h"

#include <glib/gstdio.h>
#include <inttypes.h>
#include <string.h>

#define GROUP "glidemap"
enum { MAX_PREFERENCES_BYTES = 4 << 20 };

/* A view is kept as the script commands that set it. */
static const char *const VIEW_COMMANDS[] = {"view",       "time", "relevant",
                                            "cumulative", "hide", "stride"};
/* These outlast new rows, but not an import with other options. */
static const char *const CHOICE_COMMANDS[] = {"text",   "category", "classes", "weight", "where",
                                              "colors", "track",    "kind",    "dots",   "legend"};

struct Preferences {
    char *path;
    GKeyFile *file;
    GStringChunk *texts;
};

char *preferences_default_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "glidemap", "settings.ini", NULL);
}

Preferences *preferences_load(const char *path, char **warning)
{
    Preferences preferences = {g_strdup(path), g_key_file_new(), g_string_chunk_new(256)};
    GStatBuf status;
    *warning = NULL;
    if (g_stat(path, &status) == 0 &&
        (status.st_size > MAX_PREFERENCES_BYTES || !S_ISREG(status.st_mode) ||
         !g_key_file_load_from_file(preferences.file, path, G_KEY_FILE_KEEP_COMMENTS, NULL))) {
        g_autofree char *aside = g_strconcat(path, ".damaged", NULL);
        g_rename(path, aside);
        *warning = g_strdup_printf("The settings could not be read, and were moved to %s.", aside);
    }
    return g_memdup2(&preferences, sizeof preferences);
}

gboolean preferences_save(Preferences *preferences, GError **error)
{
    if (!g_key_file_has_key(preferences->file, GROUP, "format", NULL))
        preferences_set_number(preferences, "format", PREFERENCES_FORMAT);
    g_autofree char *folder = g_path_get_dirname(preferences->path),
                    *text = g_key_file_to_data(preferences->file, NULL, NULL);
    /* Private, because a tile URL may have a key in it. */
    return (g_mkdir_with_parents(folder, 0700) == 0 || fail_errno(error, folder)) &&
           g_file_set_contents_full(preferences->path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT,
                                    0600, error);
}

void preferences_free(Preferences *preferences)
{
    g_free(preferences->path);
    g_key_file_unref(preferences->file);
    g_string_chunk_free(preferences->texts);
    g_free(preferences);
}

const char *preferences_text(Preferences *preferences, const char *key, const char *fallback)
{
    g_autofree char *value = g_key_file_get_string(preferences->file, GROUP, key, NULL);
    return value ? g_string_chunk_insert_const(preferences->texts, value) : fallback;
}

void preferences_set_text(Preferences *preferences, const char *key, const char *value)
{
    g_key_file_set_string(preferences->file, GROUP, key, value);
}

double preferences_number(Preferences *preferences, const char *key, double low, double high,
                          double fallback)
{
    number_parse(preferences_text(preferences, key, ""), low, high, &fallback);
    return fallback;
}

void preferences_set_number(Preferences *preferences, const char *key, double value)
{
    preferences_set_text(preferences, key, number_text(value).text);
}

Timing preferences_timing(Preferences *preferences, const Style *style)
{
    g_autofree char *leg = g_strconcat(style->name, "-leg-ms", NULL),
                    *fade = g_strconcat(style->name, "-fade-ms", NULL);
    return (Timing){preferences_number(preferences, leg, MIN_LEG_MS, MAX_TIMING_MS, -1),
                    preferences_number(preferences, fade, 0, MAX_TIMING_MS, -1)};
}

void preferences_set_timing(Preferences *preferences, const Style *style, Timing user_timing)
{
    g_autofree char *leg = g_strconcat(style->name, "-leg-ms", NULL),
                    *fade = g_strconcat(style->name, "-fade-ms", NULL);
    preferences_set_number(preferences, leg, user_timing.leg_ms);
    preferences_set_number(preferences, fade, user_timing.fade_ms);
}

GStrv preferences_recent_files(Preferences *preferences)
{
    GStrv files = g_key_file_get_string_list(preferences->file, GROUP, "recent", NULL, NULL);
    return files ? files : g_new0(char *, 1);
}

void preferences_add_recent_file(Preferences *preferences, const char *path)
{
    g_auto(GStrv) earlier = preferences_recent_files(preferences);
    const char *files[MAX_RECENT_FILES] = {path};
    gsize count = 1;
    for (GStrv file = earlier; *file && count < MAX_RECENT_FILES; file++) {
        if (!g_str_equal(*file, path))
            files[count++] = *file;
    }
    if (g_utf8_validate(path, -1, NULL))
        g_key_file_set_string_list(preferences->file, GROUP, "recent", files, count);
}

static char *group_of(const Dataset *dataset)
{
    g_autofree char *escaped = g_uri_escape_string(dataset->name, " ", TRUE);
    return g_strconcat("dataset ", escaped, NULL);
}

static char *identity_of(const Dataset *dataset)
{
    return g_strdup_printf("%" PRId64 " %" PRId64 " %" PRId64, dataset->points, dataset->first,
                           dataset->window);
}

static const char *import_options_in(const Dataset *dataset)
{
    return dataset->signature + strcspn(dataset->signature, "\n");
}

static void restore(Preferences *preferences, const char *group, const char *command,
                    SceneState *state)
{
    g_autofree char *line = g_key_file_get_string(preferences->file, group, command, NULL);
    g_auto(GStrv) words = NULL;
    SceneState changed = *state;
    int count;
    if (line && g_shell_parse_argv(line, &count, &words, NULL) &&
        command_run(command_find(command), &changed, words, count) &&
        layer_choices_check(&state_layer(&changed)->choices, state_dataset(state), NULL))
        *state = changed;
}

static void remember(Preferences *preferences, const char *group, const char *command,
                     const SceneState *state)
{
    g_autoptr(GString) words = g_string_new(NULL);
    command_find(command)->describe(state, words);
    g_key_file_set_string(preferences->file, group, command, words->str);
}

void preferences_restore_view(Preferences *preferences, SceneState *state)
{
    g_autofree char *group = group_of(state_dataset(state)),
                    *identity = identity_of(state_dataset(state));
    g_autofree char *remembered = g_key_file_get_string(preferences->file, group, "identity", NULL),
                    *options = g_key_file_get_string(preferences->file, group, "import", NULL);
    for (size_t i = 0; g_strcmp0(options, import_options_in(state_dataset(state))) == 0 &&
                       i < G_N_ELEMENTS(CHOICE_COMMANDS);
         i++)
        restore(preferences, group, CHOICE_COMMANDS[i], state);
    if (g_strcmp0(identity, remembered) != 0)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(VIEW_COMMANDS); i++)
        restore(preferences, group, VIEW_COMMANDS[i], state);
    g_autofree char *labels = g_key_file_get_string(preferences->file, group, "labels", NULL);
    g_autofree char *notes = g_key_file_get_string(preferences->file, group, "notes", NULL);
    const char *rest = notes;
    for (Note note; notes_next(&rest, &note);) {
        if (note.row > 0 && note.row <= state_dataset(state)->points)
            notes_set(&state_layer(state)->notes, note.row, note.text);
    }
    if (labels && label_kind_find(labels) < LABEL_KIND_COUNT)
        state_layer(state)->labels = label_kind_find(labels);
}

void preferences_remember_view(Preferences *preferences, const SceneState *state)
{
    if (state->layer_count != 1 || state_dataset(state)->points == 0 || state_dataset(state)->image)
        return;
    g_autofree char *group = group_of(state_dataset(state)),
                    *identity = identity_of(state_dataset(state));
    g_key_file_set_string(preferences->file, group, "identity", identity);
    g_key_file_set_string(preferences->file, group, "import",
                          import_options_in(state_dataset(state)));
    for (size_t i = 0; i < G_N_ELEMENTS(VIEW_COMMANDS); i++)
        remember(preferences, group, VIEW_COMMANDS[i], state);
    for (size_t i = 0; i < G_N_ELEMENTS(CHOICE_COMMANDS); i++)
        remember(preferences, group, CHOICE_COMMANDS[i], state);
    g_key_file_set_string(preferences->file, group, "notes",
                          state_layer(state)->notes ? state_layer(state)->notes : "");
    g_key_file_set_string(preferences->file, group, "labels",
                          label_kind_name(state_layer(state)->labels));
}
