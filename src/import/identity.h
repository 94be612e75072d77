/* The name of a file's dataset, and what tells whether the file has changed. */
#pragma once

#include "detect/options.h"

/* The file's name without its folder and extensions. */
char *import_default_name(const char *path);

/* The file's size and time on one line, then the options. Empty for a pipe, which is never the same
 * twice. */
char *import_signature(const char *path, const ImportOptions *options);
