/* Rows that a parser hands over as it goes, kept in a temporary file until all columns are known.
 */
#pragma once

#include "base/geo/world.h"
#include "ingest/rows/rows.h"
#include "ingest/unpack/source.h"

typedef struct Spool Spool;

/* `line_word` says what the rows' numbers count. */
Spool *spool_new(Source *source, const char *line_word, GError **error);
void spool_free(Spool *spool);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Spool, spool_free)

/* A cell of the row in hand. A spool has either named columns, or a header among its rows. */
void spool_set(Spool *spool, const char *column, const char *text, size_t length);
void spool_set_text(Spool *spool, const char *column, const char *text);
void spool_set_at(Spool *spool, size_t column, const char *text);
/* Gives the rows a geometry; NULL says that this one has none. */
void spool_set_place(Spool *spool, const LonLat *place, bool is_shape);

/* After the last row: what has turned out not to be needed, and a value that all rows share. */
void spool_drop_places(Spool *spool);
void spool_drop_column(Spool *spool, const char *column);
void spool_set_for_all(Spool *spool, const char *column, const char *text);

/* Fails if the row is past a limit, or the work has been cancelled. */
gboolean spool_end_row(Spool *spool, int64_t line, GError **error);

/* Takes the spool. `system`, which it also takes, is that of the geometry, and may be NULL. */
RowReader *spool_into_reader(Spool *spool, CoordinateSystem *system, GError **error);
