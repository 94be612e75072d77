/* From format 1 of the preferences, in which some settings had keys and spellings of their own. */
#pragma once

#include <glib.h>

#define USER_GROUP "glidemap"

/* It leaves a later format alone. */
void preferences_migrate(GKeyFile *file);
