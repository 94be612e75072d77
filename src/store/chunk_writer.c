#include "base/random.h"
#include "store/chunks.h"

#include <inttypes.h>

/* Points are split into chunks a batch at a time, which bounds the memory. */
#define BATCH_BYTES (112U << 20)

typedef struct {
    ChunkEntry entry;
    uint32_t text; /* offset into the batch's texts */
} Pending;

typedef enum { BY_TIME, BY_X, BY_Y } Axis;

typedef struct {
    int64_t low[3], high[3]; /* by axis */
} Extent;

struct ChunkWriter {
    sqlite3 *db;
    int64_t id;
    bool has_begun;
    Statement *insert_chunk, *insert_box;
    Timestamp origin;
    GArray *batch;
    GString *texts, *chunk_texts;
    Random random;
};

ChunkWriter *chunk_writer_new(sqlite3 *db, const Dataset *dataset, GError **error)
{
    int64_t id = dataset->id;
    if (!sql_run(db, error,
                 "CREATE TABLE IF NOT EXISTS chunks_%" PRId64
                 "(id INTEGER PRIMARY KEY, entries BLOB, texts BLOB);"
                 "CREATE VIRTUAL TABLE IF NOT EXISTS boxes_%" PRId64
                 " USING rtree(id, first, last, west, east, north, south)",
                 id, id))
        return NULL;
    g_autoptr(ChunkWriter) writer = g_new0(ChunkWriter, 1);
    writer->db = db;
    writer->id = id;
    writer->origin = dataset->origin;
    writer->batch = g_array_new(FALSE, FALSE, sizeof(Pending));
    writer->texts = g_string_new(NULL);
    writer->chunk_texts = g_string_new(NULL);
    writer->insert_chunk =
        sql_prepare(db, error, "INSERT INTO chunks_%" PRId64 " VALUES(NULL,?,?)", id);
    writer->insert_box =
        sql_prepare(db, error, "INSERT INTO boxes_%" PRId64 " VALUES(?,?,?,?,?,?,?)", id);
    return writer->insert_chunk && writer->insert_box ? g_steal_pointer(&writer) : NULL;
}

void chunk_writer_free(ChunkWriter *writer)
{
    sqlite3_finalize(writer->insert_chunk);
    sqlite3_finalize(writer->insert_box);
    g_array_unref(writer->batch);
    g_string_free(writer->texts, TRUE);
    g_string_free(writer->chunk_texts, TRUE);
    g_free(writer);
}

static int64_t key_of(const Pending *point, Axis axis)
{
    return axis == BY_TIME ? point->entry.time : axis == BY_X ? point->entry.x : point->entry.y;
}

static Extent extent_of(const Pending *points, size_t count, size_t stride)
{
    Extent extent = {{INT64_MAX, INT64_MAX, INT64_MAX}, {INT64_MIN, INT64_MIN, INT64_MIN}};
    for (size_t i = 0; i < count; i += stride) {
        for (Axis axis = BY_TIME; axis <= BY_Y; axis++) {
            extent.low[axis] = MIN(extent.low[axis], key_of(&points[i], axis));
            extent.high[axis] = MAX(extent.high[axis], key_of(&points[i], axis));
        }
    }
    return extent;
}

static gboolean write_chunk(ChunkWriter *writer, const Pending *points, size_t count,
                            GError **error)
{
    ChunkEntry entries[CHUNK_POINTS];
    Extent extent = extent_of(points, count, 1);
    g_string_truncate(writer->chunk_texts, 0);
    for (size_t i = 0; i < count; i++) {
        const char *text = writer->texts->str + points[i].text;
        entries[i] = points[i].entry;
        extent.high[BY_TIME] = MAX(extent.high[BY_TIME], entries[i].until);
        g_string_append_len(writer->chunk_texts, text, (gssize)strlen(text) + 1);
    }
    sqlite3_bind_blob(writer->insert_chunk, 1, entries, (int)(count * sizeof *entries),
                      SQLITE_TRANSIENT);
    sqlite3_bind_blob(writer->insert_chunk, 2, writer->chunk_texts->str,
                      (int)writer->chunk_texts->len, SQLITE_STATIC);
    if (!sql_finish(writer->insert_chunk, error))
        return FALSE;
    sqlite3_bind_int64(writer->insert_box, 1,
                       sqlite3_last_insert_rowid(sqlite3_db_handle(writer->insert_box)));
    for (Axis axis = BY_TIME; axis <= BY_Y; axis++) {
        int64_t origin = axis == BY_TIME ? writer->origin : 0;
        sqlite3_bind_double(writer->insert_box, 2 + 2 * (int)axis,
                            (double)(extent.low[axis] - origin));
        sqlite3_bind_double(writer->insert_box, 3 + 2 * (int)axis,
                            (double)(extent.high[axis] - origin));
    }
    return sql_finish(writer->insert_box, error);
}

/* Quickselect: afterwards no point before `split` has a greater key than one from there on. */
static void partition_at(ChunkWriter *writer, Pending *points, size_t count, size_t split,
                         Axis axis)
{
    ptrdiff_t low = 0, high = (ptrdiff_t)count - 1;
    while (low < high) {
        int64_t pivot =
            key_of(&points[low + random_below(&writer->random, (uint32_t)(high - low + 1))], axis);
        ptrdiff_t left = low, right = high;
        while (left <= right) {
            while (key_of(&points[left], axis) < pivot)
                left++;
            while (key_of(&points[right], axis) > pivot)
                right--;
            if (left <= right) {
                Pending swapped = points[left];
                points[left++] = points[right];
                points[right--] = swapped;
            }
        }
        if ((ptrdiff_t)split <= right)
            high = right;
        else if ((ptrdiff_t)split >= left)
            low = left;
        else
            break;
    }
}

/* Halves by time twice for each halving by place: a view usually takes in much of a dataset's
 * area but little of its time. */
static gboolean write_halves(ChunkWriter *writer, Pending *points, size_t count, int depth,
                             GError **error)
{
    if (count <= CHUNK_POINTS)
        return write_chunk(writer, points, count, error);
    Extent extent = extent_of(points, count, count / 64);
    Axis axis =
        extent.high[BY_X] - extent.low[BY_X] > extent.high[BY_Y] - extent.low[BY_Y] ? BY_X : BY_Y;
    if (depth % 3 != 2 && extent.low[BY_TIME] < extent.high[BY_TIME])
        axis = BY_TIME;
    size_t split = (count / CHUNK_POINTS + 1) / 2 * CHUNK_POINTS;
    partition_at(writer, points, count, split, axis);
    return write_halves(writer, points, split, depth + 1, error) &&
           write_halves(writer, points + split, count - split, depth + 1, error);
}

gboolean chunk_writer_flush(ChunkWriter *writer, GError **error)
{
    gboolean ok =
        writer->batch->len == 0 || write_halves(writer, &g_array_index(writer->batch, Pending, 0),
                                                writer->batch->len, 0, error);
    g_array_set_size(writer->batch, 0);
    g_string_truncate(writer->texts, 0);
    return ok;
}

static void add_to_batch(ChunkWriter *writer, ChunkEntry entry, const char *text, size_t length)
{
    Pending point = {entry, (uint32_t)writer->texts->len};
    g_string_append_len(writer->texts, text, (gssize)length);
    g_string_append_c(writer->texts, '\0');
    g_array_append_val(writer->batch, point);
}

/* Puts the points of a chunk, whose id, entries and texts the statement is at, into the batch. */
static gboolean dissolve(ChunkWriter *writer, Statement *chunk, uint32_t except_row, GError **error)
{
    int64_t id = sqlite3_column_int64(chunk, 0);
    const char *entries = sqlite3_column_blob(chunk, 1), *texts = sqlite3_column_blob(chunk, 2);
    size_t count = (size_t)sqlite3_column_bytes(chunk, 1) / sizeof(ChunkEntry),
           size = (size_t)sqlite3_column_bytes(chunk, 2);
    for (size_t i = 0, at = 0; i < count && at < size; i++) {
        ChunkEntry entry;
        size_t length = strnlen(texts + at, size - at);
        memcpy(&entry, entries + i * sizeof entry, sizeof entry);
        if (entry.row != except_row)
            add_to_batch(writer, entry, texts + at, length);
        at += length + 1;
    }
    sqlite3_reset(chunk);
    return sql_run(writer->db, error,
                   "DELETE FROM chunks_%" PRId64 " WHERE id=%" PRId64 "; DELETE FROM boxes_%" PRId64
                   " WHERE id=%" PRId64,
                   writer->id, id, writer->id, id);
}

static bool has_row(Statement *chunk, uint32_t row)
{
    const char *entries = sqlite3_column_blob(chunk, 1);
    for (size_t at = 0; at + sizeof(ChunkEntry) <= (size_t)sqlite3_column_bytes(chunk, 1);
         at += sizeof(ChunkEntry)) {
        if (memcmp(entries + at + offsetof(ChunkEntry, row), &row, sizeof row) == 0)
            return true;
    }
    return false;
}

gboolean chunk_writer_remove(ChunkWriter *writer, ChunkEntry entry, GError **error)
{
    g_autoptr(Statement) chunks =
        sql_prepare(writer->db, error,
                    "SELECT id, entries, texts FROM boxes_%" PRId64 " CROSS JOIN chunks_%" PRId64
                    " USING(id) WHERE first<=?1 AND last>=?1 AND west<=?2 AND east>=?2 AND "
                    "north<=?3 AND south>=?3",
                    writer->id, writer->id);
    gboolean ok = chunks != NULL;
    sqlite3_bind_double(chunks, 1, (double)(entry.time - writer->origin));
    sqlite3_bind_double(chunks, 2, entry.x);
    sqlite3_bind_double(chunks, 3, entry.y);
    while (ok && sql_next(chunks, &ok, error)) {
        if (has_row(chunks, entry.row))
            return dissolve(writer, chunks, entry.row, error) && chunk_writer_flush(writer, error);
    }
    return ok;
}

/* Or a feed that brings a row at a time would make a chunk of each. */
static gboolean reopen_last_chunk(ChunkWriter *writer, GError **error)
{
    g_autoptr(Statement) last = sql_prepare(
        writer->db, error,
        "SELECT id, entries, texts FROM chunks_%" PRId64 " ORDER BY id DESC LIMIT 1", writer->id);
    gboolean ok = last != NULL;
    writer->has_begun = true;
    bool has_room = ok && sql_next(last, &ok, error) &&
                    (size_t)sqlite3_column_bytes(last, 1) < CHUNK_POINTS * sizeof(ChunkEntry);
    return has_room ? dissolve(writer, last, 0, error) : ok;
}

gboolean chunk_writer_add(ChunkWriter *writer, ChunkEntry entry, const char *text, GError **error)
{
    if (!writer->has_begun && !reopen_last_chunk(writer, error))
        return FALSE;
    add_to_batch(writer, entry, text, label_text_length(text));
    return writer->batch->len * sizeof(Pending) + writer->texts->len < BATCH_BYTES ||
           chunk_writer_flush(writer, error);
}
