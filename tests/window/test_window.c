/* The real window, 900x620, so its map is 900x504 from y = 44. */
#include "base/random.h"
#include "labeling/label/labeling.h"
#include "support/desktop.h"
#include "support/tile_server.h"

#include <glib.h>
#include <math.h>

#define MAP_TOP 44
#define SLIDER_Y 580
#define CALIFORNIA "earthquakes --size 900x620 --center -118,35 --zoom 6 --time 2018-02-03T15:00"
#define WHITE 0xffffff

static Window *open_on_new_desktop(const char *flags)
{
    desktop_start(900, 620);
    return window_open(format("--trace trace.jsonl %s", flags));
}

static json_t *last_of(json_t *array)
{
    return json_array_get(array, json_array_size(array) - 1);
}

/* Waits for at least one more transition. Returns the last. */
static json_t *after(const char *input)
{
    size_t before = json_array_size(read_json_lines("trace.jsonl"));
    xdo("%s", input);
    return last_of(window_settle(before + 1));
}

static json_t *label_of(json_t *transition, double id)
{
    json_t *labels = json_object_get(transition, "labels");
    for (size_t i = 0; i < json_array_size(labels); i++) {
        if (number_at(json_array_get(labels, i), "id") == id)
            return json_array_get(labels, i);
    }
    return NULL;
}

static Window *open_three_towns(const char *flags)
{
    write_text("towns.csv", "name,lat,lon,date,type\nMiddle,0,0,2021-01-01,a\nEast,0,2,2021-01-01,"
                            "b\nLate,20,40,2021-06-01,a\n");
    return open_on_new_desktop(
        format("towns.csv " BRISK
               " --size 900x620 --center 0,0 --zoom 6 --time 2021-01-01 --relevant 1d %s",
               flags));
}

DEFINE_TEST(the_mouse_pans_zooms_drags_the_slider_and_picks_a_style)
{
    Window *window = open_three_towns("");
    json_t *label = label_of(after("mousemove 300 400 mousedown 1 sleep 0.1 mousemove 330 410 "
                                   "sleep 0.1 mousemove 360 420 sleep 0.5 mouseup 1"),
                             1);
    assert_near(number_at(label, "x"), 450 + 60, 1e-3);
    assert_near(number_at(label, "y"), 252 + 20, 1e-3);
    assert_near(number_at(label_of(after("mousemove 410 316 click 4"), 1), "x"), 410 + 2 * 100,
                1e-3);
    assert_near(number_at(label_of(after("click 5"), 1), "x"), 510, 1e-3);
    assert_near(number_at(label_of(after("click --repeat 2 --delay 40 1"), 1), "x"), 610, 1e-3);
    xdo("mousemove 208 22 click 1 rest mousemove 260 153 click 1 rest");
    size_t before = json_array_size(read_json_lines("trace.jsonl"));
    after(format("mousemove 300 %d mousedown 1 sleep 0.1 mousemove 400 %d sleep 0.1 mouseup 1",
                 SLIDER_Y, SLIDER_Y));
    json_t *leaving = json_array_get(read_json_lines("trace.jsonl"), before);
    assert_string_equal(text_at(leaving, "style"), "dag");
    assert_string_equal(text_at(label_of(leaving, 1), "to"), "");
    window_close(window);
}

/* The share of a row of pixels near the top of a label's place that is label. */
static double covered_part(cairo_surface_t *picture, double left, double top, double width)
{
    int covered = 0;
    for (int x = 0; x < width; x++)
        covered += color_at(picture, left + x, MAP_TOP + top + 2) == WHITE;
    return covered / width;
}

static bool is_seen_between(const json_t *label, double top)
{
    cairo_surface_t *picture = screenshot();
    double x = number_at(label, "x"), width = number_at(label, "w");
    return covered_part(picture, x - width, top, width) > 0.25 &&
           covered_part(picture, x, top, width) > 0.25;
}

DEFINE_TEST(a_sliding_label_is_seen_between_its_positions)
{
    /* Alone, the label takes NE. When a second point comes to its right, the greedy rule sends it
     * west. */
    write_text("two.csv",
               "name,lat,lon,time\nA label that slides,0,0,2021-01-01\nB,0,2.5,2021-02-01\n");
    Window *window = open_on_new_desktop(
        "two.csv --size 900x620 --center 0,0 --zoom 6 --time 2021-01-01 "
        "--labels names --relevant 1y --labeler greedy --style simultaneous --leg-ms 4000");
    xdo("key End");
    WAIT_UNTIL(json_array_size(read_json_lines("trace.jsonl")) == 2);
    json_t *label = label_of(last_of(read_json_lines("trace.jsonl")), 1);
    assert_string_equal(format("%s %s", text_at(label, "from"), text_at(label, "to")), "NE NW");
    double top = number_at(label, "y") - number_at(label, "h");
    WAIT_UNTIL(is_seen_between(label, top));
    window_settle(2);
    assert_true(
        covered_part(screenshot(), 450 - number_at(label, "w"), top, number_at(label, "w")) > 0.85);
    assert_false(is_seen_between(label, top));
    window_close(window);
}

DEFINE_TEST(an_idle_window_draws_nothing_and_sleeps)
{
    Window *window = open_on_new_desktop(CALIFORNIA " " BRISK);
    g_usleep(G_USEC_PER_SEC);
    const char *probe = format("grep ctxt /proc/%d/status; wc -l frames.log", window->process),
               *before = run_ok("%s", probe);
    g_usleep(G_USEC_PER_SEC);
    assert_string_equal(run_ok("%s", probe), before);
    window_close(window);
}

DEFINE_TEST(a_recording_replays_to_the_same_transitions)
{
    Window *window = open_on_new_desktop(CALIFORNIA " --record session.csv");
    after("mousemove 300 300 mousedown 1 mousemove 330 310 sleep 0.05 mousemove 380 330 sleep 0.05 "
          "mousemove 430 320 mouseup 1 rest click 5");
    after(format("mousemove 300 %d mousedown 1 sleep 0.05 mousemove 350 %d sleep 0.05 mousemove "
                 "420 %d mouseup 1",
                 SLIDER_Y, SLIDER_Y, SLIDER_Y));
    after("key n bracketright l 4 period period plus Left");
    window_close(window);
    run_ok("glidemap replay session.script --trace again.jsonl --record again.csv");
    const char *timeless = "sed -E 's/\"(label|plan)_ms\": [0-9.]+//g'",
               *columns = "cut -d, -f1,3,5-22";
    assert_true(json_array_size(read_json_lines("trace.jsonl")) >= 5);
    assert_string_equal(run_ok("%s again.jsonl", timeless), run_ok("%s trace.jsonl", timeless));
    assert_string_equal(run_ok("%s again.csv", columns), run_ok("%s session.csv", columns));
}

static size_t count_shown(const json_t *transition)
{
    const json_t *labels = json_object_get(transition, "labels");
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(labels); i++)
        count += *text_at(json_array_get(labels, i), "to") != '\0';
    return count;
}

DEFINE_TEST(it_opens_on_all_times_and_one_click_returns_there)
{
    Window *window =
        open_on_new_desktop("earthquakes " BRISK " --size 900x620 --record session.csv");
    after("key period");
    after(format("mousemove 725 %d click 1", SLIDER_Y));
    assert_int_equal(count_shown(after("mousemove 687 98 click 1")), 0);
    assert_true(count_shown(after("mousemove 818 98 click 1")) > 5);
    window_close(window);
    assert_string_equal(
        run_ok("tail -n +2 session.csv | cut -d, -f5 | cut -c1-4 | uniq | paste -s"),
        "all\t2018\tall\n");
    assert_contains(read_text("session.script"), "amount 0\namount all\n");
}

DEFINE_TEST(a_note_is_typed_in_the_details_and_remembered)
{
    Window *window = open_three_towns("");
    after("mousemove 450 296 click 1");
    after("mousemove 740 274 click 1 rest type --delay 30 Here");
    WAIT_UNTIL(strstr(read_text("trace.jsonl"), "\"Here\""));
    window_close(window);
    window_close(window_open("towns --size 900x620 --trace again.jsonl"));
    assert_contains(read_text("again.jsonl"), "\"Here\"");
}

DEFINE_TEST(a_rendered_picture_matches_the_window)
{
    /* `stable` would keep from the panels, which differ. */
    Window *window = open_on_new_desktop(CALIFORNIA " --labeler greedy --labels names");
    run_ok("glidemap render " CALIFORNIA
           " --labeler greedy --labels names --size 900x504 -o view.png");
    cairo_surface_t *shown = screenshot(), *rendered = picture_load("view.png");
    int on_labels = 0;
    for (int y = 140; y < 300; y++) {
        for (int x = 60; x < 900; x++) {
            assert_int_equal(color_at(shown, x, MAP_TOP + y), color_at(rendered, x, y));
            on_labels += color_at(rendered, x, y) == WHITE;
        }
    }
    assert_true(on_labels > 10000);
    window_close(window);
}

DEFINE_TEST(the_legend_filters_search_flies_and_an_empty_view_offers_a_time)
{
    Window *window = open_three_towns("");
    json_t *filtered = after("mousemove 30 505 click 1");
    assert_true(!*text_at(label_of(filtered, 2), "to") && *text_at(label_of(filtered, 1), "to"));
    xdo("key ctrl+f type LATE");
    assert_near(number_at(label_of(after("key Return"), 3), "x"), 450, 1e-3);
    assert_string_equal(text_at(label_of(after("key Escape rest key Home rest"), 3), "to"), "");
    assert_non_null(label_of(after("mousemove 450 310 click 1"), 3));
    window_close(window);
}

DEFINE_TEST(a_dropped_file_is_imported_and_shown_and_a_bad_one_does_no_harm)
{
    Window *window = open_on_new_desktop(CALIFORNIA " " BRISK);
    write_text("broken.geojson", "{\"type\": ");
    write_text("Köln 2021.csv", "name,lat,lon\nDom,50.94,6.96\n");
    window_drop("broken.geojson");
    xdo("rest key Return");
    window_drop("Köln 2021.csv");
    xdo("rest key Return");
    json_t *label = label_of(last_of(window_settle(2)), 1);
    assert_near(number_at(label, "x"), 450, 1e-3);
    assert_contains(run_ok("glidemap export 'Köln 2021'"), "6.96,50.94,,,Dom");
    window_close(window);
}

DEFINE_TEST(an_ambiguous_file_opens_the_import_dialog_and_the_view_can_be_saved)
{
    write_text("unsure.csv", "name,lat,lon,date\nA,1,2,03/04/2024\n");
    Window *window = open_on_new_desktop(CALIFORNIA " " BRISK);
    if (run("command -v zenity kdialog").status == 0)
        skip();
    xdo("key ctrl+o rest type $PWD/unsure.csv");
    xdo("key Return rest");
    window_settle(1);
    /* Backwards from the end: Cancel, Import, No value, Encoding, Month first. */
    after("key --repeat 5 shift+Tab key Return rest key Tab Tab Tab Return");
    assert_contains(run_ok("glidemap export unsure"), "2024-03-04T");
    /* Dataset, Change columns; then an empty name, which stands for the one that it has. */
    after("key alt+d Down Return rest key --repeat 10 Tab key BackSpace key --repeat 9 "
          "Tab key Return");
    assert_contains(run_ok("glidemap export unsure"), "2024-03-04T");
    xdo("key ctrl+e rest key Return");
    WAIT_UNTIL(g_file_test("unsure.png", G_FILE_TEST_EXISTS));
    assert_int_equal(cairo_image_surface_get_height(picture_load("unsure.png")), 504);
    window_close(window);
}

DEFINE_TEST(the_flags_for_the_view_hold_for_a_large_file_that_the_window_imports)
{
    run_ok("seq 1100 | sed 's/.*/Row &,1.&,2.5,%20000s/; 1i name,lat,lon,note' >big.csv", "x");
    desktop_start(900, 620);
    Window *window = window_open("big.csv --center 2.5,1.25 --zoom 9");
    WAIT_UNTIL(run("xdotool search --name '^big - Glidemap$'").status == 0);
    window_close(window);
    assert_null(strstr(read_text("window.log"), "1,100 points"));
    assert_contains(read_text("glidemap/settings.ini"), "view=2.5 1.25 9\n");
}

DEFINE_TEST(a_large_file_that_cannot_be_read_ends_the_window_with_its_message)
{
    run_ok("truncate -s 30M big.csv");
    desktop_start(900, 620);
    window_close_with(window_open("big.csv"), 1);
    assert_contains(read_text("window.log"), "big.csv: ");
}

DEFINE_TEST(an_upgrade_of_the_store_that_takes_a_while_shows_a_window_and_then_the_map)
{
    run_ok("gzip -dc %s >old.sqlite", source_path("tests/fixtures/2/store.sqlite.gz"));
    desktop_start(900, 620);
    /* Another writer holds the upgrade up until its window has been seen. */
    run_ok("python3 -c \"import os, sqlite3; db = sqlite3.connect('old.sqlite'); db.execute('BEGIN "
           "IMMEDIATE'); os.system('touch locked; timeout 60 xdotool search --sync --name "
           "^Upgrading >seen')\" >/dev/null 2>&1 &");
    WAIT_UNTIL(g_file_test("locked", G_FILE_TEST_EXISTS));
    window_close(window_open("ferries --store old.sqlite"));
    assert_string_not_equal(read_text("seen"), "");
}

DEFINE_TEST(settings_are_remembered_and_a_dataset_can_be_replaced_meanwhile)
{
    Window *window = open_three_towns("");
    json_t *before = label_of(after("key d 6 Right"), 1);
    window_close(window);
    window = window_open("--trace trace.jsonl --size 900x620");
    json_t *first = last_of(window_settle(1));
    assert_string_equal(text_at(first, "style"), "fade");
    assert_near(number_at(label_of(first, 1), "x"), number_at(before, "x"), 0);
    assert_int_equal(color_at(screenshot(), 3, 3), 0x1b2129);
    run_ok("echo Fourth,1,1,2021-01-01,a >>towns.csv; glidemap import towns.csv --replace");
    assert_non_null(label_of(after("key Left"), 4));
    window_close(window);
}

DEFINE_TEST(a_silent_tile_server_stalls_nothing_and_tiles_come_when_it_answers)
{
    TileServer *server = tile_server_start();
    server->behaviour = SERVE_SLOWLY;
    Window *window =
        open_three_towns(format("--tiles '%s' --record r.csv", tile_server_url(server)));
    assert_int_equal(color_at(screenshot(), 400, 250), 0xd3dfe8);
    assert_near(number_at(label_of(after("key Left"), 1), "x"), 570, 1e-3);
    server->behaviour = SERVE_WELL;
    WAIT_UNTIL(color_at(screenshot(), 400, 250) == SERVED_COLOR);
    tile_server_stop(server);
    after("key plus");
    assert_int_equal(color_at(screenshot(), 400, 250), SERVED_COLOR);
    window_close(window);
    assert_int_equal(run("grep " TILE_KEY " window.log r.csv r.script trace.jsonl").status, 1);
}

static void add_random_input(Random *random, GString *input)
{
    static const char *const KEYS[] = {"Left",        "Right",
                                       "Up",          "Down",
                                       "plus",        "minus",
                                       "comma",       "period",
                                       "space",       "1",
                                       "2",           "3",
                                       "5",           "6",
                                       "7",           "0",
                                       "l",           "r",
                                       "m",           "s",
                                       "g",           "n",
                                       "N",           "c",
                                       "d",           "i",
                                       "o",           "z",
                                       "bracketleft", "bracketright",
                                       "question",    "Escape",
                                       "Escape",      "Escape",
                                       "Escape",      "Tab",
                                       "Tab",         "Return",
                                       "BackSpace",   "Home",
                                       "End",         "Next",
                                       "ctrl+f",      "ctrl+s",
                                       "ctrl+e",      "ctrl+c",
                                       "ctrl+v",      "ctrl+a",
                                       "alt+d",       "alt+s",
                                       "alt+l",       "alt+m",
                                       "alt+v",       "alt+p",
                                       "alt+e",       "ctrl+z",
                                       "ctrl+z",      "ctrl+shift+z",
                                       "ctrl+n",      "b",
                                       "t",           "S"};
    uint32_t kind = random_below(random, 10), x = random_below(random, 900),
             y = random_below(random, 620);
    if (kind < 4)
        g_string_append_printf(input, " key --delay 1 %s",
                               KEYS[random_below(random, G_N_ELEMENTS(KEYS))]);
    else if (kind < 9)
        g_string_append_printf(input, " mousemove %u %u click --delay 1 %u", x,
                               kind == 4 ? y % 44 : y, kind < 7 ? 1 : kind - 3);
    else
        g_string_append_printf(input, " mousedown 1 mousemove %u %u sleep 0.02 mouseup 1", x, y);
    g_string_append(input, " sleep 0.005");
}

static void assert_no_overlap_at_rest(json_t *transition)
{
    json_t *labels = json_object_get(transition, "labels");
    g_autoptr(GArray) rects = g_array_new(FALSE, FALSE, sizeof(Rect));
    for (size_t i = 0; i < json_array_size(labels); i++) {
        json_t *label = json_array_get(labels, i);
        Site site = {.x = number_at(label, "x"),
                     .y = number_at(label, "y"),
                     .w = number_at(label, "w"),
                     .h = number_at(label, "h")};
        Rect rect = site_rect(&site, position_from_name(text_at(label, "to")));
        for (unsigned k = 0; *text_at(label, "to") && k < rects->len; k++)
            assert_true(rects_share(rect, g_array_index(rects, Rect, k)) <= TOUCH_SHARE);
        g_array_append_vals(rects, &rect, *text_at(label, "to") != '\0');
    }
}

DEFINE_TEST(random_input_does_no_harm)
{
    /* A random click may choose OpenStreetMap, so all requests go to our own server as their proxy,
     * which refuses them. */
    TileServer *server = tile_server_start();
    server->behaviour = SERVE_403;
    g_setenv("https_proxy", format("http://127.0.0.1:%d", server->port), TRUE);
    Window *window = open_on_new_desktop(CALIFORNIA);
    Random random = {11};
    for (int batch = 0; batch < ROUNDS(15) || json_array_size(read_json_lines("trace.jsonl")) <= 10;
         batch++) {
        assert_true(batch < 100);
        g_autoptr(GString) input = g_string_new(NULL);
        for (int i = 0; i < 100; i++)
            add_random_input(&random, input);
        xdo("%s", input->str);
    }
    window_close(window);
    json_t *trace = read_json_lines("trace.jsonl");
    assert_true(json_array_size(trace) > 10);
    for (size_t i = 0; i < json_array_size(trace); i++)
        assert_no_overlap_at_rest(json_array_get(trace, i));
}

DEFINE_TEST(a_file_that_needs_a_choice_opens_the_panel_and_a_failing_chooser_gives_way_to_ours)
{
    write_text("unsure.csv", "name,lat,lon,date\nA,1,2,03/04/2024\n");
    write_text("other.csv", "name,lat,lon\nB,3,4\n");
    run_ok("mkdir bin; printf '#!/bin/sh\\nexit 255' >bin/zenity; chmod +x bin/zenity");
    const char *path = format("%s", g_getenv("PATH"));
    g_setenv("PATH", format("bin:%s", path), TRUE);
    Window *window = open_on_new_desktop("unsure.csv " BRISK " --size 900x620");
    g_setenv("PATH", path, TRUE);
    after("key --repeat 5 shift+Tab key Return rest key Tab Tab Tab Return");
    assert_contains(run_ok("glidemap export unsure"), "2024-03-04T");
    xdo("key ctrl+o rest type $PWD/other.csv");
    after("key Return");
    assert_contains(run_ok("glidemap export other"), ",B,");
    window_close(window);
}

DEFINE_TEST(shortcuts_work_under_a_russian_layout)
{
    desktop_start(900, 620);
    run_ok("setxkbmap ru");
    const char *checks = format("%s", g_getenv("ASAN_OPTIONS") ? g_getenv("ASAN_OPTIONS") : "");
    g_setenv("ASAN_OPTIONS",
             format("%s:print_suppressions=0:suppressions=%s", checks,
                    source_path("tests/sanitizers/keyboard.txt")),
             TRUE);
    Window *window = window_open("--trace trace.jsonl " CALIFORNIA);
    g_setenv("ASAN_OPTIONS", checks, TRUE);
    /* By their codes: the keys of L, and of Ctrl and Q. */
    assert_string_equal(text_at(after("key 46"), "labeler"), "greedy");
    xdo("key 37+24");
    WAIT_UNTIL(window_has_ended(window));
    assert_true(g_file_test("glidemap/settings.ini", G_FILE_TEST_EXISTS));
    window_close(window);
}

static const char *first_text(json_t *transition)
{
    return text_at(json_array_get(json_object_get(transition, "labels"), 0), "text");
}

static void write_station(void)
{
    run_ok("(echo site,lat,lon,date,parameter,value,spare; for day in 1 2 3 4; do "
           "echo Chico,0.1,0,2020-01-0$day,no2,1$day.5,7$day.5; echo "
           "Chico,0.1,0,2020-01-0$day,o3,3$day.5,1.5; "
           "done) >a.csv");
}

DEFINE_TEST(the_layer_panel_takes_a_suggestion_and_switches_the_quantity)
{
    write_station();
    Window *window =
        open_on_new_desktop("a.csv " BRISK " --size 900x620 --time 2020-01-02 --record r.csv");
    xdo("key y rest");
    assert_string_equal(first_text(after("mousemove 650 290 click 1")), "Chico 72.5");
    assert_string_equal(first_text(after("click 1")), "Chico 12.5");
    xdo("mousemove 750 423 click 1 rest");
    assert_string_equal(first_text(after("mousemove 750 385 click 1")), "Chico 32.5");
    window_close(window);
    assert_contains(read_text("r.script"), "where none parameter=o3");
}

DEFINE_TEST(a_place_shows_its_series_and_a_click_on_that_sets_the_time)
{
    write_station();
    Window *window = open_on_new_desktop(
        "a.csv " BRISK " --size 900x620 --center 0,0.1 --zoom 6 --time 2020-01-01");
    after("mousemove 450 296 click 1 rest");
    assert_string_equal(first_text(after("mousemove 872 300 click 1")), "Chico 14.5");
    window_close(window);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_mouse_pans_zooms_drags_the_slider_and_picks_a_style),
        TEST(a_sliding_label_is_seen_between_its_positions),
        TEST(an_idle_window_draws_nothing_and_sleeps),
        TEST(a_recording_replays_to_the_same_transitions),
        TEST(it_opens_on_all_times_and_one_click_returns_there),
        TEST(a_note_is_typed_in_the_details_and_remembered),
        TEST(a_rendered_picture_matches_the_window),
        TEST(the_legend_filters_search_flies_and_an_empty_view_offers_a_time),
        TEST(a_dropped_file_is_imported_and_shown_and_a_bad_one_does_no_harm),
        TEST(an_ambiguous_file_opens_the_import_dialog_and_the_view_can_be_saved),
        TEST(the_flags_for_the_view_hold_for_a_large_file_that_the_window_imports),
        TEST(a_large_file_that_cannot_be_read_ends_the_window_with_its_message),
        TEST(an_upgrade_of_the_store_that_takes_a_while_shows_a_window_and_then_the_map),
        TEST(settings_are_remembered_and_a_dataset_can_be_replaced_meanwhile),
        TEST(a_silent_tile_server_stalls_nothing_and_tiles_come_when_it_answers),
        TEST(random_input_does_no_harm),
        TEST(a_file_that_needs_a_choice_opens_the_panel_and_a_failing_chooser_gives_way_to_ours),
        TEST(shortcuts_work_under_a_russian_layout),
        TEST(the_layer_panel_takes_a_suggestion_and_switches_the_quantity),
        TEST(a_place_shows_its_series_and_a_click_on_that_sets_the_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
