/* Charts, areas, groups and the table in the real window, 1280x720. */
#include "base/number.h"
#include "base/random.h"
#include "base/timestamp.h"
#include "support/desktop.h"

#include <string.h>

enum { ROWS = 4000, CIRCLE_TOOL_Y = 182, POLYGON_TOOL_Y = 214, PICK_TOOL_Y = 246 };

typedef struct {
    int evenings, evenings_at_the_bridge;
} Incidents;

/* Half are at the bridge, in the middle of the map, and the others far to its west and east. */
static Incidents write_incidents(void)
{
    static const char *const PLACES[] = {"51,-114,Elm Bridge", "51,-114.25,West Gate",
                                         "51,-114,Elm Bridge", "51,-113.75,East Gate"};
    g_autoptr(GString) rows =
        g_string_new("lat,lon,street,start,speed,cleared\n51,,Lost Lane,,,\n");
    Random random = {7};
    Incidents known = {0};
    for (int i = 0; i < ROWS; i++) {
        Timestamp time =
            timestamp_from_civil((Civil){2017, 1, 1}) + random_below(&random, 3 * YEAR);
        Civil civil = civil_from_timestamp(time);
        g_string_append_printf(rows, "%s,%s,%d,2020-0%d-01\n", PLACES[i % 4],
                               timestamp_text(time).text, i % 1999, 1 + i % 9);
        bool is_wanted = civil.year == 2018 && timestamp_weekday(time) % 6 != 0 &&
                         civil.hour >= 18 && civil.hour <= 22;
        known.evenings += is_wanted;
        known.evenings_at_the_bridge += is_wanted && i % 2 == 0;
    }
    write_text("incidents.csv", rows->str);
    return known;
}

static Window *open_incidents(const char *flags)
{
    run_ok("glidemap import incidents.csv --kind events --time start --until none --text street "
           "--weight none --category none");
    desktop_start(1280, 720);
    return window_open(
        format("incidents " BRISK " --size 1280x720 --center -114,51 --zoom 10 %s", flags));
}

static void drag(Pixel from, Pixel to)
{
    xdo("mousemove %.0f %.0f rest mousedown 1 rest mousemove %.0f %.0f rest mouseup 1 rest", from.x,
        from.y, to.x, to.y);
}

DEFINE_TEST(the_mouse_alone_keeps_weekday_evenings_counts_a_circle_undoes_and_groups)
{
    Incidents known = write_incidents();
    Window *window = open_incidents("");
    click_on("Charts");
    Pixel year = assert_shown("2018");
    assert_true(year.y > 680); /* the timeline's is on top */
    drag((Pixel){1150, 220}, (Pixel){1150, 220});
    drag(assert_shown("Mon"), assert_shown("Fri"));
    drag(assert_shown("18"), assert_shown("22"));
    assert_shown("Year: 2018");
    assert_shown("Weekday: Monday to Friday");
    assert_shown("Hour: 18 to 22");
    assert_shown(count_text(known.evenings).text);

    xdo("mousemove 30 %d click 1 rest", CIRCLE_TOOL_Y);
    drag((Pixel){482, 346}, (Pixel){560, 346});
    const char *tag = format("%d rows", known.evenings_at_the_bridge);
    Pixel at = assert_shown(tag);
    drag(at, (Pixel){at.x, at.y + 200});
    assert_shown("0 rows");
    click_on("Edit");
    click_on("Undo area");
    assert_shown(tag);
    click_on("Edit");
    click_on("Undo area");
    assert_true(place_of_text(tag).x < 0);
    assert_shown(count_text(known.evenings).text);

    click_on("Each row");
    click_on("Totals by place");
    assert_shown(format("Elm Bridge %d", known.evenings_at_the_bridge));
    click_on("Table");
    assert_shown("3 places, at all times");
    click_on("Save as CSV…");
    click_on("Save");
    assert_contains(
        read_text("incidents-totals.csv"),
        format("name,count,lon,lat\nElm Bridge,%d,-114,51\n", known.evenings_at_the_bridge));
    window_close(window);
}

/* The buttons lie under the name, which is at the right of a column of numbers. */
static void use_column(const char *name, int from_the_name_px)
{
    Pixel at = assert_shown(name);
    xdo("mousemove %.0f %.0f rest click 1 rest", at.x + from_the_name_px, at.y + 41);
}

DEFINE_TEST(the_table_sorts_leads_to_the_map_and_back_and_gives_columns_their_use)
{
    write_incidents();
    Window *window = open_incidents("");
    click_on("Table");
    assert_shown("0 to 1998");
    click_on("speed");
    click_on("speed");
    click_on("1998");
    assert_shown("Note");
    xdo("key Down rest key Escape Escape rest");
    assert_true(place_of_text("Note").x < 0);
    assert_contains(read_text("texts.log"), "Bridge 2,000");
    use_column("speed", -100);
    assert_true(strstr(read_text("texts.log"), " (+1,999 more)") &&
                !strstr(read_text("texts.log"), "Bridge 2,000"));
    use_column("cleared", 64);
    assert_shown("2020-01-01 to 2020-09-01");
    xdo("key ctrl+z rest");
    assert_shown("9 values");
    click_on("1 skipped");
    assert_shown("with no coordinates");
    assert_shown("Lost Lane");
    click_on("Rows");
    xdo("key ctrl+f type 1500");
    xdo("rest key Return rest key Escape Escape");
    assert_shown("1501");
    window_close(window);
}

DEFINE_TEST(a_polygon_is_drawn_or_picked_and_each_half_has_its_own)
{
    write_incidents();
    write_text("wards.geojson", "{\"type\":\"Feature\",\"properties\":{\"ward\":\"Sunrise\"},"
                                "\"geometry\":{\"type\":\"Polygon\","
                                "\"coordinates\":[[[-113.9,50.9],[-113.6,50.9],[-113.6,51.1],[-113."
                                "9,51.1],[-113.9,50.9]]]}}");
    Window *window = open_incidents("--shapes wards.geojson");
    xdo("mousemove 30 %d click 1 rest mousemove 400 250 click 1 rest mousemove 720 250 click 1 "
        "rest mousemove 720 450 click 1 rest "
        "mousemove 400 450 click 1 rest mousemove 401 251 click 1",
        POLYGON_TOOL_Y);
    assert_shown("3,000 rows");
    drag((Pixel){400, 450}, (Pixel){600, 450});
    drag((Pixel){400, 250}, (Pixel){600, 250});
    assert_shown("2,000 rows");
    xdo("key shift+s rest mousemove 30 %d click 1 rest mousemove 1130 400 click 1", PICK_TOOL_Y);
    assert_shown("1,000 rows");
    assert_true(assert_shown("In Sunrise").x > 640 && assert_shown("In a drawn area").x < 640);
    window_close(window);
}

DEFINE_TEST(a_new_filter_takes_the_keyboard_and_comes_into_view)
{
    write_incidents();
    Window *window = open_incidents("");
    click_on("Layer");
    xdo("mousemove 1100 400 rest click --repeat 10 --delay 1 5");
    click_on("Add a filter");
    click_on("speed");
    assert_true(assert_shown("to").y < 610);
    xdo("type 1990");
    assert_shown("Speed ≥ 1990");
    window_close(window);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_mouse_alone_keeps_weekday_evenings_counts_a_circle_undoes_and_groups),
        TEST(the_table_sorts_leads_to_the_map_and_back_and_gives_columns_their_use),
        TEST(a_polygon_is_drawn_or_picked_and_each_half_has_its_own),
        TEST(a_new_filter_takes_the_keyboard_and_comes_into_view),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
