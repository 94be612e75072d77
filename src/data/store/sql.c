#include "data/store/sql.h"

#include <errno.h>
#include <string.h>

gboolean sql_fail(sqlite3 *db, GError **error)
{
    const char *file = sqlite3_db_filename(db, "main"),
               *path = file && *file == '/' ? file : "the map's data";
    /* SQLite calls a file corrupt that the system could not read. */
    int extended = sqlite3_extended_errcode(db), last_errno = 0;
    sqlite3_file_control(db, "main", SQLITE_FCNTL_LAST_ERRNO, &last_errno);
    if (extended == SQLITE_IOERR_READ || extended == SQLITE_IOERR_CORRUPTFS ||
        ((extended & 0xff) == SQLITE_CORRUPT && last_errno == EIO))
        return fail_as(error, FAILURE_STORE, "%s: cannot be read: %s", path,
                       g_strerror(last_errno ? last_errno : EIO));
    switch (extended & 0xff) {
    case SQLITE_INTERRUPT:
        return fail_as(error, FAILURE_CANCELLED, "cancelled");
    case SQLITE_BUSY:
        return fail_as(error, FAILURE_STORE,
                       "%s: another import is writing to it; try again when that is done", path);
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
        return fail_as(error, FAILURE_DAMAGED, "%s: %s", path, sqlite3_errmsg(db));
    case SQLITE_IOERR:
        return fail_as(error, FAILURE_STORE, "%s: %s; is the disk full?", path, sqlite3_errmsg(db));
    default:
        return fail_as(error, FAILURE_STORE, "%s: %s", path, sqlite3_errmsg(db));
    }
}

void sql_distrust(sqlite3 *db)
{
    sqlite3_db_config(db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
}

gboolean sql_run(sqlite3 *db, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sql = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return sqlite3_exec(db, sql, NULL, NULL, NULL) == SQLITE_OK || sql_fail(db, error);
}

Statement *sql_prepare(sqlite3 *db, GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sql = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    Statement *statement = NULL;
    if (sqlite3_prepare_v2(db, sql, -1, &statement, NULL) != SQLITE_OK)
        sql_fail(db, error);
    return statement;
}

gboolean sql_integer(sqlite3 *db, const char *query, int64_t *value, GError **error)
{
    g_autoptr(Statement) statement = sql_prepare(db, error, "%s", query);
    gboolean ok = statement != NULL;
    *value = ok && sql_next(statement, &ok, error) ? sqlite3_column_int64(statement, 0) : 0;
    return ok;
}

gboolean sql_next(Statement *statement, gboolean *ok, GError **error)
{
    int result = sqlite3_step(statement);
    if (result != SQLITE_ROW && result != SQLITE_DONE)
        *ok = sql_fail(sqlite3_db_handle(statement), error);
    return result == SQLITE_ROW;
}

gboolean sql_finish(Statement *statement, GError **error)
{
    gboolean ok = TRUE;
    sql_next(statement, &ok, error);
    sqlite3_reset(statement);
    return ok;
}

void sql_bind_text(Statement *statement, int parameter, const char *text)
{
    sqlite3_bind_text(statement, parameter, text, -1, SQLITE_STATIC);
}

const char *sql_text(Statement *statement, int column)
{
    const char *text = (const char *)sqlite3_column_text(statement, column);
    return text ? text : "";
}

GStrv sql_strings(Statement *statement, int column)
{
    const char *blob = sqlite3_column_blob(statement, column);
    size_t size = (size_t)sqlite3_column_bytes(statement, column);
    g_autoptr(GStrvBuilder) strings = g_strv_builder_new();
    for (size_t at = 0; at < size;) {
        size_t length = strnlen(blob + at, size - at);
        g_autofree char *text = g_utf8_make_valid(blob + at, (gssize)length);
        g_strv_builder_add(strings, text);
        at += length + 1;
    }
    return g_strv_builder_end(strings);
}
