/* The settings that name a row: as its number, or as NUMBER@MARK, which finds it in other data. */
#pragma once

#include "model/settings/setting.h"

bool read_note(READER);
void write_note(WRITER);
bool read_pin(READER);
void write_pin(WRITER);

/* They are read as notes are, and written by `write_note`. */
bool read_placed(const Setting *setting, SceneState *state, Words words);

bool read_place_note(const Setting *setting, SceneState *state, Words words);
void write_place_note(const Setting *setting, const SceneState *state, GString *words);
