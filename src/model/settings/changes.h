/* What differs between two states, as the table of settings has it. */
#pragma once

#include "model/settings/setting.h"

/* `a` and `b` are layers or states, as the setting is of one or the other. */
bool setting_differs(const Setting *setting, const void *a, const void *b);

/* Whether the same rows pass in both. */
bool layers_have_same_rows(const Layer *a, const Layer *b);
bool layers_look_alike(const Layer *a, const Layer *b);
/* Whether the same rows pass in both, in the same view. */
bool states_have_same_rows_in_view(const SceneState *a, const SceneState *b);
/* Of their current layers. */
bool states_show_same_period(const SceneState *a, const SceneState *b);

/* Whether labels from `before` are of no use in `after`. */
bool state_starts_afresh(const SceneState *before, const SceneState *after);
/* The kind of change that calls for a new labeling, such as "zoom"; NULL if there is none. */
const char *state_trigger(const SceneState *before, const SceneState *after);
