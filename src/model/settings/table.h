/* All settings: finding one, changing a state through it, and reading it back. */
#pragma once

#include "model/settings/setting.h"

/* Those of a layer, then those of the map. Starts from NULL, and ends on it. */
const Setting *setting_next(const Setting *setting);
#define FOR_EACH_SETTING(setting)                                  \
    for (const Setting *(setting) = setting_next(NULL); (setting); \
         (setting) = setting_next(setting))

/* NULL if there is none. */
const Setting *setting_find(const char *name);
/* For a name that is in the source. */
const Setting *setting_named(const char *name);
bool setting_needs_dataset(const Setting *setting);
/* The file whose polygons the setting has; all NULL if it has none. */
NamedPolygons setting_file(const Setting *setting, const SceneState *state);
/* Whether no setting has one, and whether all have the same in both. */
bool state_names_no_files(const SceneState *state);
bool states_name_same_files(const SceneState *a, const SceneState *b);

/* Such as "one of light, dark". */
char *setting_takes(const Setting *setting, bool as_flag);

/* A failure leaves the state as it was, and says what the setting takes, or which column the layer
 * lacks. */
gboolean setting_read(const Setting *setting, SceneState *state, Words words, GError **error);
/* The same for what `setting_words` gave. Of `how`, all but the words count. */
gboolean setting_read_lines(const Setting *setting, SceneState *state, const char *lines, Words how,
                            GError **error);
/* A line for the user, where newer data lacks what the setting names. `remarks` may be NULL. */
void setting_remark_misfit(const Setting *setting, const SceneState *state, const GError *cause,
                           GString *remarks);
char *setting_words(const Setting *setting, const SceneState *state);
