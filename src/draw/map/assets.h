/* The files that are compiled into the program, so that it runs from anywhere. */
#pragma once

#include <glib.h>

/* `name` is relative to the top of the source tree, and must be listed in
 * assets/glidemap.gresource.xml. */
GBytes *asset_bytes(const char *name);
/* The names in one folder, sorted. */
GStrv asset_names(const char *folder);
