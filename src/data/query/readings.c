#include "data/query/readings.h"

#include "base/random.h"
#include "data/gazetteer/built_in.h"
#include "data/query/point_ids.h"
#include "data/store/track_writer.h"

typedef struct {
    Reading latest; /* row 0 while there is none */
    Timestamp next;
} Place;

typedef struct {
    const PointQuery *query;
    Timestamp from, to;
    GArray *places;
    GHashTable *indices; /* by id, each plus one */
} Search;

uint64_t reading_key(const ChunkEntry *entry)
{
    return (uint64_t)entry->x << 32 | entry->y;
}

static Place *place_of(Search *search, const ChunkEntry *entry)
{
    uint32_t id = point_id_guess(reading_key(entry));
    for (guint index;
         (index = GPOINTER_TO_UINT(g_hash_table_lookup(search->indices, GUINT_TO_POINTER(id))));
         id = THING_BIT | (id + 1)) {
        Place *place = &g_array_index(search->places, Place, index - 1);
        if (place->latest.entry.x == entry->x && place->latest.entry.y == entry->y)
            return place;
    }
    Place place = {{.entry = {entry->x, entry->y}}, STILL_GOING};
    g_array_append_val(search->places, place);
    g_hash_table_insert(search->indices, GUINT_TO_POINTER(id),
                        GUINT_TO_POINTER(search->places->len));
    return &g_array_index(search->places, Place, search->places->len - 1);
}

/* Of two instruments at one place, the higher value is shown. */
static bool replaces(const ChunkEntry *entry, const ChunkEntry *held)
{
    return held->row == 0 || (entry->time != held->time       ? entry->time > held->time
                              : entry->weight != held->weight ? entry->weight > held->weight
                                                              : entry->row > held->row);
}

static void take_chunk(const Chunk *chunk, void *data)
{
    Search *search = data;
    for (uint32_t i = 0; i < chunk->count; i++) {
        ChunkEntry entry = chunk->entries[i];
        if ((entry.time < search->from && entry.until == NO_TIME) ||
            query_restyle(search->query, &entry) < 0)
            continue;
        Place *place = place_of(search, &entry);
        if (entry.time > search->query->time)
            place->next = MIN(place->next, entry.time);
        else if (replaces(&entry, &place->latest.entry))
            place->latest = (Reading){entry, chunk->id, chunk->indices[i]};
    }
}

GArray *query_readings(Store *store, const Dataset *dataset, const PointQuery *query,
                       GError **error)
{
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(Place));
    g_autoptr(GHashTable) indices = g_hash_table_new(NULL, NULL);
    /* Months and summer time make a gap a little longer. */
    Seconds longest_gap =
        (places_have_areas(dataset->placed_among) ? 1 : LONGEST_GAP_WINDOWS) * query->window +
        query->window / 2;
    bool takes_all = query->cumulative || !dataset_has_time(dataset);
    Search search = {query, takes_all ? dataset->first : query->time - longest_gap,
                     takes_all ? query->time : query->time + longest_gap, places, indices};
    if (!chunks_visit(store, dataset, query->box, search.from, search.to, take_chunk, &search,
                      error))
        return NULL;
    GArray *readings = g_array_new(FALSE, FALSE, sizeof(Reading));
    Timestamp expired = query_expired(query, dataset);
    for (unsigned i = 0; i < places->len; i++) {
        Place *place = &g_array_index(places, Place, i);
        const ChunkEntry *entry = &place->latest.entry;
        place->latest.place = point_id_of(dataset, reading_key(entry));
        if (entry->row > 0 &&
            (query_is_relevant(query, expired, entry) ||
             (entry->until == NO_TIME && place->next <= entry->time + longest_gap)))
            g_array_append_val(readings, place->latest);
    }
    return readings;
}
