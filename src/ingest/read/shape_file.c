#include "ingest/read/shape_file.h"

#include "base/geo/areas.h"
#include "base/geo/polygon_forms.h"
#include "base/geo/polygon_index.h"
#include "base/number.h"
#include "base/parse/column_names.h"
#include "base/parse/decimal.h"
#include "ingest/read/features.h"
#include "ingest/unpack/identify.h"

#include <math.h>

/* What is being read. Any of the first three may be NULL. */
typedef struct {
    Shapes *shapes;
    Polygons *polygons;
    GArray *areas; /* of int32_t */
    unsigned ring_count_at;
    bool is_for_counting; /* so no polygon may be left out, and their cells are wanted */
    int64_t others;       /* features that are no polygons */
} Reader;

static void add_point(GArray *words, World point)
{
    g_array_append_vals(
        words,
        (int32_t[]){(int32_t)lround(point.x / AREA_UNIT), (int32_t)lround(point.y / AREA_UNIT)}, 2);
}

static void add_ring(Reader *reader, const LonLat *places, unsigned count)
{
    if (count < 3)
        return;
    g_array_index(reader->areas, int32_t, reader->ring_count_at)++;
    g_array_append_val(reader->areas, count);
    double turns = 0;
    for (unsigned i = 0; i < count; i++) {
        World point = world_beyond_square(places[i]);
        /* An edge along the whole top or bottom of the world is no step over the antimeridian. */
        double step = i > 0 ? (places[i - 1].lon - places[i].lon) / 360 : 0;
        turns += fabs(step) == 1 ? 0 : round(step);
        add_point(reader->areas, (World){clamped(point.x + turns, -1, 1.99),
                                         clamped(point.y, -POLAR_REACH, 1 + POLAR_REACH)});
    }
}

/* `ring` is its place among the rings of a polygon, or -1. */
static gboolean add_line(Reader *reader, Feature *feature, OGRGeometryH line, int ring,
                         GError **error)
{
    if (!feature_read_line(feature, line, error))
        return FALSE;
    const LonLat *places = (LonLat *)(void *)feature->line->data;
    if (reader->areas)
        add_ring(reader, places, feature->line->len);
    if (reader->shapes)
        shapes_add_line(reader->shapes, places, feature->line->len);
    if (reader->polygons && ring >= 0)
        polygons_add_ring(reader->polygons, places, feature->line->len, ring > 0);
    return TRUE;
}

static gboolean add_geometry(Reader *reader, Feature *feature, OGRGeometryH geometry, int ring,
                             GError **error)
{
    const Gdal *gdal = feature->gdal;
    int parts = gdal->OGR_G_GetGeometryCount(geometry);
    bool has_rings = gdal->OGR_GT_Flatten(gdal->OGR_G_GetGeometryType(geometry)) == wkbPolygon;
    gboolean ok = parts > 0 || gdal->OGR_G_GetDimension(geometry) != 1 ||
                  add_line(reader, feature, geometry, ring, error);
    for (int i = 0; ok && i < parts; i++)
        ok = add_geometry(reader, feature, gdal->OGR_G_GetGeometryRef(geometry, i),
                          has_rings ? i : -1, error);
    return ok;
}

static bool is_polygon(const Feature *feature)
{
    return feature->geometry && feature->gdal->OGR_G_GetDimension(feature->geometry) == 2;
}

static gboolean add_area(Feature *feature, void *data, GError **error)
{
    Reader *reader = data;
    LonLat anchor;
    unsigned start = reader->areas->len;
    if (!is_polygon(feature) || !geometry_point_on(feature->geometry, &anchor, &(bool){0}) ||
        (feature->system && !coordinate_system_to_degrees(feature->system, &anchor)) ||
        !(fabs(anchor.lat) <= 90 && fabs(anchor.lon) <= 360))
        return TRUE;
    add_point(reader->areas,
              world_from_lonlat((LonLat){anchor.lon - (anchor.lon > 180 ? 360 : 0), anchor.lat}));
    g_array_append_vals(reader->areas, (int32_t[]){0, 0}, 2);
    reader->ring_count_at = reader->areas->len - 1;
    gboolean ok = add_geometry(reader, feature, feature->geometry, -1, error);
    if (g_array_index(reader->areas, int32_t, reader->ring_count_at) == 0)
        g_array_set_size(reader->areas, start);
    return ok;
}

gboolean shape_file_read_areas(Source *source, GBytes **areas, GError **error)
{
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(int32_t));
    gboolean ok = !source_can_have_features(source) ||
                  features_visit(source, add_area, &(Reader){.areas = words}, error);
    *areas = ok && words->len > 0 ? g_bytes_new(words->data, words->len * sizeof(int32_t)) : NULL;
    return ok;
}

static void add_cells(Polygons *polygons, const Feature *feature)
{
    const Gdal *gdal = feature->gdal;
    for (int i = 0; i < gdal->OGR_FD_GetFieldCount(feature->fields) &&
                    polygons->cells->len < MAX_POLYGON_COLUMNS;
         i++) {
        g_autofree char *column = g_utf8_make_valid(
                            gdal->OGR_Fld_GetNameRef(gdal->OGR_FD_GetFieldDefn(feature->fields, i)),
                            -1),
                        *cell =
                            g_utf8_make_valid(gdal->OGR_F_GetFieldAsString(feature->handle, i), -1);
        polygons_set_cell(polygons, polygons->items->len - 1, column, g_strstrip(cell));
    }
}

static gboolean add_feature(Feature *feature, void *data, GError **error)
{
    Reader *reader = data;
    if (feature->geometry && !add_geometry(reader, feature, feature->geometry, -1, error))
        return FALSE;
    reader->others += !is_polygon(feature);
    if (!reader->polygons || !is_polygon(feature))
        return TRUE;
    if (!polygons_end_one(reader->polygons))
        return !reader->is_for_counting ||
               fail(error, "this polygon is broken: it needs three corners that enclose something");
    add_cells(reader->polygons, feature);
    if (reader->polygons->items->len <= MAX_POLYGONS)
        return TRUE;
    g_clear_pointer(&reader->polygons, polygons_unref);
    return !reader->is_for_counting ||
           fail(error, "more than the limit of %s polygons", count_text(MAX_POLYGONS).text);
}

/* Words before codes, and those that tell the polygons apart. */
static double name_column_score(const Polygons *polygons, int column)
{
    g_autoptr(GHashTable) distinct = g_hash_table_new(g_str_hash, g_str_equal);
    double count = polygons->items->len, words = 0;
    for (uint32_t i = 0; i < polygons->items->len; i++) {
        const char *cell = polygon_cell(polygons, i, column);
        words += !cell_is_missing(cell) && !is_decimal(cell) ? 1 - 0.5 * cell_has_digit(cell) : 0;
        if (*cell)
            g_hash_table_add(distinct, (char *)cell);
    }
    const char *name = polygons_columns(polygons)[column];
    double named = MAX(name_score(name, NAME_TEXT), name_score(name, NAME_IDENTIFIER) / 2);
    return g_hash_table_size(distinct) / count * (words / count * (100 + named) + named / 2);
}

static void name_polygons(Polygons *polygons)
{
    int best = -1;
    double best_score = 0;
    for (int column = 0; polygons_columns(polygons)[column]; column++) {
        double score = name_column_score(polygons, column);
        best = score > best_score ? column : best;
        best_score = greater(score, best_score);
    }
    for (uint32_t i = 0; i < polygons->items->len; i++) {
        const char *cell = best < 0 ? "" : polygon_cell(polygons, i, best);
        g_autofree char *made = g_strdup_printf("Area %u", i + 1);
        polygons_set_name(polygons, i, *cell ? cell : made);
    }
}

/* Leaves the reader with named polygons, or with none. */
static gboolean read_file(const char *path, atomic_bool *cancel, Reader *reader, GError **error)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    Source *source = source_open(path, NULL, NULL, cancel, notes, error);
    reader->polygons = polygons_new();
    gboolean ok = source && features_visit(source, add_feature, reader, error);
    g_clear_pointer(&source, source_free);
    if (ok && reader->polygons && reader->polygons->items->len > 0)
        name_polygons(reader->polygons);
    else
        g_clear_pointer(&reader->polygons, polygons_unref);
    return ok;
}

gboolean shape_file_read(const char *path, atomic_bool *cancel, Shapes *shapes, GError **error)
{
    Reader reader = {.shapes = shapes};
    if (!read_file(path, cancel, &reader, error))
        return FALSE;
    shapes->polygons = reader.polygons ? polygons_intern(reader.polygons) : NULL;
    return shapes->count > 0 || fail(error, "it has no lines or polygons");
}

static void remark_on_flaws(const Reader *reader, const char *shown, GString *remarks)
{
    g_autoptr(PolygonIndex) index = polygon_index_new(reader->polygons);
    uint32_t crossed = polygon_index_first_crossed(index);
    if (crossed)
        g_string_append_printf(
            remarks,
            "%s: the outline of \"%.60s\" crosses itself, so its rows and its area may be wrong.\n",
            shown, polygon_at(reader->polygons, crossed - 1)->name);
    if (reader->others > 0)
        g_string_append_printf(remarks, "%s: left out %s feature%s with no polygon.\n", shown,
                               count_text(reader->others).text, reader->others == 1 ? "" : "s");
}

const Polygons *shape_file_read_polygons(const char *path, const char *shown, atomic_bool *cancel,
                                         GString *remarks, GError **error)
{
    Reader reader = {.is_for_counting = true};
    if (!read_file(path, cancel, &reader, error) || !reader.polygons) {
        fail(error, "it has no polygons");
        return NULL;
    }
    if (remarks)
        remark_on_flaws(&reader, shown, remarks);
    return polygons_intern(reader.polygons);
}
