/* What is remembered between runs, in a key file. Keys that this version does not know are kept. */
#pragma once

#include "model/state/state.h"

enum { SETTINGS_FORMAT = 1, MAX_RECENT_FILES = 6 };

typedef struct Settings Settings;

/* Never fails. A damaged file is set aside, and `*warning` says so. */
Settings *settings_load(const char *path, char **warning);
gboolean settings_save(Settings *settings, GError **error);
void settings_free(Settings *settings);

char *settings_default_path(void);

/* The text lasts as long as the settings do. */
const char *settings_text(Settings *settings, const char *key, const char *fallback);
void settings_set_text(Settings *settings, const char *key, const char *value);
double settings_number(Settings *settings, const char *key, double low, double high,
                       double fallback);
void settings_set_number(Settings *settings, const char *key, double value);

Timing settings_timing(Settings *settings, const Style *style);
void settings_set_timing(Settings *settings, const Style *style, Timing user_timing);

/* Newest first. */
GStrv settings_recent_files(Settings *settings);
void settings_add_recent_file(Settings *settings, const char *path);

/* The last view of the state's dataset, unless other data has taken its name since. A map of
 * several layers is not remembered: it is saved as a script. */
void settings_restore_view(Settings *settings, SceneState *state);
void settings_remember_view(Settings *settings, const SceneState *state);
