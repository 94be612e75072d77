/* The real window with data that moves, grows and comes in several layers. */
#include "support/desktop.h"
#include "support/feed_server.h"
#include "support/harness.h"

#include <string.h>

#define HEADER "name,lat,lon,time\n"

static Window *open_on_new_desktop(const char *flags)
{
    desktop_start(900, 620);
    return window_open(format("--size 900x620 --trace trace.jsonl %s", flags));
}

static size_t labels_shown(void)
{
    json_t *trace = read_json_lines("trace.jsonl"),
           *labels = json_object_get(json_array_get(trace, json_array_size(trace) - 1), "labels");
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(labels); i++)
        count += json_is_string(json_object_get(json_array_get(labels, i), "to"));
    return count;
}

static void assert_replays(void)
{
    const char *timeless = "sed -E 's/\"(label|plan)_ms\": [0-9.]+//g'";
    run_ok("glidemap replay session.script --trace again.jsonl");
    assert_string_equal(run_ok("%s again.jsonl", timeless), run_ok("%s trace.jsonl", timeless));
}

DEFINE_TEST(rows_of_a_followed_file_arrive_until_the_clock_is_moved_and_again_after_end)
{
    write_text("log.csv", HEADER "Ulm,48,10,2021-01-01T10:00\nKiel,54,10,2021-01-01T10:01\n");
    Window *window = open_on_new_desktop("log.csv --follow --relevant 1h");
    WAIT_UNTIL(labels_shown() == 2);
    run_ok("echo Rome,42,12,2021-01-01T10:02 >>log.csv");
    WAIT_UNTIL(labels_shown() == 3);
    xdo("key Home");
    WAIT_UNTIL(labels_shown() == 1);
    size_t before = json_array_size(window_settle(1));
    run_ok("echo Hof,50,12,2021-01-01T10:03 >>log.csv");
    window_settle(before + 1);
    assert_int_equal(labels_shown(), 1);
    xdo("key End");
    WAIT_UNTIL(labels_shown() == 4);
    window_close(window);
}

DEFINE_TEST(every_source_is_followed_and_a_row_from_the_future_blanks_nothing)
{
    const char *now = "$(date -u +%FT%TZ)";
    run_ok("printf '" HEADER "Ulm,48.4,10,%%s\\n' %s >a.csv; printf '" HEADER
           "Hof,48.5,10.2,%%s\\n' %s >b.csv",
           now, now);
    Window *window = open_on_new_desktop("a.csv b.csv --follow");
    WAIT_UNTIL(labels_shown() == 2);
    run_ok("echo Late,48.45,10.1,$(date -ud '1 hour' +%%FT%%TZ) >>a.csv; echo Aalen,48.48,10.05,%s "
           ">>a.csv",
           now);
    WAIT_UNTIL(labels_shown() == 3);
    window_close(window);
}

DEFINE_TEST(another_programs_import_shows_by_itself)
{
    write_text("a.csv", "name,lat,lon\nUlm,48,10\nKiel,54,10\n");
    write_text("b.csv", "name,lat,lon\nHof,50,11\n");
    Window *window = open_on_new_desktop("a.csv");
    run_ok("glidemap import b.csv --name a --append");
    WAIT_UNTIL(labels_shown() == 3);
    run_ok("glidemap import b.csv --name a --replace");
    WAIT_UNTIL(labels_shown() == 1);
    window_close(window);
}

DEFINE_TEST(a_typed_address_is_opened_and_its_key_is_kept_nowhere)
{
    FeedServer *server = feed_server_start();
    feed_server_set(server, 200, "", "name,lat,lon\nUlm,48,10\n");
    Window *window = open_on_new_desktop("--record session.csv");
    xdo("key ctrl+l rest type '%s'", feed_server_url(server, "towns.csv"));
    xdo("key Return");
    WAIT_UNTIL(labels_shown() == 1);
    xdo("key ctrl+m rest key Return");
    WAIT_UNTIL(g_file_test("towns.script", G_FILE_TEST_EXISTS));
    window_close(window);
    assert_int_equal(run("grep -rlF " FEED_KEY " .").status, 1);
}

DEFINE_TEST(a_dropped_file_becomes_a_layer_and_the_saved_map_opens_the_same)
{
    write_text("a.csv", HEADER "Ulm,48,10,2021-01-01\nKiel,54,10,2021-01-01\n");
    write_text("b.csv", "name,lat,lon\nHof,50,11\n");
    write_text("c.geojson", "{\"type\":\"LineString\",\"coordinates\":[[5,51],[15,51]]}");
    Window *window = open_on_new_desktop("a.csv --record session.csv --title Towns");
    window_drop("b.csv");
    xdo("rest key a");
    WAIT_UNTIL(labels_shown() == 3);
    size_t before = json_array_size(window_settle(1));
    window_drop("c.geojson");
    xdo("rest key s");
    window_settle(before + 1);
    xdo("key ctrl+m rest key Return");
    WAIT_UNTIL(g_file_test("a.script", G_FILE_TEST_EXISTS));
    window_close(window);
    assert_replays();
    const char *saved = read_text("a.script");
    assert_contains(saved, "\nadd b\n");
    assert_contains(saved, "/c.geojson\n");
    assert_contains(saved, "\ntitle Towns\n");

    window = window_open("a.script --size 900x620 --trace trace.jsonl");
    assert_int_equal(labels_shown(), 3);
    xdo("key ctrl+m rest type again.script");
    xdo("key Return");
    WAIT_UNTIL(g_file_test("again.script", G_FILE_TEST_EXISTS));
    assert_string_equal(read_text("again.script"), saved);
    window_close(window);
}

DEFINE_TEST(a_saved_map_shows_all_its_points_in_a_smaller_window)
{
    write_text("a.csv", "name,lat,lon\nBrest,48,-4\nUlm,48,10\nKyiv,50,30\n");
    run_ok("glidemap render a.csv --size 2400x1200 -o wide.script");
    Window *window = open_on_new_desktop("wide.script");
    assert_int_equal(labels_shown(), 3);
    window_close(window);
}

DEFINE_TEST(recorded_playback_among_moving_things_replays_exactly)
{
    Window *window = open_on_new_desktop("storms --time 2020-09-14 --record session.csv");
    xdo("key space");
    WAIT_UNTIL(json_array_size(read_json_lines("trace.jsonl")) > 3);
    xdo("key Left n");
    WAIT_UNTIL(json_array_size(read_json_lines("trace.jsonl")) > 7);
    xdo("key space");
    window_settle(8);
    window_close(window);
    assert_contains(read_text("trace.jsonl"), "\"travel_ms\": 500");
    assert_replays();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(rows_of_a_followed_file_arrive_until_the_clock_is_moved_and_again_after_end),
        TEST(every_source_is_followed_and_a_row_from_the_future_blanks_nothing),
        TEST(another_programs_import_shows_by_itself),
        TEST(a_typed_address_is_opened_and_its_key_is_kept_nowhere),
        TEST(a_dropped_file_becomes_a_layer_and_the_saved_map_opens_the_same),
        TEST(a_saved_map_shows_all_its_points_in_a_smaller_window),
        TEST(recorded_playback_among_moving_things_replays_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
