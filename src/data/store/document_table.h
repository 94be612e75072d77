/* A store that is a document has a table `document` of named values. Its datasets name no file or
 * address, and it is always one file, with no log beside it. */
#pragma once

#include "data/store/sql.h"

#define DOCUMENT_EXTENSION ".glidemap"

bool is_document(sqlite3 *db);
/* Makes the store a document if need be. */
gboolean document_put(sqlite3 *db, const char *key, const void *value, size_t size, GError **error);
/* With a zero byte after it. NULL if there is none. */
GBytes *document_get(sqlite3 *db, const char *key);
