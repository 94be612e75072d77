/* A dense synthetic town from a local file, at 1920x1080: a first view, a PDF, and the real window.
 *
 *     bench_streets SECONDS */
#include "base/stopwatch.h"
#include "draw/map/backdrop.h"
#include "support/figures.h"

#include <math.h>

/* The middle of 8 by 8 tiles, each with about 10,000 features. */
#define CENTER "0.088,-0.088"
#define TOWN "town.pmtiles"
enum { RUNS = 5 };

static void time_view(double zoom)
{
    double times[RUNS];
    for (int i = 0; i < RUNS; i++) {
        double started_ms = stopwatch_ms();
        g_autoptr(Backdrop) backdrop = backdrop_new(1, NULL);
        backdrop_set_source(backdrop, TOWN, NULL);
        backdrop_wait(backdrop,
                      (Viewport){world_from_lonlat((LonLat){0.088, -0.088}), zoom, {1920, 1080}},
                      (BackdropStyle){&LIGHT_THEME});
        times[i] = stopwatch_ms() - started_ms;
    }
    const char *bytes = run_ok("glidemap render storms --tiles " TOWN " --center " CENTER
                               " --zoom %g --size 1920x1080 -o a.pdf && stat -c %%s a.pdf",
                               zoom);
    printf("  zoom %-5g complete after %4.0f ms; a PDF has %.1f MB\n", zoom, median_of(times, RUNS),
           g_ascii_strtod(bytes, NULL) / 1e6);
}

/* There and back, and then two steps of the wheel, in or out. */
static void move_once(int number)
{
    g_autoptr(GString) input = g_string_new("mousemove 960 500 mousedown 1");
    for (int i = 1; i <= 160; i++)
        g_string_append_printf(input, " mousemove %.0f %.0f sleep 0.008",
                               960 + 400 * sin(i * M_PI / 80) * (number % 3 - 1.5),
                               400 + 100 * cos(i * M_PI / 80));
    int button = number % 4 < 2 ? 4 : 5;
    xdo("%s sleep 0.15 mouseup 1 click %d sleep 0.1 click %d sleep 0.3", input->str, button,
        button);
}

static void time_window(const char *tiles, double seconds)
{
    Window *window = window_open(
        format("points --size 1920x1080 --center " CENTER " --zoom 15 --tiles %s", tiles));
    size_t first = frames_drawn();
    double started_ms = stopwatch_ms();
    printf("Panning and zooming for %.0f s, with --tiles %s\n  MB after each fifth:", seconds,
           tiles);
    for (int fifth = 1, moves = 0; fifth <= 5; fifth++) {
        while (stopwatch_ms() < started_ms + seconds * 200 * fifth)
            move_once(moves++);
        printf(" %.0f", megabytes_of(window));
    }
    putchar('\n');
    report_frames(first, (stopwatch_ms() - started_ms) / 1000);
    window_close(window);
}

int main(int count, char **words)
{
    double seconds = count > 1 ? g_ascii_strtod(words[1], NULL) : 600;
    harness_enter(NULL);
    run_ok("python3 %s " TOWN " --blocks 34 --tiles 8", source_path("tests/draw/town.py"));
    run_ok("awk 'BEGIN { print \"name,lat,lon\"; for (i = 0; i < 3000; i++) print \"Place \" i "
           "\",\" (-rand() / 6) \",\" rand() / 6 }' >points.csv && glidemap import points.csv");
    puts("Streets at 1920x1080");
    time_view(14.5);
    time_view(15.5);
    time_view(17);
    desktop_start(1920, 1080);
    time_window("none", seconds / 4);
    time_window(TOWN, seconds);
    return harness_leave(NULL);
}
