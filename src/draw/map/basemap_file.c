#include "draw/map/basemap_file.h"

#include "draw/map/assets.h"

#include <pthread.h>

static BasemapFile whole;

/* The asset is compiled in, so its bytes outlast the reference. */
static void load(void)
{
    g_autoptr(GBytes) file = asset_bytes("assets/basemap.bin");
    const uint32_t *count = g_bytes_get_data(file, NULL);
    const GroundPath *paths = (const GroundPath *)(count + 1);
    whole = (BasemapFile){paths, *count, (const CellPoint *)(paths + *count)};
}

BasemapFile basemap_file(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    return whole;
}

static size_t count_paths_before(BasemapFile file, unsigned layer)
{
    size_t low = 0, high = file.count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (file.paths[middle].layer < layer)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

BasemapFile basemap_layer(GroundLayer layer)
{
    BasemapFile file = basemap_file();
    size_t first = count_paths_before(file, layer), end = count_paths_before(file, layer + 1);
    return (BasemapFile){file.paths + first, end - first, file.points};
}
