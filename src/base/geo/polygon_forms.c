#include "base/geo/polygon_forms.h"

#include <math.h>
#include <pthread.h>

/* The names of the columns; then for each polygon its name, its cells, and its rings. */
#define PACKED_TYPE "(asa(sasa(ba(dd))))"

/* In degrees, unless that would add more points than this. */
#define SHORTEST_PIECE 0.5
#define MOST_ADDED_POINTS 1e6
/* Further than this, a line could be taken to go the other way round. */
#define WIDEST_PIECE 90.0

static double piece_length(const Polygons *polygons)
{
    const LonLat *vertices = (LonLat *)(void *)polygons->vertices->data;
    double travel = 0;
    for (uint32_t i = 1; i < polygons->vertices->len; i++)
        travel += fabs(vertices[i].lat - vertices[i - 1].lat);
    return greater(SHORTEST_PIECE, travel / MOST_ADDED_POINTS);
}

static void follow_ring(const Polygons *polygons, const PolygonRing *ring, double piece,
                        GArray *line)
{
    const LonLat *vertices = ring_vertices(polygons, ring);
    g_array_append_vals(g_array_set_size(line, 0), vertices, 1);
    for (const LonLat *to = vertices + 1; to < vertices + ring->count; to++) {
        LonLat way = {to->lon - to[-1].lon, to->lat - to[-1].lat};
        int pieces = 1 + (int)greater(way.lon == 0 ? 0 : fabs(way.lat) / piece,
                                      fabs(way.lon) / WIDEST_PIECE);
        for (int left = pieces; left-- > 0;)
            g_array_append_vals(
                line,
                &(LonLat){to->lon - way.lon * left / pieces, to->lat - way.lat * left / pieces}, 1);
    }
}

Shapes *polygons_outline(const Polygons *polygons)
{
    Shapes *outline = shapes_new("");
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(LonLat));
    double piece = piece_length(polygons);
    for (uint32_t i = 0; i < polygons->rings->len; i++) {
        follow_ring(polygons, polygon_ring(polygons, i), piece, line);
        shapes_add_line(outline, (LonLat *)(void *)line->data, line->len);
    }
    return outline;
}

static void add_area_point(GArray *words, LonLat place)
{
    World point = {lesser((place.lon + 180) / 360, 1.99),
                   clamped(world_beyond_square(place).y, -POLAR_REACH, 1 + POLAR_REACH)};
    g_array_append_vals(
        words,
        (int32_t[]){(int32_t)lround(point.x / AREA_UNIT), (int32_t)lround(point.y / AREA_UNIT)}, 2);
}

Areas *polygons_as_areas(const Polygons *polygons)
{
    g_autoptr(GArray) words = g_array_sized_new(FALSE, FALSE, sizeof(int32_t), 1),
                      line = g_array_new(FALSE, FALSE, sizeof(LonLat));
    double piece = piece_length(polygons);
    for (uint32_t i = 0; i < polygons->items->len; i++) {
        const Polygon *polygon = polygon_at(polygons, i);
        add_area_point(words, polygon->anchor);
        g_array_append_vals(words, (uint32_t[]){0, polygon->ring_count}, 2);
        for (uint32_t k = 0; k < polygon->ring_count; k++) {
            follow_ring(polygons, polygon_ring(polygons, polygon->first_ring + k), piece, line);
            g_array_append_vals(words, &(uint32_t){line->len - 1}, 1);
            for (unsigned at = 1; at < line->len; at++)
                add_area_point(words, g_array_index(line, LonLat, at));
        }
    }
    return areas_read(words->data, words->len * sizeof(int32_t));
}

static bool is_packed(int column, int wanted)
{
    return wanted == ALL_POLYGON_COLUMNS || column == wanted;
}

static GVariant *pack_one(const Polygons *polygons, uint32_t index, int wanted)
{
    const Polygon *polygon = polygon_at(polygons, index);
    GVariantBuilder cells = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("as")),
                    rings = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(ba(dd))"));
    for (int column = 0; polygons_columns(polygons)[column]; column++) {
        if (is_packed(column, wanted))
            g_variant_builder_add(&cells, "s", polygon_cell(polygons, index, column));
    }
    for (uint32_t i = 0; i < polygon->ring_count; i++) {
        const PolygonRing *ring = polygon_ring(polygons, polygon->first_ring + i);
        g_variant_builder_add(&rings, "(b@a(dd))", ring->is_hole,
                              g_variant_new_fixed_array(G_VARIANT_TYPE("(dd)"),
                                                        ring_vertices(polygons, ring), ring->count,
                                                        sizeof(LonLat)));
    }
    GVariant *packed = g_variant_new("(sasa(ba(dd)))", polygon->name, &cells, &rings);
    /* As bytes it takes a small part of the memory that it does as a tree. */
    g_variant_get_data(packed);
    return packed;
}

GBytes *polygons_pack(const Polygons *polygons, int column)
{
    GVariantBuilder columns = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("as")),
                    items = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE("a(sasa(ba(dd)))"));
    for (int i = 0; polygons_columns(polygons)[i]; i++) {
        if (is_packed(i, column))
            g_variant_builder_add(&columns, "s", polygons_columns(polygons)[i]);
    }
    for (uint32_t i = 0; i < polygons->items->len; i++)
        g_variant_builder_add_value(&items, pack_one(polygons, i, column));
    g_autoptr(GVariant) all = g_variant_ref_sink(g_variant_new(PACKED_TYPE, &columns, &items));
    return g_variant_get_data_as_bytes(all);
}

static bool unpack_ring(Polygons *polygons, GVariant *ring)
{
    gboolean is_hole;
    g_autoptr(GVariant) vertices = NULL;
    gsize count;
    g_variant_get(ring, "(b@a(dd))", &is_hole, &vertices);
    const LonLat *places = g_variant_get_fixed_array(vertices, &count, sizeof *places);
    bool is_sound = polygons->vertices->len + count <= 2 * (size_t)MAX_SHAPE_VERTICES;
    for (gsize i = 0; is_sound && i < count; i++)
        is_sound = fabs(places[i].lon) <= 540 && fabs(places[i].lat) <= 90.1;
    if (is_sound)
        polygons_add_ring(polygons, places, count, is_hole);
    return is_sound;
}

static bool unpack_one(Polygons *polygons, GVariant *packed, const char **columns)
{
    const char *name;
    g_autofree const char **cells = NULL;
    g_autoptr(GVariant) rings = NULL;
    uint32_t index = polygons->items->len;
    g_variant_get(packed, "(&s^a&s@a(ba(dd)))", &name, &cells, &rings);
    for (gsize i = 0; i < g_variant_n_children(rings); i++) {
        g_autoptr(GVariant) ring = g_variant_get_child_value(rings, i);
        if (!unpack_ring(polygons, ring))
            return false;
    }
    if (!polygons_end_one(polygons))
        return false;
    polygons_set_name(polygons, index, name);
    for (int i = 0; columns[i] && cells[i]; i++)
        polygons_set_cell(polygons, index, columns[i], cells[i]);
    return true;
}

Polygons *polygons_unpack(GBytes *packed)
{
    g_autoptr(GVariant) all =
        g_variant_ref_sink(g_variant_new_from_bytes(G_VARIANT_TYPE(PACKED_TYPE), packed, FALSE));
    g_autoptr(GVariant) items = NULL;
    g_autofree const char **columns = NULL;
    if (!g_variant_is_normal_form(all))
        return NULL;
    g_variant_get(all, "(^a&s@a(sasa(ba(dd))))", &columns, &items);
    g_autoptr(Polygons) polygons = polygons_new();
    gsize count = g_variant_n_children(items);
    bool is_sound =
        count > 0 && count <= MAX_POLYGONS && g_strv_length((GStrv)columns) <= MAX_POLYGON_COLUMNS;
    for (gsize i = 0; is_sound && i < count; i++) {
        g_autoptr(GVariant) item = g_variant_get_child_value(items, i);
        is_sound = unpack_one(polygons, item, columns);
    }
    return is_sound ? g_steal_pointer(&polygons) : NULL;
}

const Polygons *polygons_intern(Polygons *polygons)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static GHashTable *by_checksum;
    g_autoptr(GBytes) packed = polygons_pack(polygons, ALL_POLYGON_COLUMNS);
    g_autofree char *checksum = g_compute_checksum_for_bytes(G_CHECKSUM_MD5, packed);
    pthread_mutex_lock(&lock);
    if (!by_checksum)
        by_checksum = g_hash_table_new(g_str_hash, g_str_equal);
    Polygons *known = g_hash_table_lookup(by_checksum, checksum);
    if (known)
        polygons_unref(polygons);
    else
        g_hash_table_insert(by_checksum, g_steal_pointer(&checksum), known = polygons);
    pthread_mutex_unlock(&lock);
    return known;
}
