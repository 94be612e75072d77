#include "data/query/within.h"

#include "base/geo/drawn_area.h"
#include "base/geo/polygon_forms.h"
#include "base/geo/polygon_index.h"
#include "base/output_file.h"
#include "data/column/scan.h"
#include "data/query/remembered.h"

#include <assert.h>
#include <math.h>

static const Sort ROWS = {4, (void *(*)(void *))row_bits_ref, (GDestroyNotify)row_bits_unref},
                  OUTLINES = {4, (void *(*)(void *))shapes_ref, (GDestroyNotify)shapes_unref};

typedef struct {
    const PolygonIndex *index; /* or else a circle: */
    LonLat center;
    double radius_m;
    Size reach; /* in degrees, beyond which nothing lies in it */
    RowBits *rows;
} Search;

static bool lies_within(const Search *search, LonLat place)
{
    if (search->index)
        return polygon_index_find(search->index, place) > 0;
    if (fabs(place.lat - search->center.lat) > search->reach.h)
        return false;
    double east = fabs(place.lon - search->center.lon);
    return lesser(east, fabs(east - 360)) <= search->reach.w &&
           distance_m(search->center, place) <= search->radius_m;
}

/* Two blocks may share a word. */
static void test_block(ScannedBlock *block, void *data)
{
    const Search *search = data;
    uint64_t bits = 0;
    for (uint32_t row = block->from; row < block->end; row++) {
        bits |= (uint64_t)lies_within(search, scanned_place(block, row)) << row % 64;
        if (row % 64 == 63 || row + 1 == block->end) {
            __atomic_fetch_or(&search->rows->words[row / 64], bits, __ATOMIC_RELAXED);
            bits = 0;
        }
    }
}

static Search search_in_circle(const DrawnArea *circle)
{
    double angle = 1.001 * circle->radius_m / EARTH_RADIUS_M,
           sine = sin(angle) / cos(circle->points->lat * G_PI / 180);
    return (Search){.center = {longitude_wrapped(circle->points->lon), circle->points->lat},
                    .radius_m = circle->radius_m,
                    .reach = {sine < 0.999 ? asin(sine) * 180 / G_PI : 360, angle * 180 / G_PI}};
}

/* The setting has checked that there are some. */
static Polygons *polygons_of(const Within *within, DrawnArea *drawn)
{
    *drawn = (DrawnArea){0};
    if (within->part)
        return polygons_named(within->area.polygons, within->part);
    if (within->area.polygons)
        return polygons_ref((Polygons *)within->area.polygons);
    bool is_sound G_GNUC_UNUSED = drawn_area_parse(within->area.words, drawn);
    assert(is_sound);
    Polygons *polygons = drawn_area_polygons(drawn);
    /* A circle may be too small to have corners apart. */
    return polygons ? polygons : polygons_new();
}

static char *key_of(const Within *within)
{
    return g_base64_encode((const guchar *)within, sizeof *within);
}

RowBits *within_rows(Store *store, Dataset *dataset, const Within *within, GError **error)
{
    g_autofree char *key = key_of(within);
    g_autoptr(RowBits) rows = remembered_find(dataset, &ROWS, key);
    if (rows)
        return g_steal_pointer(&rows);
    DrawnArea drawn;
    g_autoptr(Polygons) polygons = polygons_of(within, &drawn);
    g_autoptr(PolygonIndex) index = drawn.count == 1 ? NULL : polygon_index_new(polygons);
    Search search = index ? (Search){index} : search_in_circle(&drawn);
    search.rows = rows = row_bits_none((uint32_t)dataset->points);
    if (!scan_places(store, dataset, &(Scan){ALL_ROWS, test_block, NULL, &search}, error))
        return NULL;
    remembered_keep(dataset, &ROWS, key, rows);
    return g_steal_pointer(&rows);
}

Shapes *within_outline(Dataset *dataset, const Within *within)
{
    g_autofree char *key = key_of(within);
    Shapes *outline = remembered_find(dataset, &OUTLINES, key);
    if (outline)
        return outline;
    g_autoptr(Polygons) polygons = polygons_of(within, &(DrawnArea){0});
    outline = polygons_outline(polygons);
    remembered_keep(dataset, &OUTLINES, key, outline);
    return outline;
}

char *named_polygons_title(NamedPolygons named)
{
    g_autofree char *file = g_filename_display_basename(named.words);
    return path_without_extension(file);
}

char *within_title(const Within *within)
{
    DrawnArea drawn;
    if (within->area.polygons) {
        g_autofree char *file = named_polygons_title(within->area);
        return g_strconcat("In ", within->part ? within->part : file, NULL);
    }
    return drawn_area_parse(within->area.words, &drawn) && drawn.count == 1
               ? g_strdup_printf("Within %s of a point", distance_text(drawn.radius_m).text)
               : g_strdup("In a drawn area");
}
