/* The settings of the whole map: view, clock, words, playback and transitions. */
#pragma once

#include "model/settings/setting.h"

/* The last has no name. */
extern const Setting MAP_SETTINGS[];

/* Sets the state's `size` and `paper`. */
bool size_parse(const char *text, SceneState *state);
/* Whether they are named by a word, which gives no address, path or key away. */
bool tiles_are_public(const char *tiles);
