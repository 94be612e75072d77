#include "data/query/track_query.h"
#include "data/query/locator.h"
#include "data/store/track_writer.h"
#include <inttypes.h>
#include <stdlib.h>

/* Fixes closer together than this make one part of a trail. */
#define TRAIL_PART_PX 5
/* In a crowd the eye follows no single bend, and drawing has to be quick. */
#define CROWDED_PART_PX 16

/* Below this share of the typical speed, a thing only drifts, and has no heading. */
#define DRIFT_SHARE 0.04
enum { MAX_TRAIL_PARTS = 200000 };

typedef struct {
    uint32_t thing;
    bool begins;
    size_t count;
    ChunkEntry fixes[PIECE_FIXES];
} Piece;

typedef void PieceVisitor(const Piece *piece, void *data);

static sqlite3 *db_of(Store *store, const Dataset *dataset, const LayerData *layer, GError **error)
{
    return layer->tracks->db ? layer->tracks->db : store_db_of(store, dataset, error);
}

/* The statement gives thing, begins and fixes. */
static gboolean visit_each(const Dataset *dataset, Statement *pieces, PieceVisitor *visit,
                           void *data, GError **error)
{
    gboolean ok = pieces != NULL;
    while (ok && sql_next(pieces, &ok, error)) {
        Piece piece;
        piece.thing = (uint32_t)sqlite3_column_int64(pieces, 0);
        piece.begins = sqlite3_column_int(pieces, 1);
        piece.count = piece_read(pieces, 2, piece.fixes);
        if (piece.count == 0)
            return fail_damaged(dataset, error);
        visit(&piece, data);
    }
    return ok;
}

static gboolean visit_pieces(sqlite3 *db, const Dataset *dataset, WorldBox box,
                             const Timestamp range[2], PieceVisitor *visit, void *data,
                             GError **error)
{
    g_autoptr(Statement) pieces =
        db ? sql_prepare(db, error,
                         "SELECT thing, begins, fixes FROM reaches_%" PRId64
                         " r CROSS JOIN pieces_%" PRId64
                         " USING(id) WHERE r.last>=?1 AND first<=?2 AND south>=?3 AND north<=?4 "
                         "AND east>=?5 AND west<=?6 AND (east>=?7 OR west<=?6-4294967296)",
                         dataset->id, dataset->id)
           : NULL;
    ChunkBox area = chunk_box(box);
    double east = (double)area.west + area.width;
    const double bounds[] = {(double)(range[0] - dataset->origin),
                             (double)(range[1] - dataset->origin),
                             area.north,
                             area.south,
                             east > UINT32_MAX ? 0 : area.west,
                             east,
                             area.west};
    for (int i = 0; pieces && i < 7; i++)
        sqlite3_bind_double(pieces, i + 1, bounds[i]);
    return visit_each(dataset, pieces, visit, data, error);
}

typedef struct {
    const PointQuery *query;
    PointSet *set;
    GArray *points;
    const Locator *locator;
    Timestamp trails_from, trails_to, expired;
    Seconds silence; /* for which a thing stays after its last fix, at least */
} Collector;

static World way_from(const Locator *locator, const ChunkEntry *from, const ChunkEntry *to)
{
    return (World){way_between(from, to).x,
                   locator_place(locator, to).y - locator_place(locator, from).y};
}

static float heading_at(const Collector *collector, const Piece *piece, size_t index)
{
    if (piece->count < 2)
        return NAN;
    const ChunkEntry *from = &piece->fixes[MIN(index, piece->count - 2)];
    World way = way_from(collector->locator, from, from + 1);
    double least = DRIFT_SHARE * collector->query->layer->tracks->facts.speed *
                   (double)(from[1].time - from->time);
    return hypot(way.x, way.y) > least ? (float)atan2(way.y, way.x) : NAN;
}

static bool is_there(const Collector *collector, const Piece *piece, size_t index)
{
    const PointQuery *query = collector->query;
    const ChunkEntry *fix = &piece->fixes[index];
    if (fix->until == NO_TIME)
        return query->cumulative || fix->time > collector->expired;
    return index + 1 < piece->count ||
           (fix->until != STILL_GOING &&
            query->time < MAX(fix->until, fix->time + collector->silence));
}

static void add_thing(Collector *collector, const Piece *piece)
{
    const PointQuery *query = collector->query;
    size_t index = 0;
    while (index + 1 < piece->count && piece->fixes[index + 1].time <= query->time)
        index++;
    ChunkEntry fix = piece->fixes[index];
    bool has_ended = !is_there(collector, piece, index),
         has_trail = fix.until != NO_TIME && fix.until != STILL_GOING && piece->count > 1 &&
                     (query->cumulative || fix.time > collector->expired);
    if (fix.time > query->time || (has_ended && !(query->spares && has_trail)))
        return;
    World place = locator_place(collector->locator, &fix);
    if (index + 1 < piece->count) {
        World way = way_from(collector->locator, &fix, &piece->fixes[index + 1]);
        double done = (double)(query->time - fix.time) /
                      (double)(piece->fixes[index + 1].time - fix.time) * 0x1p32;
        place = (World){(uint32_t)(fix.x + (uint32_t)llround(way.x * done)) * 0x1p-32,
                        place.y + round(way.y * done) * 0x1p-32};
    }
    Location location = locate_place(collector->locator, place);
    int legend = location.is_seen ? query_restyle(query, &fix) : -1;
    bool counts = legend >= 0 && !has_ended && location.counts;
    if (counts)
        collector->set->by_legend[legend]++;
    if (!query_shows(query, legend))
        return;
    collector->set->total += counts;
    MapPoint point = {.row = fix.row,
                      .id = piece->thing,
                      .heading = has_ended ? NAN : heading_at(collector, piece, index),
                      .has_ended = has_ended,
                      .age = has_ended && !query->cumulative
                                 ? (float)((double)(query->time - fix.time) / (double)query->window)
                                 : 0,
                      .category = fix.category,
                      .symbol = (Symbol)fix.symbol,
                      .place = place,
                      .weight = fix.weight,
                      .has_dot = true,
                      .may_have_label = true};
    g_array_append_val(collector->points, point);
}

static void add_parts(const Collector *collector, const Piece *piece, Timestamp from, Timestamp to,
                      GArray *parts)
{
    const PointQuery *query = collector->query;
    double shortest =
        (query->is_crowded && to != STILL_GOING ? CROWDED_PART_PX : TRAIL_PART_PX) * query->pixel;
    for (size_t first = 0, last = 1; last < piece->count && parts->len < MAX_TRAIL_PARTS; last++) {
        ChunkEntry start = piece->fixes[first];
        const ChunkEntry *end = &piece->fixes[last];
        World way = way_from(collector->locator, &start, end),
              place = locator_place(collector->locator, &start);
        bool is_wanted =
            end->time > from && start.time < to && query_shows(query, query_restyle(query, &start));
        if (is_wanted && last + 1 < piece->count && end->time < to &&
            fabs(way.x) + fabs(way.y) < shortest)
            continue;
        first = last;
        if (is_wanted && (way.x != 0 || way.y != 0))
            g_array_append_vals(parts,
                                &(TrailPart){place,
                                             {place.x + way.x, place.y + way.y},
                                             start.time,
                                             end->time,
                                             start.category},
                                1);
    }
}

static void collect(const Piece *piece, void *data)
{
    Collector *collector = data;
    add_thing(collector, piece);
    if (collector->query->pixel > 0)
        add_parts(collector, piece, collector->trails_from, collector->trails_to,
                  collector->set->trails);
}

static void collect_route(const Piece *piece, void *data)
{
    const Collector *collector = data;
    add_parts(collector, piece, NO_TIME, STILL_GOING, collector->set->route);
}

gboolean tracks_thing_of(Store *store, const Dataset *dataset, const LayerData *layer, uint32_t row,
                         uint32_t *thing, GError **error)
{
    *thing = row;
    if (row == 0 || row > layer->rows)
        return TRUE;
    g_autofree Record *record = record_load(store, dataset, row, error);
    sqlite3 *db = record ? db_of(store, dataset, layer, error) : NULL;
    g_autoptr(Statement) found =
        db ? sql_prepare(db, error, "SELECT id FROM things_%" PRId64 " WHERE name=?", dataset->id)
           : NULL;
    gboolean ok = found != NULL;
    if (ok)
        sql_bind_text(found, 1, record_field(record, (size_t)layer->tracks->column));
    if (ok && sql_next(found, &ok, error))
        *thing = (uint32_t)sqlite3_column_int64(found, 0);
    return ok;
}

static gboolean find_chosen(Store *store, const Dataset *dataset, sqlite3 *db, Collector *collector,
                            GError **error)
{
    const PointQuery *query = collector->query;
    if (!tracks_thing_of(store, dataset, query->layer, query->chosen, &collector->set->chosen,
                         error))
        return FALSE;
    if (!(collector->set->chosen & THING_BIT))
        return TRUE;
    g_autoptr(Statement) pieces =
        sql_prepare(db, error, "SELECT thing, begins, fixes FROM pieces_%" PRId64 " WHERE thing=%u",
                    dataset->id, collector->set->chosen);
    return query->pixel == 0 || visit_each(dataset, pieces, collect_route, collector, error);
}

static int compare_latest_first(const void *first, const void *second)
{
    const MapPoint *a = first, *b = second;
    return a->id != b->id                 ? (a->id > b->id) - (a->id < b->id)
           : a->has_ended != b->has_ended ? a->has_ended - b->has_ended
                                          : (a->row < b->row) - (a->row > b->row);
}

static int compare_heaviest_first(const void *first, const void *second)
{
    const MapPoint *a = first, *b = second;
    return a->weight != b->weight ? (a->weight < b->weight) - (a->weight > b->weight)
                                  : compare_latest_first(a, b);
}

static void take_points(Collector *collector)
{
    const PointQuery *query = collector->query;
    PointSet *set = collector->set;
    GArray *found = collector->points;
    set->points = g_new0(MapPoint, found->len + 1);
    /* A thing that is taken for silent may have started anew meanwhile. */
    g_array_sort(found, compare_latest_first);
    for (unsigned i = 0; i < found->len; i++) {
        if (i == 0 ||
            g_array_index(found, MapPoint, i).id != g_array_index(found, MapPoint, i - 1).id)
            set->points[set->count++] = g_array_index(found, MapPoint, i);
    }
    for (const MapPoint *point = set->points; point < set->points + set->count; point++) {
        bool counts = point->has_ended && locate_place(collector->locator, point->place).counts;
        set->total += counts;
        set->by_legend[categories_at(query->layer->categories, point->category)->legend] += counts;
    }
    for (unsigned i = 0; i < set->trails->len; i++)
        set->trail_entries |= 1U << categories_at(query->layer->categories,
                                                  g_array_index(set->trails, TrailPart, i).category)
                                        ->legend;
    set->limited = set->count > query->limit;
    if (query->pixel > 0 &&
        (query->dots == DOTS_DENSITY || (set->limited && query->dots == DOTS_AUTO)))
        set->density = density_new(collector->locator->seen, query->pixel, GRAIN_COARSE);
    for (size_t i = 0; set->density && i < set->count; i++) {
        float *cell =
            density_at(set->density, locate_place(collector->locator, set->points[i].place).at);
        set->points[i].has_dot = false;
        if (cell)
            ++*cell;
    }
    if (set->density)
        density_smooth(set->density);
    if (set->limited)
        qsort(set->points, set->count, sizeof(MapPoint), compare_heaviest_first);
    set->count = MIN(set->count, query->limit);
    point_set_sort(set);
}

gboolean query_tracks(Store *store, const Dataset *dataset, const PointQuery *query, PointSet *set,
                      GError **error)
{
    *set = (PointSet){.texts = g_string_chunk_new(4096),
                      .trails = g_array_new(FALSE, FALSE, sizeof(TrailPart)),
                      .route = g_array_new(FALSE, FALSE, sizeof(TrailPart)),
                      .chosen = query->chosen};
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(MapPoint));
    g_auto(Locator) locator;
    gboolean is_located = locator_init(&locator, store, dataset, query, error);
    Collector collector = {
        .query = query,
        .set = set,
        .points = points,
        .locator = &locator,
        .expired = dataset_time_add(dataset, query->time, -query->window),
        .silence = query->is_live ? MAX(10 * query->layer->tracks->facts.usual_gap, MINUTE) : 0};
    collector.trails_from = query->cumulative
                                ? dataset->first - 1
                                : collector.expired - MAX(0, query->time - query->time_before);
    collector.trails_to = MAX(query->time, query->time_before);
    sqlite3 *db = is_located ? db_of(store, dataset, query->layer, error) : NULL;
    /* In one transaction, so that an append meanwhile is seen whole or not at all. */
    bool has_begun = db && sql_run(db, error, "SAVEPOINT query");
    const Timestamp range[] = {MIN(collector.trails_from, query->time - collector.silence),
                               collector.trails_to};
    gboolean ok = has_begun &&
                  visit_pieces(db, dataset, query->box, range, collect, &collector, error) &&
                  find_chosen(store, dataset, db, &collector, error);
    take_points(&collector);
    ok = ok && point_set_fill_texts(store, dataset, query->layer, set, error);
    if (has_begun)
        sql_run(db, NULL, "RELEASE query");
    if (!ok)
        point_set_clear(set);
    return ok;
}

typedef struct {
    const Dataset *dataset;
    const PointQuery *query;
    LifetimeVisitor *visit;
    void *data;
} Lifetimes;

static void report_lifetime(const Piece *piece, void *data)
{
    const Lifetimes *lifetimes = data;
    const PointQuery *query = lifetimes->query;
    const ChunkEntry *last = &piece->fixes[piece->count - 1];
    Timestamp end = last->until == NO_TIME
                        ? dataset_time_add(lifetimes->dataset, last->time, query->window)
                    : last->until == STILL_GOING ? last->time + 1
                                                 : last->until;
    for (size_t i = 0; i < piece->count; i++) {
        ChunkEntry fix = piece->fixes[i];
        if (query_shows(query, query_restyle(query, &fix))) {
            lifetimes->visit((Lifetime){fix.time, end, piece->begins}, lifetimes->data);
            return;
        }
    }
}

gboolean tracks_visit_lifetimes(Store *store, const Dataset *dataset, const PointQuery *query,
                                Timestamp from, Timestamp to, LifetimeVisitor *visit, void *data,
                                GError **error)
{
    const Timestamp range[] = {dataset_time_add(dataset, from, -query->window), to};
    return visit_pieces(db_of(store, dataset, query->layer, error), dataset, query->counted, range,
                        report_lifetime, &(Lifetimes){dataset, query, visit, data}, error);
}
