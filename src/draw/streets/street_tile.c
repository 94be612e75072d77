#include "draw/streets/street_tile.h"

#include "draw/streets/stretches.h"

#include <math.h>

enum { MAX_NAMES = 5000, LONGEST_NAME = 60, MAX_LAYERS = 200 };

static void clear(void *data)
{
    StreetTile *tile = data;
    g_array_unref(tile->points);
    g_array_unref(tile->names);
    for (int i = 0; i < STREET_DRAWN_COUNT; i++)
        g_array_unref(tile->shapes[i]);
    g_string_chunk_free(tile->texts);
}

StreetTile *street_tile_ref(StreetTile *tile)
{
    return g_atomic_rc_box_acquire(tile);
}

void street_tile_unref(StreetTile *tile)
{
    g_atomic_rc_box_release_full(tile, clear);
}

size_t street_tile_bytes(const StreetTile *tile)
{
    size_t bytes =
        4096 + tile->points->len * sizeof(TilePoint) + tile->names->len * sizeof(StreetName);
    for (int i = 0; i < STREET_DRAWN_COUNT; i++)
        bytes += tile->shapes[i]->len * sizeof(StreetShape);
    return bytes;
}

char *language_of_names(void)
{
    const char *locale = g_get_language_names()[0];
    size_t length = strspn(locale, G_CSET_a_2_z);
    return length >= 2 ? g_strndup(locale, length) : g_strdup("en");
}

static void add_shape(StreetTile *tile, StreetClass class, unsigned first, bool has_winding)
{
    StreetShape shape = {
        first, tile->points->len - first, INFINITY, INFINITY, -INFINITY, -INFINITY, has_winding};
    for (unsigned i = first; i < tile->points->len; i++) {
        TilePoint point = g_array_index(tile->points, TilePoint, i);
        if (is_path_end(point))
            continue;
        shape.left = MIN(shape.left, point.x);
        shape.right = MAX(shape.right, point.x);
        shape.top = MIN(shape.top, point.y);
        shape.bottom = MAX(shape.bottom, point.y);
    }
    g_array_append_val(tile->shapes[class], shape);
}

/* A name belongs to the one tile that its middle is in, although its neighbours may have it too. */
static void add_name(void *data, StreetName name, TilePoint middle)
{
    StreetTile *tile = data;
    double side = exp2(-tile->id.z);
    if (middle.x < 0 || middle.x >= 1 || middle.y < 0 || middle.y >= 1 ||
        tile->names->len == MAX_NAMES)
        return;
    name.place =
        (World){(tile->id.x + (double)middle.x) * side, (tile->id.y + (double)middle.y) * side};
    name.length *= side;
    g_array_append_val(tile->names, name);
}

static bool add_layer(StreetTile *tile, MvtLayer layer, const char *language, Stretches *stretches)
{
    LayerRules rules = rules_for_layer(layer, language);
    for (size_t i = 0; rules.count > 0 && i < layer.feature_count; i++) {
        Classified found = rules_classify(&rules, i);
        bool is_named = *found.name && g_utf8_validate(found.name, -1, NULL) &&
                        g_utf8_strlen(found.name, -1) <= LONGEST_NAME;
        unsigned first = tile->points->len;
        if ((found.is_drawn || is_named) && !mvt_geometry(layer, i, tile->points))
            return false;
        if (tile->points->len == first)
            continue;
        const TilePoint *points = &g_array_index(tile->points, TilePoint, first);
        StreetName name = {is_named ? g_string_chunk_insert_const(tile->texts, found.name) : NULL,
                           found.class, found.importance};
        if (is_named && mvt_shape_kind(layer, i) == SHAPE_LINE)
            stretches_add_lines(stretches, name, points, tile->points->len - first);
        else if (is_named)
            add_name(tile, name, *points);
        if (found.is_drawn)
            add_shape(tile, found.class, first, layer.has_winding);
        else
            g_array_set_size(tile->points, first);
    }
    return true;
}

StreetTile *street_tile_decode(TileId id, GBytes *bytes, const char *language, char **fault)
{
    g_autoptr(Mvt) mvt = mvt_decode(bytes);
    const char *layers[MAX_LAYERS + 1] = {0};
    size_t count = mvt ? mvt_layer_count(mvt) : 0;
    for (size_t i = 0; i < MIN(count, MAX_LAYERS); i++)
        layers[i] = mvt_layer(mvt, i).name;
    if (!schema_is_known(layers, fault))
        return NULL;
    StreetTile *tile = g_atomic_rc_box_new0(StreetTile);
    *tile = (StreetTile){id, count == 0, g_array_new(FALSE, FALSE, sizeof(TilePoint)),
                         .names = g_array_new(FALSE, FALSE, sizeof(StreetName)),
                         .texts = g_string_chunk_new(1024)};
    for (int i = 0; i < STREET_DRAWN_COUNT; i++)
        tile->shapes[i] = g_array_new(FALSE, FALSE, sizeof(StreetShape));
    g_autoptr(Stretches) stretches = stretches_new();
    bool ok = mvt && count <= MAX_LAYERS;
    for (size_t i = 0; ok && i < count; i++)
        ok = add_layer(tile, mvt_layer(mvt, i), language, stretches);
    if (ok) {
        stretches_visit(stretches, add_name, tile);
        return tile;
    }
    *fault = g_strdup("has a vector tile that is damaged or too large");
    street_tile_unref(tile);
    return NULL;
}
