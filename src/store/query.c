#include "store/query.h"

#include "base/random.h"
#include "store/chunks.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    int64_t chunk;
    uint32_t index;   /* within the chunk */
    ChunkEntry entry; /* row 0 marks an empty cell */
} Hit;

typedef struct {
    const Dataset *dataset;
    const PointQuery *query;
    ChunkBox box, counted;
    Timestamp expired; /* the latest time whose window has passed */
    GArray *hits;
    int64_t total;
    /* Once past the limit: */
    Hit *cells;
    size_t columns, rows;
    guint8 *kept; /* by row */
} Collector;

static bool is_hidden(const Dataset *dataset, unsigned hidden, const ChunkEntry *entry)
{
    return hidden && hidden >> dataset_category(dataset, entry->category)->legend & 1;
}

static bool is_relevant(const Collector *collector, const ChunkEntry *entry)
{
    const PointQuery *query = collector->query;
    return entry->time == NO_TIME ||
           (entry->time <= query->time &&
            (query->cumulative || (entry->until == NO_TIME ? entry->time > collector->expired
                                                           : query->time < entry->until)));
}

static bool outranks(const ChunkEntry *a, const ChunkEntry *b)
{
    return a->weight != b->weight ? a->weight > b->weight : hash_mix(a->row) < hash_mix(b->row);
}

static void compete(Collector *collector, const Hit *hit)
{
    const ChunkEntry *entry = &hit->entry;
    if (entry->row <= collector->dataset->points &&
        collector->kept[entry->row / 8] >> entry->row % 8 & 1) {
        g_array_append_vals(collector->hits, hit, 1);
        return;
    }
    ChunkBox box = collector->box;
    size_t column =
        (uint64_t)(uint32_t)(entry->x - box.west) * collector->columns / ((uint64_t)box.width + 1);
    size_t row = (uint64_t)(entry->y - box.north) * collector->rows /
                 ((uint64_t)(box.south - box.north) + 1);
    Hit *cell = &collector->cells[row * collector->columns + column];
    if (cell->entry.row == 0 || outranks(entry, &cell->entry))
        *cell = *hit;
}

static void start_competing(Collector *collector)
{
    const PointQuery *query = collector->query;
    double limit = (double)query->limit;
    double aspect =
        (collector->box.width + 1.0) / (collector->box.south - collector->box.north + 1.0);
    collector->columns = (size_t)clamped(sqrt(limit * aspect), 1, limit);
    collector->rows = query->limit / collector->columns;
    collector->cells = g_new0(Hit, collector->columns * collector->rows);
    collector->kept = g_malloc0((size_t)collector->dataset->points / 8 + 1);
    for (size_t i = 0; i < query->keep_count; i++) {
        if (query->keep[i] <= collector->dataset->points)
            collector->kept[query->keep[i] / 8] |= (guint8)(1U << query->keep[i] % 8);
    }
    g_autoptr(GArray) so_far = collector->hits;
    collector->hits = g_array_new(FALSE, FALSE, sizeof(Hit));
    for (unsigned i = 0; i < so_far->len; i++)
        compete(collector, &g_array_index(so_far, Hit, i));
}

static void collect(int64_t chunk, const ChunkEntry *entries, size_t count, void *data)
{
    Collector *collector = data;
    for (uint32_t i = 0; i < count; i++) {
        const ChunkEntry *entry = &entries[i];
        if (!is_relevant(collector, entry) || !chunk_box_contains(collector->box, entry) ||
            is_hidden(collector->dataset, collector->query->hidden, entry))
            continue;
        collector->total += chunk_box_contains(collector->counted, entry);
        if (!collector->cells && collector->hits->len == collector->query->limit)
            start_competing(collector);
        Hit hit = {chunk, i, *entry};
        if (collector->cells)
            compete(collector, &hit);
        else
            g_array_append_val(collector->hits, hit);
    }
}

static int compare_by_chunk(const void *first, const void *second)
{
    const Hit *a = first, *b = second;
    return a->chunk != b->chunk ? (a->chunk > b->chunk) - (a->chunk < b->chunk)
                                : (int)a->index - (int)b->index;
}

static int compare_by_row(const void *first, const void *second)
{
    const MapPoint *a = first, *b = second;
    return (a->row > b->row) - (a->row < b->row);
}

/* The hits of one chunk must follow each other, in their order within it. */
static gboolean read_points(sqlite3 *db, const Dataset *dataset, GArray *hits, PointSet *set,
                            GError **error)
{
    g_autoptr(Statement) select =
        sql_prepare(db, error, "SELECT texts FROM chunks_%" PRId64 " WHERE id=?", dataset->id);
    gboolean ok = select != NULL;
    const char *texts = NULL;
    size_t size = 0, at = 0, index = 0;
    for (unsigned i = 0; ok && i < hits->len; i++) {
        const Hit *hit = &g_array_index(hits, Hit, i);
        if (i == 0 || hit->chunk != hit[-1].chunk) {
            sqlite3_reset(select);
            sqlite3_bind_int64(select, 1, hit->chunk);
            texts = sql_next(select, &ok, error) ? sqlite3_column_blob(select, 0) : NULL;
            size = texts ? (size_t)sqlite3_column_bytes(select, 0) : 0;
            at = index = 0;
        }
        for (; index < hit->index && at < size; index++)
            at += strnlen(texts + at, size - at) + 1;
        const char *text = at < size
                               ? g_string_chunk_insert_len(set->texts, texts + at,
                                                           (gssize)strnlen(texts + at, size - at))
                               : "";
        set->points[set->count++] = (MapPoint){hit->entry.row,
                                               hit->entry.category,
                                               (Symbol)hit->entry.symbol,
                                               chunk_entry_place(&hit->entry),
                                               hit->entry.weight,
                                               text};
    }
    qsort(set->points, set->count, sizeof(MapPoint), compare_by_row);
    return ok;
}

gboolean query_points(Store *store, const Dataset *dataset, const PointQuery *query, PointSet *set,
                      GError **error)
{
    Collector collector = {.dataset = dataset,
                           .query = query,
                           .box = chunk_box(query->box),
                           .counted = chunk_box(query->counted),
                           .expired = dataset_has_time(dataset)
                                          ? dataset_time_add(dataset, query->time, -query->window)
                                          : 0,
                           .hits = g_array_new(FALSE, FALSE, sizeof(Hit))};
    Timestamp from = query->cumulative ? dataset->first : collector.expired;
    gboolean ok =
        chunks_visit(store, dataset, query->box, from, query->time, collect, &collector, error);
    g_autoptr(GArray) hits = collector.hits;
    for (size_t i = 0; i < collector.columns * collector.rows; i++) {
        if (collector.cells[i].entry.row != 0)
            g_array_append_val(hits, collector.cells[i]);
    }
    if (collector.cells)
        g_array_sort(hits, compare_by_chunk);
    *set = (PointSet){.points = g_new(MapPoint, hits->len + 1),
                      .total = collector.total,
                      .limited = collector.cells != NULL,
                      .texts = g_string_chunk_new(16384)};
    g_free(collector.cells);
    g_free(collector.kept);
    ok = ok && read_points(store_db_of(store, dataset, error), dataset, hits, set, error);
    if (!ok)
        point_set_clear(set);
    return ok;
}

void point_set_clear(PointSet *set)
{
    g_free(set->points);
    g_clear_pointer(&set->texts, g_string_chunk_free);
    *set = (PointSet){0};
}

typedef struct {
    const Dataset *dataset;
    const PointQuery *query;
    ChunkBox box;
    Histogram *histogram;
} Binning;

static void bin_chunk(int64_t chunk G_GNUC_UNUSED, const ChunkEntry *entries, size_t count,
                      void *data)
{
    const Binning *binning = data;
    Histogram *histogram = binning->histogram;
    double bins_per_second = HISTOGRAM_BINS / (double)(histogram->to - histogram->from + 1);
    for (size_t i = 0; i < count; i++) {
        Timestamp time = entries[i].time;
        if (!chunk_box_contains(binning->box, &entries[i]) ||
            is_hidden(binning->dataset, binning->query->hidden, &entries[i]))
            continue;
        if (time >= histogram->from && time <= histogram->to)
            histogram->bins[(int)((double)(time - histogram->from) * bins_per_second)]++;
        if (time <= binning->query->time)
            histogram->before = MAX(histogram->before, time);
        else if (histogram->after == NO_TIME || time < histogram->after)
            histogram->after = time;
    }
}

gboolean query_histogram(Store *store, const Dataset *dataset, const PointQuery *query,
                         Histogram *histogram, GError **error)
{
    *histogram = (Histogram){
        .from = histogram->from, .to = histogram->to, .before = NO_TIME, .after = NO_TIME};
    Binning binning = {dataset, query, chunk_box(query->counted), histogram};
    return !dataset_has_time(dataset) ||
           chunks_visit(store, dataset, query->counted, dataset->first, dataset->last, bin_chunk,
                        &binning, error);
}
