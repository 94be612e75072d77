/* The commands that hold for the whole map: view, clock, playback and transitions. */
#pragma once

#include "model/settings/command_words.h"

/* The last has no name. */
extern const Command MAP_COMMANDS[];

bool size_parse(const char *text, Size *size);

/* `all`, `auto` or a number. */
bool amount_parse(const char *text, LabelAmount *amount);

/* A length, `next` or `auto`. */
bool stride_parse(const char *text, Seconds *stride);
TimeText stride_text(Seconds stride);
