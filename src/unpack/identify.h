/* From the path that a user gives to a plain file of a known format, unpacked if need be. */
#pragma once

#include "unpack/source.h"

/* A path of "-" is standard input. `layer` and `cancel` may be NULL. */
Source *source_open(const char *path, const char *layer, atomic_bool *cancel, GError **error);
