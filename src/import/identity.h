/* Which dataset a file belongs to. */
#pragma once

#include "import/import.h"

/* For opening a file rather than importing it on purpose: gives the dataset that was made from it
 * if it is unchanged, renews that dataset if it has changed, and otherwise takes a free name. */
Dataset *import_unless_stored(Store *store, const ImportRequest *request, GString *summary,
                              GError **error);

/* The file's name without its folder and extensions. */
char *import_default_name(const char *path);

/* The file's size and time on one line, then the options. Empty for a pipe, which is never the same
 * twice. */
char *import_signature(const char *path, const ImportOptions *options);
