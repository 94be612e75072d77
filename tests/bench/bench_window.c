/* The real window at 1920x1080, dragged about with tiles arriving and its labels in transition.
 *
 *     bench_window SECONDS */
#include "base/random.h"
#include "base/stopwatch.h"
#include "session/metrics.h"
#include "support/desktop.h"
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

static double megabytes_of(const Window *window)
{
    return g_ascii_strtod(run_ok("awk '/VmRSS/ { print $2 }' /proc/%d/status", window->process),
                          NULL) /
           1024;
}

static void report_frames(size_t first, double seconds)
{
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
    double labels = 0, within = 0, in_transition = 0;
    for (char **line = lines_of(read_text("frames.log")) + first; *line; line++) {
        char *rest = strchr(*line, ' ');
        double took_ms = g_ascii_strtod(rest, &rest);
        g_array_append_val(times, took_ms);
        within += took_ms <= 16.7;
        labels += g_ascii_strtod(rest, &rest);
        in_transition += g_ascii_strtod(rest, NULL);
    }
    double slow_ms = percentile_99(times);
    printf("  %.1f frames a second, %.0f labels in view, %.0f %% of frames in transition\n",
           times->len / seconds, labels / times->len, 100 * in_transition / times->len);
    printf("  median %.1f ms, 99th percentile %.1f ms, %.2f %% within 16.7 ms\n",
           g_array_index(times, double, times->len / 2), slow_ms, 100 * within / times->len);
}

int main(int count, char **words)
{
    double seconds = count > 1 ? g_ascii_strtod(words[1], NULL) : 600;
    harness_enter(NULL);
    desktop_start(1920, 1080);
    import_points();
    Window *window = window_open(format("points --size 1920x1080 --center 0,0 --zoom 7 --labels "
                                        "icons --time 1970-01-25 --tiles '%s'",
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
