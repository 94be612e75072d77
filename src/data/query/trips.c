#include "data/query/trips.h"

#include "base/parse/coordinates.h"
#include "base/random.h"
#include "data/query/point_ids.h"
#include "data/store/track_writer.h"

#include <math.h>
#include <string.h>

/* Of its length: how far a line bends out of the box of its ends, at most. */
#define BEND_SHARE 0.1
#define SHORTEST_SEEN_PX 8
enum { MOST_BARE_STARTS = 10000, MANY_TRIPS = 50, MOST_MEASURED = 1 << 15 };

typedef struct {
    const Column *column;
    bool is_lon;
    double *world;
} Coordinates;

static void find_coordinate(uint32_t code, const char *cell, void *data)
{
    const Coordinates *all = data;
    double degrees = all->column->numbers[code];
    if (isnan(degrees) || strchr(cell, ','))
        degrees = coordinate_parse(cell, &degrees) ? degrees : NAN;
    all->world[code] = !(fabs(degrees) <= (all->is_lon ? 360 : 90)) ? NAN
                       : all->is_lon ? world_from_lonlat((LonLat){longitude_wrapped(degrees), 0}).x
                                     : world_from_lonlat((LonLat){0, degrees}).y;
}

/* By code; NaN for a cell that is no coordinate. */
static double *coordinates_of(const Column *column, bool is_lon)
{
    Coordinates all = {column, is_lon, g_new0(double, column->code_count)};
    column_visit(column, true, find_coordinate, &all);
    return all.world;
}

static void find_ends(LayerData *layer, const Column *lon, const Column *lat)
{
    g_autofree double *xs = coordinates_of(lon, true), *ys = coordinates_of(lat, false);
    layer->trip_ends = g_new0(TripEnd, (size_t)layer->rows + 1);
    for (uint32_t row = 1; row <= layer->rows; row++) {
        World end = {xs[column_code(lon, row)], ys[column_code(lat, row)]};
        /* 0°, 0° stands for an end that is not known. */
        if (!isnan(end.x + end.y) && (end.x != 0.5 || end.y != 0.5))
            layer->trip_ends[row] = (TripEnd){chunk_coordinate(end.x), chunk_coordinate(end.y)};
    }
}

static TripEnd end_or_start(const ChunkEntry *start, TripEnd end)
{
    return end.x || end.y ? end : (TripEnd){start->x, start->y};
}

uint64_t way_key(const ChunkEntry *start, TripEnd end)
{
    return hash_mix((uint64_t)start->x << 32 | start->y) + ((uint64_t)end.x << 32 | end.y);
}

static World trip_offset(const ChunkEntry *start, TripEnd end)
{
    end = end_or_start(start, end);
    return way_between(start, &(ChunkEntry){end.x, end.y});
}

World way_end(const Way *way)
{
    World start = chunk_entry_place(&way->entry), by = trip_offset(&way->entry, way->end);
    return (World){start.x + by.x, start.y + by.y};
}

static uint32_t rows_between_measured(const LayerData *layer)
{
    return layer->rows / MOST_MEASURED + 1;
}

static void measure_chunk(const Chunk *chunk, void *data)
{
    LayerData *layer = data;
    uint32_t spacing = rows_between_measured(layer);
    for (const ChunkEntry *start = chunk->entries; start < chunk->entries + chunk->count; start++) {
        if (start->row % spacing != 0 || start->row > layer->rows)
            continue;
        World by = trip_offset(start, layer->trip_ends[start->row]);
        layer->trip_lengths[start->row / spacing] = (float)hypot(by.x, by.y);
    }
}

gboolean trips_find_ends(Store *store, const Dataset *dataset, LayerData *layer, const Column *lon,
                         const Column *lat, GError **error)
{
    find_ends(layer, lon, lat);
    layer->trip_lengths = g_new0(float, MOST_MEASURED);
    return chunks_visit(store, dataset, (WorldBox){0, 0, 1, 1}, dataset->first, dataset->last,
                        measure_chunk, layer, error);
}

bool trips_are_too_short(const LayerData *layer, double pixel)
{
    unsigned seen = 0, lines = 0;
    uint32_t spacing = rows_between_measured(layer);
    for (uint32_t i = 1; i <= layer->rows / spacing; i++) {
        double length = layer_data_has(layer, i * spacing) ? layer->trip_lengths[i] : 0;
        lines += length > 0;
        seen += length >= SHORTEST_SEEN_PX * pixel;
    }
    return lines >= MANY_TRIPS && 4 * seen < lines;
}

typedef struct {
    const PointQuery *query;
    PointSet *set;
    Timestamp expired;
    const Locator *locator;
    GArray *ways;
    uint64_t *slots; /* an id, and its way's index plus one under it */
    size_t mask;
} Merger;

static void grow(Merger *merger)
{
    g_free(merger->slots);
    merger->mask = 4 * merger->mask + 3;
    merger->slots = g_new0(uint64_t, merger->mask + 1);
    for (unsigned i = 0; i < merger->ways->len; i++) {
        uint32_t id = g_array_index(merger->ways, Way, i).id;
        size_t at = id & merger->mask;
        while (merger->slots[at])
            at = (at + 1) & merger->mask;
        merger->slots[at] = (uint64_t)id << 32 | (i + 1);
    }
}

/* Another way that happens to have the same id takes the next. */
static void merge(Merger *merger, Way way)
{
    if (2 * (size_t)merger->ways->len >= merger->mask)
        grow(merger);
    size_t at = way.id & merger->mask;
    for (; merger->slots[at]; at = (at + 1) & merger->mask) {
        if (merger->slots[at] >> 32 != way.id)
            continue;
        Way *known = &g_array_index(merger->ways, Way, (uint32_t)merger->slots[at] - 1);
        if (known->entry.x != way.entry.x || known->entry.y != way.entry.y ||
            known->end.x != way.end.x || known->end.y != way.end.y) {
            way.id = THING_BIT | (way.id + 1);
            at = (way.id - 1) & merger->mask;
            continue;
        }
        /* Boyer and Moore's vote finds the category that most have. */
        way.lead = known->lead +
                   (known->entry.category == way.entry.category || known->lead == 0 ? 1 : -1);
        uint16_t category = known->lead == 0 ? way.entry.category : known->entry.category;
        double weight = known->entry.weight + way.entry.weight;
        if (way.entry.row < known->entry.row)
            *known = way;
        known->lead = way.lead;
        known->entry.category = category;
        known->entry.weight = weight;
        return;
    }
    g_array_append_val(merger->ways, way);
    merger->slots[at] = (uint64_t)way.id << 32 | merger->ways->len;
}

static bool may_cross(WorldBox box, const Way *way)
{
    World from = chunk_entry_place(&way->entry), to = way_end(way);
    double bend = BEND_SHARE * (fabs(to.x - from.x) + fabs(to.y - from.y));
    return world_boxes_meet((WorldBox){lesser(from.x, to.x) - bend, lesser(from.y, to.y) - bend,
                                       greater(from.x, to.x) + bend, greater(from.y, to.y) + bend},
                            box);
}

static void take_chunk(const Chunk *chunk, void *data)
{
    Merger *merger = data;
    const PointQuery *query = merger->query;
    for (size_t i = 0; !query->merged_ways && i < chunk->count; i++)
        __builtin_prefetch(
            &query->layer->trip_ends[MIN(chunk->entries[i].row, query->layer->rows)]);
    for (uint32_t i = 0; i < chunk->count; i++) {
        ChunkEntry entry = chunk->entries[i];
        int legend =
            query_is_relevant(query, merger->expired, &entry) ? query_restyle(query, &entry) : -1;
        bool counts = legend >= 0 && locate(merger->locator, &entry).counts;
        if (counts)
            merger->set->by_legend[legend]++;
        if (!query_shows(query, legend))
            continue;
        merger->set->total += counts;
        if (query->merged_ways)
            continue;
        TripEnd end = query->layer->trip_ends[entry.row];
        merge(merger, (Way){entry, chunk->id, chunk->indices[i],
                            point_id_guess(way_key(&entry, end)), end, 1});
    }
}

/* Among ways of one weight, chance decides, so that no part of the map is favoured. */
static int compare_heaviest_first(const void *first, const void *second)
{
    const Way *a = first, *b = second;
    return a->entry.weight != b->entry.weight
               ? (a->entry.weight < b->entry.weight) - (a->entry.weight > b->entry.weight)
               : (a->id > b->id) - (a->id < b->id);
}

static bool returns(const Way *way)
{
    return way->end.x == way->entry.x && way->end.y == way->entry.y;
}

static bool has_length(const Way *way)
{
    return (way->end.x || way->end.y) && !returns(way);
}

static gpointer start_of(const Way *way)
{
    return GSIZE_TO_POINTER(way_key(&way->entry, (TripEnd){0}));
}

/* Elsewhere, such as for a tornado, two equal ends only mean that it was short. */
static void find_loops(GArray *ways)
{
    g_autoptr(GHashTable) returning = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; i < ways->len; i++) {
        Way *way = &g_array_index(ways, Way, i);
        if (returns(way))
            g_hash_table_insert(returning, start_of(way), way);
    }
    for (unsigned i = 0; g_hash_table_size(returning) > 0 && i < ways->len; i++) {
        const Way *way = &g_array_index(ways, Way, i);
        Way *loop = has_length(way) ? g_hash_table_lookup(returning, start_of(way)) : NULL;
        if (loop)
            loop->is_loop = true;
    }
}

/* Heaviest first. The list is cut back whenever it has doubled, which spares sorting them all. */
static GArray *heaviest_in(WorldBox box, const GArray *ways, size_t *count)
{
    ChunkBox starts = chunk_box(box);
    GArray *heaviest = g_array_new(FALSE, FALSE, sizeof(Way));
    bool has_been_cut = false;
    for (unsigned i = 0; i <= ways->len; i++) {
        const Way *way = i < ways->len ? &g_array_index(ways, Way, i) : NULL;
        bool is_seen = way && (has_length(way) || way->is_loop) &&
                       (chunk_box_contains(starts, &way->entry) || may_cross(box, way));
        *count += is_seen;
        if (is_seen &&
            (!has_been_cut ||
             compare_heaviest_first(way, &g_array_index(heaviest, Way, MOST_DRAWN_WAYS - 1)) < 0))
            g_array_append_vals(heaviest, way, 1);
        if (way && heaviest->len < 2 * MOST_DRAWN_WAYS)
            continue;
        g_array_sort(heaviest, compare_heaviest_first);
        g_array_set_size(heaviest, MIN(heaviest->len, MOST_DRAWN_WAYS));
        has_been_cut = true;
    }
    return heaviest;
}

static bool add_start(GHashTable *starts, const Way *way)
{
    return g_hash_table_add(starts, start_of(way));
}

GArray *query_trips(Store *store, const Dataset *dataset, const PointQuery *query,
                    const Locator *locator, PointSet *set, GError **error)
{
    GArray *ways = set->merged_ways = query->merged_ways ? g_array_ref(query->merged_ways)
                                                         : g_array_new(FALSE, FALSE, sizeof(Way));
    Merger merger = {query, set, query_expired(query, dataset), locator, ways};
    gboolean ok =
        chunks_visit(store, dataset, query->merged_ways ? query->counted : (WorldBox){0, 0, 1, 1},
                     query_earliest(query, dataset), query->time, take_chunk, &merger, error);
    g_free(merger.slots);
    if (!ok)
        return NULL;
    if (!query->merged_ways)
        find_loops(ways);
    g_autoptr(GArray) drawn = heaviest_in(query->box, ways, &set->way_count);
    g_autoptr(GHashTable) starts = g_hash_table_new(NULL, NULL);
    GArray *points = g_array_new(FALSE, FALSE, sizeof(Way));
    ChunkBox box = chunk_box(query->box);
    set->trips = g_array_sized_new(FALSE, FALSE, sizeof(Way), drawn->len);
    for (unsigned i = drawn->len; i-- > 0;) {
        Way *way = &g_array_index(drawn, Way, i);
        way->id = point_id_of(dataset, way_key(&way->entry, way->end));
        g_array_append_vals(set->trips, way, 1);
        g_array_append_vals(points, way, chunk_box_contains(box, &way->entry));
        add_start(starts, way);
    }
    for (unsigned i = 0; i < ways->len && g_hash_table_size(starts) < MOST_BARE_STARTS; i++) {
        Way way = g_array_index(ways, Way, i);
        way.lacks_line = has_length(&way) || way.is_loop;
        if (!chunk_box_contains(box, &way.entry) || !add_start(starts, &way))
            continue;
        way.id = point_id_of(dataset, way_key(&way.entry, way.end));
        g_array_append_val(points, way);
    }
    return points;
}
