#include "store/chunks.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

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
    g_autoptr(Statement) packed =
        sql_prepare(db, error, "SELECT entries FROM packed_%" PRId64 " WHERE id=?", dataset->id);
    if (!boxes || !packed)
        return FALSE;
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
        chunk.id = sqlite3_column_int64(boxes, 0);
        sqlite3_bind_int64(packed, 1, chunk.id);
        if (sql_next(packed, &ok, error)) {
            ok = chunk_unpack(packed, 0, range, &chunk) || fail_damaged(dataset, error);
            visit(&chunk, data);
        }
        sqlite3_reset(packed);
    }
    return ok;
}
