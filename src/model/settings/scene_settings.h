/* The settings of scenes. For map_settings.c. */
#pragma once

#include "model/settings/setting.h"

/* Each adds one: its hold, size, time, caption, followed thing and commands. `none` removes all. */
bool read_kept_scene(const Setting *setting, SceneState *state, Words words);
void write_kept_scene(const Setting *setting, const SceneState *state, GString *words);

bool read_follow(const Setting *setting, SceneState *state, Words words);
