#include "data/gazetteer/built_in_polygons.h"

#include "base/geo/polygon_forms.h"
#include "data/gazetteer/built_in.h"

#include <assert.h>
#include <math.h>

static const char *const WORDS[] = {"countries", "regions", "counties", NULL};

bool names_built_in_polygons(const char *word)
{
    return g_strv_contains(WORDS, word);
}

const char *built_in_polygons_credit(const char *word)
{
    return names_built_in_polygons(word) ? built_in_credit(place_list_named(word)) : "";
}

/* Twice its area on the map, with a sign for the way that it turns. */
static double turn_of(const AreaRing *ring)
{
    double sum = 0;
    for (size_t i = 0; i < ring->count; i++) {
        World a = ring_point(ring, i), b = ring_point(ring, (i + 1) % ring->count);
        sum += (b.x - a.x) * (a.y + b.y);
    }
    return sum;
}

/* A hole turns the other way than the largest ring. */
static void add_rings(Polygons *polygons, const Area *area)
{
    double outer = 0;
    for (size_t i = 0; i < area->ring_count; i++)
        outer = fabs(turn_of(&area->rings[i])) > fabs(outer) ? turn_of(&area->rings[i]) : outer;
    for (const AreaRing *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        g_autofree LonLat *places = g_new(LonLat, ring->count);
        for (size_t i = 0; i < ring->count; i++) {
            World point = ring_point(ring, i);
            places[i] = (LonLat){360 * point.x - 180, lonlat_from_world(point).lat};
        }
        polygons_add_ring(polygons, places, ring->count, turn_of(ring) * outer < 0);
    }
}

typedef struct {
    PlaceList list;
    Areas *areas;
    Polygons *polygons;
} Reading;

static void add_place(PlaceLine line, void *data)
{
    const Reading *reading = data;
    Polygons *polygons = reading->polygons;
    LonLat place = {line.lon, line.lat};
    ptrdiff_t index = place_list_has(reading->list, line.within, line.remark)
                          ? areas_find(reading->areas, world_from_lonlat(place))
                          : -1;
    if (index < 0)
        return;
    add_rings(polygons, &reading->areas->items[index]);
    if (!polygons_end_one(polygons))
        return;
    /* A county has its state's code after its name. */
    g_auto(GStrv) names = g_strsplit(line.names, "|", -1),
                  around = g_strsplit(line.within, "|", -1);
    g_autofree char *name = g_strjoin(", ", names[0], around[0] ? around[1] : NULL, NULL);
    polygons_set_name(polygons, polygons->items->len - 1, name);
    polygon_at(polygons, polygons->items->len - 1)->anchor = place;
}

static const Polygons *read_list(PlaceList list)
{
    g_autoptr(GBytes) bytes = built_in_areas(list);
    Reading reading = {list, areas_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)),
                       polygons_new()};
    built_in_places_visit(list.level, add_place, &reading);
    areas_unref(reading.areas);
    return polygons_intern(reading.polygons);
}

const Polygons *built_in_polygons(const char *word)
{
    static const Polygons *read[BUILT_IN_LEVELS];
    assert(names_built_in_polygons(word));
    PlaceList list = place_list_named(word);
    if (g_once_init_enter(&read[list.level]))
        g_once_init_leave(&read[list.level], read_list(list));
    return read[list.level];
}
