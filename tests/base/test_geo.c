#include "base/number.h"
#include "base/projection/viewport.h"
#include "base/random.h"
#include "base/timestamp.h"
#include "labeling/geometry/grid.h"
#include "support/harness.h"

#include <time.h>

DEFINE_TEST(mercator_matches_known_values_and_clamps_at_the_poles)
{
    World berlin = world_from_lonlat((LonLat){13.405, 52.52});
    assert_int_equal((int)(berlin.x * 1024), 550);
    assert_int_equal((int)(berlin.y * 1024), 335);
    assert_near(lonlat_from_world(berlin).lat, 52.52, 1e-10);
    assert_near(world_from_lonlat((LonLat){0, 90}).y, 0, 1e-12);
    assert_near(longitude_wrapped(190), -170, 0);
}

DEFINE_TEST(zooming_keeps_the_anchor_in_place)
{
    Viewport view = {{0.3, 0.4}, 7, {800, 600}};
    Pixel at = viewport_convert(view, viewport_zoomed_about(view, (Pixel){100, 500}, 9),
                                (Pixel){100, 500});
    assert_near(at.x, 100, 1e-6);
    assert_near(at.y, 500, 1e-6);
}

DEFINE_TEST(pixels_convert_across_the_antimeridian)
{
    Viewport east = {{1 - 10 / 1024.0, 0.5}, 2, {400, 400}},
             west = {{10 / 1024.0, 0.5}, 2, {400, 400}};
    assert_near(viewport_convert(east, west, (Pixel){200, 0}).x, 180, 1e-9);
}

DEFINE_TEST(boxes_meet_across_the_antimeridian)
{
    WorldBox pacific = {0.9, 0.4, 1.1, 0.6};
    assert_true(world_boxes_meet(pacific, (WorldBox){0.05, 0.5, 0.2, 0.7}));
    assert_true(world_boxes_meet((WorldBox){-2.95, 0.5, -2.8, 0.7}, pacific));
    assert_false(world_boxes_meet(pacific, (WorldBox){0.15, 0.5, 0.85, 0.7}));
    assert_false(world_boxes_meet(pacific, (WorldBox){0.05, 0.65, 0.2, 0.7}));
}

DEFINE_TEST(the_calendar_agrees_with_libc_from_before_the_common_era)
{
    Random random = {1};
    for (int i = 0; i < 5000; i++) {
        time_t time = (time_t)(random_next(&random) % (uint64_t)(9000 * YEAR)) - 6000 * YEAR;
        struct tm expected;
        gmtime_r(&time, &expected);
        Civil civil = civil_from_timestamp(time);
        assert_true(civil.year == expected.tm_year + 1900 && civil.month == expected.tm_mon + 1 &&
                    civil.day == expected.tm_mday);
        assert_int_equal(timestamp_weekday(time), expected.tm_wday);
        Timestamp read;
        bool zoned;
        assert_true(timestamp_parse_iso(timestamp_text(time).text, &read, &zoned) && zoned &&
                    read == time);
    }
}

DEFINE_TEST(durations_and_numbers_read_back)
{
    Seconds length;
    assert_true(duration_parse("-1.5h", &length) && length == -90 * MINUTE);
    assert_false(duration_parse("7", &length) || duration_parse("nand", &length) ||
                 duration_parse("1e30d", &length));
    assert_string_equal(duration_text(14 * DAY).text, "2w");
    assert_string_equal(duration_last(DAY).text, "the last day");
    assert_string_equal(number_text(0.1 + 0.2).text, "0.30000000000000004");
    assert_string_equal(count_text(-1234567).text, "-1,234,567");
}

DEFINE_TEST(the_grid_finds_the_pairs_that_brute_force_finds)
{
    enum { COUNT = 400 };
    Random random = {2};
    Rect rects[COUNT];
    size_t expected = 0;
    for (int i = 0; i < COUNT; i++) {
        double far = i % 3 * 1e6;
        rects[i] = (Rect){random_below(&random, 300) - far, random_below(&random, 300),
                          i % 50 ? 10 : 250, 10};
        for (int k = 0; k < i; k++)
            expected += rects_meet(rects[i], rects[k]);
    }
    Pairs pairs = grid_meeting_pairs(rects, COUNT);
    free_later(pairs.items, free);
    assert_true(expected > 50);
    assert_int_equal(pairs.count, expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(mercator_matches_known_values_and_clamps_at_the_poles),
        TEST(zooming_keeps_the_anchor_in_place),
        TEST(pixels_convert_across_the_antimeridian),
        TEST(boxes_meet_across_the_antimeridian),
        TEST(the_calendar_agrees_with_libc_from_before_the_common_era),
        TEST(durations_and_numbers_read_back),
        TEST(the_grid_finds_the_pairs_that_brute_force_finds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
