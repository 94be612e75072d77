#include "base/geo/polygon_index.h"

#include <math.h>

/* A grid lists the rings whose boxes meet each cell. Each ring is cut into bands of latitude, which
 * list the edges that reach into them. */
enum { FINEST_GRID = 512, MOST_GRID_ENTRIES = 1 << 23, EDGES_A_BAND = 2, MOST_BANDS_AN_EDGE = 8 };
enum { MOST_COMPARED_EDGES = 50000000 };

/* Lists of numbers, end to end. They are filled in two passes, of which the first only counts. */
typedef struct {
    uint32_t *starts, *numbers;
    size_t count;
} Lists;

typedef struct {
    uint32_t first, count;
} Bands;

struct PolygonIndex {
    const Polygons *polygons;
    Region box;
    uint32_t side; /* of the grid */
    Lists cells;
    Bands *bands; /* by ring */
    Lists edges;  /* by band: the number of each one's first vertex */
};

static Lists lists_make(size_t count)
{
    return (Lists){g_new0(uint32_t, count + 2), NULL, count};
}

static void lists_add(Lists *lists, size_t list, uint32_t number)
{
    if (lists->numbers)
        lists->numbers[lists->starts[list + 1]++] = number;
    else
        lists->starts[list + 2]++;
}

static void lists_end_counting(Lists *lists)
{
    for (size_t i = 2; i < lists->count + 2; i++)
        lists->starts[i] += lists->starts[i - 1];
    lists->numbers = g_new0(uint32_t, (size_t)lists->starts[lists->count + 1] + 1);
}

static inline uint32_t part_at(double value, double low, double high, uint32_t parts)
{
    return (uint32_t)clamped((value - low) / (high - low) * parts, 0, parts - 1);
}

static inline uint32_t column_at(const PolygonIndex *index, double lon)
{
    return part_at(lon, index->box.west, index->box.east, index->side);
}

static inline uint32_t row_at(const PolygonIndex *index, double lat)
{
    return part_at(lat, index->box.south, index->box.north, index->side);
}

static inline uint32_t band_at(const PolygonIndex *index, uint32_t ring, double lat)
{
    const Region *box = &polygon_ring(index->polygons, ring)->box;
    return index->bands[ring].first +
           part_at(lat, box->south, box->north, index->bands[ring].count);
}

static size_t count_grid_entries(const PolygonIndex *index)
{
    size_t entries = 0;
    for (uint32_t i = 0; i < index->polygons->rings->len; i++) {
        Region box = polygon_ring(index->polygons, i)->box;
        entries += (size_t)(column_at(index, box.east) - column_at(index, box.west) + 1) *
                   (row_at(index, box.north) - row_at(index, box.south) + 1);
    }
    return entries;
}

static void list_ring(PolygonIndex *index, uint32_t number)
{
    const PolygonRing *ring = polygon_ring(index->polygons, number);
    for (uint32_t row = row_at(index, ring->box.south); row <= row_at(index, ring->box.north);
         row++) {
        for (uint32_t column = column_at(index, ring->box.west);
             column <= column_at(index, ring->box.east); column++)
            lists_add(&index->cells, (size_t)row * index->side + column, number);
    }
    const LonLat *vertices = ring_vertices(index->polygons, ring);
    for (uint32_t i = 0; i + 1 < ring->count; i++) {
        uint32_t a = band_at(index, number, vertices[i].lat),
                 b = band_at(index, number, vertices[i + 1].lat);
        for (uint32_t band = MIN(a, b); band <= MAX(a, b); band++)
            lists_add(&index->edges, band, ring->first + i);
    }
}

/* Fewer where the edges are long, as each is listed in every band that it reaches. */
static uint32_t bands_for(const Polygons *polygons, const PolygonRing *ring)
{
    const LonLat *vertices = ring_vertices(polygons, ring);
    double heights = 0;
    for (uint32_t i = 0; i + 1 < ring->count; i++)
        heights +=
            fabs(vertices[i + 1].lat - vertices[i].lat) / (ring->box.north - ring->box.south);
    return (uint32_t)greater(1, ring->count *
                                    lesser(1.0 / EDGES_A_BAND, MOST_BANDS_AN_EDGE / heights));
}

PolygonIndex *polygon_index_new(const Polygons *polygons)
{
    uint32_t ring_count = polygons->rings->len, band_count = 0;
    PolygonIndex index = {polygons,
                          {INFINITY, INFINITY, -INFINITY, -INFINITY},
                          (uint32_t)lesser(FINEST_GRID, 1 + 8 * sqrt(ring_count)),
                          .bands = g_new0(Bands, ring_count + 1)};
    for (uint32_t i = 0; i < ring_count; i++) {
        const PolygonRing *ring = polygon_ring(polygons, i);
        index.box = (Region){
            lesser(index.box.west, ring->box.west), lesser(index.box.south, ring->box.south),
            greater(index.box.east, ring->box.east), greater(index.box.north, ring->box.north)};
        index.bands[i] = (Bands){band_count, bands_for(polygons, ring)};
        band_count += index.bands[i].count;
    }
    while (index.side > 1 && count_grid_entries(&index) > MOST_GRID_ENTRIES)
        index.side /= 2;
    index.cells = lists_make((size_t)index.side * index.side);
    index.edges = lists_make(band_count);
    for (uint32_t i = 0; i < ring_count; i++)
        list_ring(&index, i);
    lists_end_counting(&index.cells);
    lists_end_counting(&index.edges);
    for (uint32_t i = 0; i < ring_count; i++)
        list_ring(&index, i);
    return g_memdup2(&index, sizeof index);
}

void polygon_index_free(PolygonIndex *index)
{
    g_free(index->cells.starts);
    g_free(index->cells.numbers);
    g_free(index->edges.starts);
    g_free(index->edges.numbers);
    g_free(index->bands);
    g_free(index);
}

static const LonLat *edge_at(const PolygonIndex *index, uint32_t entry)
{
    return &g_array_index(index->polygons->vertices, LonLat, index->edges.numbers[entry]);
}

/* Positive if the place lies to the left of the way from a to b. */
static inline double side_of(LonLat a, LonLat b, LonLat place)
{
    return (b.lon - a.lon) * (place.lat - a.lat) - (b.lat - a.lat) * (place.lon - a.lon);
}

/* 1 within an outer ring or on it, -1 within a hole, and else 0. */
static int depth_in(const PolygonIndex *index, uint32_t number, LonLat place)
{
    const PolygonRing *ring = polygon_ring(index->polygons, number);
    if (!region_contains(ring->box, place))
        return 0;
    const uint32_t *entries = index->edges.starts + band_at(index, number, place.lat);
    bool is_inside = false;
    for (uint32_t entry = entries[0]; entry < entries[1]; entry++) {
        /* Always northwards, so that two polygons round alike on the border that they share. */
        const LonLat *edge = edge_at(index, entry);
        LonLat a = edge[edge[0].lat > edge[1].lat], b = edge[edge[0].lat <= edge[1].lat];
        if (place.lat < a.lat || place.lat > b.lat)
            continue;
        double side = side_of(a, b, place);
        if (side == 0 && place.lon >= lesser(a.lon, b.lon) && place.lon <= greater(a.lon, b.lon))
            return !ring->is_hole;
        is_inside ^= side > 0 && place.lat < b.lat;
    }
    return ring->is_hole ? -is_inside : is_inside;
}

/* The rings that are still to be tried for one copy of a place. */
typedef struct {
    LonLat place;
    const uint32_t *at, *end;
} Candidates;

static Candidates candidates_for(const PolygonIndex *index, LonLat place)
{
    if (!region_contains(index->box, place))
        return (Candidates){place};
    const uint32_t *entries = index->cells.starts + (size_t)row_at(index, place.lat) * index->side +
                              column_at(index, place.lon);
    return (Candidates){place, index->cells.numbers + entries[0],
                        index->cells.numbers + entries[1]};
}

static uint32_t next_polygon(const PolygonIndex *index, const Candidates *candidates)
{
    return candidates->at == candidates->end
               ? UINT32_MAX
               : polygon_ring(index->polygons, *candidates->at)->polygon;
}

uint32_t polygon_index_find(const PolygonIndex *index, LonLat place)
{
    if (place.lon < -180 || place.lon >= 180)
        place.lon = longitude_wrapped(place.lon);
    Candidates copies[] = {candidates_for(index, place),
                           candidates_for(index, (LonLat){place.lon + 360, place.lat})};
    uint32_t found = 0, polygon;
    /* Areas that differ only by rounding count as equal. */
    float least_km2 = INFINITY;
    while ((polygon = MIN(next_polygon(index, copies), next_polygon(index, copies + 1))) !=
           UINT32_MAX) {
        int depth = 0;
        for (Candidates *copy = copies; copy < copies + 2; copy++) {
            for (; next_polygon(index, copy) == polygon; copy->at++)
                depth += depth_in(index, *copy->at, copy->place);
        }
        if (depth > 0 && (float)polygon_at(index->polygons, polygon)->km2 < least_km2) {
            least_km2 = (float)polygon_at(index->polygons, polygon)->km2;
            found = polygon + 1;
        }
    }
    return found;
}

static bool edges_cross(const LonLat *a, const LonLat *b)
{
    return side_of(a[0], a[1], b[0]) * side_of(a[0], a[1], b[1]) < 0 &&
           side_of(b[0], b[1], a[0]) * side_of(b[0], b[1], a[1]) < 0;
}

static bool band_has_crossing(const PolygonIndex *index, uint32_t band, int64_t *comparisons_left)
{
    const uint32_t *entries = index->edges.starts + band;
    for (uint32_t a = entries[0]; a < entries[1] && *comparisons_left > 0; a++) {
        *comparisons_left -= entries[1] - a;
        for (uint32_t b = a + 1; b < entries[1]; b++) {
            if (edges_cross(edge_at(index, a), edge_at(index, b)))
                return true;
        }
    }
    return false;
}

uint32_t polygon_index_first_crossed(const PolygonIndex *index)
{
    int64_t comparisons_left = MOST_COMPARED_EDGES;
    for (uint32_t ring = 0; ring < index->polygons->rings->len; ring++) {
        for (uint32_t i = 0; i < index->bands[ring].count; i++) {
            if (band_has_crossing(index, index->bands[ring].first + i, &comparisons_left))
                return polygon_ring(index->polygons, ring)->polygon + 1;
        }
    }
    return 0;
}

uint32_t polygons_find(const Polygons *polygons, LonLat place)
{
    uint32_t found = 0;
    double lon = longitude_wrapped(place.lon);
    for (uint32_t i = 0; i < polygons->rings->len; i++) {
        const PolygonRing *ring = polygon_ring(polygons, i);
        const Polygon *polygon = polygon_at(polygons, ring->polygon);
        if ((!region_contains(ring->box, (LonLat){lon, place.lat}) &&
             !region_contains(ring->box, (LonLat){lon + 360, place.lat})) ||
            (found && polygon_at(polygons, found - 1)->km2 <= polygon->km2))
            continue;
        g_autoptr(Polygons) named = polygons_named(polygons, polygon->name);
        g_autoptr(PolygonIndex) index = polygon_index_new(named);
        if (polygon_index_find(index, place))
            found = ring->polygon + 1;
    }
    return found;
}
