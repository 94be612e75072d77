#include "model/document/packed_shapes.h"

#include "data/codec/compression.h"
#include "data/codec/integers.h"

#include <math.h>

GBytes *shapes_pack(const Shapes *shapes)
{
    g_autoptr(GByteArray) plain = g_byte_array_new();
    for (const ShapeRun *run = shapes->runs; run < shapes->runs + shapes->run_count; run++) {
        uint32_t count = (uint32_t)run->count;
        g_byte_array_append(plain, (const uint8_t *)&count, sizeof count);
        g_byte_array_append(plain, (const uint8_t *)&shapes->points[run->first],
                            count * (guint)sizeof(World));
    }
    GByteArray *packed = g_byte_array_new();
    compress_onto(packed, plain->data, plain->len);
    return g_byte_array_free_to_bytes(packed);
}

static bool read_run(ByteCursor *cursor, Shapes *shapes)
{
    World points[SHAPE_RUN_POINTS];
    uint32_t count;
    bool ok = cursor_take(cursor, &count, sizeof count) && count >= 2 &&
              count <= SHAPE_RUN_POINTS && cursor_take(cursor, points, count * sizeof *points) &&
              shapes->count < 2 * (size_t)MAX_SHAPE_VERTICES;
    /* No step of a line goes further than half way round the world. */
    for (size_t i = 0; ok && i < count; i++)
        ok = fabs(points[i].x) <= SHAPE_RUN_POINTS && fabs(points[i].y) <= 2;
    if (ok)
        shapes_add_run(shapes, points, count);
    return ok;
}

Shapes *shapes_unpack(GBytes *packed)
{
    size_t size;
    g_autofree uint8_t *plain =
        decompress(g_bytes_get_data(packed, NULL), g_bytes_get_size(packed), &size);
    if (!plain)
        return NULL;
    Shapes *shapes = shapes_new("");
    for (ByteCursor cursor = {plain, plain + size}; shapes && cursor.at < cursor.end;) {
        if (!read_run(&cursor, shapes))
            g_clear_pointer(&shapes, shapes_unref);
    }
    return shapes;
}

GBytes *polygons_compress(const Polygons *polygons, int column)
{
    g_autoptr(GBytes) plain = polygons_pack(polygons, column);
    GByteArray *packed = g_byte_array_new();
    compress_onto(packed, g_bytes_get_data(plain, NULL), g_bytes_get_size(plain));
    return g_byte_array_free_to_bytes(packed);
}

const Polygons *polygons_decompress(GBytes *compressed)
{
    size_t size;
    uint8_t *bytes =
        decompress(g_bytes_get_data(compressed, NULL), g_bytes_get_size(compressed), &size);
    g_autoptr(GBytes) plain = bytes ? g_bytes_new_take(bytes, size) : NULL;
    Polygons *polygons = plain ? polygons_unpack(plain) : NULL;
    return polygons ? polygons_intern(polygons) : NULL;
}
