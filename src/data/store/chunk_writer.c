#include "data/store/chunk_writer.h"
#include "base/append.h"
#include "base/parallel.h"
#include "base/random.h"
#include "data/store/chunks.h"
#include "data/store/tables.h"

#include <inttypes.h>

/* Points are split into chunks a batch at a time, which bounds the memory. */
#define BATCH_BYTES (84U << 20)

/* Only what the points are split by, as splitting moves each many times. */
typedef struct __attribute__((packed, aligned(4))) {
    Timestamp time;
    uint32_t x, y;
    uint32_t details : 31; /* offset into the batch's: Details, the end if it has one, the text */
    uint32_t has_end : 1;
} Pending;

typedef struct {
    double weight;
    uint32_t row;
    uint16_t category, symbol;
} Details;

typedef enum { BY_TIME, BY_X, BY_Y } Axis;

typedef struct {
    int64_t low[3], high[3]; /* by axis */
} Extent;

/* A large batch is halved so often, and the parts are then packed side by side: a round of them at
 * a time, while the last round is written. */
enum { SHARED_HALVINGS = 7, ROUND_PARTS = 16, WORTH_SHARING = 512 * CHUNK_POINTS };

typedef struct {
    Extent extent;
    unsigned entries_end, texts_end; /* in its part's bytes */
} PackedChunk;

/* Some of the batch's points, and the chunks that are made of them. */
typedef struct {
    Pending *points;
    size_t count;
    int depth;
    const char *details;
    GArray *chunks;
    GByteArray *bytes;
} Part;

struct ChunkWriter {
    const Dataset *dataset;
    sqlite3 *db;
    int64_t id;
    bool has_begun;
    Statement *insert_chunk, *insert_box;
    Timestamp origin;
    GArray *batch;
    GString *details;
};

ChunkWriter *chunk_writer_new(sqlite3 *db, const Dataset *dataset, GError **error)
{
    int64_t id = dataset->id;
    if (!table_create(db, TABLE_PACKED, id, error) || !table_create(db, TABLE_BOXES, id, error))
        return NULL;
    g_autoptr(ChunkWriter) writer = g_new0(ChunkWriter, 1);
    writer->db = db;
    writer->id = id;
    writer->origin = dataset->origin;
    writer->batch = g_array_new(FALSE, FALSE, sizeof(Pending));
    writer->details = g_string_new(NULL);
    writer->dataset = dataset;
    writer->insert_chunk =
        sql_prepare(db, error, "INSERT INTO packed_%" PRId64 " VALUES(NULL,?,?)", id);
    writer->insert_box =
        sql_prepare(db, error, "INSERT INTO boxes_%" PRId64 " VALUES(?,?,?,?,?,?,?)", id);
    return writer->insert_chunk && writer->insert_box ? g_steal_pointer(&writer) : NULL;
}

void chunk_writer_free(ChunkWriter *writer)
{
    sqlite3_finalize(writer->insert_chunk);
    sqlite3_finalize(writer->insert_box);
    g_array_unref(writer->batch);
    g_string_free(writer->details, TRUE);
    g_free(writer);
}

static int64_t key_of(const Pending *point, Axis axis)
{
    return axis == BY_TIME ? point->time : axis == BY_X ? point->x : point->y;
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

static void add_to_batch(ChunkWriter *writer, ChunkEntry entry, const char *text)
{
    Pending point = {entry.time, entry.x, entry.y, writer->details->len & INT32_MAX,
                     entry.until != NO_TIME};
    Details details = {entry.weight, entry.row, entry.category, entry.symbol};
    g_array_append_val(writer->batch, point);
    append_bytes(writer->details, &details, sizeof details);
    if (point.has_end)
        append_bytes(writer->details, &entry.until, sizeof entry.until);
    append_cell(writer->details, text, label_text_length(text));
}

/* Returns its text. */
static const char *restore_entry(const Part *part, const Pending *point, ChunkEntry *entry)
{
    const char *at = part->details + point->details;
    Details details;
    memcpy(&details, at, sizeof details);
    at += sizeof details;
    *entry = (ChunkEntry){point->x,       point->y,    point->time,      NO_TIME,
                          details.weight, details.row, details.category, details.symbol};
    if (!point->has_end)
        return at;
    memcpy(&entry->until, at, sizeof entry->until);
    return at + sizeof entry->until;
}

static void pack_chunk(const Part *part, const Pending *points, size_t count)
{
    ChunkEntry entries[CHUNK_POINTS];
    char texts[CHUNK_POINTS * (MAX_LABEL_BYTES + 1)], *end = texts;
    PackedChunk chunk = {extent_of(points, count, 1)};
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(part->details + points[i].details);
        __builtin_prefetch(part->details + points[i].details + sizeof(Details));
    }
    for (size_t i = 0; i < count; i++) {
        end = stpcpy(end, restore_entry(part, &points[i], &entries[i])) + 1;
        chunk.extent.high[BY_TIME] = MAX(chunk.extent.high[BY_TIME], entries[i].until);
    }
    chunk_pack(entries, count, part->bytes);
    chunk.entries_end = part->bytes->len;
    text_list_write(part->bytes, texts, (size_t)(end - texts));
    chunk.texts_end = part->bytes->len;
    g_array_append_val(part->chunks, chunk);
}

static gboolean write_chunk(ChunkWriter *writer, const Part *part, unsigned index, GError **error)
{
    const PackedChunk *chunk = &g_array_index(part->chunks, PackedChunk, index);
    unsigned start = index ? chunk[-1].texts_end : 0;
    sqlite3_bind_blob64(writer->insert_chunk, 1, part->bytes->data + start,
                        chunk->entries_end - start, SQLITE_STATIC);
    sqlite3_bind_blob64(writer->insert_chunk, 2, part->bytes->data + chunk->entries_end,
                        chunk->texts_end - chunk->entries_end, SQLITE_STATIC);
    if (!sql_finish(writer->insert_chunk, error))
        return FALSE;
    sqlite3_bind_int64(writer->insert_box, 1, sqlite3_last_insert_rowid(writer->db));
    for (Axis axis = BY_TIME; axis <= BY_Y; axis++) {
        int64_t origin = axis == BY_TIME ? writer->origin : 0;
        sqlite3_bind_double(writer->insert_box, 2 + 2 * (int)axis,
                            (double)chunk->extent.low[axis] - (double)origin);
        sqlite3_bind_double(writer->insert_box, 3 + 2 * (int)axis,
                            (double)chunk->extent.high[axis] - (double)origin);
    }
    return sql_finish(writer->insert_box, error);
}

/* From a sample, a key that is near that of the point which belongs at `rank`. */
static int64_t pivot_for(const Pending *points, size_t count, size_t rank, Axis axis,
                         Random *random)
{
    enum { MOST_SAMPLED = 63 };
    int64_t keys[MOST_SAMPLED] = {0};
    size_t taken = MIN(count / 48 + 1, MOST_SAMPLED);
    for (size_t i = 0; i < taken; i++) {
        int64_t key = key_of(&points[random_below(random, (uint32_t)count)], axis);
        size_t at = i;
        for (; at > 0 && keys[at - 1] > key; at--)
            keys[at] = keys[at - 1];
        keys[at] = key;
    }
    return keys[rank * taken / count];
}

/* Quickselect: afterwards no point before `split` has a greater key than one from there on. */
static inline void partition_at(Pending *points, size_t count, size_t split, Axis axis)
{
    Random random = {count};
    ptrdiff_t low = 0, high = (ptrdiff_t)count - 1;
    while (low < high) {
        int64_t pivot =
            pivot_for(points + low, (size_t)(high - low + 1), split - (size_t)low, axis, &random);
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
static size_t halve(Pending *points, size_t count, int depth)
{
    Extent extent = extent_of(points, count, count / 64);
    Axis axis =
        extent.high[BY_X] - extent.low[BY_X] > extent.high[BY_Y] - extent.low[BY_Y] ? BY_X : BY_Y;
    if (depth % 3 != 2 && extent.low[BY_TIME] < extent.high[BY_TIME])
        axis = BY_TIME;
    size_t split = (count / CHUNK_POINTS + 1) / 2 * CHUNK_POINTS;
    /* Written out, so that each has its own loop. */
    if (axis == BY_TIME)
        partition_at(points, count, split, BY_TIME);
    else
        partition_at(points, count, split, axis == BY_X ? BY_X : BY_Y);
    return split;
}

static void pack_halves(const Part *part, Pending *points, size_t count, int depth)
{
    if (count <= CHUNK_POINTS) {
        pack_chunk(part, points, count);
        return;
    }
    size_t split = halve(points, count, depth);
    pack_halves(part, points, split, depth + 1);
    pack_halves(part, points + split, count - split, depth + 1);
}

/* The parts at one depth lie evenly spaced among all. */
typedef struct {
    Part *parts;
    int spacing;
} Halving;

static void halve_part(int index, void *data)
{
    int spacing = ((Halving *)data)->spacing;
    Part *part = ((Halving *)data)->parts + (ptrdiff_t)index * spacing;
    size_t split = halve(part->points, part->count, part->depth++);
    part[spacing / 2] =
        (Part){part->points + split, part->count - split, part->depth, part->details};
    part->count = split;
}

static void pack_part(Part *part)
{
    part->chunks = g_array_new(FALSE, FALSE, sizeof(PackedChunk));
    part->bytes = g_byte_array_new();
    pack_halves(part, part->points, part->count, part->depth);
}

/* Frees what was packed, also where an earlier part has failed. */
static gboolean write_part(ChunkWriter *writer, Part *part, gboolean ok, GError **error)
{
    for (unsigned i = 0; ok && i < part->chunks->len; i++)
        ok = write_chunk(writer, part, i, error);
    g_array_unref(part->chunks);
    g_byte_array_unref(part->bytes);
    return ok;
}

typedef struct {
    ChunkWriter *writer;
    Part *parts;
    int first; /* of those that are packed */
    gboolean ok;
    GError **error;
} Round;

static void do_round(int task, void *data)
{
    Round *round = data;
    if (task > 0)
        pack_part(&round->parts[round->first + task - 1]);
    for (int i = MAX(round->first - ROUND_PARTS, 0); task == 0 && i < round->first; i++)
        round->ok = write_part(round->writer, &round->parts[i], round->ok, round->error);
}

static gboolean write_on_all_cores(ChunkWriter *writer, Part whole, GError **error)
{
    enum { COUNT = 1 << SHARED_HALVINGS };
    Part parts[COUNT] = {whole};
    ThreadPool *threads = thread_pool_for_all_cores();
    for (int depth = 0; depth < SHARED_HALVINGS; depth++)
        thread_pool_run(threads, 1 << depth, halve_part, &(Halving){parts, COUNT >> depth});
    Round round = {writer, parts, 0, TRUE, error};
    for (; round.first <= COUNT; round.first += ROUND_PARTS)
        thread_pool_run(threads, round.first < COUNT ? 1 + ROUND_PARTS : 1, do_round, &round);
    thread_pool_free(threads);
    return round.ok;
}

gboolean chunk_writer_flush(ChunkWriter *writer, GError **error)
{
    Part whole = {(Pending *)(void *)writer->batch->data, writer->batch->len, 0,
                  writer->details->str};
    gboolean ok = TRUE;
    if (whole.count >= WORTH_SHARING) {
        ok = write_on_all_cores(writer, whole, error);
    } else if (whole.count > 0) {
        pack_part(&whole);
        ok = write_part(writer, &whole, TRUE, error);
    }
    g_array_set_size(writer->batch, 0);
    g_string_truncate(writer->details, 0);
    return ok;
}

static gboolean read_whole(const ChunkWriter *writer, int64_t id, Chunk *chunk, GError **error)
{
    g_auto(ChunkReader) reader = {writer->db, writer->dataset};
    return chunk_read(&reader, id, WHOLE_CHUNK, chunk, error);
}

static gboolean take_into_batch(ChunkWriter *writer, const Chunk *old, uint32_t except_row,
                                GError **error)
{
    g_auto(ChunkReader) reader = {writer->db, writer->dataset};
    TextList texts;
    if (!chunk_read_texts(&reader, old->id, &texts, error))
        return FALSE;
    for (size_t i = 0; i < old->count; i++) {
        if (old->entries[i].row != except_row)
            add_to_batch(writer, old->entries[i], text_list_at(&texts, i));
    }
    return TRUE;
}

static gboolean dissolve(ChunkWriter *writer, const Chunk *old, uint32_t except_row, GError **error)
{
    return take_into_batch(writer, old, except_row, error) &&
           sql_run(writer->db, error,
                   "DELETE FROM packed_%" PRId64 " WHERE id=%" PRId64 "; DELETE FROM boxes_%" PRId64
                   " WHERE id=%" PRId64,
                   writer->id, old->id, writer->id, old->id);
}

static bool has_row(const Chunk *chunk, uint32_t row)
{
    for (size_t i = 0; i < chunk->count; i++) {
        if (chunk->entries[i].row == row)
            return true;
    }
    return false;
}

gboolean chunk_writer_remove(ChunkWriter *writer, ChunkEntry entry, GError **error)
{
    g_autoptr(Statement) chunks =
        sql_prepare(writer->db, error,
                    "SELECT id FROM boxes_%" PRId64
                    " WHERE first<=?1 AND last>=?1 AND west<=?2 AND east>=?2 AND "
                    "north<=?3 AND south>=?3",
                    writer->id);
    gboolean ok = chunks != NULL;
    sqlite3_bind_double(chunks, 1, (double)entry.time - (double)writer->origin);
    sqlite3_bind_double(chunks, 2, entry.x);
    sqlite3_bind_double(chunks, 3, entry.y);
    while (ok && sql_next(chunks, &ok, error)) {
        Chunk chunk;
        ok = read_whole(writer, sqlite3_column_int64(chunks, 0), &chunk, error);
        if (ok && has_row(&chunk, entry.row)) {
            sqlite3_reset(chunks); /* an R*Tree cannot be changed while it is read */
            return dissolve(writer, &chunk, entry.row, error) && chunk_writer_flush(writer, error);
        }
    }
    return ok;
}

/* Or a feed that brings a row at a time would make a chunk of each. */
static gboolean reopen_last_chunk(ChunkWriter *writer, GError **error)
{
    g_autofree char *query = g_strdup_printf("SELECT max(id) FROM packed_%" PRId64, writer->id);
    int64_t id;
    Chunk last;
    writer->has_begun = true;
    return sql_integer(writer->db, query, &id, error) &&
           (id == 0 || (read_whole(writer, id, &last, error) &&
                        (last.count == CHUNK_POINTS || dissolve(writer, &last, 0, error))));
}

gboolean chunk_writer_add(ChunkWriter *writer, ChunkEntry entry, const char *text, GError **error)
{
    if (!writer->has_begun && !reopen_last_chunk(writer, error))
        return FALSE;
    add_to_batch(writer, entry, text);
    return writer->batch->len * sizeof(Pending) + writer->details->len < BATCH_BYTES ||
           chunk_writer_flush(writer, error);
}
