#include "ingest/read/shape_file.h"
#include "base/geo/areas.h"
#include "base/geo/rect.h"
#include "base/number.h"
#include "ingest/rows/gdal_api.h"
#include "ingest/rows/geometry.h"
#include "ingest/unpack/identify.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    const Gdal *gdal;
    Source *source;
    Shapes *shapes; /* or else: */
    GArray *areas;  /* of int32_t */
    unsigned ring_count_at;
    size_t vertices;
    Projection *projection;
    GArray *line;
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
    World last = world_from_lonlat(*places);
    for (unsigned i = 0; i < count; i++) {
        World point = world_from_lonlat(places[i]);
        /* An edge along the whole top or bottom of the world is no step over the antimeridian. */
        double step = last.x - point.x, turns = fabs(step) == 1 ? 0 : round(step);
        point.x = clamped(point.x + turns, -1, 1.99);
        add_point(reader->areas, last = point);
    }
}

static gboolean add_line(Reader *reader, OGRGeometryH geometry, GError **error)
{
    const Gdal *gdal = reader->gdal;
    int count = gdal->OGR_G_GetPointCount(geometry);
    if ((reader->vertices += (size_t)count) > MAX_SHAPE_VERTICES)
        return fail(error,
                    "more than the limit of %s vertices\n  simplify it with `ogr2ogr -simplify`",
                    count_text(MAX_SHAPE_VERTICES).text);
    g_array_set_size(reader->line, 0);
    for (int i = 0; i < count; i++) {
        LonLat place = {gdal->OGR_G_GetX(geometry, i), gdal->OGR_G_GetY(geometry, i)};
        if ((reader->projection && !projection_apply(reader->projection, &place)) ||
            !(fabs(place.lon) <= 361 && fabs(place.lat) <= 90.1))
            return fail(error, "a vertex lies off the Earth\n  if it is not in degrees, the file "
                               "has to name its coordinate system");
        g_array_append_val(reader->line, place);
    }
    if (reader->areas)
        add_ring(reader, (LonLat *)(void *)reader->line->data, reader->line->len);
    else
        shapes_add_line(reader->shapes, (LonLat *)(void *)reader->line->data, reader->line->len);
    return TRUE;
}

static gboolean add_geometry(Reader *reader, OGRGeometryH geometry, GError **error)
{
    int parts = reader->gdal->OGR_G_GetGeometryCount(geometry);
    gboolean ok = parts > 0 || reader->gdal->OGR_G_GetDimension(geometry) != 1 ||
                  add_line(reader, geometry, error);
    for (int i = 0; ok && i < parts; i++)
        ok = add_geometry(reader, reader->gdal->OGR_G_GetGeometryRef(geometry, i), error);
    return ok;
}

static gboolean add_area(Reader *reader, OGRGeometryH geometry, GError **error)
{
    LonLat anchor;
    unsigned start = reader->areas->len;
    if (reader->gdal->OGR_G_GetDimension(geometry) != 2 ||
        !geometry_point_on(geometry, &anchor, &(bool){0}) ||
        (reader->projection && !projection_apply(reader->projection, &anchor)) ||
        !(fabs(anchor.lat) <= 90 && fabs(anchor.lon) <= 360))
        return TRUE;
    add_point(reader->areas,
              world_from_lonlat((LonLat){anchor.lon - (anchor.lon > 180 ? 360 : 0), anchor.lat}));
    g_array_append_vals(reader->areas, (int32_t[]){0, 0}, 2);
    reader->ring_count_at = reader->areas->len - 1;
    gboolean ok = add_geometry(reader, geometry, error);
    if (g_array_index(reader->areas, int32_t, reader->ring_count_at) == 0)
        g_array_set_size(reader->areas, start);
    return ok;
}

static gboolean add_feature(Reader *reader, OGRFeatureH feature, GError **error)
{
    const Gdal *gdal = reader->gdal;
    OGRGeometryH geometry = gdal->OGR_F_GetGeometryRef(feature),
                 straight = geometry ? gdal->OGR_G_GetLinearGeometry(geometry, 0, NULL) : NULL;
    gboolean ok = !straight || (reader->areas ? add_area : add_geometry)(reader, straight, error);
    gdal->OGR_G_DestroyGeometry(straight);
    gdal->OGR_F_Destroy(feature);
    return ok;
}

static gboolean add_layer(Reader *reader, OGRLayerH layer, GError **error)
{
    const Gdal *gdal = reader->gdal;
    OGRSpatialReferenceH reference = gdal->OGR_L_GetSpatialRef(layer);
    g_clear_pointer(&reader->projection, projection_free);
    if (reference && (gdal->OSRIsGeographic(reference) || gdal->OSRIsProjected(reference)) &&
        !(reader->projection = projection_from_reference(reference, error)))
        return FALSE;
    gdal->OGR_L_ResetReading(layer);
    for (int64_t number = 1; source_check_cancel(reader->source, error); number++) {
        gdal->CPLErrorReset();
        OGRFeatureH feature = gdal->OGR_L_GetNextFeature(layer);
        if (!feature && gdal->CPLGetLastErrorType() < CE_Failure)
            return TRUE;
        if (feature ? !add_feature(reader, feature, error) : !gdal_fail("cannot be read", error))
            return fail_at(error, "feature %" PRId64, number);
    }
    return FALSE;
}

static bool can_have_shapes(const Source *source)
{
    return source->format->driver && !source->format->is_spreadsheet;
}

static gboolean add_source(Reader reader, GError **error)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    GDALDatasetH file = gdal_open(reader.source, NULL, notes, error);
    if (!file)
        return FALSE;
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(LonLat));
    reader.gdal = gdal_load(NULL);
    reader.line = line;
    gboolean ok = TRUE;
    for (int i = 0; ok && i < reader.gdal->GDALDatasetGetLayerCount(file); i++)
        ok = add_layer(&reader, reader.gdal->GDALDatasetGetLayer(file, i), error);
    projection_free(reader.projection);
    reader.gdal->GDALClose(file);
    return ok;
}

static gboolean add_shapes(Source *source, Shapes *shapes, GError **error)
{
    if (!can_have_shapes(source))
        return fail(error,
                    "this is %s; shapes are read from GeoJSON, Shapefile, GeoPackage, FlatGeobuf, "
                    "KML and GPX",
                    source->format->name);
    return add_source((Reader){.source = source, .shapes = shapes}, error) &&
           (shapes->count > 0 || fail(error, "it has no lines or polygons"));
}

gboolean shape_file_read_areas(Source *source, GBytes **areas, GError **error)
{
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(int32_t));
    gboolean ok =
        !can_have_shapes(source) || add_source((Reader){.source = source, .areas = words}, error);
    *areas = ok && words->len > 0 ? g_bytes_new(words->data, words->len * sizeof(int32_t)) : NULL;
    return ok;
}

gboolean shape_file_read(const char *path, atomic_bool *cancel, Shapes *shapes, GError **error)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    Source *source = source_open(path, NULL, NULL, cancel, notes, error);
    gboolean ok = source && add_shapes(source, shapes, error);
    g_clear_pointer(&source, source_free);
    return ok;
}
