/* The settings that say how the current layer is shown. */
#pragma once

#include "model/settings/setting.h"

/* The last has no name. */
extern const Setting LAYER_SETTINGS[];

/* As #b03a2e. */
bool own_hue_parse(const char *text, Hue *hue);
