/* Vector tiles from each kind of source, on a synthetic town that town.py makes. */
#include "draw/streets/street_tile.h"
#include "draw/streets/style.h"
#include "draw/tiles/pmtiles.h"
#include "support/desktop.h"
#include "support/tile_server.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <zstd.h>

/* The first two tiles, each 512 pixels wide. */
#define VIEW "--center 0.02197,-0.01099 --zoom 15 --size 1024x512"

static void make_town(const char *arguments)
{
    run_ok("python3 %s %s && printf 'name,lat,lon\\nFar,50,8\\n' >far.csv && glidemap import "
           "far.csv --replace",
           source_path("tests/draw/town.py"), arguments);
}

static void end_server(void *process)
{
    kill(GPOINTER_TO_INT(process), SIGKILL);
    waitpid(GPOINTER_TO_INT(process), NULL, 0);
}

static const char *serve(void)
{
    GPid process;
    const char *words[] = {"python3", source_path("tests/draw/serve.py"), NULL};
    assert_true(
        g_spawn_async(NULL, (char **)words, NULL,
                      G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL,
                      NULL, NULL, &process, NULL));
    free_later(GINT_TO_POINTER(process), end_server);
    WAIT_UNTIL(g_file_test("port", G_FILE_TEST_EXISTS));
    return format("http://127.0.0.1:%s", read_text("port"));
}

static int count_in(const char *text, const char *part)
{
    int count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

static Run render(const char *tiles, const char *more)
{
    return run("glidemap render far " VIEW " --tiles '%s' %s", tiles, more);
}

static void assert_shows_the_town(const char *tiles)
{
    assert_string_equal(render(tiles, "-o a.png").err, "");
    cairo_surface_t *picture = picture_load("a.png");
    assert_int_equal(color_at(picture, 612, 100), LIGHT_THEME.sea >> 8);
    assert_int_equal(color_at(picture, 612, 190), LIGHT_THEME.land >> 8);
    assert_int_equal(color_at(picture, 512, 256), 0xffffff);
    assert_int_equal(render(tiles, "-o a.svg").status, 0);
    const char *svg = read_text("a.svg");
    assert_int_equal(count_in(svg, ">Sampleton<"), 1);
    assert_contains(svg, ">Long Street 0<");
    assert_contains(svg, "OpenStreetMap");
    assert_null(strstr(svg, "<image"));
}

DEFINE_TEST(the_three_schemas_give_the_same_map_and_another_is_named)
{
    static const char *const SCHEMAS[] = {"shortbread", "openmaptiles", "protomaps"};
    for (size_t i = 0; i < G_N_ELEMENTS(SCHEMAS); i++) {
        make_town(format("a.pmtiles --schema %s", SCHEMAS[i]));
        assert_shows_the_town("a.pmtiles");
    }
    assert_contains(read_text("a.svg"), "A synthetic town");
    run_ok("python3 -c \"import xml.dom.minidom as m; assert any(g.getAttribute('id') == 'streets' "
           "and len(g.getElementsByTagName('path')) > 4 for g in "
           "m.parse('a.svg').getElementsByTagName('g'))\"");
    make_town("b.pmtiles --schema other");
    assert_refused(render("b.pmtiles", "-o a.png"), 1,
                   "has the layers hamlets, lanes, ponds, sheds");
}

DEFINE_TEST(every_kind_of_source_gives_it_and_the_cache_spares_the_server)
{
    make_town("a.mbtiles");
    make_town("a.pmtiles");
    make_town("tiles");
    const char *server = serve();
    write_text("a.json", format("{\"tiles\": [\"%s/tiles/{z}/{x}/{y}?json\"], \"maxzoom\": 14, "
                                "\"vector_layers\": [{\"id\": \"streets\"}]}",
                                server));
    assert_shows_the_town("a.mbtiles");
    assert_shows_the_town(format("%s/a.pmtiles?key=" TILE_KEY, server));
    assert_null(strstr(read_text("a.svg"), TILE_KEY));
    assert_shows_the_town(format("%s/tiles/{z}/{x}/{y}", server));
    assert_shows_the_town(format("%s/a.json", server));
    run_ok("rm -r requests.log a.pmtiles tiles");
    assert_shows_the_town(format("%s/a.json", server));
    assert_int_not_equal(run("grep -E 'a.json|8192/8192' requests.log").status, 0);
    assert_shows_the_town(format("%s/a.pmtiles?key=" TILE_KEY, server));
}

DEFINE_TEST(deeper_views_are_sharp_and_beyond_its_area_is_the_built_in_map)
{
    make_town("a.pmtiles");
    run_ok("glidemap render far --center 0.003,-0.00751 --zoom 19.3 --size 400x300 --theme dark "
           "--tiles a.pmtiles -o a.png");
    cairo_surface_t *shore = picture_load("a.png");
    int between = 0;
    for (int y = 100; y < 200; y++)
        between += color_at(shore, 200, y) != DARK_THEME.sea >> 8 &&
                   color_at(shore, 200, y) != DARK_THEME.land >> 8;
    assert_in_range(between, 0, 1);
    assert_int_not_equal(color_at(shore, 200, 100), color_at(shore, 200, 199));
    const char *paris = "glidemap render far --center 2.3,48.8 --zoom 6 --size 400x300";
    assert_string_equal(run("%s --tiles a.pmtiles -o a.svg", paris).err, "");
    assert_contains(read_text("a.svg"), ">Paris<");
    assert_string_equal(run("glidemap render far --center 0.055,-0.055 --zoom 16 --size 200x200 "
                            "--tiles a.pmtiles -o a.png")
                            .err,
                        "");
}

DEFINE_TEST(names_are_in_the_users_language_and_give_way_to_the_data)
{
    make_town("a.pmtiles");
    run_ok("LANGUAGE=ja glidemap render far " VIEW " --tiles a.pmtiles -o a.svg");
    assert_contains(read_text("a.svg"), ">見本町<");
    write_text("near.csv", "name,lat,lon\nOurs,-0.01609,0.02194\n");
    run_ok("glidemap render near.csv " VIEW " --tiles a.pmtiles -o a.svg");
    assert_contains(read_text("a.svg"), ">Ours<");
    assert_null(strstr(read_text("a.svg"), "Sampleton"));
}

DEFINE_TEST(a_damaged_tile_costs_only_itself_and_one_message)
{
    make_town("a.mbtiles");
    run_ok("python3 -c \"import sqlite3; d = sqlite3.connect('a.mbtiles'); d.execute('UPDATE tiles "
           "SET tile_data=? WHERE tile_column=8193', [bytes([26, 99, 1])]); d.commit()\"");
    Run result = render("a.mbtiles", "-o a.png");
    assert_int_equal(result.status, 0);
    assert_int_equal(count_in(result.err, "damaged"), 1);
    assert_int_equal(color_at(picture_load("a.png"), 100, 190), LIGHT_THEME.land >> 8);
    make_town("a.pmtiles");
    run_ok("head -c 140 a.pmtiles >b.pmtiles; head -c 20600 a.pmtiles >c.pmtiles");
    assert_refused(render("b.pmtiles", "-o a.png"), 1, "b.pmtiles: it is damaged or cut off");
    assert_int_equal(count_in(render("c.pmtiles", "-o a.png").err, "damaged"), 1);
}

DEFINE_TEST(a_server_without_ranges_is_left_and_a_replaced_archive_is_noticed)
{
    make_town("a.pmtiles");
    make_town("b.pmtiles --name Newtown --blocks 5");
    const char *url = format("%s/a.pmtiles", serve());
    run_ok("touch no-ranges");
    assert_contains(render(url, "-o a.svg").err, "does not serve parts of a file");
    run_ok("rm no-ranges; mv b.pmtiles a.pmtiles.next");
    assert_string_equal(render(url, "-o a.svg").err, "");
    assert_contains(read_text("a.svg"), ">Newtown<");
}

DEFINE_TEST(render_tells_of_streets_only_for_a_city_with_no_tiles_chosen)
{
    make_town("a.pmtiles");
    assert_contains(run("glidemap render far --zoom 13 --size 200x200 -o a.png").err,
                    "--tiles streets");
    assert_string_equal(
        run("glidemap render far --zoom 13 --size 200x200 --tiles none -o a.png").err, "");
    assert_string_equal(run("glidemap render far --zoom 4 --size 200x200 -o a.png").err, "");
}

DEFINE_TEST(a_dropped_archive_becomes_the_windows_map)
{
    make_town("a.pmtiles");
    desktop_start(900, 620);
    Window *window = window_open("far --size 900x620 --center 0.011,-0.011 --zoom 15");
    window_drop("a.pmtiles");
    WAIT_UNTIL(color_at(screenshot(), 470, 400) != LIGHT_THEME.sea >> 8);
    window_close(window);
}

DEFINE_TEST(no_colour_of_the_streets_comes_near_one_of_the_dots)
{
    const Theme *themes[] = {&LIGHT_THEME, &DARK_THEME};
    for (size_t i = 0; i < G_N_ELEMENTS(themes); i++) {
        for (StreetClass class = 0; class < STREET_INNER_BORDER; class ++) {
            Color color = street_paint(class, 17, themes[i]).color;
            assert_true(color_contrast(color, themes[i]->land) < 1.65);
            assert_true(color_contrast(color, themes[i]->dot) > 3);
        }
    }
}

DEFINE_TEST(tiles_are_numbered_and_unpacked_as_the_format_says)
{
    assert_int_equal(pmtiles_tile_number((TileId){1, 0, 1}), 2);
    assert_int_equal(pmtiles_tile_number((TileId){1, 1, 0}), 4);
    assert_int_equal(pmtiles_tile_number((TileId){12, 3423, 1763}), 19078479);
    g_autoptr(GBytes) brotli = g_bytes_new_static("\x0b\x01\x80"
                                                  "abc\x03",
                                                  7),
                      plain = packing_undo(brotli, PACKING_BROTLI);
    assert_memory_equal(g_bytes_get_data(plain, NULL), "abc", 3);
    g_autofree char *zeros = g_malloc0(MAX_UNPACKED_TILE_BYTES + 1);
    for (size_t beyond = 0; beyond < 2; beyond++) {
        char packed[4096];
        g_autoptr(GBytes) zstd =
            g_bytes_new(packed, ZSTD_compress(packed, sizeof packed, zeros,
                                              MAX_UNPACKED_TILE_BYTES + beyond, 1));
        g_autoptr(GBytes) unpacked = packing_undo(zstd, PACKING_UNKNOWN);
        assert_int_equal(unpacked == NULL, beyond);
    }
}

static void assert_feature_is(MvtLayer layer, size_t index, const json_t *expected_layer)
{
    const json_t *feature = json_array_get(json_object_get(expected_layer, "features"), index),
                 *tags = json_object_get(feature, "tags"),
                 *numbers = json_object_get(feature, "geometry");
    assert_int_equal(mvt_shape_kind(layer, index), number_at(feature, "type"));
    for (size_t i = 0; i < json_array_size(tags); i += 2) {
        const json_t *key = json_array_get(json_object_get(expected_layer, "keys"),
                                           (size_t)json_integer_value(json_array_get(tags, i)));
        json_t *wanted = json_object_iter_value(json_object_iter(
            json_array_get(json_object_get(expected_layer, "values"),
                           (size_t)json_integer_value(json_array_get(tags, i + 1)))));
        MvtValue value = mvt_value(layer, index, mvt_key(layer, json_string_value(key)));
        assert_string_equal(value.text, json_is_string(wanted) ? json_string_value(wanted) : "");
        assert_near(value.number, json_number_value(wanted) + json_is_true(wanted), 1e-5);
    }
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(TilePoint));
    assert_true(mvt_geometry(layer, index, points));
    double extent =
        json_object_get(expected_layer, "extent") ? number_at(expected_layer, "extent") : 4096;
    json_int_t at[2] = {0};
    const TilePoint *point = (TilePoint *)(void *)points->data;
    for (size_t i = 0; i < json_array_size(numbers);) {
        json_int_t command = json_integer_value(json_array_get(numbers, i++));
        for (json_int_t k = 0; command % 8 != 7 && k < command / 8; k++, point++) {
            for (int axis = 0; axis < 2; axis++) {
                json_int_t step = json_integer_value(json_array_get(numbers, i++));
                at[axis] += step % 2 ? -(step + 1) / 2 : step / 2;
            }
            point += is_path_end(*point);
            assert_near(point->x * extent, (double)at[0], 0.01);
            assert_near(point->y * extent, (double)at[1], 0.01);
        }
    }
}

DEFINE_TEST(the_specifications_fixtures_decode_as_their_json_says)
{
    for (char **name =
             lines_of(run_ok("ls %s/*.mvt | sed 's/mvt$//'", shared_path("tiles/spec/mvt")));
         *name; name++) {
        g_autoptr(GMappedFile) file = g_mapped_file_new(format("%smvt", *name), FALSE, NULL);
        g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
        g_autoptr(Mvt) tile = mvt_decode(bytes);
        json_auto_t *expected = json_load_file(format("%sjson", *name), 0, NULL);
        const json_t *layers = json_object_get(expected, "layers");
        assert_int_equal(mvt_layer_count(tile), json_array_size(layers));
        for (size_t i = 0; i < json_array_size(layers); i++) {
            MvtLayer layer = mvt_layer(tile, i);
            assert_string_equal(layer.name, text_at(json_array_get(layers, i), "name"));
            assert_int_equal(layer.feature_count, json_array_size(json_object_get(
                                                      json_array_get(layers, i), "features")));
            for (size_t k = 0; k < layer.feature_count; k++)
                assert_feature_is(layer, k, json_array_get(layers, i));
        }
    }
}

DEFINE_TEST(real_archives_have_their_names_from_a_file_and_from_a_server)
{
    static const char *const MAPS[][3] = {
        {"openmaptiles-berlin.mbtiles", "13.405,52.518 --zoom 15", "Friedrichstraße"},
        {"openmaptiles-wedel.pmtiles", "9.725,53.597 --zoom 16", "Egenbüttelweg"},
        {"shortbread-andorra.pmtiles", "1.525,42.508 --zoom 15", "Andorra la Vella"},
        {"protomaps-perth.pmtiles", "115.8234,-31.9475 --zoom 15", "Subiaco"},
        {"shortbread-berlin/{z}/{x}/{y}.pbf", "13.4363,52.4761 --zoom 15", "Karl-Marx-Straße"},
        {"openfreemap/{z}/{x}/{y}.pbf", "0,0 --zoom 1.4", "OpenStreetMap"}};
    run_ok("ln -s %s t", shared_path("tiles"));
    const char *server = format("%s/", serve());
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(MAPS); i++) {
        const char *const *map = MAPS[i / 2];
        if (strstr(map[0], i % 2 ? ".mbtiles" : "{z}"))
            continue;
        assert_string_equal(run("glidemap render storms --center %s --tiles '%st/%s' -o a.svg",
                                map[1], i % 2 ? server : "", map[0])
                                .err,
                            "");
        assert_contains(read_text("a.svg"), map[2]);
    }
}

DEFINE_TEST(a_host_that_refuses_every_tile_is_named_and_the_window_falls_back_on_osm)
{
    make_town("a.pmtiles");
    const char *host = serve(), *address = format("%s/planet", host);
    write_text("planet",
               format("{\"tiles\":[\"%s/forbidden/{z}/{x}/"
                      "{y}.pbf\"],\"maxzoom\":14,\"vector_layers\":[{\"id\":\"transportation\"}]}",
                      host));
    assert_contains(render(address, "-o a.png").err, "refuses us (HTTP 403)");
    TileServer *osm = tile_server_start();
    g_setenv("GLIDEMAP_STREETS_URL", address, TRUE);
    g_setenv("GLIDEMAP_OSM_URL", tile_server_url(osm), TRUE);
    desktop_start(900, 620);
    Window *window =
        window_open("far --size 900x620 --center 0.011,-0.011 --zoom 15 --tiles streets");
    WAIT_UNTIL(color_at(screenshot(), 470, 500) == SERVED_COLOR);
    window_close(window);
}

DEFINE_TEST(a_disputed_border_is_dashed_and_one_sides_claim_is_left_out)
{
    make_town("a.pmtiles --schema openmaptiles --borders --blocks 1");
    assert_string_equal(render("a.pmtiles", "-o a.png").err, "");
    cairo_surface_t *picture = picture_load("a.png");
    int inked[3] = {0};
    for (int line = 0; line < 3; line++) {
        for (int x = 600; x < 670; x++)
            inked[line] += color_at(picture, x, 200 + 10 * line) != LIGHT_THEME.land >> 8;
    }
    assert_int_equal(inked[0], 70);
    assert_in_range(inked[1], 30, 50);
    assert_int_equal(inked[2], 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_three_schemas_give_the_same_map_and_another_is_named),
        TEST(every_kind_of_source_gives_it_and_the_cache_spares_the_server),
        TEST(deeper_views_are_sharp_and_beyond_its_area_is_the_built_in_map),
        TEST(names_are_in_the_users_language_and_give_way_to_the_data),
        TEST(a_damaged_tile_costs_only_itself_and_one_message),
        TEST(a_server_without_ranges_is_left_and_a_replaced_archive_is_noticed),
        TEST(render_tells_of_streets_only_for_a_city_with_no_tiles_chosen),
        TEST(a_dropped_archive_becomes_the_windows_map),
        TEST(no_colour_of_the_streets_comes_near_one_of_the_dots),
        TEST(tiles_are_numbered_and_unpacked_as_the_format_says),
        TEST(the_specifications_fixtures_decode_as_their_json_says),
        TEST(real_archives_have_their_names_from_a_file_and_from_a_server),
        TEST(a_host_that_refuses_every_tile_is_named_and_the_window_falls_back_on_osm),
        TEST(a_disputed_border_is_dashed_and_one_sides_claim_is_left_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
