#include "window/app/preferences.h"

#include "base/failure.h"
#include "base/number.h"
#include "model/settings/command.h"

#include <glib/gstdio.h>
#include <inttypes.h>
#include <string.h>

#define GROUP "glidemap"
enum { MAX_SETTINGS_BYTES = 4 << 20 };

/* A view is kept as the script commands that set it. */
static const char *const VIEW_COMMANDS[] = {"view",       "time", "relevant",
                                            "cumulative", "hide", "stride"};
/* These outlast new rows, but not an import with other options. */
static const char *const CHOICE_COMMANDS[] = {"text",   "category", "classes", "weight", "where",
                                              "colors", "track",    "kind",    "dots",   "legend"};

struct Settings {
    char *path;
    GKeyFile *file;
    GStringChunk *texts;
};

char *settings_default_path(void)
{
    return g_build_filename(g_get_user_config_dir(), "glidemap", "settings.ini", NULL);
}

Settings *settings_load(const char *path, char **warning)
{
    Settings settings = {g_strdup(path), g_key_file_new(), g_string_chunk_new(256)};
    GStatBuf status;
    *warning = NULL;
    if (g_stat(path, &status) == 0 &&
        (status.st_size > MAX_SETTINGS_BYTES || !S_ISREG(status.st_mode) ||
         !g_key_file_load_from_file(settings.file, path, G_KEY_FILE_KEEP_COMMENTS, NULL))) {
        g_autofree char *aside = g_strconcat(path, ".damaged", NULL);
        g_rename(path, aside);
        *warning = g_strdup_printf("The settings could not be read, and were moved to %s.", aside);
    }
    return g_memdup2(&settings, sizeof settings);
}

gboolean settings_save(Settings *settings, GError **error)
{
    if (!g_key_file_has_key(settings->file, GROUP, "format", NULL))
        settings_set_number(settings, "format", SETTINGS_FORMAT);
    g_autofree char *folder = g_path_get_dirname(settings->path),
                    *text = g_key_file_to_data(settings->file, NULL, NULL);
    /* Private, because a tile URL may have a key in it. */
    return (g_mkdir_with_parents(folder, 0700) == 0 || fail_errno(error, folder)) &&
           g_file_set_contents_full(settings->path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600,
                                    error);
}

void settings_free(Settings *settings)
{
    g_free(settings->path);
    g_key_file_unref(settings->file);
    g_string_chunk_free(settings->texts);
    g_free(settings);
}

const char *settings_text(Settings *settings, const char *key, const char *fallback)
{
    g_autofree char *value = g_key_file_get_string(settings->file, GROUP, key, NULL);
    return value ? g_string_chunk_insert_const(settings->texts, value) : fallback;
}

void settings_set_text(Settings *settings, const char *key, const char *value)
{
    g_key_file_set_string(settings->file, GROUP, key, value);
}

double settings_number(Settings *settings, const char *key, double low, double high,
                       double fallback)
{
    number_parse(settings_text(settings, key, ""), low, high, &fallback);
    return fallback;
}

void settings_set_number(Settings *settings, const char *key, double value)
{
    settings_set_text(settings, key, number_text(value).text);
}

Timing settings_timing(Settings *settings, const Style *style)
{
    g_autofree char *leg = g_strconcat(style->name, "-leg-ms", NULL),
                    *fade = g_strconcat(style->name, "-fade-ms", NULL);
    return (Timing){settings_number(settings, leg, MIN_LEG_MS, MAX_TIMING_MS, -1),
                    settings_number(settings, fade, 0, MAX_TIMING_MS, -1)};
}

void settings_set_timing(Settings *settings, const Style *style, Timing user_timing)
{
    g_autofree char *leg = g_strconcat(style->name, "-leg-ms", NULL),
                    *fade = g_strconcat(style->name, "-fade-ms", NULL);
    settings_set_number(settings, leg, user_timing.leg_ms);
    settings_set_number(settings, fade, user_timing.fade_ms);
}

GStrv settings_recent_files(Settings *settings)
{
    GStrv files = g_key_file_get_string_list(settings->file, GROUP, "recent", NULL, NULL);
    return files ? files : g_new0(char *, 1);
}

void settings_add_recent_file(Settings *settings, const char *path)
{
    g_auto(GStrv) earlier = settings_recent_files(settings);
    const char *files[MAX_RECENT_FILES] = {path};
    gsize count = 1;
    for (GStrv file = earlier; *file && count < MAX_RECENT_FILES; file++) {
        if (!g_str_equal(*file, path))
            files[count++] = *file;
    }
    if (g_utf8_validate(path, -1, NULL))
        g_key_file_set_string_list(settings->file, GROUP, "recent", files, count);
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

static void restore(Settings *settings, const char *group, const char *command, SceneState *state)
{
    g_autofree char *line = g_key_file_get_string(settings->file, group, command, NULL);
    g_auto(GStrv) words = NULL;
    SceneState changed = *state;
    int count;
    if (line && g_shell_parse_argv(line, &count, &words, NULL) &&
        command_run(command_find(command), &changed, words, count) &&
        layer_choices_check(&state_layer(&changed)->choices, state_dataset(state), NULL))
        *state = changed;
}

static void remember(Settings *settings, const char *group, const char *command,
                     const SceneState *state)
{
    g_autoptr(GString) words = g_string_new(NULL);
    command_find(command)->describe(state, words);
    g_key_file_set_string(settings->file, group, command, words->str);
}

void settings_restore_view(Settings *settings, SceneState *state)
{
    g_autofree char *group = group_of(state_dataset(state)),
                    *identity = identity_of(state_dataset(state));
    g_autofree char *remembered = g_key_file_get_string(settings->file, group, "identity", NULL),
                    *options = g_key_file_get_string(settings->file, group, "import", NULL);
    for (size_t i = 0; g_strcmp0(options, import_options_in(state_dataset(state))) == 0 &&
                       i < G_N_ELEMENTS(CHOICE_COMMANDS);
         i++)
        restore(settings, group, CHOICE_COMMANDS[i], state);
    if (g_strcmp0(identity, remembered) != 0)
        return;
    for (size_t i = 0; i < G_N_ELEMENTS(VIEW_COMMANDS); i++)
        restore(settings, group, VIEW_COMMANDS[i], state);
    g_autofree char *labels = g_key_file_get_string(settings->file, group, "labels", NULL);
    g_autofree char *notes = g_key_file_get_string(settings->file, group, "notes", NULL);
    const char *rest = notes;
    for (Note note; notes_next(&rest, &note);) {
        if (note.row > 0 && note.row <= state_dataset(state)->points)
            notes_set(&state_layer(state)->notes, note.row, note.text);
    }
    if (labels && label_kind_find(labels) < LABEL_KIND_COUNT)
        state_layer(state)->labels = label_kind_find(labels);
}

void settings_remember_view(Settings *settings, const SceneState *state)
{
    if (state->layer_count != 1 || state_dataset(state)->points == 0 || state_dataset(state)->image)
        return;
    g_autofree char *group = group_of(state_dataset(state)),
                    *identity = identity_of(state_dataset(state));
    g_key_file_set_string(settings->file, group, "identity", identity);
    g_key_file_set_string(settings->file, group, "import", import_options_in(state_dataset(state)));
    for (size_t i = 0; i < G_N_ELEMENTS(VIEW_COMMANDS); i++)
        remember(settings, group, VIEW_COMMANDS[i], state);
    for (size_t i = 0; i < G_N_ELEMENTS(CHOICE_COMMANDS); i++)
        remember(settings, group, CHOICE_COMMANDS[i], state);
    g_key_file_set_string(settings->file, group, "notes",
                          state_layer(state)->notes ? state_layer(state)->notes : "");
    g_key_file_set_string(settings->file, group, "labels",
                          label_kind_name(state_layer(state)->labels));
}
