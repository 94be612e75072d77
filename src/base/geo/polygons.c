#include "base/geo/polygons.h"

#include "base/number.h"

#include <math.h>

#define EQUATOR_KM 6378.137
#define ECCENTRICITY 0.0818191908426215

Polygons *polygons_new(void)
{
    Polygons polygons = {g_array_new(FALSE, FALSE, sizeof(Polygon)),
                         g_array_new(FALSE, FALSE, sizeof(PolygonRing)),
                         g_array_new(FALSE, FALSE, sizeof(LonLat)),
                         g_ptr_array_new(),
                         g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref),
                         g_string_chunk_new(4096)};
    g_ptr_array_add(polygons.columns, NULL);
    return g_atomic_rc_box_dup(sizeof polygons, &polygons);
}

static void clear(void *data)
{
    Polygons *polygons = data;
    g_array_unref(polygons->items);
    g_array_unref(polygons->rings);
    g_array_unref(polygons->vertices);
    g_ptr_array_unref(polygons->columns);
    g_ptr_array_unref(polygons->cells);
    g_string_chunk_free(polygons->texts);
}

Polygons *polygons_ref(Polygons *polygons)
{
    return polygons ? g_atomic_rc_box_acquire(polygons) : NULL;
}

void polygons_unref(Polygons *polygons)
{
    if (polygons)
        g_atomic_rc_box_release_full(polygons, clear);
}

/* A ring that does not come back to its longitude has gone round the nearer pole. */
static void append_unwrapped(GArray *vertices, const LonLat *places, size_t count)
{
    double turns = 0, latitudes = 0;
    for (size_t i = 0; i <= count; i++) {
        LonLat place = places[i % count], before = places[i ? i - 1 : 0];
        if (i > 0 && place.lon == before.lon && place.lat == before.lat)
            continue;
        double step = before.lon - place.lon;
        if (fabs(step) > 180 && fabs(step) != 360)
            turns += round(step / 360);
        latitudes += place.lat;
        g_array_append_vals(vertices, &(LonLat){place.lon + 360 * turns, place.lat}, 1);
    }
    double pole = copysign(90, latitudes);
    if (turns != 0)
        g_array_append_vals(
            vertices, (LonLat[]){{places->lon + 360 * turns, pole}, {places->lon, pole}, *places},
            3);
}

static Region box_of(const LonLat *vertices, size_t count)
{
    Region box = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (const LonLat *at = vertices; at < vertices + count; at++)
        box = (Region){lesser(box.west, at->lon), lesser(box.south, at->lat),
                       greater(box.east, at->lon), greater(box.north, at->lat)};
    return box;
}

void polygons_add_ring(Polygons *polygons, const LonLat *places, size_t count, bool is_hole)
{
    if (count < 3)
        return;
    PolygonRing ring = {polygons->vertices->len, .polygon = polygons->items->len, is_hole};
    append_unwrapped(polygons->vertices, places, count);
    ring.count = polygons->vertices->len - ring.first;
    LonLat *vertices = &g_array_index(polygons->vertices, LonLat, ring.first);
    double shift = 360 * floor((box_of(vertices, ring.count).west + 180) / 360);
    for (uint32_t i = 0; i < ring.count; i++)
        vertices[i].lon -= shift;
    ring.box = box_of(vertices, ring.count);
    /* One that winds round the world twice is no area on it. */
    if (ring.count > 3 && ring.box.east > ring.box.west && ring.box.north > ring.box.south &&
        ring.box.east < 540)
        g_array_append_val(polygons->rings, ring);
    else
        g_array_set_size(polygons->vertices, ring.first);
}

/* Between the equator and that latitude, for each degree of longitude. */
static double km2_up_to(double lat)
{
    double sine = sin(lat * G_PI / 180), e = ECCENTRICITY;
    return EQUATOR_KM * EQUATOR_KM * (1 - e * e) * G_PI / 360 *
           (sine / (1 - e * e * sine * sine) + atanh(e * sine) / e);
}

/* By the trapezoid rule, in steps that are short enough for five digits. */
static double ring_km2(const LonLat *vertices, uint32_t count)
{
    double sum = 0, base = km2_up_to(vertices->lat), before = 0;
    for (const LonLat *to = vertices + 1; to < vertices + count; to++) {
        int steps = 1 + (int)lesser(fabs(to->lat - to[-1].lat) / 0.2, 1e6 / count);
        for (int i = 1; i <= steps; i++) {
            double after = km2_up_to(to[-1].lat + (to->lat - to[-1].lat) * i / steps) - base;
            sum += (to->lon - to[-1].lon) / steps * (before + after) / 2;
            before = after;
        }
    }
    return fabs(sum);
}

static void add_crossings(const LonLat *vertices, uint32_t count, double lat, double west,
                          GArray *crossings)
{
    for (const LonLat *b = vertices + 1; b < vertices + count; b++) {
        const LonLat *a = b - 1;
        if ((a->lat > lat) == (b->lat > lat))
            continue;
        double lon = a->lon + (lat - a->lat) / (b->lat - a->lat) * (b->lon - a->lon);
        g_array_append_vals(crossings, &(double){lon < west ? lon + 360 : lon}, 1);
    }
}

/* The middle of the widest stretch along a few parallels, of which the middle ones count more. */
static LonLat anchor_of(const Polygons *polygons, const Polygon *polygon, const PolygonRing *outer)
{
    enum { PARALLELS = 7 };
    g_autoptr(GArray) crossings = g_array_new(FALSE, FALSE, sizeof(double));
    LonLat anchor = *ring_vertices(polygons, outer);
    double best = 0;
    for (int i = 1; i <= PARALLELS; i++) {
        double share = i / (PARALLELS + 1.0),
               lat = outer->box.south + share * (outer->box.north - outer->box.south);
        g_array_set_size(crossings, 0);
        for (uint32_t k = 0; k < polygon->ring_count; k++) {
            const PolygonRing *ring = polygon_ring(polygons, polygon->first_ring + k);
            if (ring == outer || ring->is_hole)
                add_crossings(ring_vertices(polygons, ring), ring->count, lat, outer->box.west,
                              crossings);
        }
        double *lons = (double *)(void *)crossings->data;
        doubles_sort(lons, crossings->len);
        for (unsigned k = 0; k + 1 < crossings->len && lons[k] < outer->box.east; k += 2) {
            double worth = (lons[k + 1] - lons[k]) * share * (1 - share);
            if (worth > best)
                anchor = (LonLat){longitude_wrapped((lons[k] + lons[k + 1]) / 2), lat};
            best = greater(best, worth);
        }
    }
    return (LonLat){round(anchor.lon * 1e7) / 1e7, round(anchor.lat * 1e7) / 1e7};
}

bool polygons_end_one(Polygons *polygons)
{
    Polygon polygon = {"", polygons->rings->len};
    const PolygonRing *largest = NULL;
    double most_km2 = -1;
    while (polygon.first_ring > 0 &&
           polygon_ring(polygons, polygon.first_ring - 1)->polygon == polygons->items->len) {
        const PolygonRing *ring = polygon_ring(polygons, --polygon.first_ring);
        double km2 = ring_km2(ring_vertices(polygons, ring), ring->count);
        polygon.ring_count++;
        polygon.km2 += ring->is_hole ? -km2 : km2;
        if (!ring->is_hole && km2 > most_km2) {
            largest = ring;
            most_km2 = km2;
        }
    }
    if (!largest) {
        g_array_set_size(polygons->rings, polygon.first_ring);
        return false;
    }
    polygon.km2 = greater(0, polygon.km2);
    polygon.anchor = anchor_of(polygons, &polygon, largest);
    g_array_append_val(polygons->items, polygon);
    return true;
}

void polygons_set_name(Polygons *polygons, uint32_t index, const char *name)
{
    polygon_at(polygons, index)->name = g_string_chunk_insert(polygons->texts, name);
}

void polygons_set_cell(Polygons *polygons, uint32_t index, const char *column, const char *cell)
{
    char *name = g_string_chunk_insert_const(polygons->texts, column);
    guint at = polygons->cells->len;
    if (!g_ptr_array_find(polygons->columns, name, &at)) {
        g_ptr_array_insert(polygons->columns, (int)at, name);
        g_ptr_array_add(polygons->cells, g_ptr_array_new());
    }
    GPtrArray *cells = polygons->cells->pdata[at];
    g_ptr_array_set_size(cells, (int)MAX(cells->len, index + 1));
    cells->pdata[index] = g_string_chunk_insert(polygons->texts, cell);
}

const char *polygon_cell(const Polygons *polygons, uint32_t index, int column)
{
    const GPtrArray *cells = polygons->cells->pdata[column];
    return index < cells->len && cells->pdata[index] ? cells->pdata[index] : "";
}

Polygons *polygons_named(const Polygons *polygons, const char *name)
{
    Polygons *copy = polygons_new();
    for (uint32_t i = 0; i < polygons->items->len; i++) {
        const Polygon *polygon = polygon_at(polygons, i);
        if (!g_str_equal(polygon->name, name))
            continue;
        for (uint32_t k = 0; k < polygon->ring_count; k++) {
            const PolygonRing *ring = polygon_ring(polygons, polygon->first_ring + k);
            polygons_add_ring(copy, ring_vertices(polygons, ring), ring->count, ring->is_hole);
        }
        if (polygons_end_one(copy))
            polygons_set_name(copy, copy->items->len - 1, name);
    }
    return copy;
}
