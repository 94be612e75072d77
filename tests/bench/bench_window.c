/* The real window at 1920x1080, dragged about with tiles arriving and its labels in transition.
 *
 *     bench_window SECONDS [shapes] */
#include "base/random.h"
#include "base/stopwatch.h"
#include "model/session/metrics.h"
#include "support/desktop.h"
#include "support/figures.h"
#include "support/tile_server.h"

#include <math.h>

/* A band round the world, dense enough to put over 1,000 labels in view. */
static void import_points(void)
{
    g_autoptr(GString) csv = g_string_new("lon,lat,time,type\n");
    Random random = {1};
    for (int i = 0; i < 600000; i++) {
        double lon = 360 * random_unit(&random) - 180, lat = 14 * random_unit(&random) - 7;
        g_string_append_printf(csv, "%.4f,%.4f,%s,kind %d\n", lon, lat,
                               timestamp_text(random_below(&random, 100 * DAY)).text, i % 5);
    }
    write_text("points.csv", csv->str);
    run_ok("glidemap import points.csv --relevant 8d");
}

/* One stroke across the window, at about 1,000 pixels a second, with four steps in time. It ends
 * level, or inertia would carry the view out of the band. */
static void drag_once(int number)
{
    g_autoptr(GString) input = g_string_new("mousemove 1500 500 mousedown 1");
    for (int i = 1; i <= 120; i++)
        g_string_append_printf(input, " mousemove %d %.0f sleep 0.008%s", 1500 - 8 * i,
                               440 + 60 * cos(MIN(i, 90) * M_PI / 45),
                               i % 30            ? ""
                               : number / 10 % 2 ? " key --delay 0 comma"
                                                 : " key --delay 0 period");
    xdo("%s mouseup 1", input->str);
}

/* 200 ragged rings of 500 vertices, along the band. */
static void write_shapes(void)
{
    g_autoptr(GString) json = g_string_new("{\"type\":\"MultiLineString\",\"coordinates\":[");
    Random random = {2};
    for (int ring = 0; ring < 200; ring++) {
        double lon = 360 * random_unit(&random) - 180, lat = 8 * random_unit(&random) - 4,
               radius = 1;
        for (int i = 0; i < 500; i++) {
            radius = clamped(radius + 0.06 * (random_unit(&random) - 0.5), 0.5, 1.5);
            g_string_append_printf(json, "%s[%.5f,%.5f]",
                                   i      ? ","
                                   : ring ? "],["
                                          : "[",
                                   lon + radius * cos(i * M_PI / 250),
                                   lat + radius * sin(i * M_PI / 250));
        }
    }
    write_text("shapes.geojson", format("%s]]}", json->str));
}

int main(int count, char **words)
{
    double seconds = count > 1 ? g_ascii_strtod(words[1], NULL) : 600;
    bool has_shapes = count > 2;
    harness_enter(NULL);
    desktop_start(1920, 1080);
    import_points();
    write_shapes();
    Window *window = window_open(format("points %s --size 1920x1080 --center 0,0 --zoom 7 --labels "
                                        "icons --time 1970-01-25 --tiles '%s'",
                                        has_shapes ? "--shapes shapes.geojson" : "",
                                        tile_server_url(tile_server_start())));
    size_t first = frames_drawn();
    double started_ms = stopwatch_ms();
    printf("Panning for %.0f s\n  MB after each fifth:", seconds);
    for (int fifth = 1, strokes = 0; fifth <= 5; fifth++) {
        while (stopwatch_ms() < started_ms + seconds * 200 * fifth)
            drag_once(strokes++);
        printf(" %.0f", megabytes_of(window));
    }
    putchar('\n');
    report_frames(first, (stopwatch_ms() - started_ms) / 1000);
    window_close(window);
    return harness_leave(NULL);
}
