#include "draw/tiles/content.h"

/* The field with which a vector tile's first layer begins. */
enum { LAYER_TAG = 0x1a };

bool tile_content_read(GBytes *data, Packing packing, bool expects_vectors, TileContent *content,
                       const char **fault)
{
    g_autoptr(GBytes) plain = packing_undo(data, packing);
    *content = (TileContent){0};
    *fault = "a tile that is damaged, or unpacks to more than 16 MB";
    if (!plain)
        return false;
    size_t size;
    const uint8_t *bytes = g_bytes_get_data(plain, &size);
    if (size > 0 ? *bytes == LAYER_TAG : expects_vectors)
        content->vectors = g_steal_pointer(&plain);
    else if (expects_vectors)
        *fault = "something that is no vector tile";
    else
        content->image = tile_image_decode(plain, fault);
    return content->vectors || content->image;
}

void tile_content_clear(TileContent *content)
{
    g_clear_pointer(&content->image, g_free);
    g_clear_pointer(&content->vectors, g_bytes_unref);
}
