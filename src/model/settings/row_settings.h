/* The settings that name a row: as its number, or as NUMBER@MARK, which finds it in other data. */
#pragma once

#include "model/settings/setting.h"

bool read_note(READER);
void write_note(WRITER);
bool read_pin(READER);
void write_pin(WRITER);
