#include "ingest/rows/geometry.h"

#include "base/failure.h"
#include "ingest/rows/gdal_api.h"

#include <math.h>

struct CoordinateSystem {
    OGRCoordinateTransformationH transformation;
    bool in_degrees;
};

static OGRSpatialReferenceH reference_for(const Gdal *gdal, int code)
{
    OGRSpatialReferenceH reference = gdal->OSRNewSpatialReference(NULL);
    /* ArcGIS gives its own codes in the same field as EPSG's. */
    g_autofree char *esri = g_strdup_printf("ESRI:%d", code);
    if (gdal->OSRImportFromEPSG(reference, code) != OGRERR_NONE &&
        gdal->OSRSetFromUserInput(reference, esri) != OGRERR_NONE) {
        gdal->OSRRelease(reference);
        return NULL;
    }
    gdal->OSRSetAxisMappingStrategy(reference, OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

CoordinateSystem *coordinate_system_from_reference(void *reference, GError **error)
{
    const Gdal *gdal = gdal_load(error);
    OGRSpatialReferenceH degrees = gdal ? reference_for(gdal, 4326) : NULL;
    CoordinateSystem system = {0};
    if (degrees) {
        system = (CoordinateSystem){gdal->OCTNewCoordinateTransformation(reference, degrees),
                                    gdal->OSRIsGeographic(reference)};
        gdal->OSRRelease(degrees);
    }
    if (system.transformation)
        return g_memdup2(&system, sizeof system);
    fail(error,
         "its coordinates cannot be turned into degrees\n  name their system with --crs EPSG:N");
    return NULL;
}

static CoordinateSystem *coordinate_system_from_json(const char *json, GError **error)
{
    const Gdal *gdal = gdal_load(error);
    if (!gdal)
        return NULL;
    OGRSpatialReferenceH reference = gdal->OSRNewSpatialReference(NULL);
    bool is_known = gdal->OSRSetFromUserInput(reference, json) == OGRERR_NONE ||
                    fail(error, "its coordinate system is unknown\n  name it with --crs EPSG:N");
    gdal->OSRSetAxisMappingStrategy(reference, OAMS_TRADITIONAL_GIS_ORDER);
    CoordinateSystem *system = is_known ? coordinate_system_from_reference(reference, error) : NULL;
    gdal->OSRRelease(reference);
    return system;
}

CoordinateSystem *coordinate_system_from_code(const char *crs, GError **error)
{
    if (*crs == '{')
        return coordinate_system_from_json(crs, error);
    guint64 code;
    const char *digits = g_ascii_strncasecmp(crs, "EPSG:", 5) == 0 ? crs + 5 : crs;
    if (!g_ascii_string_to_unsigned(digits, 10, 1, 999999, &code, NULL)) {
        fail_as(error, FAILURE_USAGE, "--crs takes a code such as EPSG:25833, not \"%s\"", crs);
        return NULL;
    }
    const Gdal *gdal = gdal_load(error);
    OGRSpatialReferenceH reference = gdal ? reference_for(gdal, (int)code) : NULL;
    if (!reference) {
        fail(error, "--crs: there is no coordinate system %s", crs);
        return NULL;
    }
    CoordinateSystem *system = coordinate_system_from_reference(reference, error);
    gdal->OSRRelease(reference);
    return system;
}

void coordinate_system_free(CoordinateSystem *system)
{
    if (system)
        gdal_load(NULL)->OCTDestroyCoordinateTransformation(system->transformation);
    g_free(system);
}

bool coordinate_system_is_in_degrees(const CoordinateSystem *system)
{
    return !system || system->in_degrees;
}

bool coordinate_system_to_degrees(CoordinateSystem *system, LonLat *place)
{
    return gdal_load(NULL)->OCTTransform(system->transformation, 1, &place->lon, &place->lat, NULL);
}

/* Whether it is in degrees, with an edge that is shorter over the antimeridian. */
static bool crosses_antimeridian(const Gdal *gdal, OGRGeometryH geometry)
{
    OGREnvelope box;
    gdal->OGR_G_GetEnvelope(geometry, &box);
    if (box.MaxX - box.MinX <= 180 || box.MinX < -180 || box.MaxX > 180 || box.MinY < -90 ||
        box.MaxY > 90)
        return false;
    int parts = gdal->OGR_G_GetGeometryCount(geometry);
    for (int i = 0; i < parts; i++) {
        if (crosses_antimeridian(gdal, gdal->OGR_G_GetGeometryRef(geometry, i)))
            return true;
    }
    for (int i = 1; parts == 0 && i < gdal->OGR_G_GetPointCount(geometry); i++) {
        double step = fabs(gdal->OGR_G_GetX(geometry, i) - gdal->OGR_G_GetX(geometry, i - 1));
        if (step > 180 && step < 360)
            return true;
    }
    return false;
}

static void move_west_to_east(const Gdal *gdal, OGRGeometryH geometry)
{
    int parts = gdal->OGR_G_GetGeometryCount(geometry);
    for (int i = 0; i < parts; i++)
        move_west_to_east(gdal, gdal->OGR_G_GetGeometryRef(geometry, i));
    for (int i = 0; parts == 0 && i < gdal->OGR_G_GetPointCount(geometry); i++) {
        double x = gdal->OGR_G_GetX(geometry, i);
        gdal->OGR_G_SetPoint_2D(geometry, i, x < 0 ? x + 360 : x, gdal->OGR_G_GetY(geometry, i));
    }
}

static bool find_point_on(const Gdal *gdal, OGRGeometryH geometry, LonLat *place, bool *is_shape)
{
    int dimension = gdal->OGR_G_GetDimension(geometry);
    *is_shape = dimension > 0 || gdal->OGR_G_GetGeometryCount(geometry) > 1;
    OGRGeometryH part = geometry;
    while (gdal->OGR_G_GetGeometryCount(part) > 0)
        part = gdal->OGR_G_GetGeometryRef(part, 0);
    OGRGeometryH point = dimension == 2   ? gdal->OGR_G_PointOnSurface(geometry)
                         : dimension == 1 ? gdal->OGR_G_Value(part, gdal->OGR_G_Length(part) / 2)
                                          : NULL;
    /* A shape that is not valid may have no inside, but its first vertex is on it. */
    OGRGeometryH chosen = point && !gdal->OGR_G_IsEmpty(point) ? point : part;
    bool found = !gdal->OGR_G_IsEmpty(chosen) && gdal->OGR_G_GetPointCount(chosen) > 0;
    if (found)
        *place = (LonLat){gdal->OGR_G_GetX(chosen, 0), gdal->OGR_G_GetY(chosen, 0)};
    if (point)
        gdal->OGR_G_DestroyGeometry(point);
    return found;
}

bool geometry_point_on(void *geometry, LonLat *place, bool *is_shape)
{
    const Gdal *gdal = gdal_load(NULL);
    if (!geometry || gdal->OGR_G_IsEmpty(geometry))
        return false;
    if (gdal->OGR_G_GetDimension(geometry) == 0 || !crosses_antimeridian(gdal, geometry))
        return find_point_on(gdal, geometry, place, is_shape);
    OGRGeometryH whole = gdal->OGR_G_Clone(geometry);
    move_west_to_east(gdal, whole);
    bool found = find_point_on(gdal, whole, place, is_shape);
    gdal->OGR_G_DestroyGeometry(whole);
    if (found)
        place->lon = longitude_wrapped(place->lon);
    return found;
}

bool geometry_point_on_wkt(const char *wkt, LonLat *place)
{
    const Gdal *gdal = gdal_load(NULL);
    g_autofree char *copy = g_strdup(wkt);
    char *cursor = copy;
    OGRGeometryH geometry = NULL;
    bool is_shape;
    if (!gdal || gdal->OGR_G_CreateFromWkt(&cursor, NULL, &geometry) != OGRERR_NONE)
        return false;
    bool found = geometry_point_on(geometry, place, &is_shape);
    gdal->OGR_G_DestroyGeometry(geometry);
    return found;
}

static const char *number_after(const char *text, const char *prefix, double *value)
{
    char *end;
    if (!text || !g_str_has_prefix(text, prefix))
        return NULL;
    *value = g_ascii_strtod(text + strlen(prefix), &end);
    return end > text + strlen(prefix) && isfinite(*value) ? end : NULL;
}

bool json_pair_parse(const char *text, LonLat *place)
{
    return number_after(number_after(text, "[", &place->lon), ", ", &place->lat) != NULL;
}

bool geometry_point_on_json(const char *json, LonLat *place, bool *is_shape)
{
    const char *coordinates = strstr(json, "\"coordinates\":");
    if (coordinates && !strstr(json, "\"geometries\":") &&
        json_pair_parse(strchr(coordinates, ':') + 1, place))
        return true;
    if (number_after(strstr(json, "\"x\":"), "\"x\":", &place->lon))
        return number_after(strstr(json, "\"y\":"), "\"y\":", &place->lat) != NULL;
    const Gdal *gdal = strstr(json, "[[") || strstr(json, "[{") ? gdal_load(NULL) : NULL;
    OGRGeometryH geometry = !gdal         ? NULL
                            : coordinates ? gdal->OGR_G_CreateGeometryFromJson(json)
                                          : gdal->OGR_G_CreateGeometryFromEsriJson(json);
    bool found = geometry && geometry_point_on(geometry, place, is_shape);
    if (geometry)
        gdal->OGR_G_DestroyGeometry(geometry);
    return found;
}
