#include "window/app/preferences.h"

#include "base/failure.h"
#include "base/number.h"
#include "model/settings/changes.h"
#include "model/settings/table.h"
#include "window/app/preferences_migration.h"

#include <glib/gstdio.h>
#include <inttypes.h>
#include <string.h>

enum { MAX_PREFERENCES_BYTES = 4 << 20 };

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
    preferences_migrate(preferences.file);
    return g_memdup2(&preferences, sizeof preferences);
}

gboolean preferences_save(Preferences *preferences, GError **error)
{
    if (g_key_file_get_integer(preferences->file, USER_GROUP, "format", NULL) < PREFERENCES_FORMAT)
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
    g_autofree char *value = g_key_file_get_string(preferences->file, USER_GROUP, key, NULL);
    return value ? g_string_chunk_insert_const(preferences->texts, value) : fallback;
}

void preferences_set_text(Preferences *preferences, const char *key, const char *value)
{
    g_key_file_set_string(preferences->file, USER_GROUP, key, value);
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

GStrv preferences_recent_files(Preferences *preferences)
{
    GStrv files = g_key_file_get_string_list(preferences->file, USER_GROUP, "recent", NULL, NULL);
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
        g_key_file_set_string_list(preferences->file, USER_GROUP, "recent", files, count);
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

static void restore(Preferences *preferences, const char *group, const Setting *setting,
                    SceneState *state, Words how)
{
    g_autofree char *lines = g_key_file_get_string(preferences->file, group, setting->name, NULL);
    if (lines)
        setting_read_lines(setting, state, lines, how, NULL);
}

static void remember(Preferences *preferences, const char *group, const Setting *setting,
                     const SceneState *state)
{
    g_autofree char *words = setting_words(setting, state);
    if (g_utf8_validate(words, -1, NULL))
        g_key_file_set_string(preferences->file, group, setting->name, words);
}

void preferences_restore_user(Preferences *preferences, SceneState *state)
{
    FOR_EACH_SETTING (setting) {
        if (setting->memory == MEMORY_OF_USER)
            restore(preferences, USER_GROUP, setting, state, (Words){.is_typed = true});
    }
}

void preferences_remember_for_user(Preferences *preferences, const Setting *setting,
                                   const SceneState *state)
{
    if (setting->memory == MEMORY_OF_USER)
        remember(preferences, USER_GROUP, setting, state);
}

static bool has_value(Preferences *preferences, const char *group, const char *key,
                      const char *value)
{
    g_autofree char *kept = g_key_file_get_string(preferences->file, group, key, NULL);
    return g_strcmp0(kept, value) == 0;
}

void preferences_restore_map(Preferences *preferences, SceneState *state, const Given *given,
                             Words how)
{
    const Dataset *dataset = state_dataset(state);
    g_autofree char *group = group_of(dataset), *identity = identity_of(dataset);
    const bool fits[] = {[MEMORY_OF_NAME] = true,
                         [MEMORY_OF_IMPORT] =
                             has_value(preferences, group, "import", import_options_in(dataset)),
                         [MEMORY_OF_ROWS] = has_value(preferences, group, "identity", identity)};
    how.rows_have_changed = !fits[MEMORY_OF_ROWS];
    FOR_EACH_SETTING (setting) {
        /* Conditions would add up, where other settings replace each other. */
        bool is_replaced = setting == setting_named("where") && given_value(given, "where");
        if (fits[setting->memory] && !is_replaced)
            restore(preferences, group, setting, state, how);
    }
}

static bool is_of_one_stored_dataset(const SceneState *state)
{
    return state->layer_count == 1 && state_dataset(state)->points > 0 &&
           state_names_no_files(state) && !state_dataset(state)->image;
}

bool preferences_can_hold(const SceneState *state)
{
    return is_of_one_stored_dataset(state) && !state->shapes;
}

void preferences_remember_map(Preferences *preferences, const SceneState *state, const Given *given)
{
    if (!is_of_one_stored_dataset(state))
        return;
    g_autofree char *group = group_of(state_dataset(state)),
                    *identity = identity_of(state_dataset(state));
    g_key_file_set_string(preferences->file, group, "identity", identity);
    g_key_file_set_string(preferences->file, group, "import",
                          import_options_in(state_dataset(state)));
    SceneState as_given = *state;
    given_apply_without_data(given, &as_given);
    FOR_EACH_SETTING (setting) {
        bool is_for_this_run = !setting->is_of_layer && setting->part == PART_CONTENT &&
                               given_value(given, setting->name) &&
                               !setting_differs(setting, state, &as_given);
        if (setting->memory > MEMORY_OF_USER && !is_for_this_run)
            remember(preferences, group, setting, state);
    }
}
