#include "read/shape_file.h"
#include "base/number.h"
#include "rows/gdal_api.h"
#include "rows/geometry.h"
#include "unpack/identify.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    const Gdal *gdal;
    Source *source;
    Shapes *shapes;
    Projection *projection;
    GArray *line;
} Reader;

static gboolean add_line(Reader *reader, OGRGeometryH geometry, GError **error)
{
    const Gdal *gdal = reader->gdal;
    int count = gdal->OGR_G_GetPointCount(geometry);
    if (reader->shapes->count + (size_t)count > MAX_SHAPE_VERTICES)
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

static gboolean add_feature(Reader *reader, OGRFeatureH feature, GError **error)
{
    const Gdal *gdal = reader->gdal;
    OGRGeometryH geometry = gdal->OGR_F_GetGeometryRef(feature),
                 straight = geometry ? gdal->OGR_G_GetLinearGeometry(geometry, 0, NULL) : NULL;
    gboolean ok = !straight || add_geometry(reader, straight, error);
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

static gboolean add_source(Source *source, Shapes *shapes, GString *notes, GError **error)
{
    if (!source->format->driver || source->format->is_spreadsheet)
        return fail(error,
                    "this is %s; shapes are read from GeoJSON, Shapefile, GeoPackage, FlatGeobuf, "
                    "KML and GPX",
                    source->format->name);
    GDALDatasetH file = gdal_open(source, NULL, notes, error);
    if (!file)
        return FALSE;
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(LonLat));
    Reader reader = {gdal_load(NULL), source, shapes, NULL, line};
    gboolean ok = TRUE;
    for (int i = 0; ok && i < reader.gdal->GDALDatasetGetLayerCount(file); i++)
        ok = add_layer(&reader, reader.gdal->GDALDatasetGetLayer(file, i), error);
    projection_free(reader.projection);
    reader.gdal->GDALClose(file);
    return ok && (shapes->count > 0 || fail(error, "it has no lines or polygons"));
}

gboolean shape_file_read(const char *path, atomic_bool *cancel, Shapes *shapes, GError **error)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    Source *source = source_open(path, NULL, NULL, cancel, notes, error);
    gboolean ok = source && add_source(source, shapes, notes, error);
    g_clear_pointer(&source, source_free);
    return ok;
}
