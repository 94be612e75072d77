#include "window/app/preferences_migration.h"

#include "labeling/transition/style.h"
#include "model/settings/words.h"
#include "model/state/notes.h"

/* NULL if there is none. */
static char *take(GKeyFile *file, const char *group, const char *key)
{
    char *value = g_key_file_get_string(file, group, key, NULL);
    g_key_file_remove_key(file, group, key, NULL);
    return value;
}

static void migrate_key(GKeyFile *file, const char *key, const char *name, bool is_switch)
{
    g_autofree char *value = take(file, USER_GROUP, key);
    if (!value)
        return;
    g_autoptr(GString) words = g_string_new(NULL);
    words_append(words, !is_switch ? value : g_ascii_strtod(value, NULL) > 0 ? "on" : "off");
    g_key_file_set_string(file, USER_GROUP, name, words->str);
}

static void migrate_timings(GKeyFile *file)
{
    g_autoptr(GString) words = g_string_new("auto");
    for (int i = 0; i < STYLE_COUNT; i++) {
        words_append(words, STYLES[i].name);
        for (int is_fade = 0; is_fade < 2; is_fade++) {
            g_autofree char *key =
                                g_strconcat(STYLES[i].name, is_fade ? "-fade-ms" : "-leg-ms", NULL),
                            *value = take(file, USER_GROUP, key);
            words_append(words, value && g_ascii_isdigit(*value) ? value : "auto");
        }
    }
    g_key_file_set_string(file, USER_GROUP, "timing", words->str);
}

static void migrate_notes(GKeyFile *file, const char *group)
{
    g_autofree char *notes = take(file, group, "notes");
    g_autoptr(GString) words = g_string_new("none");
    const char *rest = notes;
    for (Note note; notes_next(&rest, &note);) {
        g_string_append_printf(words, "\n%u", note.row);
        words_append_text(words, note.text, "none");
    }
    if (notes)
        g_key_file_set_string(file, group, "note", words->str);
}

void preferences_migrate(GKeyFile *file)
{
    if (g_key_file_get_integer(file, USER_GROUP, "format", NULL) > 1)
        return;
    migrate_key(file, "muted", "mute", true);
    migrate_key(file, "skip-gaps", "skipping", true);
    migrate_key(file, "label-percent", "label-size", false);
    migrate_key(file, "tiles", "tiles", false);
    migrate_timings(file);
    g_auto(GStrv) groups = g_key_file_get_groups(file, NULL);
    for (GStrv group = groups; *group; group++)
        migrate_notes(file, *group);
}
