/* Scenes in scripts, documents and films. */
#include "support/harness.h"

#include <string.h>

#define MAP                                                                \
    "open ships\ntrack auto\nlabels text\nsize 400x300\nview 0 0 5\ntime " \
    "2020-01-01T00:00\nstride 6h\n"
#define SCENES                                                                            \
    "scene In port\nstart\nhold 1s\nscene 'Under way; east'\nfollow Ada\nplay 2020-01-02" \
    "T00:00\nhold 1s\nscene\nfollow none ; where name=Bea ; view 0 1 6\nhold 1s\n"

/* Ada sails east, and Bea north. */
static void import_ships(void)
{
    g_autoptr(GString) rows = g_string_new("name,lat,lon,time\n");
    for (int hour = 0; hour < 48; hour++) {
        const char *time = format("2020-01-%02dT%02d:00Z", 1 + hour / 24, hour % 24);
        g_string_append_printf(rows, "Ada,0.5,%.1f,%s\nBea,%.2f,-1,%s\n", 0.2 * hour, time,
                               0.05 * hour, time);
    }
    write_text("ships.csv", rows->str);
    run_ok("glidemap import ships.csv --track name --kind tracks");
}

static double seconds_of(const char *map)
{
    return g_ascii_strtod(run_ok("glidemap render %s -o a.gif && ffprobe -v error -show_entries "
                                 "format=duration -of csv=p=0 a.gif",
                                 map),
                          NULL);
}

DEFINE_TEST(the_camera_stays_on_a_followed_thing)
{
    import_ships();
    write_text("m.script", MAP "start\nfollow Ada\nplay 2020-01-02T00:00\n");
    run_ok("glidemap replay m.script --trace t.jsonl");
    json_t *trace = read_json_lines("t.jsonl");
    size_t centred = 0;
    for (size_t step = 1; step < json_array_size(trace); step++) {
        json_t *labels = json_object_get(json_array_get(trace, step), "labels");
        for (size_t i = 0; i < json_array_size(labels); i++) {
            json_t *label = json_array_get(labels, i);
            if (g_str_has_prefix(text_at(label, "text"), "Ada")) {
                assert_near(number_at(label, "x"), 200, 0.5);
                centred++;
            }
        }
    }
    assert_int_equal(centred, 5);
    write_text("m.script", MAP "start\nfollow Cleo\nplay 2020-01-02T00:00\n");
    assert_refused(run("glidemap replay m.script"), 1, "no moving thing was called \"Cleo\"");
}

DEFINE_TEST(a_film_rests_on_a_scene_for_its_hold_or_its_caption)
{
    import_ships();
    write_text("m.script", MAP "scene One\nstart\nhold 1s\nscene Two\nhold 2s\n");
    assert_near(seconds_of("m.script"), 3, 0.3);
    const char *caption = "Both ships have left the port by now, and one of them sails east";
    write_text("m.script", format(MAP "scene %s\nstart\n", caption));
    assert_true(seconds_of("m.script") > 3.5);
    assert_contains(drawn_texts("m.script"), caption);
    write_text("m.script", MAP "start\nhold 2s\n");
    assert_refused(run("glidemap render m.script -o a.gif"), 1, "before any `scene`");
    write_text("m.script", MAP "start\nscene One\nhold long\n");
    assert_refused(run("glidemap render m.script -o a.gif"), 1, "hold takes seconds");
}

DEFINE_TEST(a_document_keeps_the_scenes_and_its_film_shows_them)
{
    import_ships();
    write_text("m.script", MAP SCENES);
    run_ok("glidemap render m.script -o m.glidemap && glidemap render m.glidemap -o one.script && "
           "glidemap render one.script -o two.script");
    const char *saved = read_text("one.script");
    assert_contains(saved, "\nscene 'In port'\n");
    assert_contains(saved, "\nscene 'Under way; east'\n");
    assert_contains(saved, "follow Ada");
    assert_contains(saved, "; where none name=Bea ;");
    assert_string_equal(strstr(saved, "\nstart\n"), strstr(read_text("two.script"), "\nstart\n"));
    assert_near(seconds_of("m.glidemap"), seconds_of("one.script"), 1.5);
    assert_true(seconds_of("m.glidemap") > 4);
}

DEFINE_TEST(a_kept_scene_can_do_nothing_but_set_its_view_time_and_filters)
{
    import_ships();
    write_text("m.script", MAP "kept-scene 0 400x300 all '' One 'open /etc/passwd'\nstart\n");
    Run result =
        run("glidemap render m.script -o m.glidemap && glidemap render m.glidemap -o a.gif");
    assert_refused(result, 1, "scene 1: a scene cannot set \"open\"");
    run_ok("glidemap render m.glidemap -o again.script");
    assert_refused(run("glidemap render again.script -o a.gif"), 1, "damaged-scene");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_camera_stays_on_a_followed_thing),
        TEST(a_film_rests_on_a_scene_for_its_hold_or_its_caption),
        TEST(a_document_keeps_the_scenes_and_its_film_shows_them),
        TEST(a_kept_scene_can_do_nothing_but_set_its_view_time_and_filters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
