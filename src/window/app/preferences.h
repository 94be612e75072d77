/* What is remembered between runs, in a key file. Keys that this version does not know are kept. */
#pragma once

#include "model/settings/given.h"

enum { PREFERENCES_FORMAT = 2, MAX_RECENT_FILES = 8 };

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

/* Newest first. */
GStrv preferences_recent_files(Preferences *preferences);
void preferences_add_recent_file(Preferences *preferences, const char *path);

/* The settings that hold for all of the user's maps. */
void preferences_restore_user(Preferences *preferences, SceneState *state);
/* It does nothing for another setting. */
void preferences_remember_for_user(Preferences *preferences, const Setting *setting,
                                   const SceneState *state);

/* The last map of the state's dataset, as far as that still fits. Filters that are `given` replace
 * its own. Of `how`, the store and the remarks count. */
void preferences_restore_map(Preferences *preferences, SceneState *state, const Given *given,
                             Words how);
/* Whether all of the map would come back: it has one layer, from the store, and no shapes or
 * polygons from a file. */
bool preferences_can_hold(const SceneState *state);
/* Only a map of one layer is remembered. Words and numbers of the whole map that are still as they
 * were `given` hold for this run only. */
void preferences_remember_map(Preferences *preferences, const SceneState *state,
                              const Given *given);
