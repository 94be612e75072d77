#include "base/geo/drawn_area.h"
#include "base/number.h"
#include "base/projection/fitting.h"
#include "base/projection/named.h"
#include "base/projection/paths.h"
#include "base/projection/viewport.h"
#include "support/harness.h"

static const Projection *named(const char *name)
{
    const Projection *projection;
    assert_true(projection_named(name, &projection, NULL));
    return projection;
}

static LonLat random_place(GRand *random, Region region)
{
    return (LonLat){longitude_wrapped(g_rand_double_range(random, region.west, region.east)),
                    g_rand_double_range(random, region.south, region.north)};
}

static const struct {
    const char *name;
    Region region;
    const char *program;
    bool is_equal_area;
} KINDS[] = {
    {"equal-earth", {-180, -89.9, 180, 89.9}, "cs2cs -r -f %.4f EPSG:4326 EPSG:8857", true},
    {"equal-earth:150", {-180, -89.9, 180, 89.9}, "cs2cs -r -f %.4f EPSG:4326 EPSG:8859", true},
    {"local:10,52",
     {-40, 20, 60, 89.9},
     "proj -f %.4f +proj=laea +lon_0=10 +lat_0=52 +ellps=WGS84",
     true},
    {"local:0,-90", {-180, -89.99, 180, -40}, "cs2cs -r -f %.4f EPSG:4326 EPSG:6932", true},
    {"local:175,-20",
     {130, -60, 220, 20},
     "proj -f %.4f +proj=laea +lon_0=175 +lat_0=-20 +ellps=WGS84",
     true},
    {"usa", {-124, 32, -67, 49}, "cs2cs -r -f %.4f EPSG:4269 EPSG:5070", true},
    {"EPSG:25832", {4, 45, 16, 56}, "cs2cs -r -f %.4f EPSG:4326 EPSG:25832"},
    {"EPSG:3035", {-10, 35, 40, 70}, "cs2cs -r -s -f %.4f EPSG:4326 EPSG:3035", true},
    {"EPSG:2263", {-74.2, 40.5, -72, 41.2}, "cs2cs -r -f %.4f EPSG:4326 EPSG:2263"},
    {"EPSG:3413", {-180, 60, 180, 89.99}, "cs2cs -r -f %.4f EPSG:4326 EPSG:3413"},
    {"EPSG:8859", {-180, -89, 180, 89}, "cs2cs -r -f %.4f EPSG:4326 EPSG:8859", true},
};

static Pixel pixel_of(Viewport view, LonLat place)
{
    Pixel pixel;
    assert_true(viewport_find(view, world_beyond_square(place), &pixel));
    return pixel;
}

static Viewport view_of(const char *name, Region region)
{
    return viewport_fitting(named(name),
                            projection_box_in_plane(named(name), world_box_of_region(region)),
                            (Size){4000, 4000}, MAX_ZOOM);
}

/* The picture is PROJ's plane, moved and scaled. */
DEFINE_TEST(points_agree_with_the_programs_of_proj)
{
    enum { COUNT = 60 };
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t kind = 0; kind < G_N_ELEMENTS(KINDS); kind++) {
        Viewport view = view_of(KINDS[kind].name, KINDS[kind].region);
        g_autoptr(GString) input = g_string_new(NULL);
        Pixel ours[COUNT], theirs[COUNT];
        for (int i = 0; i < COUNT; i++) {
            LonLat place = random_place(random, KINDS[kind].region);
            ours[i] = pixel_of(view, place);
            g_string_append_printf(input, "%.12f %.12f\n", place.lon, place.lat);
        }
        write_text("places", input->str);
        char **lines = lines_of(run_ok("%s <places", KINDS[kind].program));
        for (int i = 0; i < COUNT; i++) {
            char *rest;
            theirs[i].x = g_ascii_strtod(lines[i], &rest);
            theirs[i].y = -g_ascii_strtod(rest, NULL);
        }
        double scale = hypot(ours[1].x - ours[0].x, ours[1].y - ours[0].y) /
                       hypot(theirs[1].x - theirs[0].x, theirs[1].y - theirs[0].y);
        for (int i = 1; i < COUNT; i++) {
            assert_near(ours[i].x - ours[0].x, (theirs[i].x - theirs[0].x) * scale, 0.01);
            assert_near(ours[i].y - ours[0].y, (theirs[i].y - theirs[0].y) * scale, 0.01);
        }
    }
}

DEFINE_TEST(there_and_back_is_the_same_place)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int i = 0; i < 5000; i++) {
        size_t kind = (size_t)i % G_N_ELEMENTS(KINDS);
        LonLat place = random_place(random, KINDS[kind].region), back;
        Projected there = projection_apply(named(KINDS[kind].name), world_beyond_square(place));
        assert_int_not_equal(there.side, NOT_SHOWN);
        assert_true(projection_invert(named(KINDS[kind].name), there.at, &back));
        assert_near(distance_m(place, back), 0, 1);
    }
    const LonLat insets[] = {{-149.9, 61.2}, {173.2, 52.9}, {-157.8, 21.3}, {-66.1, 18.4}};
    for (size_t i = 0; i < G_N_ELEMENTS(insets); i++) {
        Projected there = projection_apply(named("usa"), world_from_lonlat(insets[i]));
        assert_true(there.side % MOST_PARTS > 0 &&
                    world_box_contains(named("usa")->bounds, there.at));
        assert_near(distance_m(insets[i], projection_nearest_place(named("usa"), there.at)), 0, 1);
    }
    LonLat none;
    assert_false(projection_invert(named("equal-earth"), (Plane){0.08, 0.3}, &none));
    assert_int_equal(projection_apply(named("usa"), world_from_lonlat((LonLat){2, 48})).side,
                     NOT_SHOWN);
}

static void add_area(const Plane *points, size_t count, void *sum)
{
    for (size_t i = 0; i < count; i++) {
        Plane a = points[i], b = points[(i + 1) % count];
        *(double *)sum += (a.x - b.x) * (a.y + b.y - 2 * points->y) / 2;
    }
}

/* Of the WGS 84 ellipsoid from the equator to that latitude, for each degree of longitude. */
static double square_meters_up_to(double lat)
{
    const double b = 6356752.314245, e = 0.0818191908426;
    double sine = sin(lat * G_PI / 180);
    return b * b * (sine / (1 - e * e * sine * sine) + atanh(e * sine) / e) / 2 * G_PI / 180;
}

/* Some of the boxes are cut in two by the map's edge. */
DEFINE_TEST(equal_areas_on_the_globe_are_equal_in_the_picture)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int i = 0; i < 1100; i++) {
        size_t kind = (size_t)i % G_N_ELEMENTS(KINDS);
        Region within = KINDS[kind].region;
        if (!KINDS[kind].is_equal_area)
            continue;
        double width = g_rand_double_range(random, 0.1, within.east - within.west < 360 ? 3 : 60);
        within.north -= 2;
        LonLat corner = random_place(random, within);
        WorldBox box = world_box_of_region(
            (Region){corner.lon, corner.lat, corner.lon + width, corner.lat + 2});
        const World ring[] = {{box.west, box.north},
                              {box.east, box.north},
                              {box.east, box.south},
                              {box.west, box.south}};
        double area = 0, expected = width * (square_meters_up_to(corner.lat + 2) -
                                             square_meters_up_to(corner.lat));
        projection_trace_ring(named(KINDS[kind].name), ring, 4, add_area, &area);
        /* A code's scale is measured on a sphere. */
        assert_near(fabs(area) * EQUATOR_METERS * EQUATOR_METERS / expected, 1,
                    *KINDS[kind].name == 'E' ? 0.01 : 1e-4);
    }
}

typedef struct {
    int lines;
    double longest;
} Strokes;

static void take_line(const Plane *points, size_t count, void *data)
{
    Strokes *strokes = data;
    strokes->lines++;
    for (size_t i = 1; i < count; i++)
        strokes->longest = greater(
            strokes->longest, hypot(points[i].x - points[i - 1].x, points[i].y - points[i - 1].y));
}

static Strokes strokes_of(const char *name, LonLat from, LonLat to)
{
    Strokes strokes = {0};
    projection_trace_line(named(name), (World[]){world_from_lonlat(from), world_from_lonlat(to)}, 2,
                          take_line, &strokes);
    assert_true(strokes.longest < 2 * FINEST_STEP);
    return strokes;
}

DEFINE_TEST(a_line_is_cut_at_the_edge_and_never_streaks_across)
{
    LonLat tokyo = {139.7, 35.7}, los_angeles = {241.8, 34}, anchorage = {-149.9, 61.2};
    assert_int_equal(strokes_of("equal-earth", tokyo, los_angeles).lines, 2);
    assert_int_equal(strokes_of("equal-earth:150", tokyo, los_angeles).lines, 1);
    assert_int_equal(strokes_of("EPSG:8859", (LonLat){-74, 41}, (LonLat){0, 51}).lines, 2);
    assert_int_equal(strokes_of("local:0,90", tokyo, los_angeles).lines, 1);
    assert_int_equal(strokes_of("EPSG:3413", (LonLat){100, 70}, (LonLat){260, 70}).lines, 1);
    assert_int_equal(strokes_of("usa", (LonLat){-122.3, 47.6}, anchorage).lines, 2);
    assert_int_equal(strokes_of("usa", (LonLat){0, 51}, (LonLat){13, 52}).lines, 0);
}

DEFINE_TEST(a_views_box_has_all_it_shows_and_its_table_errs_by_less_than_half_a_pixel)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (int i = 0; i < 44; i++) {
        size_t kind = (size_t)i % G_N_ELEMENTS(KINDS);
        const Projection *projection = named(KINDS[kind].name);
        Viewport view = {
            projection_nearest_point(projection, random_place(random, KINDS[kind].region)),
            g_rand_double_range(random, 1, 9),
            {1200, 700},
            projection};
        WorldBox box = viewport_world_box(view, 0);
        ProjectionTable *table = projection_table_get(projection, box, 1 / viewport_world_px(view));
        for (int k = 0; k < 300; k++) {
            Plane point = viewport_unproject(view, (Pixel){g_rand_double_range(random, 0, 1200),
                                                           g_rand_double_range(random, 0, 700)});
            LonLat place;
            if (!projection_invert(projection, point, &place))
                continue;
            World indexed = world_from_lonlat(place);
            assert_true(
                world_boxes_meet(box, (WorldBox){indexed.x, indexed.y, indexed.x, indexed.y}));
            Projected quick = projection_table_apply(table, world_beyond_square(place));
            assert_int_equal(quick.side,
                             projection_apply(projection, world_beyond_square(place)).side);
            assert_near(hypot(quick.at.x - point.x, quick.at.y - point.y) * viewport_world_px(view),
                        0, 0.5);
        }
        projection_table_unref(table);
    }
}

DEFINE_TEST(the_extent_chooses_the_projection)
{
    static const struct {
        Region region;
        const char *name;
    } CASES[] = {{{5.9, 47.3, 15, 55}, "mercator"},     {{-10, 36, 30, 70}, "local:10,55"},
                 {{-141, 42, -53, 82}, "local:-95,60"}, {{-179, -55, 179, 75}, "equal-earth"},
                 {{-180, 65, 179, 88}, "local:0,90"},   {{0, -89, 30, -86}, "local:15,-88"},
                 {{115, -55, 370, 65}, "equal-earth"},  {{60, -55, 295, 65}, "equal-earth:150"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_string_equal(projection_suiting(world_box_of_region(CASES[i].region)).text,
                            CASES[i].name);
}

DEFINE_TEST(there_is_a_scale_only_where_it_holds_all_over_the_view)
{
    Viewport berlin = {world_from_lonlat((LonLat){13.4, 52.5}), 10, {1280, 720}}, world = berlin;
    world.zoom = 3;
    assert_near(viewport_meters_per_px(berlin), 93.06, 0.01);
    assert_true(isnan(viewport_meters_per_px(world)));
    Viewport europe = viewport_reprojected(world, named("local:13,52"), world.center);
    europe.zoom = 4;
    assert_near(viewport_meters_per_px(europe), 6023, 30);
    assert_true(isnan(
        viewport_meters_per_px((Viewport){{0.5, 0.5}, 2, {1000, 480}, named("equal-earth")})));
    assert_true(
        isnan(viewport_meters_per_px((Viewport){{0.5, 0.5}, 4.5, {1000, 680}, named("usa")})));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(points_agree_with_the_programs_of_proj),
        TEST(there_and_back_is_the_same_place),
        TEST(equal_areas_on_the_globe_are_equal_in_the_picture),
        TEST(a_line_is_cut_at_the_edge_and_never_streaks_across),
        TEST(a_views_box_has_all_it_shows_and_its_table_errs_by_less_than_half_a_pixel),
        TEST(the_extent_chooses_the_projection),
        TEST(there_is_a_scale_only_where_it_holds_all_over_the_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
