/* A checksum of a whole document, inside it. It holds until a program writes to the file through
 * SQLite, as an import does. */
#pragma once

#include "data/store/sql.h"

/* Makes room for it in the document. */
gboolean seal_reserve(sqlite3 *db, GError **error);
/* Writes the document's image with the checksum in that room. */
void seal_write(GBytes *image, FILE *out);
bool seal_is_broken(GBytes *image);
