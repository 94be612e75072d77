#include "data/store/chunks.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

void chunk_reader_clear(ChunkReader *reader)
{
    g_clear_pointer(&reader->entries, sqlite3_blob_close);
    g_clear_pointer(&reader->texts, sqlite3_blob_close);
    g_clear_pointer(&reader->bytes, g_free);
}

static gboolean read_blob(ChunkReader *reader, sqlite3_blob **blob, const char *column, int64_t id,
                          ByteCursor *bytes, GError **error)
{
    if (!blob_move_to(reader->db, reader->dataset, "packed", column, id, blob, error))
        return FALSE;
    size_t size = (size_t)sqlite3_blob_bytes(*blob);
    if (!reader->bytes || size + sizeof(uint64_t) > reader->room)
        reader->bytes = g_realloc(reader->bytes, reader->room = 2 * size + sizeof(uint64_t));
    memset(reader->bytes + size, 0, sizeof(uint64_t));
    *bytes = (ByteCursor){reader->bytes, reader->bytes + size};
    return sqlite3_blob_read(*blob, reader->bytes, (int)size, 0) == SQLITE_OK ||
           sql_fail(reader->db, error);
}

gboolean chunk_read(ChunkReader *reader, int64_t id, ChunkRange range, Chunk *chunk, GError **error)
{
    ByteCursor bytes;
    chunk->id = id;
    chunk->count = 0;
    return read_blob(reader, &reader->entries, "entries", id, &bytes, error) &&
           (chunk_unpack(bytes, range, chunk) || fail_damaged(reader->dataset, error));
}

gboolean chunk_read_texts(ChunkReader *reader, int64_t id, TextList *texts, GError **error)
{
    ByteCursor bytes;
    return read_blob(reader, &reader->texts, "texts", id, &bytes, error) &&
           (text_list_open(texts, id, bytes) || fail_damaged(reader->dataset, error));
}

ChunkBox chunk_box(WorldBox box)
{
    ChunkBox result = {chunk_coordinate(box.west - floor(box.west)),
                       chunk_coordinate(box.east - box.west), chunk_coordinate(box.north),
                       chunk_coordinate(box.south)};
    return result;
}

static bool spans_meet(ChunkBox box, double west, double east)
{
    double box_east = (double)box.west + box.width;
    return (west <= box_east && east >= box.west) || west + 0x1p32 <= box_east;
}

gboolean chunks_visit(Store *store, const Dataset *dataset, WorldBox box, Timestamp from,
                      Timestamp to, ChunkVisitor *visit, void *data, GError **error)
{
    sqlite3 *db = store_db_of(store, dataset, error);
    if (!db)
        return FALSE;
    g_autoptr(Statement) boxes =
        sql_prepare(db, error,
                    "SELECT id, west, east FROM boxes_%" PRId64
                    " WHERE last>=? AND first<=? AND east>=? AND west<=? AND south>=? AND north<=?",
                    dataset->id);
    if (!boxes)
        return FALSE;
    g_auto(ChunkReader) reader = {db, dataset};
    ChunkBox area = chunk_box(box);
    double east = (double)area.west + area.width;
    bool timed = dataset_has_time(dataset);
    const double bounds[] = {timed ? (double)from - (double)dataset->origin : 0,
                             timed ? (double)to - (double)dataset->origin : 0,
                             east > UINT32_MAX ? 0 : area.west,
                             east,
                             area.north,
                             area.south};
    for (int i = 0; i < 6; i++)
        sqlite3_bind_double(boxes, i + 1, bounds[i]);

    ChunkRange range = {area, timed ? from : INT64_MIN, timed ? to : INT64_MAX};
    gboolean ok = TRUE;
    while (ok && sql_next(boxes, &ok, error)) {
        if (!spans_meet(area, sqlite3_column_double(boxes, 1), sqlite3_column_double(boxes, 2)))
            continue;
        Chunk chunk;
        ok = chunk_read(&reader, sqlite3_column_int64(boxes, 0), range, &chunk, error);
        if (chunk.count > 0)
            visit(&chunk, data);
    }
    return ok;
}
