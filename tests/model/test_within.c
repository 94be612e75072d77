/* An area as a filter: circles, polygons and files, in commands, scripts and saved maps. */
#include "support/harness.h"

#include <string.h>

#define DISTRICTS                                                                                  \
    "{\"type\":\"FeatureCollection\",\"features\":["                                               \
    "{\"type\":\"Feature\",\"properties\":{\"id\":7,\"name\":\"West end\",\"secret\":\"hush\"},"   \
    "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[-1,-1],[0.5,-1],[0.5,1],[-1,1],[-1,-1]" \
    "]]}},"                                                                                        \
    "{\"type\":\"Feature\",\"properties\":{\"id\":8,\"name\":\"Date line\",\"secret\":\"hush\"},"  \
    "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[179,9],[-179,9],[-179,11],[179,11],["   \
    "179,9]]]}}]}"

/* A degree is 111.195 km along the equator. */
static void import_places(void)
{
    write_text("p.csv",
               "name,lat,lon\nA,0,0.1\nB,0,1.1\nC,10,179.99\nD,10,-179.99\nE,89.9,40\nF,7.5,-1\n");
    write_text("districts.geojson", DISTRICTS);
    run_ok("glidemap import p.csv --text name");
}

static const char *within(const char *area)
{
    return run_ok("glidemap export p --within %s | tail -n +2 | cut -d, -f6 | paste -sd ''", area);
}

DEFINE_TEST(a_circle_is_true_on_the_globe)
{
    import_places();
    assert_string_equal(within("0.1,0,111.1km"), "A\n");
    assert_string_equal(within("0.1,0,111200m"), "AB\n");
    assert_string_equal(within("0.1,0,69.1mi"), "AB\n");
    assert_string_equal(within("180,10,2km"), "CD\n");
    assert_string_equal(within("-140,89.9,23km"), "E\n");
}

DEFINE_TEST(corners_and_files_are_areas_too)
{
    import_places();
    assert_string_equal(within("1,-1,2,-1,1,5"), "B\n");
    assert_string_equal(within("districts.geojson"), "ACD\n");
    assert_string_equal(within("countries"), "F\n");
    assert_contains(drawn_texts("p --within districts.geojson"), "3 points  ·  In districts");
}

DEFINE_TEST(an_area_that_makes_no_sense_is_refused_with_the_cause)
{
    import_places();
    static const char *const WRONG[] = {"1,2",      "1,2,500",     "1,2,0m",
                                        "1,95,1km", "1,2,10001km", "0,0,1,0,2,0"};
    for (size_t i = 0; i < G_N_ELEMENTS(WRONG); i++)
        assert_refused(run("glidemap export p --within %s", WRONG[i]), 2, "--within takes");
    assert_refused(run("glidemap export p --within nowhere.geojson"), 1, "nowhere.geojson");
    write_text("line.geojson", "{\"type\":\"LineString\",\"coordinates\":[[0,0],[1,1]]}");
    assert_refused(run("glidemap export p --within line.geojson"), 1,
                   "line.geojson: it has no polygons");
    write_text("flat.geojson", "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,1],[0,0]]]}");
    assert_refused(run("glidemap export p --within flat.geojson"), 1,
                   "feature 1: this polygon is broken");
    write_text("bow.geojson",
               "{\"type\":\"Polygon\",\"coordinates\":[[[0,-1],[2,1],[2,-1],[0,1],[0,-1]]]}");
    assert_contains(run("glidemap export p --within bow.geojson").err, "crosses itself");
}

DEFINE_TEST(a_saved_map_keeps_its_area_and_no_more_of_the_file)
{
    import_places();
    write_text("m.script", "open p\nlabels text\nwithin districts.geojson 'Date line'\nstart\n");
    run_ok("glidemap render m.script -o m.glidemap && glidemap render m.script -o saved.script && "
           "mkdir away && mv saved.script districts.geojson away");
    assert_contains(drawn_texts("m.glidemap"), "2 points  ·  In Date line");
    assert_contains(drawn_texts("away/saved.script"), "2 points  ·  In Date line");
    assert_contains(run_ok("glidemap render m.glidemap -o again.script && cat again.script"),
                    "within ./districts.geojson 'Date line'\n");
    write_text("away/other.script", "open p\nwithin districts.geojson Nowhere\nstart\n");
    assert_refused(run("glidemap replay away/other.script"), 1, "line 2: within takes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_circle_is_true_on_the_globe),
        TEST(corners_and_files_are_areas_too),
        TEST(an_area_that_makes_no_sense_is_refused_with_the_cause),
        TEST(a_saved_map_keeps_its_area_and_no_more_of_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
