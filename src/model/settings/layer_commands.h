/* The commands that say how the current layer is shown. */
#pragma once

#include "model/settings/command_words.h"

/* The last has no name. */
extern const Command LAYER_COMMANDS[];

const char *label_kind_name(LabelKind kind);

/* LABEL_KIND_COUNT if there is none of that name. */
LabelKind label_kind_find(const char *name);

/* DOTS_KIND_COUNT if there is none of that name. */
DotsKind dots_kind_find(const char *name);
