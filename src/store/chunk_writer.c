#include "base/random.h"
#include "store/chunks.h"
#include "store/query.h"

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
                 "CREATE TABLE chunks_%" PRId64
                 "(id INTEGER PRIMARY KEY, entries BLOB, texts BLOB);"
                 "CREATE VIRTUAL TABLE boxes_%" PRId64
                 " USING rtree(id, first, last, west, east, north, south)",
                 id, id))
        return NULL;
    g_autoptr(ChunkWriter) writer = g_new0(ChunkWriter, 1);
    writer->origin = dataset->first;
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

gboolean chunk_writer_add(ChunkWriter *writer, ChunkEntry entry, const char *text, GError **error)
{
    Pending point = {entry, (uint32_t)writer->texts->len};
    g_string_append_len(writer->texts, text, (gssize)label_text_length(text));
    g_string_append_c(writer->texts, '\0');
    g_array_append_val(writer->batch, point);
    return writer->batch->len * sizeof(Pending) + writer->texts->len < BATCH_BYTES ||
           chunk_writer_flush(writer, error);
}
