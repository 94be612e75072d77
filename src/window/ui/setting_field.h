/* A captioned field for one setting. The table of settings reads what is typed, and explains it. */
#pragma once

#include "window/app/app.h"

typedef struct {
    const char *name, *caption;
    double caption_width;
    const char *placeholder;
    const char *shown; /* NULL for the setting's own words */
} SettingField;

/* A line of text is set as it is typed, and anything else by Enter. Returns whether Enter set it.
 */
bool setting_field(App *app, Panel *panel, SettingField field);
