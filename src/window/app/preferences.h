/* What is remembered between runs, in a key file. Keys that this version does not know are kept. */
#pragma once

#include "model/state/state.h"

enum { PREFERENCES_FORMAT = 1, MAX_RECENT_FILES = 6 };

typedef struct Preferences Preferences;

/* Never fails. A damaged file is set aside, and `*warning` says so. */
Preferences *preferences_load(const char *path, char **warning);
gboolean preferences_save(Preferences *preferences, GError **error);
void preferences_free(Preferences *preferences);

char *preferences_default_path(void);

/* The text lasts as long as the settings do. */
const char *preferences_text(Preferences *preferences, const char *key, const char *fallback);
void preferences_set_text(Preferences *preferences, const char *key, const char *value);
double preferences_number(Preferences *preferences, const char *key, double low, double high,
                          double fallback);
void preferences_set_number(Preferences *preferences, const char *key, double value);

Timing preferences_timing(Preferences *preferences, const Style *style);
void preferences_set_timing(Preferences *preferences, const Style *style, Timing user_timing);

/* Newest first. */
GStrv preferences_recent_files(Preferences *preferences);
void preferences_add_recent_file(Preferences *preferences, const char *path);

/* The last view of the state's dataset, unless other data has taken its name since. A map of
 * several layers is not remembered: it is saved as a script. */
void preferences_restore_view(Preferences *preferences, SceneState *state);
void preferences_remember_view(Preferences *preferences, const SceneState *state);
