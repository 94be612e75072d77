/* The settings that name polygons. */
#pragma once

#include "model/settings/setting.h"

/* NULL for a keyword, and for a drawn area. */
const char *polygon_file_named(Words words);

bool read_within(const Setting *setting, SceneState *state, Words words);
void write_within(const Setting *setting, const SceneState *state, GString *words);
