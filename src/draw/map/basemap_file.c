#include "draw/map/basemap_file.h"

#include "draw/map/assets.h"

/* The asset is compiled in, so its bytes outlast the reference. */
BasemapFile basemap_file(void)
{
    g_autoptr(GBytes) file = asset_bytes("assets/basemap.bin");
    const uint32_t *count = g_bytes_get_data(file, NULL);
    const GroundPath *paths = (const GroundPath *)(count + 1);
    return (BasemapFile){paths, *count, (const CellPoint *)(paths + *count)};
}
