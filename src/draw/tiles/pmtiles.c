#include "draw/tiles/pmtiles.h"

#include "draw/tiles/image.h"

enum {
    HEADER_BYTES = 127,
    MAX_LEVELS = 4,
    MAX_ENTRIES = 1 << 20,
    KEPT_ENTRIES = 1 << 20,
    KEPT_DIRECTORIES = 1000,
    DEEPEST_ZOOM = 24
};
enum { TYPE_VECTOR = 1, TYPE_WEBP = 4 };

typedef struct {
    uint64_t number, offset;
    uint32_t run, length; /* a run of 0 is a directory */
} Entry;

struct Pmtiles {
    PmtilesHeader header;
    GArray *root;
    GHashTable *leaves; /* of GArray by offset; an empty one is damaged */
    size_t leaf_entries;
};

typedef struct {
    const uint8_t *at, *end;
    bool is_short;
} Cursor;

static uint64_t next_number(Cursor *cursor)
{
    uint64_t value = 0;
    for (int shift = 0; shift < 64 && cursor->at < cursor->end; shift += 7) {
        value |= (uint64_t)(*cursor->at & 127) << shift;
        if (*cursor->at++ < 128)
            return value;
    }
    cursor->is_short = true;
    return 0;
}

static uint32_t next_small_number(Cursor *cursor)
{
    uint64_t value = next_number(cursor);
    return (uint32_t)MIN(value, UINT32_MAX);
}

/* Empty if it is damaged. */
static GArray *read_directory(GBytes *packed, Packing packing)
{
    GArray *entries = g_array_new(FALSE, TRUE, sizeof(Entry));
    g_autoptr(GBytes) plain = packed ? packing_undo(packed, packing) : NULL;
    size_t size = 0;
    const uint8_t *bytes = plain ? g_bytes_get_data(plain, &size) : NULL;
    if (!bytes)
        return entries;
    Cursor cursor = {bytes, bytes + size};
    uint64_t count = next_number(&cursor);
    if (count > MAX_ENTRIES || 4 * count > size)
        return entries;
    Entry *all = (Entry *)(void *)g_array_set_size(entries, (guint)count)->data;
    for (size_t i = 0; i < count; i++)
        all[i].number = (i ? all[i - 1].number : 0) + next_number(&cursor);
    for (size_t i = 0; i < count; i++)
        all[i].run = next_small_number(&cursor);
    for (size_t i = 0; i < count; i++)
        all[i].length = next_small_number(&cursor);
    for (size_t i = 0; i < count; i++) {
        uint64_t stored = next_number(&cursor);
        all[i].offset = stored == 0 && i > 0 ? all[i - 1].offset + all[i - 1].length : stored - 1;
    }
    return g_array_set_size(entries, cursor.is_short ? 0 : entries->len);
}

static ByteRange range_at(const uint8_t *bytes)
{
    ByteRange range;
    memcpy(&range, bytes, sizeof range);
    return (ByteRange){GUINT64_FROM_LE(range.offset), GUINT64_FROM_LE(range.length)};
}

static double degrees_at(const uint8_t *bytes)
{
    int32_t value;
    memcpy(&value, bytes, sizeof value);
    return GINT32_FROM_LE(value) / 1e7;
}

static const char *header_fault(const uint8_t *bytes, size_t size)
{
    if (size < HEADER_BYTES || memcmp(bytes, "PMTiles", 7) != 0)
        return "is not a PMTiles archive";
    if (bytes[7] != 3)
        return "is a PMTiles archive of another version than 3";
    if (bytes[99] > TYPE_WEBP)
        return "holds a kind of tile other than MVT, PNG, JPEG and WebP";
    ByteRange root = range_at(bytes + 8);
    return bytes[97] > PACKING_ZSTD || bytes[98] > PACKING_ZSTD || root.offset > size ||
                   root.length > size - root.offset
               ? "is damaged or cut off"
               : NULL;
}

Pmtiles *pmtiles_new(GBytes *start, const char **fault)
{
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(start, &size);
    *fault = header_fault(bytes, size);
    if (*fault)
        return NULL;
    ByteRange root = range_at(bytes + 8);
    g_autoptr(GBytes) packed = g_bytes_new_from_bytes(start, root.offset, root.length);
    g_autoptr(Pmtiles) archive = g_new(Pmtiles, 1);
    *archive = (Pmtiles){
        {range_at(bytes + 24),
         range_at(bytes + 40),
         range_at(bytes + 56),
         bytes[97],
         bytes[98],
         bytes[99] == TYPE_VECTOR,
         MIN(bytes[100], DEEPEST_ZOOM),
         MIN(MAX(bytes[100], bytes[101]), DEEPEST_ZOOM),
         {degrees_at(bytes + 102), degrees_at(bytes + 106), degrees_at(bytes + 110),
          degrees_at(bytes + 114)}},
        read_directory(packed, bytes[97]),
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, (GDestroyNotify)g_array_unref)};
    *fault = archive->root->len == 0 ? "is damaged, or has no tiles" : NULL;
    return *fault ? NULL : g_steal_pointer(&archive);
}

void pmtiles_free(Pmtiles *archive)
{
    g_array_unref(archive->root);
    g_hash_table_unref(archive->leaves);
    g_free(archive);
}

const PmtilesHeader *pmtiles_header(const Pmtiles *archive)
{
    return &archive->header;
}

/* All tiles of the levels above, and then its place on a Hilbert curve. */
uint64_t pmtiles_tile_number(TileId id)
{
    uint64_t number = (((uint64_t)1 << 2 * id.z) - 1) / 3;
    uint32_t x = (uint32_t)id.x, y = (uint32_t)id.y;
    for (uint32_t half = (1U << id.z) / 2; half > 0; half /= 2) {
        bool right = x & half, down = y & half;
        number += (uint64_t)half * half * (right ? 3U - down : down);
        if (!down) {
            uint32_t turned = right ? ~x : x;
            x = right ? ~y : y;
            y = turned;
        }
    }
    return number;
}

/* The last whose number is not greater; NULL if there is none. */
static const Entry *entry_for(const GArray *directory, uint64_t number)
{
    unsigned low = 0, high = directory->len;
    while (low < high) {
        unsigned middle = (low + high) / 2;
        if (g_array_index(directory, Entry, middle).number <= number)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? &g_array_index(directory, Entry, low - 1) : NULL;
}

TileWhereabouts pmtiles_locate(Pmtiles *archive, TileId id, ByteRange *range)
{
    uint64_t number = pmtiles_tile_number(id);
    const GArray *directory = archive->root;
    for (int level = 0; level < MAX_LEVELS && directory->len > 0; level++) {
        const Entry *entry = entry_for(directory, number);
        if (!entry || (entry->run > 0 && number - entry->number >= entry->run))
            return TILE_IS_ABSENT;
        ByteRange section = entry->run > 0 ? archive->header.tiles : archive->header.leaves;
        if (entry->length == 0 || entry->length > MAX_TILE_BYTES ||
            entry->offset > section.length || entry->length > section.length - entry->offset ||
            (section.offset | section.length) >> 60)
            return TILE_IS_DAMAGED;
        *range = (ByteRange){section.offset + entry->offset, entry->length};
        if (entry->run > 0)
            return TILE_IS_AT;
        directory = g_hash_table_lookup(archive->leaves, &range->offset);
        if (!directory)
            return TILE_NEEDS_DIRECTORY;
    }
    return TILE_IS_DAMAGED;
}

void pmtiles_add_directory(Pmtiles *archive, ByteRange range, GBytes *bytes)
{
    GArray *directory = read_directory(bytes, archive->header.index_packing);
    /* The few on the way to one tile must fit, or the search for it would never end. */
    if ((archive->leaf_entries > KEPT_ENTRIES &&
         g_hash_table_size(archive->leaves) >= 2 * MAX_LEVELS) ||
        g_hash_table_size(archive->leaves) >= KEPT_DIRECTORIES) {
        g_hash_table_remove_all(archive->leaves);
        archive->leaf_entries = 0;
    }
    archive->leaf_entries += directory->len;
    g_hash_table_insert(archive->leaves, g_memdup2(&range.offset, sizeof range.offset), directory);
}
