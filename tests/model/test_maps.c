/* Maps of several layers and with shapes, in pictures and as saved scripts. */
#include "support/desktop.h"
#include "support/harness.h"

#include <string.h>

static void write_inputs(void)
{
    run_ok("(echo name,lat,lon,time; seq -f 'A,1.%%g,1,2021-01-01' 1 9) >a.csv; (echo "
           "name,lat,lon; seq -f 'B,1.%%g,1.01' 1 9) >b.csv");
    write_text("square.geojson",
               "{\"type\":\"Feature\",\"properties\":{},\"geometry\":{\"type\":\"Polygon\","
               "\"coordinates\":[[[-25,-5],[-15,-5],[-15,0.01],[-25,0.01],[-25,-5]]]}}");
}

static size_t count_shown(const json_t *transition, int layer)
{
    const json_t *labels = json_object_get(transition, "labels");
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(labels); i++) {
        const json_t *label = json_array_get(labels, i);
        count += json_is_string(json_object_get(label, "to")) &&
                 json_integer_value(json_object_get(label, "id")) >> 52 == layer;
    }
    return count;
}

DEFINE_TEST(layers_share_a_labeling_and_one_with_no_times_is_always_shown)
{
    write_inputs();
    write_text("a.script", "open a.csv\nadd b.csv\nsize 800x600\nstart\ntime +9y\ntime "
                           "2021-01-01\nvisible off\nlayer a\nwhere lat<1.25\nlayer 2 ; drop\n");
    assert_contains(run_ok("glidemap replay a.script"), "; 0 overlaps");
    run_ok("glidemap replay a.script --trace a.jsonl");
    const size_t expected[][2] = {{9, 9}, {0, 9}, {9, 9}, {9, 0}, {2, 0}, {2, 0}};
    json_t *trace = read_json_lines("a.jsonl");
    assert_int_equal(json_array_size(trace), G_N_ELEMENTS(expected));
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(expected); i++)
        assert_int_equal(count_shown(json_array_get(trace, i / 2), (int)i % 2),
                         expected[i / 2][i % 2]);
    write_text("b.script", "open a\nlayer c\nstart\n");
    assert_refused(run("glidemap replay b.script"), 1, "line 2: layer takes");
}

DEFINE_TEST(a_saved_map_draws_the_same_picture)
{
    write_inputs();
    run_ok("glidemap import b.csv --name \"b's\"");
    const char *map = "glidemap render a.csv \"b's\" --where 'lat>1.35' --shapes square.geojson "
                      "--title \"It's a; map\" --size 800x500 --center -10,0 --zoom 4.5";
    run_ok("%s -o one.png && %s -o map.script && glidemap render map.script -o two.png && cmp "
           "one.png two.png",
           map, map);
}

#define ELSEWHERE "HOME=$PWD/other XDG_DATA_HOME=$PWD/other "

DEFINE_TEST(a_script_finds_its_files_beside_it_and_reads_them_as_its_author_did)
{
    write_inputs();
    run_ok("mkdir own && mv square.geojson own && mv a.csv own/earthquakes.csv && mv b.csv own && "
           "cd own && glidemap import b.csv --name more --where 'lat>1.35' --lon lat --lat lon");
    const char *map = "glidemap render own/earthquakes.csv more --shapes own/square.geojson --size "
                      "400x300 --center -10,0 --zoom 4";
    run_ok("%s -o one.png && %s -o own/map.script && mv own sent", map, map);
    run_ok(ELSEWHERE "glidemap render sent/map.script -o two.png && cmp one.png two.png");
    run_ok("rm -r other && mv sent/b.csv sent/c.csv");
    assert_refused(run(ELSEWHERE "glidemap render sent/map.script -o two.png"), 1,
                   "more: no such file or dataset\n  put b.csv beside the script");
    /* Earlier versions named no file. */
    write_text("sent/old.script", "open c\nstart\n");
    assert_contains(run_ok(ELSEWHERE "glidemap replay sent/old.script"), "9 labels added");
}

DEFINE_TEST(flags_hold_over_a_saved_map_as_they_do_over_its_dataset)
{
    const char *view = "--size 400x300 --center -120,37 --zoom 5 --theme dark",
               *flags = "--where 'magnitude>=2' --text place --category 'depth (km)' --weight none "
                        "--title ';' --credit auto --legend \"it's\" --labels names";
    run_ok("glidemap render earthquakes %s %s -o one.png", view, flags);
    run_ok("glidemap render earthquakes %s --where 'magnitude<1' -o plain.script", view);
    run_ok("glidemap render plain.script %s -o two.png && cmp one.png two.png", flags);
    run_ok("glidemap render plain.script %s -o all.script && glidemap render all.script -o "
           "three.png && cmp one.png three.png",
           flags);
    /* A condition on another column is added. */
    run_ok("glidemap render all.script --where 'place~CA' -o more.script");
    assert_contains(read_text("more.script"), "\nwhere none magnitude>=2 place~CA\n");
    assert_refused(run("glidemap render all.script --category nothing -o a.png"), 1,
                   "there is no column \"nothing\"");
    run_ok("echo 'zoom +1' >>all.script");
    assert_refused(run("glidemap render all.script --zoom 3 -o a.png"), 2, "--zoom is for one map");
}

DEFINE_TEST(shapes_are_drawn_from_any_format_and_stay_vectors)
{
    write_inputs();
    const char *map = "glidemap render a.csv --size 600x400 --center -20,0 --zoom 5";
    run_ok("ogr2ogr -t_srs EPSG:3857 square.shp square.geojson && ogr2ogr square.kml "
           "square.geojson && ogr2ogr square.gpkg square.shp");
    static const char *const FILES[] = {"square.geojson", "square.shp", "square.kml",
                                        "square.gpkg"};
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++) {
        run_ok("%s --shapes %s -o a.png", map, FILES[i]);
        cairo_surface_t *picture = picture_load("a.png");
        assert_true(color_at(picture, 300, 199) < color_at(picture, 300, 230));
        assert_int_equal(color_at(picture, 450, 199), color_at(picture, 300, 230));
    }
    run_ok("%s --shapes square.shp -o with.svg && %s -o without.svg", map, map);
    assert_null(strstr(read_text("with.svg"), "<image"));
    assert_string_equal(run("diff with.svg without.svg | grep -c '^< <path.*stroke'").out, "1\n");
    assert_refused(run("%s --shapes b.csv -o b.png", map), 1, "b.csv: this is delimited text");
    run_ok("head -c 90 square.geojson >cut.geojson");
    assert_refused(run("%s --shapes cut.geojson -o b.png", map), 1, "cut.geojson: ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(layers_share_a_labeling_and_one_with_no_times_is_always_shown),
        TEST(a_saved_map_draws_the_same_picture),
        TEST(a_script_finds_its_files_beside_it_and_reads_them_as_its_author_did),
        TEST(flags_hold_over_a_saved_map_as_they_do_over_its_dataset),
        TEST(shapes_are_drawn_from_any_format_and_stay_vectors),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
