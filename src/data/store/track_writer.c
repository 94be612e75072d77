#include "data/store/track_writer.h"
#include "base/number.h"
#include "data/codec/checksum.h"
#include "data/store/impossible_fixes.h"
#include "data/store/tables.h"
#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    BATCH_FIXES = 1 << 19,
    MANY_GAPS = 8,
    FEWEST_GAPS = 2,
    FIXES_CUT_ANEW = 5,
    SAMPLE_SIZE = 50000
};
#define SHORTEST_LINGER 15

typedef struct {
    ChunkEntry fix;
    uint32_t thing;
    bool is_removed;
} Pending;

typedef struct {
    Timestamp start;
    uint32_t thing;
    unsigned first, count; /* in the writer's `cut_fixes` */
    bool begins;
} CutPiece;

struct TrackWriter {
    sqlite3 *db;
    const Dataset *dataset;
    Timestamp origin;
    TrackFacts *facts;
    Statement *find_thing, *add_thing, *tail, *add_piece, *add_reach, *drop_piece, *drop_reach;
    GHashTable *things; /* ids by name */
    GArray *batch, *fixes, *gaps;
    GArray *cut_pieces, *cut_fixes; /* of the batch, yet to be written */
};

TrackWriter *track_writer_new(sqlite3 *db, const Dataset *dataset, TrackFacts *facts,
                              GError **error)
{
    int64_t id = dataset->id;
    if (!table_create(db, TABLE_THINGS, id, error) || !table_create(db, TABLE_PIECES, id, error) ||
        !table_create(db, TABLE_REACHES, id, error))
        return NULL;
    g_autoptr(TrackWriter) writer = g_new(TrackWriter, 1);
    *writer = (TrackWriter){
        .db = db,
        .dataset = dataset,
        .origin = dataset->origin,
        .facts = facts,
        .find_thing = sql_prepare(db, error, "SELECT id FROM things_%" PRId64 " WHERE name=?", id),
        .add_thing = sql_prepare(db, error, "INSERT INTO things_%" PRId64 " VALUES(?,?)", id),
        .tail = sql_prepare(db, error,
                            "SELECT id, last, begins, fixes FROM pieces_%" PRId64
                            " WHERE thing=? ORDER BY last DESC, id DESC",
                            id),
        .add_piece =
            sql_prepare(db, error, "INSERT INTO pieces_%" PRId64 " VALUES(NULL,?,?,?,?)", id),
        .add_reach =
            sql_prepare(db, error, "INSERT INTO reaches_%" PRId64 " VALUES(?,?,?,?,?,?,?)", id),
        .drop_piece = sql_prepare(db, error, "DELETE FROM pieces_%" PRId64 " WHERE id=?", id),
        .drop_reach = sql_prepare(db, error, "DELETE FROM reaches_%" PRId64 " WHERE id=?", id),
        .things = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .batch = g_array_new(FALSE, FALSE, sizeof(Pending)),
        .fixes = g_array_new(FALSE, FALSE, sizeof(ChunkEntry)),
        .gaps = g_array_new(FALSE, FALSE, sizeof(double)),
        .cut_pieces = g_array_new(FALSE, FALSE, sizeof(CutPiece)),
        .cut_fixes = g_array_new(FALSE, FALSE, sizeof(ChunkEntry))};
    return writer->find_thing && writer->add_thing && writer->tail && writer->add_piece &&
                   writer->add_reach && writer->drop_piece && writer->drop_reach
               ? g_steal_pointer(&writer)
               : NULL;
}

void track_writer_free(TrackWriter *writer)
{
    Statement *statements[] = {writer->find_thing, writer->add_thing, writer->tail,
                               writer->add_piece,  writer->add_reach, writer->drop_piece,
                               writer->drop_reach};
    for (size_t i = 0; i < G_N_ELEMENTS(statements); i++)
        sqlite3_finalize(statements[i]);
    g_hash_table_unref(writer->things);
    g_array_unref(writer->batch);
    g_array_unref(writer->fixes);
    g_array_unref(writer->gaps);
    g_array_unref(writer->cut_pieces);
    g_array_unref(writer->cut_fixes);
    g_free(writer);
}

size_t piece_read(Statement *piece, int column, ChunkEntry fixes[PIECE_FIXES])
{
    const void *blob = sqlite3_column_blob(piece, column);
    size_t size = (size_t)sqlite3_column_bytes(piece, column),
           count = MIN(size / sizeof *fixes, PIECE_FIXES);
    if (count == 0 || !checksum_holds(blob, size))
        return 0;
    memcpy(fixes, blob, count * sizeof *fixes);
    return count;
}

static gboolean find_thing(TrackWriter *writer, const char *name, uint32_t *thing, GError **error)
{
    *thing = GPOINTER_TO_UINT(g_hash_table_lookup(writer->things, name));
    if (*thing)
        return TRUE;
    gboolean ok = TRUE;
    sql_bind_text(writer->find_thing, 1, name);
    bool is_known = sql_next(writer->find_thing, &ok, error);
    *thing = is_known ? (uint32_t)sqlite3_column_int64(writer->find_thing, 0)
                      : THING_BIT | (uint32_t)++writer->facts->count;
    sqlite3_reset(writer->find_thing);
    g_hash_table_insert(writer->things, g_strdup(name), GUINT_TO_POINTER(*thing));
    sql_bind_text(writer->add_thing, 1, name);
    sqlite3_bind_int64(writer->add_thing, 2, *thing);
    return ok && (is_known || sql_finish(writer->add_thing, error));
}

static gboolean queue(TrackWriter *writer, const char *name, Pending pending, GError **error)
{
    pending.thing = pending.fix.row;
    if (*name && !find_thing(writer, name, &pending.thing, error))
        return FALSE;
    g_array_append_val(writer->batch, pending);
    return writer->batch->len < BATCH_FIXES || track_writer_flush(writer, error);
}

gboolean track_writer_add(TrackWriter *writer, const char *name, ChunkEntry fix, GError **error)
{
    return queue(writer, name, (Pending){.fix = fix}, error);
}

gboolean track_writer_remove(TrackWriter *writer, const char *name, ChunkEntry fix, GError **error)
{
    return queue(writer, name, (Pending){.fix = fix, .is_removed = true}, error);
}

static int compare_fixes(const void *first, const void *second)
{
    const ChunkEntry *a = first, *b = second;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time)
                              : (a->row > b->row) - (a->row < b->row);
}

static int compare_pending(const void *first, const void *second)
{
    const Pending *a = first, *b = second;
    return a->thing != b->thing ? (a->thing > b->thing) - (a->thing < b->thing)
                                : compare_fixes(a, b);
}

/* The value that this share of them is below; 0 if there are none. */
static double quantile(GArray *values, double share)
{
    doubles_sort((double *)(void *)values->data, values->len);
    return values->len ? g_array_index(values, double, (size_t)(share * (values->len - 1))) : 0;
}

/* Until there has been a gap, the facts are not known. */
static void learn_facts(TrackWriter *writer, GArray *gaps, GArray *speeds)
{
    if (writer->facts->usual_gap == 0)
        writer->facts->usual_gap = (Seconds)quantile(gaps, 0.75);
    if (writer->facts->speed == 0)
        writer->facts->speed = quantile(speeds, 0.7);
}

static void note_step(const ChunkEntry *from, const ChunkEntry *to, GArray *gaps, GArray *speeds)
{
    World way = way_between(from, to);
    double gap = (double)(to->time - from->time), speed = hypot(way.x, way.y) / greater(1, gap);
    g_array_append_vals(gaps, &gap, gap > 0);
    if (speeds && gap > 0 && speed > 0)
        g_array_append_val(speeds, speed);
}

static void study_batch(TrackWriter *writer)
{
    g_autoptr(GArray) gaps = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) speeds = g_array_new(FALSE, FALSE, sizeof(double));
    const Pending *batch = (Pending *)(void *)writer->batch->data;
    /* A repeated time is no step, and must not use up a place in the sample. */
    for (unsigned i = 1; i < writer->batch->len; i++) {
        if (batch[i].thing != batch[i - 1].thing || batch[i].fix.time == batch[i - 1].fix.time)
            continue;
        note_step(&batch[i - 1].fix, &batch[i].fix, gaps, speeds);
        i += writer->batch->len / SAMPLE_SIZE;
    }
    learn_facts(writer, gaps, speeds);
}

static gboolean write_piece(TrackWriter *writer, const CutPiece *piece, GError **error)
{
    const ChunkEntry *fixes = &g_array_index(writer->cut_fixes, ChunkEntry, piece->first);
    size_t count = piece->count;
    const ChunkEntry *last = &fixes[count - 1];
    double box[] = {
        (double)(fixes->time - writer->origin),
        (double)((last->until == STILL_GOING || last->until == NO_TIME ? last->time : last->until) -
                 writer->origin),
        fixes->x,
        fixes->x,
        fixes->y,
        fixes->y};
    for (size_t i = 1; i < count; i++) {
        bool crosses_antimeridian = fabs((double)fixes[i].x - fixes[i - 1].x) >= 0x1p31;
        box[2] = crosses_antimeridian ? 0 : lesser(box[2], fixes[i].x);
        box[3] = crosses_antimeridian ? UINT32_MAX : greater(box[3], fixes[i].x);
        box[4] = lesser(box[4], fixes[i].y);
        box[5] = greater(box[5], fixes[i].y);
    }
    sqlite3_bind_int64(writer->add_piece, 1, piece->thing);
    sqlite3_bind_int64(writer->add_piece, 2, last->time);
    sqlite3_bind_int(writer->add_piece, 3, piece->begins);
    g_autoptr(GByteArray) bytes = g_byte_array_append(g_byte_array_new(), (const uint8_t *)fixes,
                                                      (guint)(count * sizeof *fixes));
    checksum_append(bytes, 0);
    sqlite3_bind_blob(writer->add_piece, 4, bytes->data, (int)bytes->len, SQLITE_STATIC);
    if (!sql_finish(writer->add_piece, error))
        return FALSE;
    sqlite3_bind_int64(writer->add_reach, 1, sqlite3_last_insert_rowid(writer->db));
    for (int i = 0; i < 6; i++)
        sqlite3_bind_double(writer->add_reach, i + 2, box[i]);
    return sql_finish(writer->add_reach, error);
}

static int compare_starts(const void *first, const void *second)
{
    const CutPiece *a = first, *b = second;
    return (a->start > b->start) - (a->start < b->start);
}

/* In order of time, so that the pieces of one moment lie on few of the database's pages. */
static gboolean write_cut_pieces(TrackWriter *writer, GError **error)
{
    gboolean ok = TRUE;
    g_array_sort(writer->cut_pieces, compare_starts);
    for (unsigned i = 0; ok && i < writer->cut_pieces->len; i++)
        ok = write_piece(writer, &g_array_index(writer->cut_pieces, CutPiece, i), error);
    g_array_set_size(writer->cut_pieces, 0);
    g_array_set_size(writer->cut_fixes, 0);
    return ok;
}

/* The thing's own if that is longer than the dataset's, as for a ship at anchor. */
static Seconds usual_gap_of(TrackWriter *writer, const ChunkEntry *fixes, size_t count)
{
    g_autoptr(GArray) speeds =
        writer->facts->speed == 0 ? g_array_new(FALSE, FALSE, sizeof(double)) : NULL;
    g_array_set_size(writer->gaps, 0);
    for (size_t i = 1; i < count; i += fixes[i].time == fixes[i - 1].time ? 1 : 1 + count / 500)
        note_step(&fixes[i - 1], &fixes[i], writer->gaps, speeds);
    if (speeds)
        learn_facts(writer, writer->gaps, speeds);
    return MAX(writer->facts->usual_gap,
               writer->gaps->len < FEWEST_GAPS
                   ? 0
                   : (Seconds)quantile(writer->gaps, writer->gaps->len < MANY_GAPS ? 0.5 : 0.75));
}

static void cut_into_pieces(TrackWriter *writer, uint32_t thing, bool begins)
{
    ChunkEntry *fixes = (ChunkEntry *)(void *)writer->fixes->data;
    size_t count = writer->fixes->len, first = 0;
    Seconds usual = usual_gap_of(writer, fixes, count);
    for (size_t i = 0; i < count; i++) {
        bool ends = i + 1 == count || fixes[i + 1].time - fixes[i].time > longest_gap(usual);
        fixes[i].until = !(thing & THING_BIT) ? NO_TIME
                         : ends               ? fixes[i].time + MAX(usual, SHORTEST_LINGER)
                                              : STILL_GOING;
        if (!ends && i - first + 1 < PIECE_FIXES)
            continue;
        CutPiece piece = {fixes[first].time, thing, writer->cut_fixes->len,
                          (unsigned)(i - first + 1), begins};
        g_array_append_val(writer->cut_pieces, piece);
        g_array_append_vals(writer->cut_fixes, fixes + first, piece.count);
        first = i + ends;
        begins = ends;
    }
}

/* Moves the thing's pieces from `time` on, and enough before them to show its rhythm, out of the
 * tables into `fixes`.
 */
static gboolean take_tail(TrackWriter *writer, uint32_t thing, Timestamp time, bool *begins,
                          GError **error)
{
    g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(int64_t));
    gboolean ok = TRUE;
    sqlite3_bind_int64(writer->tail, 1, thing);
    for (bool is_last = false; ok && !is_last && sql_next(writer->tail, &ok, error);) {
        ChunkEntry fixes[PIECE_FIXES];
        g_array_append_vals(ids, &(int64_t){sqlite3_column_int64(writer->tail, 0)}, 1);

        *begins = sqlite3_column_int(writer->tail, 2);
        size_t count = piece_read(writer->tail, 3, fixes);
        ok = count > 0 || fail_damaged(writer->dataset, error);
        g_array_append_vals(writer->fixes, fixes, (guint)count);
        is_last =
            sqlite3_column_int64(writer->tail, 1) < time && writer->fixes->len >= FIXES_CUT_ANEW;
    }
    sqlite3_reset(writer->tail);
    for (unsigned i = 0; ok && i < 2 * ids->len; i++) {
        Statement *drop = i % 2 ? writer->drop_piece : writer->drop_reach;
        sqlite3_bind_int64(drop, 1, g_array_index(ids, int64_t, i / 2));
        ok = sql_finish(drop, error);
    }
    return ok;
}

/* The changes are all of one thing, in order of time. */
static gboolean rewrite_thing(TrackWriter *writer, const Pending *changes, size_t count,
                              GError **error)
{
    GArray *fixes = g_array_set_size(writer->fixes, 0);
    bool begins = true;
    if (!take_tail(writer, changes->thing, changes->fix.time, &begins, error))
        return FALSE;
    g_autoptr(GHashTable) gone = fixes->len ? g_hash_table_new(NULL, NULL) : NULL;
    for (size_t i = 0; gone && i < count; i++)
        g_hash_table_add(gone, GUINT_TO_POINTER(changes[i].fix.row));
    unsigned kept = 0;
    /* Adding each also drops the second copy of a fix that two pieces share. */
    for (unsigned i = 0; i < fixes->len; i++) {
        if (g_hash_table_add(gone, GUINT_TO_POINTER(g_array_index(fixes, ChunkEntry, i).row)))
            g_array_index(fixes, ChunkEntry, kept++) = g_array_index(fixes, ChunkEntry, i);
    }
    g_array_set_size(fixes, kept);
    for (size_t i = 0; i < count; i++)
        g_array_append_vals(fixes, &changes[i].fix, !changes[i].is_removed);
    if (kept > 0)
        g_array_sort(fixes, compare_fixes);
    writer->facts->impossible_fixes += drop_impossible_fixes(fixes);
    cut_into_pieces(writer, changes->thing, begins);
    /* Old fixes that are cut anew can be many more than the batch's own. */
    return writer->cut_fixes->len < 2 * BATCH_FIXES || write_cut_pieces(writer, error);
}

gboolean track_writer_flush(TrackWriter *writer, GError **error)
{
    g_array_sort(writer->batch, compare_pending);
    study_batch(writer);
    const Pending *batch = (Pending *)(void *)writer->batch->data;
    gboolean ok = TRUE;
    for (size_t first = 0, end = 0; ok && first < writer->batch->len; first = end) {
        while (end < writer->batch->len && batch[end].thing == batch[first].thing)
            end++;
        ok = rewrite_thing(writer, batch + first, end - first, error);
    }
    g_array_set_size(writer->batch, 0);
    return ok && write_cut_pieces(writer, error);
}

typedef struct {
    Dataset *dataset;
    TrackWriter *writer;
    GHashTable *categories;
    size_t column;
    gboolean ok;
    GError **error;
} Build;

static bool add_record(const Record *record, void *data)
{
    Build *build = data;
    if (record->row > build->dataset->points)
        return false;
    unsigned number = GPOINTER_TO_UINT(g_hash_table_lookup(build->categories, record->category));
    if (record->row % 16384 == 0)
        build->dataset->cache->reading = record->row / (double)build->dataset->points;
    build->ok = track_writer_add(build->writer, record_field(record, build->column),
                                 chunk_entry_of(record, (uint16_t)(number - 1)), build->error);
    return build->ok;
}

gboolean tracks_build(Store *store, Dataset *dataset, int column, sqlite3 *db, TrackFacts *facts,
                      GError **error)
{
    int64_t id = dataset->id;
    *facts = (TrackFacts){0};
    if (!sql_run(db, error,
                 "DROP TABLE IF EXISTS things_%" PRId64 "; DROP TABLE IF EXISTS pieces_%" PRId64
                 "; DROP TABLE IF EXISTS reaches_%" PRId64,
                 id, id, id))
        return FALSE;
    g_autoptr(TrackWriter) writer = track_writer_new(db, dataset, facts, error);
    g_autoptr(GHashTable) categories = categories_numbers(dataset->categories);
    Build build = {dataset, writer, categories, (size_t)column, TRUE, error};
    gboolean ok = writer && records_visit(store, dataset, 0, add_record, &build, error) &&
                  build.ok && track_writer_flush(writer, error);
    dataset->cache->reading = 0;
    return ok;
}
