#include "base/projection/named.h"

#include "base/failure.h"
#include "base/number.h"
#include "base/projection/proj_api.h"

#include <pthread.h>
#include <string.h>

/* Of the equator's length. */
#define EQUAL_EARTH_WIDTH 0.8606
/* Mercator grows without end towards a pole. */
#define MOST_MAGNIFIED_LAT 70.0
/* From this latitude on, a local map goes all round its pole. */
#define POLAR_LAT 45.0
#define LOCAL_REACH 130.0
/* A coordinate system is drawn so many degrees beyond the area that it is meant for. */
#define LEAST_MARGIN 12.0
#define GREATEST_MARGIN 25.0
enum { MOST_PROJECTIONS = 10000 };

static double magnification_at(double lat)
{
    return 1 / cos(lesser(fabs(lat), MOST_MAGNIFIED_LAT) * G_PI / 180);
}

static ProjectionPart part_in_meters(char *definition, Region region)
{
    return (ProjectionPart){definition, world_box_of_region(region), false, WHOLE_WORLD,
                            {0.5, 0.5}, 1 / EQUATOR_METERS};
}

static Projection equal_earth(double lon)
{
    char *definition =
        g_strdup_printf("+proj=eqearth +ellps=WGS84 +lon_0=%s", number_text(lon).text);
    return (Projection){
        .title = "Equal Earth",
        .parts = {part_in_meters(definition, (Region){lon - 180, -90, lon + 180, 90})},
        .part_count = 1,
        .magnification = 1 / EQUAL_EARTH_WIDTH,
        .has_graticule = true};
}

/* It leaves out the far side of the Earth, which would be a thin ring round the rest. */
static Projection local(LonLat center)
{
    char *definition = g_strdup_printf("+proj=laea +ellps=WGS84 +lon_0=%s +lat_0=%s",
                                       number_text(center.lon).text, number_text(center.lat).text);
    bool is_polar = fabs(center.lat) >= POLAR_LAT;
    Region region = !is_polar
                        ? (Region){center.lon - LOCAL_REACH, -90, center.lon + LOCAL_REACH, 90}
                    : center.lat > 0 ? (Region){center.lon - 180, -20, center.lon + 180, 90}
                                     : (Region){center.lon - 180, -90, center.lon + 180, 20};
    Projection projection = {.title = "Lambert azimuthal equal-area",
                             .parts = {part_in_meters(definition, region)},
                             .part_count = 1,
                             .magnification = magnification_at(center.lat),
                             .has_graticule = fabs(center.lat) == 90};
    projection.parts->closes = is_polar;
    return projection;
}

/* In kilometres on the map of the United States, with y to the north. */
static Plane at_km(double x, double y)
{
    return (Plane){0.5 + 1000 * x / EQUATOR_METERS, 0.5 - 1000 * y / EQUATOR_METERS};
}

static PlaneBox box_km(double west, double south, double east, double north)
{
    return (PlaneBox){at_km(west, 0).x, at_km(0, north).y, at_km(east, 0).x, at_km(0, south).y};
}

static Projection usa(void)
{
#define ALBERS "+proj=aea +ellps=WGS84 "
    static const struct {
        const char *definition;
        Region region;
        double scale, origin[2], frame[4];
    } INSETS[] = {{ALBERS "+lat_1=55 +lat_2=65 +lon_0=-154 +lat_0=50",
                   {-205, 45, -112, 75},
                   0.35,
                   {-1610, -1750},
                   {-2400, -1640, -1060, -890}},
                  {ALBERS "+lat_1=8 +lat_2=18 +lon_0=-157 +lat_0=13",
                   {-163, 16, -152, 25},
                   1,
                   {-650, -2240},
                   {-1030, -1640, -380, -1180}},
                  {ALBERS "+lat_1=8 +lat_2=18 +lon_0=-66 +lat_0=18",
                   {-69, 16, -63, 20},
                   1,
                   {2000, -1550},
                   {1760, -1640, 2200, -1440}}};
    Projection projection = {
        .title = "Albers equal-area",
        .remark = "Alaska is drawn at 35 % of the scale",
        .parts = {part_in_meters(ALBERS "+lat_1=29.5 +lat_2=45.5 +lon_0=-96 +lat_0=37.5",
                                 (Region){-130, 20, -60, 53})},
        .part_count = 1,
        .bounds = box_km(-2420, -1660, 2290, 1600),
        .magnification = magnification_at(39),
        .is_usa = true};
#undef ALBERS
    for (size_t i = 0; i < G_N_ELEMENTS(INSETS); i++) {
        const double *frame = INSETS[i].frame;
        projection.parts[projection.part_count++] =
            (ProjectionPart){INSETS[i].definition,
                             world_box_of_region(INSETS[i].region),
                             false,
                             box_km(frame[0], frame[1], frame[2], frame[3]),
                             at_km(INSETS[i].origin[0], INSETS[i].origin[1]),
                             INSETS[i].scale / EQUATOR_METERS};
    }
    return projection;
}

static double distance_on_map(const char *code, double lat, double west, double east)
{
    Easting a, b;
    return proj_forward(code, (LonLat){west, lat}, &a) &&
                   proj_forward(code, (LonLat){east, lat}, &b)
               ? hypot(a.x - b.x, a.y - b.y)
               : 0;
}

/* The longitude at which a parallel jumps from one side of the map to the other; NaN if it closes.
 */
static double find_cut(const char *code, double lat)
{
    double west = 0, longest = 0, width = 10;
    for (int step = 0; step < 36; step++) {
        double from = 10 * step - 175, length = distance_on_map(code, lat, from, from + width);
        west = length > longest ? from : west;
        longest = greater(longest, length);
    }
    for (int i = 0; i < 30; i++) {
        width /= 2;
        if (distance_on_map(code, lat, west + width, west + 2 * width) >
            distance_on_map(code, lat, west, west + width))
            west += width;
    }
    /* No definition has a meridian with more decimals. */
    return distance_on_map(code, lat, west - width, west + 2 * width) > longest / 2
               ? round(west * 1e6) / 1e6
               : NAN;
}

/* Square units of the map for a square metre of the ground; negative if it is mirrored. */
static double area_scale(const char *code, LonLat place, Easting *point)
{
    const double degrees = 0.01, meters = degrees / 360 * EQUATOR_METERS;
    Easting east, north;
    if (!proj_forward(code, place, point) ||
        !proj_forward(code, (LonLat){place.lon + degrees, place.lat}, &east) ||
        !proj_forward(code, (LonLat){place.lon, place.lat + degrees}, &north))
        return 0;
    return ((east.x - point->x) * (north.y - point->y) -
            (east.y - point->y) * (north.x - point->x)) /
           (meters * meters * cos(place.lat * G_PI / 180));
}

static gboolean from_code(const char *code, Projection *projection, GError **error)
{
    g_autofree char *title = NULL;
    Region area;
    if (!proj_describe_epsg(code, &title, &area, error))
        return FALSE;
    LonLat middle = {(area.west + area.east) / 2, (area.south + area.north) / 2};
    double width = area.east - area.west,
           margin = clamped(lesser(width, area.north - area.south), LEAST_MARGIN, GREATEST_MARGIN);
    Region region = {area.west - margin, greater(-90, area.south - margin), area.east + margin,
                     lesser(90, area.north + margin)};
    bool goes_round = width + 2 * margin >= 360;
    double cut = goes_round ? find_cut(code, middle.lat) : NAN;
    if (goes_round) {
        region.west = isnan(cut) ? -180 : cut;
        region.east = region.west + 360;
        middle.lon = region.west + 180;
    }
    Easting point;
    double scale = area_scale(code, middle, &point);
    if (!(scale > 0))
        return fail(error, "%s (%s) %s", code, title,
                    scale < 0 ? "has axes that would mirror the map"
                              : "is of a kind that PROJ cannot compute");
    bool closes = goes_round && isnan(cut);
    if (closes && fabs(middle.lat) > 0)
        proj_forward(code, (LonLat){0, middle.lat > 0 ? 90 : -90}, &point);
    scale = 1 / (sqrt(scale) * EQUATOR_METERS);
    *projection = (Projection){.title = g_steal_pointer(&title),
                               .parts = {{code,
                                          world_box_of_region(region),
                                          closes,
                                          WHOLE_WORLD,
                                          {0.5 - point.x * scale, 0.5 + point.y * scale},
                                          scale}},
                               .part_count = 1,
                               .magnification = magnification_at(middle.lat),
                               .has_graticule = goes_round};
    return TRUE;
}

static const char *after(const char *name, const char *prefix)
{
    return g_str_has_prefix(name, prefix) ? name + strlen(prefix) : "";
}

/* `name` lasts for good. */
static gboolean make(const char *name, Projection *projection, GError **error)
{
    LonLat center = {0};
    const char *number = after(name, "EPSG:");
    if (g_str_equal(name, "equal-earth") ||
        number_parse(after(name, "equal-earth:"), -180, 180, &center.lon))
        *projection = equal_earth(center.lon);
    else if (number_parse_pair(after(name, "local:"), ',', &center.lon, &center.lat) &&
             fabs(center.lon) <= 180 && fabs(center.lat) <= 90)
        *projection = local(center);
    else if (g_str_equal(name, "usa"))
        *projection = usa();
    else if (!*number || strlen(number) > 9 || number[strspn(number, "0123456789")])
        return fail(error, "there is no projection \"%.40s\"", name);
    else if (!from_code(name, projection, error))
        return FALSE;
    projection->name = name;
    if (projection->part_count == 1)
        projection->bounds = projection_box_in_plane(projection, projection->parts->box);
    return TRUE;
}

gboolean projection_named(const char *name, const Projection **projection, GError **error)
{
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    static GHashTable *made;
    *projection = NULL;
    if (g_str_equal(name, "mercator"))
        return TRUE;
    if (!proj_load(error))
        return FALSE;
    pthread_mutex_lock(&lock);
    if (!made)
        made = g_hash_table_new(g_str_hash, g_str_equal);
    Projection own;
    *projection = g_hash_table_lookup(made, name);
    if (!*projection && g_hash_table_size(made) == MOST_PROJECTIONS)
        fail(error, "more than the limit of %s projections", count_text(MOST_PROJECTIONS).text);
    else if (!*projection && make(g_intern_string(name), &own, error))
        g_hash_table_insert(made, (char *)own.name,
                            (void *)(*projection = g_memdup2(&own, sizeof own)));
    pthread_mutex_unlock(&lock);
    return *projection != NULL;
}
