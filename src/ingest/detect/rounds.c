#include "ingest/detect/rounds.h"

#include "base/random.h"

enum { FEWEST_ROUNDS = 3, ROUNDS_TAKEN = 6, PLACES_TAKEN = 400, MOST_IN_A_ROUND = 2000000 };
/* Of the first round's later places, one in so many is taken too, up to as many again. */
enum { LATER_PLACE_STRIDE = 16 };

static bool has_too_few_times(const Mapping *mapping, const Table *table)
{
    if (table->sample->len < SAMPLE_ROWS / 2 || !time_columns_used(&mapping->time))
        return false;
    unsigned changes = 0;
    WrittenTime last = {0}, time;
    for (unsigned row = 0; row < table->sample->len && changes <= FEWEST_ROUNDS; row++) {
        if (!time_columns_read_sample(mapping->time, table, row, &time))
            continue;
        changes += time.time != last.time;
        last = time;
    }
    return changes <= FEWEST_ROUNDS;
}

typedef struct {
    const Mapping *mapping;
    const Source *source;
    GHashTable *places; /* their hashes */
    Timestamp time;
    int round;
    unsigned in_round, returns;
} Search;

static RowChoice choose_row(const char *const *cells, void *data)
{
    Search *search = data;
    WrittenTime time;
    LonLat place;
    const char *bad_cell;
    if (!time_columns_read_any_order(search->mapping->time, cells, &time) ||
        mapping_read_place(search->mapping, cells, &place, &bad_cell) > PLACE_OF_SHAPE)
        return CHOICE_LEAVE;
    if (time.time != search->time) {
        search->time = time.time;
        search->round++;
        search->in_round = 0;
    }
    if (search->round > (search->returns ? ROUNDS_TAKEN : FEWEST_ROUNDS) ||
        ++search->in_round > MOST_IN_A_ROUND || !source_check_cancel(search->source, NULL))
        return CHOICE_END;
    uint64_t hash = hash_add(hash_add(0, place.lon), place.lat);
    unsigned known = g_hash_table_size(search->places);
    if (search->round == 1 &&
        (known < PLACES_TAKEN || (known < 2 * PLACES_TAKEN && hash % LATER_PLACE_STRIDE == 0)))
        g_hash_table_add(search->places, GSIZE_TO_POINTER(hash));
    bool is_taken = g_hash_table_contains(search->places, GSIZE_TO_POINTER(hash));
    search->returns += is_taken && search->round > 1;
    return is_taken ? CHOICE_TAKE : CHOICE_LEAVE;
}

gboolean rounds_find(const Mapping *mapping, const Table *table, TableOpener opener, Table **rounds,
                     GError **error)
{
    *rounds = NULL;
    if (!has_too_few_times(mapping, table))
        return TRUE;
    g_autoptr(Table) again = opener.open(opener.data, error);
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    Search search = {mapping, opener.source, places, NO_TIME};
    if (!again || !table_choose_sample(again, choose_row, &search, error))
        return FALSE;
    if (2 * search.returns >= g_hash_table_size(places) && search.returns > 0)
        *rounds = g_steal_pointer(&again);
    return TRUE;
}
