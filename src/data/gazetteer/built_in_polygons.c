#include "data/gazetteer/built_in_polygons.h"

#include "base/geo/polygon_forms.h"
#include "data/gazetteer/built_in.h"

#include <assert.h>
#include <math.h>

static const char *const WORDS[LEVEL_CITY] = {"countries", "regions", "counties"};

static int level_named(const char *word)
{
    int level = 0;
    while (level < LEVEL_CITY && !g_str_equal(word, WORDS[level]))
        level++;
    return level;
}

bool names_built_in_polygons(const char *word)
{
    return level_named(word) < LEVEL_CITY;
}

const char *built_in_polygons_credit(const char *word)
{
    return names_built_in_polygons(word) ? built_in_credit(LEVEL_NAMES[level_named(word)]) : "";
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

/* A line has a longitude, a latitude, names, and those of what it lies in. */
static void add_place(Polygons *polygons, const Areas *areas, const char *line)
{
    g_auto(GStrv) fields = g_strsplit(line, "\t", -1);
    LonLat place = {g_ascii_strtod(fields[0], NULL), g_ascii_strtod(fields[1], NULL)};
    ptrdiff_t index = areas_find(areas, world_from_lonlat(place));
    if (index < 0)
        return;
    add_rings(polygons, &areas->items[index]);
    if (!polygons_end_one(polygons))
        return;
    g_auto(GStrv) names = g_strsplit(fields[2], "|", -1), around = g_strsplit(fields[3], "|", -1);
    g_autofree char *name = g_strjoin(", ", names[0], around[0] ? around[1] : NULL, NULL);
    polygons_set_name(polygons, polygons->items->len - 1, name);
    polygon_at(polygons, polygons->items->len - 1)->anchor = place;
}

static const Polygons *read_level(int level)
{
    g_autoptr(GBytes) bytes = built_in_areas(LEVEL_NAMES[level]);
    g_autofree char *text = built_in_places(level);
    g_auto(GStrv) lines = g_strsplit(g_strchug(text), "\n", -1);
    Areas *areas = areas_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    Polygons *polygons = polygons_new();
    for (GStrv line = lines; *line && **line; line++)
        add_place(polygons, areas, *line);
    areas_unref(areas);
    return polygons_intern(polygons);
}

const Polygons *built_in_polygons(const char *word)
{
    static const Polygons *read[LEVEL_CITY];
    int level = level_named(word);
    assert(level < LEVEL_CITY);
    if (g_once_init_enter(&read[level]))
        g_once_init_leave(&read[level], read_level(level));
    return read[level];
}
