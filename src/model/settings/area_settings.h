/* The settings of a layer's area and of its groups, which may name polygons. */
#pragma once

#include "model/settings/setting.h"

/* NULL for a keyword, and for a drawn area. */
const char *within_file_named(Words words);
const char *group_file_named(Words words);

bool read_within(const Setting *setting, SceneState *state, Words words);
void write_within(const Setting *setting, const SceneState *state, GString *words);

bool read_group(READER);
bool read_measure(READER);
bool read_per(READER);
