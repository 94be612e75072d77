/* Following a file in the real window, and appending to a small and a large dataset.
 *
 *     bench_live SECONDS */
#include "base/random.h"
#include "base/stopwatch.h"
#include "base/timestamp.h"
#include "support/figures.h"
#include "support/harness.h"

#include <unistd.h>

#define HEADER "time,latitude,longitude,name,type\n"
enum { RUNS = 9 };

static void append_rows(const char *path, long count, Timestamp time, Seconds spread)
{
    static Random random = {1};
    static long number;
    FILE *out = fopen(path, "ae");
    assert_non_null(out);
    for (long i = 0; i < count; i++) {
        double lat = 36 + 24 * random_unit(&random), lon = -10 + 50 * random_unit(&random);
        fprintf(out, "%s,%.5f,%.5f,Event %ld,kind %ld\n",
                timestamp_text(time + i * spread / count).text, lat, lon, number++, i % 5);
    }
    fclose(out);
}

static Timestamp now(void)
{
    return g_get_real_time() / G_USEC_PER_SEC;
}

static void time_appending(long stored)
{
    double times[RUNS];
    write_text("all.csv", HEADER);
    append_rows("all.csv", stored, 50 * YEAR, YEAR);
    run_ok("glidemap import all.csv --store store");
    for (int i = 0; i < RUNS; i++) {
        write_text("more.csv", HEADER);
        append_rows("more.csv", 10, 51 * YEAR + i * HOUR, HOUR);
        double started_ms = stopwatch_ms();
        run_ok("glidemap import more.csv --store store --name all --append");
        times[i] = stopwatch_ms() - started_ms;
    }
    printf("Ten rows appended to %ld: %.0f ms\n", stored, median_of(times, RUNS));
    run_ok("rm store* all.csv");
}

static double seconds_of_cpu(const Window *window)
{
    return g_ascii_strtod(run_ok("awk '{ print $14 + $15 }' /proc/%d/stat", window->process),
                          NULL) /
           (double)sysconf(_SC_CLK_TCK);
}

/* Until the first frame of the transition that brings it. */
static void time_arrivals(void)
{
    double times[RUNS];
    for (int i = 0; i < RUNS; i++) {
        g_usleep(1000000 + 37000 * (gulong)i);
        double written_ms = stopwatch_ms();
        append_rows("log.csv", 1, now(), 0);
        g_usleep(1500000);
        times[i] =
            g_ascii_strtod(run_ok("awk '$3 > %d { print $1; exit }' frames.log", 20 + i), NULL) -
            written_ms;
    }
    double median_ms = median_of(times, RUNS);
    printf("From a row's writing to the map: median %.0f ms, slowest %.0f ms\n", median_ms,
           times[RUNS - 1]);
}

static void time_stream(const Window *window, double seconds)
{
    size_t first = frames_drawn();
    double started_ms = stopwatch_ms();
    long batches = 0;
    printf("Following 1,000 rows a second for %.0f s\n  MB after each fifth:", seconds);
    for (int fifth = 1; fifth <= 5; fifth++) {
        for (; (double)batches < seconds * 2 * fifth; batches++) {
            g_usleep(
                (gulong)(1000 * greater(0, started_ms + 100.0 * (double)batches - stopwatch_ms())));
            append_rows("log.csv", 100, now(), 0);
        }
        printf(" %.0f", megabytes_of(window));
    }
    putchar('\n');
    report_frames(first, seconds);
    g_usleep(G_USEC_PER_SEC);
    printf("  written %ld; stored a second later: %s", 100 * batches + 20 + RUNS,
           run_ok("glidemap list | awk '$1 == \"log\" { print $2 }'"));
}

int main(int count, char **words)
{
    harness_enter(NULL);
    desktop_start(1920, 1080);
    write_text("log.csv", HEADER);
    append_rows("log.csv", 20, now(), 0);
    Window *window = window_open("log.csv --follow --size 1920x1080 --center 15,49 --zoom 4.9");
    time_arrivals();
    double before = seconds_of_cpu(window);
    g_usleep(30UL * G_USEC_PER_SEC);
    printf("While the file is quiet: %.1f %% of a core\n",
           (seconds_of_cpu(window) - before) / 30 * 100);
    time_stream(window, count > 1 ? g_ascii_strtod(words[1], NULL) : 600);
    window_close(window);
    time_appending(1000);
    time_appending(10000000);
    return harness_leave(NULL);
}
