#include "data/query/points.h"

#include "base/random.h"
#include "data/query/locator.h"
#include "data/query/readings.h"
#include "data/query/trips.h"
#include "data/store/chunks.h"

#include <math.h>
#include <stdlib.h>

/* `auto` draws density where there are this many points in view, and this part of them merge. */
#define DENSE_FROM_POINTS 1500
#define DENSE_FROM_SHARE 0.4
/* Over density there is one label at most in a cell of this size, and a point keeps its dot where
 * its square has fewer than LONE_BELOW. */
#define LABEL_CELL_PX 220
#define LONE_BELOW 4

/* Sparing picks from the heaviest of each cell of this size, and from the heaviest of all. */
#define CANDIDATE_CELL_PX 32
enum { HEAVIEST_CANDIDATES = 24 };
/* So many bits stay in the processor's cache, and tell of nearly every row that it is not kept. */
enum { KEPT_ENDINGS = 1 << 16 };

typedef struct {
    int64_t chunk;
    uint32_t index; /* within the chunk */
    uint32_t id;
    bool has_no_dot, has_no_label;
    ChunkEntry entry; /* row 0 marks an empty cell */
} Hit;

typedef struct {
    const Dataset *dataset;
    const PointQuery *query;
    Locator locator;
    Timestamp expired; /* the latest time whose window has passed */
    GArray *hits;
    PointSet *set;
    /* Once past the limit: */
    Hit *cells;
    size_t columns, rows;
    uint64_t columns_per_unit, rows_per_unit; /* times 2^48, as dividing for each point is slow */
    GHashTable *kept;                         /* rows */
    uint64_t kept_endings[KEPT_ENDINGS / 64]; /* a bit for each row modulo KEPT_ENDINGS */
} Collector;

static bool outranks(const ChunkEntry *a, const ChunkEntry *b)
{
    return a->weight != b->weight ? a->weight > b->weight : hash_mix(a->row) < hash_mix(b->row);
}

static void mark_kept(Collector *collector)
{
    const PointQuery *query = collector->query;
    if (collector->kept)
        return;
    collector->kept = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < query->keep_count; i++) {
        uint32_t row = query->keep[i];
        g_hash_table_add(collector->kept, GUINT_TO_POINTER(row));
        collector->kept_endings[row % KEPT_ENDINGS / 64] |= UINT64_C(1) << row % 64;
    }
}

static inline bool is_kept(const Collector *collector, uint32_t row)
{
    return collector->kept_endings[row % KEPT_ENDINGS / 64] >> row % 64 & 1 &&
           g_hash_table_contains(collector->kept, GUINT_TO_POINTER(row));
}

static inline Hit *cell_of(const Collector *collector, const ChunkEntry *entry)
{
    ChunkBox box = collector->locator.box;
    size_t column = (uint32_t)(entry->x - box.west) * collector->columns_per_unit >> 48,
           row = (entry->y - box.north) * collector->rows_per_unit >> 48;
    return &collector->cells[row * collector->columns + column];
}

static inline void compete(Collector *collector, const Hit *hit, Hit *cell)
{
    if (is_kept(collector, hit->entry.row))
        g_array_append_vals(collector->hits, hit, 1);
    else if (cell->entry.row == 0 || outranks(&hit->entry, &cell->entry))
        *cell = *hit;
}

static void start_competing(Collector *collector)
{
    const PointQuery *query = collector->query;
    double limit = (double)query->limit;
    double aspect = (collector->locator.box.width + 1.0) /
                    (collector->locator.box.south - collector->locator.box.north + 1.0);
    collector->columns = (size_t)clamped(sqrt(limit * aspect), 1, limit);
    collector->rows = query->limit / collector->columns;
    collector->cells = g_new0(Hit, collector->columns * collector->rows);
    collector->columns_per_unit = (uint64_t)ldexp(
        (double)collector->columns / (collector->locator.box.width + 1.0) * (1 - 1e-15), 48);
    collector->rows_per_unit = (uint64_t)ldexp(
        (double)collector->rows /
            (collector->locator.box.south - collector->locator.box.north + 1.0) * (1 - 1e-15),
        48);
    mark_kept(collector);
    g_autoptr(GArray) so_far = collector->hits;
    collector->hits = g_array_new(FALSE, FALSE, sizeof(Hit));
    for (unsigned i = 0; i < so_far->len; i++) {
        const Hit *hit = &g_array_index(so_far, Hit, i);
        compete(collector, hit, cell_of(collector, &hit->entry));
    }
}

/* Gives the entry the layer's style, and counts it. Returns whether it is shown, and sets `*at`. */
static inline bool count_entry(const Collector *collector, ChunkEntry *entry, Plane *at)
{
    int legend = query_restyle(collector->query, entry);
    if (legend < 0)
        return false;
    Location location = locate(&collector->locator, entry);
    bool is_shown = query_shows(collector->query, legend);
    collector->set->by_legend[legend] += location.counts;
    collector->set->total += location.counts && is_shown;
    *at = location.at;
    return is_shown && location.is_seen;
}

/* At most a chunk's. Their cells lie far apart in memory, so all are asked for before any is used.
 */
static void take_hits(Collector *collector, const Hit *hits, const Plane *at, size_t count)
{
    const Density *density = collector->set->density;
    float *around[CHUNK_POINTS];
    Hit *cells[CHUNK_POINTS];
    for (size_t i = 0; i < count; i++) {
        around[i] = density ? density_at(density, at[i]) : NULL;
        __builtin_prefetch(around[i], 1);
    }
    size_t listed =
        collector->cells ? 0 : MIN(count, collector->query->limit - collector->hits->len);
    g_array_append_vals(collector->hits, hits, (guint)listed);
    if (listed < count && !collector->cells)
        start_competing(collector);
    for (size_t i = listed; i < count; i++) {
        cells[i] = cell_of(collector, &hits[i].entry);
        __builtin_prefetch(&cells[i]->entry.weight);
    }
    for (size_t i = 0; i < count; i++) {
        if (around[i])
            ++*around[i];
    }
    for (size_t i = listed; i < count; i++)
        compete(collector, &hits[i], cells[i]);
}

static void collect(const Chunk *chunk, void *data)
{
    Collector *collector = data;
    const PointQuery *query = collector->query;
    /* A chunk's rows lie all over the filter's bits. */
    const RowBits *passes = query->layer->passes;
    for (size_t i = 0; passes && i < chunk->count; i++)
        __builtin_prefetch(passes->words + MIN(chunk->entries[i].row, passes->rows) / 64);
    Hit hits[CHUNK_POINTS];
    Plane at[CHUNK_POINTS];
    size_t count = 0;
    for (size_t i = 0; i < chunk->count; i++) {
        const ChunkEntry *entry = &chunk->entries[i];
        hits[count] = (Hit){chunk->id, chunk->indices[i], entry->row, .entry = *entry};
        count += query_is_relevant(query, collector->expired, entry) &&
                 count_entry(collector, &hits[count].entry, &at[count]);
    }
    take_hits(collector, hits, at, count);
}

static gboolean collect_ways(Store *store, Collector *collector, GError **error)
{
    g_autoptr(GArray) ways = query_trips(store, collector->dataset, collector->query,
                                         &collector->locator, collector->set, error);
    for (unsigned i = 0; ways && i < ways->len; i++) {
        const Way *way = &g_array_index(ways, Way, i);
        Hit hit = {way->chunk, way->index, way->id, .has_no_label = way->lacks_line,
                   .entry = way->entry};
        g_array_append_val(collector->hits, hit);
    }
    return ways != NULL;
}

static gboolean collect_all(Store *store, Collector *collector, GError **error)
{
    const PointQuery *query = collector->query;
    if (query->layer->trip_ends && query->dots == DOTS_POINTS &&
        !trips_are_too_short(query->layer, query->pixel))
        return collect_ways(store, collector, error);
    if (!query->layer->kind->repeats_places)
        return chunks_visit(store, collector->dataset, query->box,
                            query_earliest(query, collector->dataset), query->time, collect,
                            collector, error);
    g_autoptr(GArray) readings = query_readings(store, collector->dataset, query, error);
    for (unsigned i = 0; readings && i < readings->len; i++) {
        const Reading *reading = &g_array_index(readings, Reading, i);
        Hit hit = {reading->chunk, reading->index, reading->place, .entry = reading->entry};
        Plane at;
        take_hits(collector, &hit, &at, count_entry(collector, &hit.entry, &at));
    }
    return readings != NULL;
}

static bool is_crowd(const PointQuery *query, const PointSet *set)
{
    double ease = query->was_dense ? 0.8 : 1;
    return (double)set->total >= DENSE_FROM_POINTS * ease &&
           density_merged_share(set->density) >= DENSE_FROM_SHARE * ease;
}

static double weight_below_the_heaviest(const GArray *hits)
{
    double top[HEAVIEST_CANDIDATES + 1] = {0};
    for (unsigned i = 0; i < hits->len; i++) {
        double weight = g_array_index(hits, Hit, i).entry.weight;
        for (int at = HEAVIEST_CANDIDATES; at >= 0 && top[at] < weight; at--)
            top[at] = at > 0 ? lesser(weight, top[at - 1]) : weight;
    }
    return top[HEAVIEST_CANDIDATES];
}

/* A fine grain shows single points by itself. */
static bool stands_alone(const Collector *collector, Plane place)
{
    const Density *density = collector->set->density;
    const float *around = density_at(density, place);
    return collector->query->dots != DOTS_DENSITY && around && density->grain == GRAIN_COARSE &&
           *around < LONE_BELOW;
}

/* Leaves the few points that may have a label and, as dots, those that density does not stand for.
 */
static void thin_crowd(Collector *collector)
{
    const PointQuery *query = collector->query;
    GArray *hits = collector->hits;
    g_autoptr(GHashTable) best = g_hash_table_new(NULL, NULL);
    unsigned count = 0;
    double cell_side = query->pixel * (query->spares ? CANDIDATE_CELL_PX : LABEL_CELL_PX),
           usual_weight = query->spares ? weight_below_the_heaviest(hits) : INFINITY;
    mark_kept(collector);
    for (Hit *hit = (Hit *)(void *)hits->data; hit < (Hit *)(void *)hits->data + hits->len; hit++) {
        Plane place = locate(&collector->locator, &hit->entry).at;
        gpointer cell =
            GUINT_TO_POINTER((guint)(place.x / cell_side) * 65599U + (guint)(place.y / cell_side));
        Hit *rival = g_hash_table_lookup(best, cell);
        bool kept = is_kept(collector, hit->entry.row),
             wins = !rival || (kept != is_kept(collector, rival->entry.row)
                                   ? kept
                                   : outranks(&hit->entry, &rival->entry));
        hit->has_no_dot = collector->set->density && !stands_alone(collector, place);
        hit->has_no_label = !wins;
        if (wins && rival)
            rival->has_no_label = true;
        if (wins)
            g_hash_table_insert(best, cell, hit);
    }
    for (unsigned i = 0; i < hits->len; i++) {
        Hit hit = g_array_index(hits, Hit, i);
        hit.has_no_label &= hit.entry.weight <= usual_weight &&
                            !(query->spares && is_kept(collector, hit.entry.row));
        if (!hit.has_no_dot || !hit.has_no_label || is_kept(collector, hit.entry.row))
            g_array_index(hits, Hit, count++) = hit;
    }
    g_array_set_size(hits, count);
}

static float age_of(const PointQuery *query, const ChunkEntry *entry)
{
    if (entry->time == NO_TIME || query_until(query, entry) != NO_TIME || query->cumulative)
        return 0;
    double windows = (double)(query->time - entry->time) / (double)query->window;
    return (float)(query->layer->kind->repeats_places ? floor(windows) / (LONGEST_GAP_WINDOWS + 1)
                                                      : windows);
}

static int compare_by_chunk(const void *first, const void *second)
{
    const Hit *a = first, *b = second;
    return a->chunk != b->chunk ? (a->chunk > b->chunk) - (a->chunk < b->chunk)
                                : (int)a->index - (int)b->index;
}

/* The hits of one chunk must follow each other, in their order within it. */
static gboolean read_points(sqlite3 *db, const Collector *collector, GError **error)
{
    const Dataset *dataset = collector->dataset;
    const PointQuery *query = collector->query;
    const GArray *hits = collector->hits;
    PointSet *set = collector->set;
    g_auto(ChunkReader) reader = {db, dataset};
    TextList texts = {0};
    bool reads_texts = !query->needs_no_texts && !query->layer->choices.text;
    for (unsigned i = 0; i < hits->len; i++) {
        const Hit *hit = &g_array_index(hits, Hit, i);
        if (reads_texts && (i == 0 || hit->chunk != hit[-1].chunk) &&
            !chunk_read_texts(&reader, hit->chunk, &texts, error))
            return FALSE;
        const char *text =
            reads_texts ? g_string_chunk_insert(set->texts, text_list_at(&texts, hit->index)) : "";
        set->points[set->count++] = (MapPoint){hit->entry.row,
                                               hit->id,
                                               NAN,
                                               hit->entry.category,
                                               (Symbol)hit->entry.symbol,
                                               locator_place(&collector->locator, &hit->entry),
                                               hit->entry.weight,
                                               query->layer->choices.text ? NULL : text,
                                               age_of(query, &hit->entry),
                                               !hit->has_no_dot,
                                               !hit->has_no_label};
    }
    point_set_sort(set);
    return TRUE;
}

static gboolean find_points(Store *store, const Dataset *dataset, const PointQuery *query,
                            PointSet *set, GError **error)
{
    g_auto(Locator) locator;
    if (!locator_init(&locator, store, dataset, query, error))
        return FALSE;
    *set = (PointSet){.texts = g_string_chunk_new(16384),
                      .density = query->dots == DOTS_POINTS
                                     ? NULL
                                     : density_new(locator.seen, query->pixel, query->grain)};
    Collector collector = {.dataset = dataset,
                           .set = set,
                           .query = query,
                           .locator = locator,
                           .expired = query_expired(query, dataset),
                           .hits = g_array_new(FALSE, FALSE, sizeof(Hit))};
    gboolean ok = collect_all(store, &collector, error);
    g_autoptr(GArray) hits = collector.hits;
    for (size_t i = 0; i < collector.columns * collector.rows; i++) {
        if (collector.cells[i].entry.row != 0)
            g_array_append_val(hits, collector.cells[i]);
    }
    if (collector.cells || query->layer->kind->repeats_places || set->trips)
        g_array_sort(hits, compare_by_chunk);
    set->limited = collector.cells != NULL;
    bool must_be_dense = set->density && (query->dots == DOTS_DENSITY || set->limited),
         thins = must_be_dense || (set->density && query->thins_crowds && is_crowd(query, set));
    if (!must_be_dense && (!thins || query->prefers_dots))
        g_clear_pointer(&set->density, density_unref);
    if (set->density)
        density_smooth(set->density);
    if (thins)
        thin_crowd(&collector);
    set->points = g_new(MapPoint, hits->len + 1);
    g_free(collector.cells);
    g_clear_pointer(&collector.kept, g_hash_table_unref);
    ok = ok && read_points(store_db_of(store, dataset, error), &collector, error) &&
         (!query->layer->choices.text || query->needs_no_texts ||
          point_set_fill_texts(store, dataset, query->layer, set, error));
    if (!ok)
        point_set_clear(set);
    return ok;
}

/* In one transaction, as an append between reading a chunk's entries and its texts would mix them
 * up. */
gboolean query_points(Store *store, const Dataset *dataset, const PointQuery *query, PointSet *set,
                      GError **error)
{
    *set = (PointSet){0};
    sqlite3 *db = store_db_of(store, dataset, error);
    if (!db || !sql_run(db, error, "SAVEPOINT query"))
        return FALSE;
    gboolean ok = find_points(store, dataset, query, set, error);
    sql_run(db, NULL, "RELEASE query");
    return ok;
}

static void collect_places(const Chunk *chunk, void *data)
{
    Collector *collector = data;
    for (size_t i = 0; i < chunk->count; i++) {
        ChunkEntry entry = chunk->entries[i];
        if (query_is_relevant(collector->query, collector->expired, &entry) &&
            query_shows(collector->query, query_restyle(collector->query, &entry)))
            g_array_append_vals(collector->hits,
                                (World[]){locator_place(&collector->locator, &entry)}, 1);
    }
}

GArray *query_places(Store *store, const Dataset *dataset, const PointQuery *query, GError **error)
{
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(World));
    g_auto(Locator) locator;
    if (!locator_init(&locator, store, dataset, query, error))
        return NULL;
    Collector collector = {
        .query = query, .locator = locator, .expired = query->time - query->window, .hits = places};
    return chunks_visit(store, dataset, query->counted,
                        query->cumulative ? dataset->first : collector.expired, query->time,
                        collect_places, &collector, error)
               ? g_steal_pointer(&places)
               : NULL;
}

/* Without insets, only what lies beside the projection's box has to be read. */
gboolean query_count_unshown(Store *store, const Dataset *dataset, const PointQuery *query,
                             int64_t *count, GError **error)
{
    const Projection *projection = query->view.projection;
    *count = 0;
    if (projection_shows_all(projection))
        return TRUE;
    WorldBox box = projection->parts->box;
    const WorldBox beside[] = {
        projection->part_count > 1 ? WHOLE_WORLD : (WorldBox){box.east, 0, box.west + 1, 1},
        {box.west, 0, box.east, box.north},
        {box.west, box.south, box.east, 1}};
    PointQuery outside = *query;
    for (int i = 0; i < (projection->part_count > 1 ? 1 : 3); i++) {
        outside.counted = beside[i];
        g_autoptr(GArray) places = query_places(store, dataset, &outside, error);
        if (!places)
            return FALSE;
        for (unsigned k = 0; k < places->len; k++)
            *count +=
                projection_apply(projection, g_array_index(places, World, k)).side == NOT_SHOWN;
    }
    return TRUE;
}
