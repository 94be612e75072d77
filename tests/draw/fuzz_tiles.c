/* A libFuzzer target for vector tiles and PMTiles' index. See scripts/fuzz. */
#include "draw/streets/street_tile.h"
#include "draw/tiles/pmtiles.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_as_archive(GBytes *bytes)
{
    const char *fault;
    size_t size = g_bytes_get_size(bytes);
    g_autoptr(Pmtiles) archive = pmtiles_new(bytes, &fault);
    g_assert_true(!archive != !fault);
    for (ByteRange range; archive && pmtiles_locate(archive, (TileId){14, 8192, 8192}, &range) ==
                                         TILE_NEEDS_DIRECTORY;) {
        g_autoptr(GBytes) part = range.offset + range.length <= size
                                     ? g_bytes_new_from_bytes(bytes, range.offset, range.length)
                                     : NULL;
        pmtiles_add_directory(archive, range, part);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size),
                      plain = packing_undo(bytes, size % 8 ? PACKING_UNKNOWN : PACKING_BROTLI);
    g_autofree char *fault = NULL;
    StreetTile *tile = street_tile_decode((TileId){14, 1, 1}, plain ? plain : bytes, "en", &fault);
    g_assert_true(!tile != !fault);
    g_clear_pointer(&tile, street_tile_unref);
    read_as_archive(bytes);
    return 0;
}
