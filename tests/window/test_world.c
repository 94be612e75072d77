/* Projections and names in the real window, 900x620. */
#include "support/desktop.h"

#include <math.h>
#include <string.h>

static Window *open_file(const char *csv)
{
    write_text("t.csv", csv);
    desktop_start(900, 620);
    return window_open(BRISK " --size 900x620 --trace trace.jsonl t.csv");
}

#define TOWNS                                                                                    \
    "name,lat,lon\nOslo,59.9,10.7\nLima,-12,-77\nTokyo,35.7,139.7\nPerth,-32,115.9\nNome,64.5,-" \
    "165.4\nKyoto,35,135.8\n"

static json_t *last_label(const char *text)
{
    json_t *trace = window_settle(1),
           *labels = json_object_get(json_array_get(trace, json_array_size(trace) - 1), "labels");
    for (size_t i = 0; i < json_array_size(labels); i++) {
        if (g_str_equal(text_at(json_array_get(labels, i), "text"), text))
            return json_array_get(labels, i);
    }
    fail_msg("there is no label %s", text);
    return NULL;
}

/* In the window, whose map starts under its bar. */
static Pixel dot_of(const char *text)
{
    const json_t *label = last_label(text);
    bool is_led = json_object_get(label, "point_x");
    return (Pixel){number_at(label, is_led ? "point_x" : "x"),
                   44 + number_at(label, is_led ? "point_y" : "y")};
}

DEFINE_TEST(zooming_in_passes_to_mercator_and_labels_stay_with_their_points)
{
    Window *window = open_file(TOWNS);
    Pixel tokyo = dot_of("Tokyo"), kyoto;
    for (int notch = 0; notch < 6; notch++) {
        xdo("mousemove %.0f %.0f click 4 rest sleep 0.05", tokyo.x, tokyo.y);
        tokyo = dot_of("Tokyo");
    }
    xdo("key Up rest key Down");
    tokyo = dot_of("Tokyo");
    kyoto = dot_of("Kyoto");
    /* In Mercator at zoom 7; Equal Earth would have Kyoto much further down for that distance. */
    assert_near(tokyo.x - kyoto.x, 3.9 / 360 * 256 * 128, 0.1);
    json_t *trace = window_settle(1);
    for (size_t i = 0; i < json_array_size(trace); i++)
        assert_near(number_at(json_array_get(trace, i), "overlaps"), 0, 0);
    window_close(window);
}

DEFINE_TEST(a_dot_is_picked_and_a_circle_is_drawn_where_the_projection_has_them)
{
    Window *window = open_file(TOWNS);
    xdo("key alt+m");
    click_on("Pacific");
    xdo("key Escape rest");
    Pixel lima = dot_of("Lima"), tokyo = dot_of("Tokyo");
    assert_true(lima.x > tokyo.x);
    xdo("mousemove %.0f %.0f click 1 rest", lima.x, lima.y);
    assert_shown("-77");
    xdo("key Escape alt+m");
    click_on("A circle");
    xdo("mousemove %.0f %.0f mousedown 1 mousemove %.0f %.0f rest mouseup 1", tokyo.x, tokyo.y,
        tokyo.x + 25, tokyo.y);
    assert_shown("2 rows");
    window_close(window);
}

DEFINE_TEST(a_name_is_mended_with_the_nearest_and_stays_so)
{
    const char *csv = "country,rate\nFrance,1.5\nSpain,2.5\nItaly,3.5\nPoland,0.5\nGermny,4.5\n";
    Window *window = open_file(csv);
    xdo("key alt+d");
    click_on("Mend names that were not found…");
    click_on("Germany");
    click_on("Mend");
    assert_non_null(last_label("Germny 4.5"));
    window_close(window);
    write_text("t.csv", format("%sAustria,5.5\n", csv));
    assert_contains(drawn_texts("t.csv"), "Germny");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(zooming_in_passes_to_mercator_and_labels_stay_with_their_points),
        TEST(a_dot_is_picked_and_a_circle_is_drawn_where_the_projection_has_them),
        TEST(a_name_is_mended_with_the_nearest_and_stays_so),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
