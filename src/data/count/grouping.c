#include "data/count/grouping.h"

#include "base/geo/drawn_area.h"
#include "base/geo/hexagons.h"
#include "base/geo/polygon_forms.h"
#include "base/geo/polygon_index.h"
#include "base/numbering.h"
#include "data/column/scan.h"
#include "data/query/remembered.h"

#include <math.h>

enum { HEXAGONS_ACROSS = 36 };

static void grouping_clear(void *data)
{
    Grouping *grouping = data;
    g_free(grouping->of_row);
    g_free(grouping->first_rows);
    g_free(grouping->places);
    polygons_unref(grouping->polygons);
    areas_unref(grouping->areas);
}

void grouping_unref(Grouping *grouping)
{
    g_atomic_rc_box_release_full(grouping, grouping_clear);
}

typedef struct {
    Grouping *grouping;
    const PolygonIndex *index;
    HexagonGrid grid;
    Numbering numbering;
    uint32_t most;
} Sorting;

static void find_polygons(ScannedBlock *block, void *data)
{
    const Sorting *sorting = data;
    for (uint32_t row = block->from; row < block->end; row++)
        sorting->grouping->of_row[row] =
            polygon_index_find(sorting->index, scanned_place(block, row));
}

static gboolean group_by_polygon(Store *store, const Dataset *dataset, Grouping *grouping,
                                 const Polygons *polygons, GError **error)
{
    g_autoptr(PolygonIndex) index = polygon_index_new(polygons);
    grouping->polygons = polygons_ref((Polygons *)polygons);
    return scan_places(store, dataset,
                       &(Scan){ALL_ROWS, find_polygons, NULL, &(Sorting){grouping, index}}, error);
}

/* Each row's two values become the key of its group, which are then numbered in their order. */
static void key_by_hexagon(ScannedBlock *block, void *data)
{
    for (uint32_t row = block->from; row < block->end; row++) {
        Hexagon hexagon = hexagon_at(((const Sorting *)data)->grid, scanned_place(block, row));
        block->values[0][row - block->first] = hexagon.column;
        block->values[1][row - block->first] = hexagon.row;
    }
}

static void key_by_place(ScannedBlock *block, void *data G_GNUC_UNUSED)
{
    for (uint32_t row = block->from; row < block->end; row++) {
        /* Adding 0 turns -0 into 0. */
        LonLat place = scanned_place(block, row);
        place = (LonLat){(place.lon == 180 ? -180 : clamped(place.lon, -360, 360)) + 0.0,
                         clamped(place.lat, -90, 90) + 0.0};
        memcpy(&block->values[0][row - block->first], &place.lon, sizeof place.lon);
        memcpy(&block->values[1][row - block->first], &place.lat, sizeof place.lat);
    }
}

static bool number_keys(ScannedBlock *block, void *data)
{
    Sorting *sorting = data;
    for (uint32_t row = block->from, i = row - block->first; row < block->end; row++, i++)
        sorting->grouping->of_row[row] =
            numbering_add(&sorting->numbering,
                          (KeyPair){(uint64_t)block->values[0][i], (uint64_t)block->values[1][i]});
    return sorting->numbering.count <= sorting->most;
}

static gboolean group_by_place(Store *store, const Dataset *dataset, Grouping *grouping,
                               GError **error)
{
    Sorting sorting = {grouping, .most = MAX_PLACE_GROUPS};
    gboolean ok =
        scan_places(store, dataset, &(Scan){ALL_ROWS, key_by_place, number_keys, &sorting},
                    error) &&
        (sorting.numbering.count <= sorting.most ||
         fail(error,
              "group: the rows are at more than the limit of %s places\n  group them by hexagons",
              count_text(sorting.most).text));
    grouping->count = sorting.numbering.count;
    grouping->places = g_new0(LonLat, grouping->count + 1);
    if (grouping->count > 0)
        memcpy(grouping->places + 1, sorting.numbering.keys, grouping->count * sizeof(LonLat));
    numbering_clear(&sorting.numbering);
    return ok;
}

/* In steps, so that the grid stays where it is as rows are added. */
static LonLat middle_of(const Dataset *dataset)
{
    WorldBox home = dataset->home;
    LonLat middle =
        lonlat_from_world((World){(home.west + home.east) / 2, (home.north + home.south) / 2});
    return (LonLat){2 * round(middle.lon / 2), 2 * round(middle.lat / 2)};
}

double usual_hexagon_width_m(const Dataset *dataset)
{
    WorldBox home = dataset->home;
    double across_m = sqrt((home.east - home.west) * (home.south - home.north)) * 2 * G_PI *
                      EARTH_RADIUS_M * cos(middle_of(dataset).lat * G_PI / 180),
           width_m = clamped(across_m / HEXAGONS_ACROSS, 10, 5e5),
           power = pow(10, floor(log10(width_m))), first = width_m / power;
    return power * (first < 1.4 ? 1 : first < 3.2 ? 2 : first < 7 ? 5 : 10);
}

static gboolean group_by_hexagon(Store *store, const Dataset *dataset, Grouping *grouping,
                                 double width_m, GError **error)
{
    grouping->hexagon_width_m = width_m > 0 ? width_m : usual_hexagon_width_m(dataset);
    Sorting sorting = {grouping,
                       .grid = hexagon_grid_make(grouping->hexagon_width_m, middle_of(dataset).lon),
                       .most = MAX_POLYGONS};
    gboolean ok =
        scan_places(store, dataset, &(Scan){ALL_ROWS, key_by_hexagon, number_keys, &sorting},
                    error) &&
        (sorting.numbering.count <= sorting.most ||
         fail(error,
              "group: the rows are in more than the limit of %s hexagons\n  choose wider ones",
              count_text(sorting.most).text));
    grouping->polygons = polygons_new();
    for (uint32_t i = 0; ok && i < sorting.numbering.count; i++) {
        KeyPair key = sorting.numbering.keys[i];
        hexagon_add_to(grouping->polygons, sorting.grid,
                       (Hexagon){(int32_t)key.first, (int32_t)key.second});
    }
    numbering_clear(&sorting.numbering);
    return ok;
}

static void take_polygons(Grouping *grouping)
{
    grouping->count = grouping->polygons->items->len;
    grouping->places = g_new0(LonLat, grouping->count + 1);
    for (uint32_t i = 0; i < grouping->count; i++)
        grouping->places[i + 1] = polygon_at(grouping->polygons, i)->anchor;
    grouping->areas = polygons_as_areas(grouping->polygons);
    grouping->areas->is_grid = grouping->kind == GROUP_BY_HEXAGON;
}

static Grouping *grouping_new(Store *store, const Dataset *dataset, NamedPolygons group,
                              GError **error)
{
    g_autoptr(Grouping) grouping = g_atomic_rc_box_new(Grouping);
    *grouping = (Grouping){group_kind_of(group.words), .rows = (uint32_t)dataset->points,
                           g_new0(uint32_t, (size_t)dataset->points + 1)};
    gboolean ok =
        grouping->kind == GROUP_BY_PLACE ? group_by_place(store, dataset, grouping, error)
        : grouping->kind == GROUP_BY_HEXAGON
            ? group_by_hexagon(store, dataset, grouping, group_hexagon_width_m(group.words), error)
            : group_by_polygon(store, dataset, grouping, group.polygons, error);
    if (!ok)
        return NULL;
    if (grouping->polygons)
        take_polygons(grouping);
    grouping->first_rows = g_new0(uint32_t, grouping->count + 1);
    for (uint32_t row = grouping->rows; row > 0; row--)
        grouping->first_rows[grouping->of_row[row]] = row;
    return g_steal_pointer(&grouping);
}

Grouping *grouping_get(Store *store, Dataset *dataset, NamedPolygons group, GError **error)
{
    static const Sort GROUPINGS = {2, g_atomic_rc_box_acquire, (GDestroyNotify)grouping_unref};
    g_autofree char *key = g_base64_encode((const guchar *)&group, sizeof group);
    remembered_lock(dataset);
    Grouping *grouping = remembered_find(dataset, &GROUPINGS, key);
    if (!grouping && (grouping = grouping_new(store, dataset, group, error)))
        remembered_keep(dataset, &GROUPINGS, key, grouping);
    remembered_unlock(dataset);
    return grouping;
}
