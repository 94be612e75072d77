/* Equal Earth against Mercator, on synthetic values. */
#include "base/random.h"
#include "data/gazetteer/built_in.h"
#include "support/figures.h"

#include <math.h>
#include <string.h>

enum { POINTS = 1000000, RUNS = 7, YEARS = 60, DRAGS = 12 };

DEFINE_TEST(first_picture)
{
    FILE *out = fopen("points.csv", "we");
    assert_non_null(out);
    Random random = {1};
    fputs("name,lat,lon,magnitude\n", out);
    for (int i = 0; i < POINTS; i++)
        fprintf(out, "Place %d,%.4f,%.4f,%.1f\n", i % 5000,
                asin(1.8 * random_unit(&random) - 0.85) * 180 / G_PI,
                360 * random_unit(&random) - 180, 1 + 7 * pow(random_unit(&random), 4));
    fclose(out);
    run_ok("glidemap import points.csv --store store");
    const TimedCommand commands[] = {
        {"a picture of a million points in Mercator", "true",
         "glidemap render points --store store --projection mercator -o a.png"},
        {"the same in Equal Earth", "true",
         "glidemap render points --store store --projection equal-earth -o a.png"},
        {"a start that draws nothing", "true", "glidemap --version"}};
    time_in_turns(commands, G_N_ELEMENTS(commands), RUNS);
}

static void write_country(PlaceLine line, void *out)
{
    for (int year = 0; year < YEARS; year++)
        fprintf(out, "\"%.*s\",%d,%.1f\n", (int)strcspn(line.names, "|"), line.names, 1960 + year,
                50 + 30 * sin(line.lon / 20 + line.lat / 9 + year / 5.0));
}

DEFINE_TEST(all_countries)
{
    FILE *out = fopen("points.csv", "we");
    assert_non_null(out);
    fputs("country,year,rate\n", out);
    built_in_places_visit(LEVEL_COUNTRY, write_country, out);
    fclose(out);
    run_ok("glidemap import points.csv --store store");
    desktop_start(1920, 1080);
    puts("playback over all countries in Equal Earth");
    time_playback("--size 1920x1080 --time 1960-06-01");
    puts("panning over them");
    Window *window = window_open("points --store store --size 1920x1080");
    xdo("mousemove 960 500 click 4 rest mousedown 1");
    size_t first = frames_drawn();
    gint64 started = g_get_monotonic_time();
    for (int drag = 0; drag < DRAGS; drag++) {
        g_autoptr(GString) moves = g_string_new(NULL);
        for (int i = 0; i < 120; i++)
            g_string_append_printf(moves, "mousemove %.0f %.0f sleep 0.004 ",
                                   960 + 500 * sin(i * G_PI / 60), 380 + 120 * cos(i * G_PI / 60));
        xdo("%s", moves->str);
    }
    report_frames(first, (double)(g_get_monotonic_time() - started) / 1e6);
    xdo("mouseup 1");
    window_close(window);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(first_picture), TEST(all_countries)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
