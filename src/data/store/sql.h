/* A thin layer over SQLite that reports failures as GErrors naming the file. */
#pragma once

#include "base/failure.h"

#include <sqlite3.h>
#include <stdbool.h>
#include <stdint.h>

typedef sqlite3_stmt Statement;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Statement, sqlite3_finalize)

/* A store may be anyone's, so nothing in it is ever run: no trigger and no view. */
void sql_distrust(sqlite3 *db);

/* The formats are for table numbers only. Users' text is always bound. */
gboolean sql_run(sqlite3 *db, GError **error, const char *format, ...) G_GNUC_PRINTF(3, 4);
Statement *sql_prepare(sqlite3 *db, GError **error, const char *format, ...) G_GNUC_PRINTF(3, 4);
gboolean sql_integer(sqlite3 *db, const char *query, int64_t *value, GError **error);

/* Steps to the next row. FALSE at the end, and on a failure, which also clears `*ok`. */
gboolean sql_next(Statement *statement, gboolean *ok, GError **error);
/* Runs a statement that gives no rows, and resets it. */
gboolean sql_finish(Statement *statement, GError **error);

/* The text must outlive the statement's run. */
void sql_bind_text(Statement *statement, int parameter, const char *text);
/* Never NULL. */
const char *sql_text(Statement *statement, int column);

/* A list of strings is stored as a blob in which each ends with a zero byte. */
GStrv sql_strings(Statement *statement, int column);

gboolean sql_fail(sqlite3 *db, GError **error);
