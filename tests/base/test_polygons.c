/* Polygons: which one a place is in, their areas, and their packed form. */
#include "base/geo/hexagons.h"
#include "base/geo/polygon_forms.h"
#include "base/geo/polygon_index.h"
#include "base/random.h"
#include "support/harness.h"

#include <math.h>

static void add_box(Polygons *polygons, Region box, bool is_hole)
{
    LonLat corners[] = {
        {box.west, box.south}, {box.east, box.south}, {box.east, box.north}, {box.west, box.north}};
    polygons_add_ring(polygons, corners, 4, is_hole);
}

static Polygons *boxes(const Region *regions, size_t count)
{
    Polygons *polygons = polygons_new();
    free_later(polygons, (GDestroyNotify)polygons_unref);
    for (size_t i = 0; i < count; i++) {
        add_box(polygons, regions[i], false);
        assert_true(polygons_end_one(polygons));
    }
    return polygons;
}

static uint32_t found_in(const Polygons *polygons, double lon, double lat)
{
    g_autoptr(PolygonIndex) index = polygon_index_new(polygons);
    return polygon_index_find(index, (LonLat){lon, lat});
}

DEFINE_TEST(a_border_belongs_to_one_polygon_and_the_smaller_of_two_wins)
{
    Polygons *polygons = boxes((Region[]){{0, 0, 1, 1}, {1, 0, 2, 1}, {1.4, 0.4, 1.6, 0.6}}, 3);
    assert_int_equal(found_in(polygons, 1, 0.5), 1);
    assert_int_equal(found_in(polygons, 2, 1), 2);
    assert_int_equal(found_in(polygons, 1.5, 0.5), 3);
    assert_int_equal(found_in(polygons, 2.0000001, 0.5), 0);
    assert_int_equal(found_in(polygons, NAN, 0.5), 0);
}

DEFINE_TEST(a_polygon_and_its_hole_may_lie_either_side_of_the_antimeridian)
{
    Polygons *polygons = boxes(NULL, 0);
    add_box(polygons, (Region){170, -10, -170, 10}, false);
    add_box(polygons, (Region){-178, -2, -174, 2}, true);
    polygons_end_one(polygons);
    static const double LONS[] = {175, 180, -180, -179, -178, -172},
                        OUTSIDE[] = {0, 169, -176, -169};
    for (size_t i = 0; i < G_N_ELEMENTS(LONS); i++)
        assert_int_equal(found_in(polygons, LONS[i], 0), 1);
    for (size_t i = 0; i < G_N_ELEMENTS(OUTSIDE); i++)
        assert_int_equal(found_in(polygons, OUTSIDE[i], 0), 0);
    LonLat anchor = polygon_at(polygons, 0)->anchor;
    assert_int_equal(found_in(polygons, anchor.lon, anchor.lat), 1);
}

DEFINE_TEST(a_ring_round_a_pole_encloses_it)
{
    Polygons *polygons = boxes(NULL, 0);
    polygons_add_ring(polygons, (LonLat[]){{0, -70}, {120, -70}, {-120, -70}}, 3, false);
    polygons_end_one(polygons);
    assert_int_equal(found_in(polygons, -50, -80), 1);
    assert_int_equal(found_in(polygons, 170, -89), 1);
    assert_int_equal(found_in(polygons, 10, -60), 0);
}

DEFINE_TEST(areas_are_those_of_the_ellipsoid)
{
    Polygons *polygons = boxes((Region[]){{-180, -90, 180, 90}, {0, 0, 1, 1}}, 2);
    assert_near(polygon_at(polygons, 0)->km2, 510065622, 10);
    assert_near(polygon_at(polygons, 1)->km2, 12308.46, 0.05);
}

/* Whichever way the sums round, a place on a slanted border must not fall between its two sides. */
DEFINE_TEST(no_place_is_lost_between_triangles_that_share_their_edges)
{
    Random random = {28};
    Polygons *fan = boxes(NULL, 0);
    LonLat middle = {13.37, 52.51}, corners[40];
    for (int i = 0; i < 40; i++)
        corners[i] = (LonLat){middle.lon + cos(i * G_PI / 20), middle.lat + sin(i * G_PI / 20)};
    for (int i = 0; i < 40; i++) {
        polygons_add_ring(fan, (LonLat[]){middle, corners[i], corners[(i + 1) % 40]}, 3, false);
        polygons_end_one(fan);
    }
    g_autoptr(PolygonIndex) index = polygon_index_new(fan);
    assert_int_equal(polygon_index_first_crossed(index), 0);
    for (int round = 0; round < 20000; round++) {
        uint32_t edge = random_below(&random, 40);
        double share = 0.001 + 0.99 * random_unit(&random);
        uint32_t found = polygon_index_find(
            index, (LonLat){middle.lon + (corners[edge].lon - middle.lon) * share,
                            middle.lat + (corners[edge].lat - middle.lat) * share});
        assert_true(found == edge + 1 || found == (edge + 39) % 40 + 1);
    }
}

DEFINE_TEST(a_ring_that_crosses_itself_is_found_and_a_flat_one_is_no_polygon)
{
    Polygons *polygons = boxes((Region[]){{5, 5, 6, 6}}, 1);
    polygons_add_ring(polygons, (LonLat[]){{0, 0}, {1, 1}, {0, 0}}, 3, false);
    assert_false(polygons_end_one(polygons));
    polygons_add_ring(polygons, (LonLat[]){{0, 0}, {1, 1}, {1, 0}, {0, 1}}, 4, false);
    assert_true(polygons_end_one(polygons));
    g_autoptr(PolygonIndex) index = polygon_index_new(polygons);
    assert_int_equal(polygon_index_first_crossed(index), 2);
}

DEFINE_TEST(packed_polygons_come_back_and_damaged_ones_do_no_harm)
{
    Polygons *polygons = boxes((Region[]){{170, 0, -170, 1}, {1, 0, 2, 1}}, 2);
    polygons_set_name(polygons, 1, "Köln");
    polygons_set_cell(polygons, 0, "secret", "x");
    polygons_set_cell(polygons, 1, "people", "12");
    g_autoptr(GBytes) packed = polygons_pack(polygons, ALL_POLYGON_COLUMNS),
                      narrow = polygons_pack(polygons, 1);
    assert_ptr_equal(polygons_intern(polygons_unpack(packed)),
                     polygons_intern(polygons_ref(polygons)));
    g_autoptr(Polygons) fewer = polygons_unpack(narrow);
    assert_string_equal(polygons_columns(fewer)[0], "people");
    assert_string_equal(polygon_cell(fewer, 1, 0), "12");
    size_t size = g_bytes_get_size(packed);
    for (size_t at = 0; at < size; at++) {
        uint8_t *bytes = g_memdup2(g_bytes_get_data(packed, NULL), size);
        bytes[at] ^= 0x7f;
        g_autoptr(GBytes) damaged = g_bytes_new_take(bytes, size);
        g_autoptr(Polygons) read = polygons_unpack(damaged);
        assert_true(!read || found_in(read, 1.5, 0.5) <= read->items->len);
    }
}

DEFINE_TEST(a_hexagon_has_its_places_and_the_same_area_anywhere)
{
    Random random = {6};
    for (int round = 0; round < 3000; round++) {
        double width_m = 10 * pow(2e5, random_unit(&random));
        HexagonGrid grid = hexagon_grid_make(width_m, 360 * random_unit(&random) - 180);
        LonLat place = {round % 9 ? 360 * random_unit(&random) - 180 : 180,
                        round % 7 ? 180 * random_unit(&random) - 90 : -90};
        Polygons *cell = boxes(NULL, 0);
        hexagon_add_to(cell, grid, hexagon_at(grid, place));
        assert_int_equal(found_in(cell, place.lon, place.lat), 1);
        if (width_m < 3e5 && fabs(place.lat) < 70)
            assert_near(polygon_at(cell, 0)->km2 / (sqrt(3) / 2 * width_m * width_m / 1e6), 1,
                        0.05);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_border_belongs_to_one_polygon_and_the_smaller_of_two_wins),
        TEST(a_polygon_and_its_hole_may_lie_either_side_of_the_antimeridian),
        TEST(a_ring_round_a_pole_encloses_it),
        TEST(areas_are_those_of_the_ellipsoid),
        TEST(a_hexagon_has_its_places_and_the_same_area_anywhere),
        TEST(no_place_is_lost_between_triangles_that_share_their_edges),
        TEST(a_ring_that_crosses_itself_is_found_and_a_flat_one_is_no_polygon),
        TEST(packed_polygons_come_back_and_damaged_ones_do_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
