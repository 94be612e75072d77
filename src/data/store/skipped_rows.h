/* The first of the rows that an import skipped, as the store keeps them. Each is its cause, its
 * line and its cells, all ended by zero bytes. The first names those, and is led by their number.
 */
#pragma once

#include <glib.h>
#include <stdint.h>

enum { MAX_SKIPPED_BYTES = 2 << 20 };

/* `cells` are those of the file's columns, each ended by a zero byte. */
void skipped_rows_add(GString *rows, const char *cause, int64_t line, const char *cells,
                      size_t size);
/* NULL if there are none. */
GBytes *skipped_rows_pack(const GString *rows, const char *line_word, GStrv columns);

/* Of GStrv, all of one length; the first is the header. They may be anyone's: what makes no sense
 * is left out. `packed` may be NULL. */
GPtrArray *skipped_rows_unpack(GBytes *packed);
