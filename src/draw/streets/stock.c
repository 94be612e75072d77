#include "draw/streets/stock.h"

#include <math.h>

#define SPARE_BYTES (24 << 20)
enum {
    /* A missing tile is drawn from an ancestor up to so many levels above. */
    MOST_LEVELS_UP = 4,
    /* Above this level, an extract's tiles reach far beyond its area and have nothing there. */
    FIRST_WHOLE_LEVEL = 10,
    ENTRY_BYTES = 2048
};

typedef struct {
    int64_t key;
    TileId id;
    GBytes *bytes;
    StreetTile *tile;
    bool is_decoded; /* with no tile, there is none */
    unsigned last_frame;
} Entry;

struct StreetStock {
    const TileSource *source;
    GHashTable *entries;
    unsigned frame;
};

static void entry_free(void *data)
{
    Entry *entry = data;
    g_clear_pointer(&entry->bytes, g_bytes_unref);
    g_clear_pointer(&entry->tile, street_tile_unref);
    g_free(entry);
}

StreetStock *street_stock_new(const TileSource *source)
{
    return g_memdup2(&(StreetStock){source, g_hash_table_new_full(g_int64_hash, g_int64_equal,
                                                                  entry_free, NULL)},
                     sizeof(StreetStock));
}

void street_stock_free(StreetStock *stock)
{
    g_hash_table_unref(stock->entries);
    g_free(stock);
}

static Entry *entry_for(StreetStock *stock, TileId id)
{
    Entry *entry = g_hash_table_lookup(stock->entries, &(int64_t){tile_key(id)});
    if (!entry)
        g_hash_table_add(stock->entries,
                         entry = g_memdup2(&(Entry){tile_key(id), id}, sizeof *entry));
    entry->last_frame = stock->frame;
    return entry;
}

void street_stock_receive(StreetStock *stock, TileId id, GBytes *bytes)
{
    Entry *entry = entry_for(stock, id);
    g_clear_pointer(&entry->bytes, g_bytes_unref);
    entry->bytes = bytes;
    entry->is_decoded |= !bytes;
}

bool street_stock_take_undecoded(StreetStock *stock, TileId *id, GBytes **bytes)
{
    GHashTableIter entries;
    gpointer data;
    for (g_hash_table_iter_init(&entries, stock->entries);
         g_hash_table_iter_next(&entries, &data, NULL);) {
        Entry *entry = data;
        if (entry->bytes && entry->last_frame == stock->frame) {
            *id = entry->id;
            *bytes = g_steal_pointer(&entry->bytes);
            return true;
        }
    }
    return false;
}

void street_stock_put(StreetStock *stock, TileId id, StreetTile *tile)
{
    Entry *entry = entry_for(stock, id);
    g_clear_pointer(&entry->tile, street_tile_unref);
    entry->tile = tile;
    entry->is_decoded = true;
}

WorldBox street_stock_area(const StreetStock *stock, int level)
{
    return level < FIRST_WHOLE_LEVEL ? stock->source->bounds : (WorldBox){0, 0, 1, 1};
}

static bool meets_bounds(const TileSource *source, TileId id)
{
    double side = exp2(-id.z);
    WorldBox bounds = source->bounds;
    return id.x * side < bounds.east && (id.x + 1) * side > bounds.west &&
           id.y * side < bounds.south && (id.y + 1) * side > bounds.north;
}

static void want(GArray *wanted, WantedTile tile)
{
    for (unsigned i = 0; i < wanted->len; i++) {
        if (tile_key(g_array_index(wanted, WantedTile, i).id) == tile_key(tile.id))
            return;
    }
    g_array_append_val(wanted, tile);
}

StreetCover street_stock_find(StreetStock *stock, TileId square, GArray *wanted)
{
    const TileSource *source = stock->source;
    int deepest = MIN(square.z, source->max_zoom);
    for (int level = deepest; level >= MAX(source->min_zoom, deepest - MOST_LEVELS_UP); level--) {
        TileId id = {level, square.x >> (square.z - level), square.y >> (square.z - level)};
        if (!meets_bounds(source, id))
            break;
        Entry *entry = g_hash_table_lookup(stock->entries, &(int64_t){tile_key(id)});
        if (entry)
            entry->last_frame = stock->frame;
        if (entry && entry->is_decoded && !entry->tile)
            continue;
        if (wanted)
            want(wanted, (WantedTile){id, entry != NULL});
        return (StreetCover){entry && entry->is_decoded,
                             entry && entry->tile && !entry->tile->is_empty ? entry->tile : NULL};
    }
    return (StreetCover){true};
}

static int compare_uses(const void *first, const void *second)
{
    unsigned a = (*(Entry *const *)first)->last_frame, b = (*(Entry *const *)second)->last_frame;
    return (a < b) - (a > b);
}

void street_stock_trim(StreetStock *stock)
{
    guint count;
    g_autofree Entry **entries = (Entry **)g_hash_table_get_keys_as_array(stock->entries, &count);
    qsort(entries, count, sizeof(Entry *), compare_uses);
    size_t unused_bytes = 0;
    for (guint i = 0; i < count; i++) {
        const Entry *entry = entries[i];
        if (entry->last_frame != stock->frame)
            unused_bytes += ENTRY_BYTES + (entry->tile ? street_tile_bytes(entry->tile) : 0) +
                            (entry->bytes ? g_bytes_get_size(entry->bytes) : 0);
        if (unused_bytes > SPARE_BYTES)
            g_hash_table_remove(stock->entries, entry);
    }
    stock->frame++;
}
