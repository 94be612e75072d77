#include "ingest/read/features.h"

#include "base/geo/shapes.h"
#include "base/number.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    Source *source;
    FeatureVisitor *visit;
    void *data;
    Feature feature;
} Reader;

bool source_can_have_features(const Source *source)
{
    return source->format->driver && !source->format->is_spreadsheet;
}

gboolean feature_read_line(Feature *feature, OGRGeometryH line, GError **error)
{
    const Gdal *gdal = feature->gdal;
    int count = gdal->OGR_G_GetPointCount(line);
    if ((feature->vertices += (size_t)count) > MAX_SHAPE_VERTICES)
        return fail(error,
                    "more than the limit of %s vertices\n  simplify it with `ogr2ogr -simplify`",
                    count_text(MAX_SHAPE_VERTICES).text);
    g_array_set_size(feature->line, 0);
    for (int i = 0; i < count; i++) {
        LonLat place = {gdal->OGR_G_GetX(line, i), gdal->OGR_G_GetY(line, i)};
        if ((feature->system && !coordinate_system_to_degrees(feature->system, &place)) ||
            !(fabs(place.lon) <= 361 && fabs(place.lat) <= 90.1))
            return fail(error, "a vertex lies off the Earth\n  if it is not in degrees, the file "
                               "has to name its coordinate system");
        g_array_append_val(feature->line, place);
    }
    return TRUE;
}

static gboolean visit_feature(Reader *reader, OGRFeatureH handle, GError **error)
{
    Feature *feature = &reader->feature;
    const Gdal *gdal = feature->gdal;
    OGRGeometryH geometry = gdal->OGR_F_GetGeometryRef(handle);
    feature->handle = handle;
    feature->geometry = geometry ? gdal->OGR_G_GetLinearGeometry(geometry, 0, NULL) : NULL;
    gboolean ok = reader->visit(feature, reader->data, error);
    gdal->OGR_G_DestroyGeometry(feature->geometry);
    gdal->OGR_F_Destroy(handle);
    return ok;
}

static gboolean visit_layer(Reader *reader, OGRLayerH layer, GError **error)
{
    Feature *feature = &reader->feature;
    const Gdal *gdal = feature->gdal;
    OGRSpatialReferenceH reference = gdal->OGR_L_GetSpatialRef(layer);
    g_clear_pointer(&feature->system, coordinate_system_free);
    if (reference && (gdal->OSRIsGeographic(reference) || gdal->OSRIsProjected(reference)) &&
        !(feature->system = coordinate_system_from_reference(reference, error)))
        return FALSE;
    feature->fields = gdal->OGR_L_GetLayerDefn(layer);
    gdal->OGR_L_ResetReading(layer);
    for (int64_t number = 1; source_check_cancel(reader->source, error); number++) {
        gdal->CPLErrorReset();
        OGRFeatureH handle = gdal->OGR_L_GetNextFeature(layer);
        if (!handle && gdal->CPLGetLastErrorType() < CE_Failure)
            return TRUE;
        if (handle ? !visit_feature(reader, handle, error) : !gdal_fail("cannot be read", error))
            return fail_at(error, "feature %" PRId64, number);
    }
    return FALSE;
}

gboolean features_visit(Source *source, FeatureVisitor *visit, void *data, GError **error)
{
    if (!source_can_have_features(source))
        return fail(error,
                    "this is %s; shapes are read from GeoJSON, Shapefile, GeoPackage, FlatGeobuf, "
                    "KML and GPX",
                    source->format->name);
    g_autoptr(GString) notes = g_string_new(NULL);
    GDALDatasetH file = gdal_open(source, NULL, notes, error);
    if (!file)
        return FALSE;
    g_autoptr(GArray) line = g_array_new(FALSE, FALSE, sizeof(LonLat));
    const Gdal *gdal = gdal_load(NULL);
    Reader reader = {source, visit, data, {gdal, .line = line}};
    gboolean ok = TRUE;
    for (int i = 0; ok && i < gdal->GDALDatasetGetLayerCount(file); i++)
        ok = visit_layer(&reader, gdal->GDALDatasetGetLayer(file, i), error);
    coordinate_system_free(reader.feature.system);
    gdal->GDALClose(file);
    return ok;
}
