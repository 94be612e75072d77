#include "draw/tiles/description.h"

#include "draw/tiles/html.h"

#include <jansson.h>

enum { DEEPEST_ZOOM = 24, MAX_LAYERS = 200, LONGEST_CREDIT = 2000 };

void describe_bounds(TileSource *source, Region bounds)
{
    if (!(bounds.west < bounds.east && bounds.south < bounds.north))
        return;
    World corner = world_from_lonlat((LonLat){0, bounds.north}),
          opposite = world_from_lonlat((LonLat){0, bounds.south});
    source->bounds =
        (WorldBox){bounds.west / 360 + 0.5, corner.y, bounds.east / 360 + 0.5, opposite.y};
}

void describe_credit(TileSource *source, const char *html)
{
    g_autofree char *valid = html ? g_utf8_make_valid(html, (gssize)strnlen(html, LONGEST_CREDIT))
                                  : NULL,
                    *text = valid ? html_to_text(valid) : NULL;
    if (!text || !*text)
        return;
    g_free(source->attribution);
    source->attribution = g_steal_pointer(&text);
    source->has_own_credit = true;
}

static void take_metadata(TileSource *source, const json_t *metadata)
{
    const json_t *layers = json_object_get(metadata, "vector_layers");
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (size_t i = 0; i < MIN(json_array_size(layers), MAX_LAYERS); i++) {
        const char *name = json_string_value(json_object_get(json_array_get(layers, i), "id"));
        if (name)
            g_strv_builder_add(names, name);
    }
    g_strfreev(source->layers);
    source->layers = g_strv_builder_end(names);
    describe_credit(source, json_string_value(json_object_get(metadata, "attribution")));
}

void describe_from_metadata(TileSource *source, const char *json, size_t size)
{
    json_auto_t *metadata = json_loadb(json, size, 0, NULL);
    take_metadata(source, metadata);
}

void describe_from_pmtiles(TileSource *source, const PmtilesHeader *header, GBytes *metadata)
{
    g_autoptr(GBytes) plain = packing_undo(metadata, header->index_packing);
    if (plain)
        describe_from_metadata(source, g_bytes_get_data(plain, NULL), g_bytes_get_size(plain));
    source->is_vector = header->is_vector;
    source->min_zoom = header->min_zoom;
    source->max_zoom = header->max_zoom;
    describe_bounds(source, header->bounds);
}

static int zoom_in(const json_t *description, const char *key, int usual)
{
    const json_t *zoom = json_object_get(description, key);
    return json_is_number(zoom) ? (int)clamped(json_number_value(zoom), 0, DEEPEST_ZOOM) : usual;
}

const char *describe_from_tilejson(TileSource *source, GBytes *json)
{
    json_auto_t *description =
        json_loadb(g_bytes_get_data(json, NULL), g_bytes_get_size(json), 0, NULL);
    const char *template =
        json_string_value(json_array_get(json_object_get(description, "tiles"), 0));
    if (!template)
        return json_object_get(description, "layers")
                   ? "sent a style sheet; give the address of its source of tiles"
                   : "sent no TileJSON; an address of tiles has {z}, {x} and {y} in it";
    g_autoptr(GString) url = g_string_new(template);
    if (g_strcmp0(json_string_value(json_object_get(description, "scheme")), "tms") == 0)
        g_string_replace(url, "{y}", "{-y}", 0);
    g_autoptr(TileSource) named = strstr(url->str, "://") ? tile_source_new(url->str, NULL) : NULL;
    if (!named || !named->template)
        return "names tiles at an address that cannot be used";
    g_free(source->template);
    source->template = g_steal_pointer(&named->template);
    take_metadata(source, description);
    source->is_vector = named->is_vector || *source->layers;
    source->min_zoom = zoom_in(description, "minzoom", 0);
    source->max_zoom =
        zoom_in(description, "maxzoom", source->is_vector ? USUAL_VECTOR_DEPTH : named->max_zoom);
    source->max_zoom = MAX(source->min_zoom, source->max_zoom);
    Region bounds = {0};
    json_unpack(json_object_get(description, "bounds"), "[FFFF]", &bounds.west, &bounds.south,
                &bounds.east, &bounds.north);
    describe_bounds(source, bounds);
    return NULL;
}
