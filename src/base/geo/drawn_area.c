#include "base/geo/drawn_area.h"

#include <math.h>
#include <string.h>

#define RADIAN (G_PI / 180)
enum { CIRCLE_CORNERS = 180 };

bool distance_parse(const char *text, double *meters)
{
    static const struct {
        const char *name;
        double meters;
    } UNITS[] = {{"m", 1}, {"km", 1000}, {"mi", 1609.344}};
    char *unit;
    double number = g_ascii_strtod(text, &unit);
    for (size_t i = 0; i < G_N_ELEMENTS(UNITS); i++) {
        if (g_ascii_strcasecmp(unit + strspn(unit, " "), UNITS[i].name) != 0)
            continue;
        *meters = number * UNITS[i].meters;
        return *meters > 0 && *meters <= 1000.0 * MAX_RADIUS_KM;
    }
    return false;
}

NumberText distance_text(double meters)
{
    NumberText text;
    g_snprintf(text.text, sizeof text.text, "%.5g %s", meters / (meters < 1000 ? 1 : 1000),
               meters < 1000 ? "m" : "km");
    return text;
}

bool drawn_area_is_meant(const char *text)
{
    const char *comma = text + strspn(text, "+-0123456789. ");
    return comma > text && *comma == ',' && strspn(comma + 1, "+-0123456789. ") > 0;
}

static bool point_parse(char **numbers, LonLat *point)
{
    return number_parse(numbers[0], -360, 360, &point->lon) &&
           number_parse(numbers[1], -90, 90, &point->lat);
}

bool drawn_area_parse(const char *text, DrawnArea *area)
{
    g_auto(GStrv) numbers = g_strsplit(text, ",", 2 * MAX_CORNERS + 1);
    int count = (int)g_strv_length(numbers);
    *area = (DrawnArea){.count = count / 2};
    if (count == 3)
        return point_parse(numbers, area->points) && distance_parse(numbers[2], &area->radius_m);
    bool ok = count >= 6 && count % 2 == 0;
    for (int i = 0; ok && i < area->count; i++)
        ok = point_parse(numbers + 2 * i, &area->points[i]);
    g_autoptr(Polygons) polygons = ok ? drawn_area_polygons(area) : NULL;
    return polygons != NULL;
}

char *drawn_area_text(const DrawnArea *area)
{
    GString *text = g_string_new(NULL);
    for (int i = 0; i < area->count; i++)
        g_string_append_printf(text, "%s%.9g,%.9g", i ? "," : "", area->points[i].lon,
                               area->points[i].lat);
    if (area->count == 1)
        g_string_append_printf(text, ",%.9gm", area->radius_m);
    return g_string_free(text, FALSE);
}

double distance_m(LonLat a, LonLat b)
{
    double north = sin((b.lat - a.lat) * RADIAN / 2), east = sin((b.lon - a.lon) * RADIAN / 2);
    return 2 * EARTH_RADIUS_M *
           asin(sqrt(
               lesser(1, north * north + cos(a.lat * RADIAN) * cos(b.lat * RADIAN) * east * east)));
}

LonLat place_from(LonLat start, double bearing, double meters)
{
    double angle = meters / EARTH_RADIUS_M, lat = start.lat * RADIAN,
           sine = clamped(sin(lat) * cos(angle) + cos(lat) * sin(angle) * cos(bearing), -1, 1);
    return (LonLat){start.lon +
                        atan2(sin(bearing) * sin(angle) * cos(lat), cos(angle) - sin(lat) * sine) /
                            RADIAN,
                    asin(sine) / RADIAN};
}

Polygons *drawn_area_polygons(const DrawnArea *area)
{
    g_autoptr(Polygons) polygons = polygons_new();
    LonLat circle[CIRCLE_CORNERS];
    for (int i = 0; area->count == 1 && i < CIRCLE_CORNERS; i++)
        circle[i] = place_from(*area->points, 2 * G_PI * i / CIRCLE_CORNERS, area->radius_m);
    if (area->count == 1)
        polygons_add_ring(polygons, circle, CIRCLE_CORNERS, false);
    else
        polygons_add_ring(polygons, area->points, (size_t)area->count, false);
    return polygons_end_one(polygons) ? g_steal_pointer(&polygons) : NULL;
}
