#include "draw/tiles/cache.h"

#include <glib/gstdio.h>
#include <sqlite3.h>

enum { BUSY_WAIT_MS = 1000 };

static const char SCHEMA[] =
    "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL; PRAGMA secure_delete=OFF; PRAGMA "
    "journal_size_limit=4194304;"
    "CREATE TABLE IF NOT EXISTS tiles(id INTEGER PRIMARY KEY, source TEXT, tile INTEGER, used "
    "INTEGER,"
    " expires INTEGER, etag TEXT, last_modified TEXT, data BLOB, UNIQUE(source, tile));"
    "CREATE INDEX IF NOT EXISTS by_use ON tiles(used);"
    "CREATE TABLE IF NOT EXISTS pauses(host TEXT PRIMARY KEY, until INTEGER);"
    "SELECT used, expires, etag, last_modified, data FROM tiles LIMIT 0";

struct TileCache {
    char *path, *source;
    int64_t max_bytes;
    sqlite3 *db; /* NULL if there is no file to be had */
    bool damaged;
};

static int checked(TileCache *cache, int result)
{
    cache->damaged |= result == SQLITE_CORRUPT || result == SQLITE_NOTADB || result == SQLITE_ERROR;
    return result;
}

static void connect_db(TileCache *cache)
{
    g_autofree char *folder = g_path_get_dirname(cache->path);
    g_mkdir_with_parents(folder, 0700);
    int result = sqlite3_open(cache->path, &cache->db);
    /* When two programs switch a new file to WAL at once, one is refused without waiting. */
    sqlite3_busy_timeout(cache->db, BUSY_WAIT_MS);
    for (int attempt = 0; result == SQLITE_OK || (result == SQLITE_BUSY && attempt < 4);
         attempt++) {
        result = checked(cache, sqlite3_exec(cache->db, SCHEMA, NULL, NULL, NULL));
        if (result == SQLITE_OK) { /* Fails harmlessly where the column is there already. */
            sqlite3_exec(cache->db, "ALTER TABLE tiles ADD lifetime INTEGER DEFAULT 0", NULL, NULL,
                         NULL);
            return;
        }
        g_usleep(20000);
    }
    g_clear_pointer(&cache->db, sqlite3_close);
}

static void rebuild_if_damaged(TileCache *cache)
{
    if (!cache->damaged)
        return;
    g_clear_pointer(&cache->db, sqlite3_close);
    const char *suffixes[] = {"", "-wal", "-shm"};
    for (size_t i = 0; i < G_N_ELEMENTS(suffixes); i++) {
        g_autofree char *path = g_strconcat(cache->path, suffixes[i], NULL);
        g_unlink(path);
    }
    connect_db(cache);
    cache->damaged = false;
}

TileCache *tile_cache_open(const char *path, const char *source, int64_t max_bytes)
{
    TileCache *cache = g_new(TileCache, 1);
    *cache = (TileCache){.path = g_strdup(path),
                         .source = g_compute_checksum_for_string(G_CHECKSUM_SHA256, source, -1),
                         .max_bytes = max_bytes};
    connect_db(cache);
    rebuild_if_damaged(cache);
    return cache;
}

void tile_cache_close(TileCache *cache)
{
    sqlite3_close(cache->db);
    g_free(cache->path);
    g_free(cache->source);
    g_free(cache);
}

/* ?1 is the source, ?2 the tile and ?3 the time now. */
static sqlite3_stmt *prepare(TileCache *cache, const char *sql, TileId id)
{
    sqlite3_stmt *statement = NULL;
    if (!cache->db ||
        checked(cache, sqlite3_prepare_v2(cache->db, sql, -1, &statement, NULL)) != SQLITE_OK)
        return NULL;
    sqlite3_bind_text(statement, 1, cache->source, -1, SQLITE_STATIC);
    sqlite3_bind_int64(statement, 2, tile_key(id));
    sqlite3_bind_int64(statement, 3, g_get_real_time());
    return statement;
}

static bool step(TileCache *cache, sqlite3_stmt *statement)
{
    return statement && checked(cache, sqlite3_step(statement)) == SQLITE_ROW;
}

static void finish(TileCache *cache, sqlite3_stmt *statement)
{
    sqlite3_finalize(statement);
    rebuild_if_damaged(cache);
}

static void run(TileCache *cache, sqlite3_stmt *statement)
{
    step(cache, statement);
    finish(cache, statement);
}

bool tile_cache_get(TileCache *cache, TileId id, HttpBody *tile)
{
    sqlite3_stmt *row = prepare(cache,
                                "SELECT data, etag, last_modified, expires, lifetime FROM tiles "
                                "WHERE source=?1 AND tile=?2",
                                id);
    *tile = (HttpBody){0};
    if (step(cache, row)) {
        const void *data = sqlite3_column_blob(row, 0);
        *tile = (HttpBody){g_bytes_new(data, (gsize)sqlite3_column_bytes(row, 0)),
                           g_strdup((const char *)sqlite3_column_text(row, 1)),
                           g_strdup((const char *)sqlite3_column_text(row, 2)),
                           sqlite3_column_int64(row, 3), sqlite3_column_int64(row, 4)};
    }
    finish(cache, row);
    if (tile->data)
        run(cache, prepare(cache, "UPDATE tiles SET used=?3 WHERE source=?1 AND tile=?2", id));
    return tile->data != NULL;
}

static bool is_over_limit(TileCache *cache)
{
    sqlite3_stmt *size = prepare(cache,
                                 "SELECT (page_count - freelist_count) * page_size FROM "
                                 "pragma_page_count, pragma_freelist_count, pragma_page_size",
                                 (TileId){0});
    bool over = step(cache, size) && sqlite3_column_int64(size, 0) > cache->max_bytes;
    finish(cache, size);
    return over;
}

void tile_cache_put(TileCache *cache, TileId id, const HttpBody *tile)
{
    sqlite3_stmt *insert =
        prepare(cache, "INSERT OR REPLACE INTO tiles VALUES(NULL,?1,?2,?3,?4,?5,?6,?7,?8)", id);
    if (insert) {
        sqlite3_bind_int64(insert, 4, tile->expires);
        sqlite3_bind_int64(insert, 8, tile->lifetime);
        sqlite3_bind_text(insert, 5, tile->etag, -1, SQLITE_STATIC);
        sqlite3_bind_text(insert, 6, tile->last_modified, -1, SQLITE_STATIC);
        sqlite3_bind_blob(insert, 7, g_bytes_get_data(tile->data, NULL),
                          (int)g_bytes_get_size(tile->data), SQLITE_STATIC);
    }
    run(cache, insert);
    /* The rounds are bounded in case another program holds the file, and nothing can be deleted. */
    for (int round = 0; round < 16 && is_over_limit(cache); round++)
        run(cache,
            prepare(cache,
                    "DELETE FROM tiles WHERE id=(SELECT id FROM tiles ORDER BY used LIMIT 1)", id));
}

void tile_cache_remove(TileCache *cache, TileId id)
{
    run(cache, prepare(cache, "DELETE FROM tiles WHERE source=?1 AND tile=?2", id));
}

Timestamp tile_cache_pause_of(TileCache *cache, const char *host)
{
    sqlite3_stmt *row = prepare(cache, "SELECT until FROM pauses WHERE host=?4", (TileId){0});
    if (row)
        sqlite3_bind_text(row, 4, host, -1, SQLITE_STATIC);
    Timestamp until = step(cache, row) ? sqlite3_column_int64(row, 0) : 0;
    finish(cache, row);
    return until;
}

void tile_cache_set_pause(TileCache *cache, const char *host, Timestamp until)
{
    sqlite3_stmt *insert =
        prepare(cache, "INSERT OR REPLACE INTO pauses VALUES(?4,?5)", (TileId){0});
    if (insert) {
        sqlite3_bind_text(insert, 4, host, -1, SQLITE_STATIC);
        sqlite3_bind_int64(insert, 5, until);
    }
    run(cache, insert);
}
