#include "draw/streets/mvt.h"

#include "vector_tile.pb-c.h"

#include <math.h>

enum { COMMAND_MOVE = 1, COMMAND_LINE = 2, COMMAND_CLOSE = 7 };
enum { BLOCK_BYTES = 256 << 10, ALIGNMENT = 16 };

/* A tile is many small allocations, which are made from a few blocks and freed together. */
struct Mvt {
    Mvt__Tile *decoded;
    GPtrArray *blocks;
    char *next;
    size_t room, total;
};

static void *allocate(void *data, size_t size)
{
    Mvt *tile = data;
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > tile->room) {
        size_t block = MAX(size, BLOCK_BYTES);
        if ((tile->total += block) > (size_t)MAX_DECODED_TILE_MB << 20)
            return NULL;
        tile->room = block;
        g_ptr_array_add(tile->blocks, tile->next = g_malloc(block));
    }
    tile->room -= size;
    tile->next += size;
    return tile->next - size;
}

static void keep(void *tile G_GNUC_UNUSED, void *pointer G_GNUC_UNUSED)
{
}

Mvt *mvt_decode(GBytes *bytes)
{
    g_autoptr(Mvt) tile = g_new0(Mvt, 1);
    tile->blocks = g_ptr_array_new_with_free_func(g_free);
    tile->decoded = mvt__tile__unpack(&(ProtobufCAllocator){allocate, keep, tile},
                                      g_bytes_get_size(bytes), g_bytes_get_data(bytes, NULL));
    return tile->decoded ? g_steal_pointer(&tile) : NULL;
}

void mvt_free(Mvt *tile)
{
    g_ptr_array_unref(tile->blocks);
    g_free(tile);
}

size_t mvt_layer_count(const Mvt *tile)
{
    return tile->decoded->n_layers;
}

MvtLayer mvt_layer(const Mvt *tile, size_t index)
{
    const Mvt__Layer *layer = tile->decoded->layers[index];
    return (MvtLayer){layer->name ? layer->name : "", layer->n_features, layer->version >= 2,
                      layer};
}

int mvt_key(MvtLayer layer, const char *name)
{
    const Mvt__Layer *decoded = layer.decoded;
    for (size_t i = 0; i < decoded->n_keys; i++) {
        if (g_str_equal(decoded->keys[i], name))
            return (int)i;
    }
    return -1;
}

MvtValue mvt_value(MvtLayer layer, size_t feature, int key)
{
    const Mvt__Layer *decoded = layer.decoded;
    const Mvt__Feature *own = decoded->features[feature];
    for (size_t i = 0; key >= 0 && i + 1 < own->n_tags; i += 2) {
        if (own->tags[i] != (uint32_t)key || own->tags[i + 1] >= decoded->n_values)
            continue;
        const Mvt__Value *value = decoded->values[own->tags[i + 1]];
        double number = (double)value->as_float + value->as_double + (double)value->as_int +
                        (double)value->as_uint + (double)value->as_sint + (value->as_bool != 0);
        return (MvtValue){value->text ? value->text : "", isfinite(number) ? number : 0};
    }
    return (MvtValue){""};
}

ShapeKind mvt_shape_kind(MvtLayer layer, size_t feature)
{
    uint32_t type = ((const Mvt__Layer *)layer.decoded)->features[feature]->type;
    return type <= SHAPE_POLYGON ? (ShapeKind)type : SHAPE_UNKNOWN;
}

static double unzigzag(uint32_t value)
{
    return value & 1 ? -(double)(value >> 1) - 1 : (double)(value >> 1);
}

bool mvt_geometry(MvtLayer layer, size_t feature, GArray *points)
{
    const Mvt__Layer *decoded = layer.decoded;
    const uint32_t *numbers = decoded->features[feature]->geometry;
    size_t count = decoded->features[feature]->n_geometry, first = points->len, length = first;
    if (decoded->extent == 0 || first + count / 2 > MAX_TILE_VERTICES)
        return false;
    TilePoint *out =
        (TilePoint *)(void *)g_array_set_size(points, (guint)(first + count + 1))->data;
    double x = 0, y = 0, unit = 1.0 / decoded->extent;
    bool ok = true;
    for (size_t at = 0; ok && at < count;) {
        uint32_t command = numbers[at] & 7,
                 repeats = command == COMMAND_CLOSE ? 0 : numbers[at] >> 3;
        ok = repeats <= (count - ++at) / 2 &&
             (command == COMMAND_MOVE ||
              ((command == COMMAND_LINE || command == COMMAND_CLOSE) && length > first));
        for (; ok && repeats > 0; repeats--, at += 2) {
            if (command == COMMAND_MOVE && length > first)
                out[length++] = (TilePoint){INFINITY};
            x += unzigzag(numbers[at]);
            y += unzigzag(numbers[at + 1]);
            out[length++] = (TilePoint){(float)(x * unit), (float)(y * unit)};
        }
    }
    if (length > first)
        out[length++] = (TilePoint){INFINITY};
    g_array_set_size(points, (guint)(ok ? length : first));
    return ok;
}
