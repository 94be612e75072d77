/* Maps in other projections than Mercator. */
#include "support/harness.h"

#include <math.h>
#include <string.h>

#define TOWNS                                                                                    \
    "name,lat,lon\nOslo,59.9,10.7\nLima,-12,-77\nTokyo,35.7,139.7\nPerth,-32,115.9\nNome,64.5,-" \
    "165.4\n"

static json_t *steps_of(const char *script)
{
    write_text("m.script", script);
    run_ok("glidemap replay m.script --trace t.jsonl --record r.csv");
    return read_json_lines("t.jsonl");
}

static json_t *label_in(const json_t *step, const char *text)
{
    json_t *labels = json_object_get(step, "labels");
    for (size_t i = 0; i < json_array_size(labels); i++) {
        if (g_str_equal(text_at(json_array_get(labels, i), "text"), text))
            return json_array_get(labels, i);
    }
    fail_msg("there is no label %s", text);
    return NULL;
}

static const char *saved_projection(const char *flags)
{
    return run_ok("glidemap render towns.csv -o a.script %s && grep ^projection a.script", flags);
}

static Run render_in(const char *projection)
{
    return run("glidemap render towns.csv -o a.png --projection %s", projection);
}

DEFINE_TEST(auto_is_the_default_but_for_scripts_given_views_and_tiles)
{
    write_text("towns.csv", TOWNS);
    assert_string_equal(saved_projection(""), "projection auto\n");
    assert_string_equal(saved_projection("--zoom 2"), "projection mercator\n");
    assert_string_equal(saved_projection("--tiles osm"), "projection mercator\n");
    assert_string_equal(saved_projection("--zoom 2 --projection epsg:8857"),
                        "projection EPSG:8857\n");
    write_text("m.script", "open towns\nstart\n");
    assert_string_equal(run_ok("glidemap render m.script -o a.script && grep ^projection a.script"),
                        "projection mercator\n");
    assert_contains(drawn_texts("towns --layout figure"), "Equal Earth");
    assert_contains(drawn_texts("towns --layout figure --where 'lat>30' --where 'lon>0'"),
                    "Lambert");
    assert_null(strstr(drawn_texts("towns --layout figure --where name=Oslo"), "projection"));
}

DEFINE_TEST(a_code_that_will_not_do_is_refused_with_the_reason)
{
    write_text("towns.csv", "name,lat,lon\nOslo,59.9,10.7\nBergen,60.4,5.3\n");
    assert_refused(render_in("EPSG:123456"), 2, "PROJ knows no coordinate system EPSG:123456");
    assert_refused(render_in("EPSG:4326"), 2, "EPSG:4326 (WGS 84) is no map projection");
    assert_refused(render_in("EPSG:5513"), 2, "would mirror the map");
    assert_refused(render_in("EPSG:2193"), 2, "is for another part of the world");
    assert_refused(render_in("robinson"), 2, "--projection takes auto, mercator");
    assert_refused(render_in("'EPSG:1 +init=/etc/passwd'"), 2, "there is no projection");
}

DEFINE_TEST(rows_that_a_projection_cannot_show_are_counted)
{
    write_text("towns.csv", TOWNS);
    assert_contains(drawn_texts("towns.csv --projection usa"), "Outside this projection: 4 rows");
    assert_contains(drawn_texts("towns --projection EPSG:3413"), "Outside this projection: 2 rows");
    assert_null(strstr(drawn_texts("towns --projection pacific"), "Outside"));
}

/* The index keeps such rows on the edge of Mercator's square. */
DEFINE_TEST(rows_near_a_pole_are_where_they_are)
{
    write_text("ice.csv", "name,lat,lon\nPole,90,0\nNear,88,90\nFar,80,90\n");
    run_ok("glidemap import ice.csv");
    json_t *step = json_array_get(
        steps_of(
            "open ice\nlabels text\nsize 800x600\nprojection local:0,90\nview 0 90 3\nstart\n"),
        0);
    assert_near(number_at(label_in(step, "Pole"), "x"), 400, 0.01);
    assert_near(number_at(label_in(step, "Pole"), "y"), 300, 0.01);
    double near = number_at(label_in(step, "Near"), "x") - 400,
           far = number_at(label_in(step, "Far"), "x") - 400;
    assert_near(near / far, sin(1 * G_PI / 180) / sin(5 * G_PI / 180), 1e-3);
}

DEFINE_TEST(a_step_counts_what_its_view_shows_and_not_its_box)
{
    /* The view's corners reach further north and south than its sides do. */
    write_text("t.csv", "name,lat,lon\nMiddle,60,-95\nCorner,64,-140\nBeside,50,-140\n");
    run_ok("glidemap import t.csv");
    json_t *step = json_array_get(
        steps_of(
            "open t\nlabels text\nsize 900x600\nprojection local:-95,60\nview -95 60 4\nstart\n"),
        0);
    assert_in_range(number_at(label_in(step, "Corner"), "x"), 0, 900);
    assert_string_equal(run_ok("cut -d, -f11 r.csv"), "points\n2\n");
}

DEFINE_TEST(labels_never_overlap_in_any_projection_or_between_two)
{
    const char *names[] = {"equal-earth", "pacific",  "local", "usa",
                           "EPSG:3347",   "mercator", "auto"};
    const char *script = "open storms\nsize 900x600\ntrack name\nlabels text\n"
                         "time 2017-09-07\namount auto\nrelevant 30d\nstyle flow\nstart\n";
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++)
        script = format("%sprojection %s\nview -75 27 3.5\ntime +1d\nzoom +1\npan 8 2\n", script,
                        names[i]);
    json_t *steps = steps_of(format("%sview -80 26 8\nzoom -4\n", script));
    double moved = 0;
    for (size_t i = 0; i < json_array_size(steps); i++) {
        assert_near(number_at(json_array_get(steps, i), "overlaps"), 0, 0);
        moved += (double)json_array_size(json_object_get(json_array_get(steps, i), "labels"));
    }
    assert_true(moved > 30);
    run_ok("%s t.jsonl", shared_path("tools/check-trace"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(auto_is_the_default_but_for_scripts_given_views_and_tiles),
        TEST(a_code_that_will_not_do_is_refused_with_the_reason),
        TEST(rows_that_a_projection_cannot_show_are_counted),
        TEST(rows_near_a_pole_are_where_they_are),
        TEST(a_step_counts_what_its_view_shows_and_not_its_box),
        TEST(labels_never_overlap_in_any_projection_or_between_two),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
