/* Charts, counts, polygons and the table on synthetic points, beside DuckDB if that is installed.
 */
#include "base/random.h"
#include "base/stopwatch.h"
#include "data/count/bar_counts.h"
#include "data/count/grouping.h"
#include "data/query/layer_cache.h"
#include "data/store/catalog.h"
#include "data/store/fields.h"
#include "ingest/read/shape_file.h"
#include "support/figures.h"

#include <math.h>

enum { CLICKS = 21, RUNS = 7, ACROSS = 60, DOWN = 50, EDGE_POINTS = 25 };

static const char *const CHARTS[] = {"@hour", "@weekday", "type", "magnitude"},
                         *const IN_SQL[] = {"hour(time)", "isodow(time)", "type",
                                            "floor(magnitude * 5)"};

static void write_points(long count)
{
    FILE *out = fopen("points.csv", "we");
    assert_non_null(out);
    Random random = {1};
    fputs("time,latitude,longitude,name,type,magnitude\n", out);
    for (long i = 0; i < count; i++) {
        TimeText time = timestamp_text(50 * YEAR + random_below(&random, YEAR));
        double lat = 36 + 24 * random_unit(&random), lon = -10 + 50 * random_unit(&random);
        fprintf(out, "%.19s,%.5f,%.5f,Event %ld,kind %u,%.1f\n", time.text, lat, lon, i,
                (unsigned)i % 5, 1 + 5 * random_unit(&random));
    }
    fclose(out);
}

/* A grid over the points, bent so that its shared borders wind. */
static void write_polygons(void)
{
    g_autoptr(GString) json = g_string_new("{\"type\":\"FeatureCollection\",\"features\":[");
    for (int cell = 0; cell < ACROSS * DOWN; cell++) {
        g_string_append_printf(json,
                               "%s{\"type\":\"Feature\",\"properties\":{\"name\":\"Cell "
                               "%d\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[",
                               cell ? "," : "", cell);
        for (int i = 0; i <= 4 * EDGE_POINTS; i++) {
            int column = cell % ACROSS, row = cell / ACROSS;
            double turn = (double)i / EDGE_POINTS,
                   x = column + clamped(1.5 - fabs(turn - 1.5), 0, 1),
                   y = row + clamped(1.5 - fabs(turn - 2.5), 0, 1);
            g_string_append_printf(json, "%s[%.6f,%.6f]", i ? "," : "",
                                   -10 + 50 * (x + 0.05 * sin(17 * y)) / ACROSS,
                                   36 + 24 * (y + 0.05 * sin(13 * x)) / DOWN);
        }
        g_string_append(json, "]]}}");
    }
    write_text("cells.geojson", format("%s]}", json->str));
}

/* Each click is on other bars of the hour, so that nothing of its answer is remembered. */
static double time_click(Store *store, Dataset *dataset, int click)
{
    double started_ms = stopwatch_ms();
    LayerChoices choices = {0};
    layer_choices_add_condition(&choices, "@weekday<=5");
    layer_choices_add_condition(
        &choices, format("@hour=%d,%d,%d,%d", click, click + 1, click + 2, (click + 3) % 24));
    g_autoptr(LayerData) layer = layer_data_get(store, dataset, &choices, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(CHARTS); i++) {
        g_auto(BarCounts) counts;
        assert_true(bar_counts_get(store, dataset, &(PointQuery){.layer = layer},
                                   field_find(dataset, CHARTS[i]), &counts, NULL));
    }
    return stopwatch_ms() - started_ms;
}

/* By its own timer, in one process. */
static double time_duckdb_clicks(void)
{
    g_autoptr(GString) sql = g_string_new(".timer on\n");
    for (int click = 0; click < CLICKS; click++) {
        for (size_t i = 0; i < G_N_ELEMENTS(IN_SQL); i++)
            g_string_append_printf(
                sql, "SELECT %s, count(*) FROM t WHERE %s AND %s GROUP BY 1;\n", IN_SQL[i],
                i == 1 ? "true" : "isodow(time) <= 5",
                i == 0 ? "true" : format("hour(time) BETWEEN %d AND %d", click, click + 3));
    }
    write_text("clicks.sql", sql->str);
    char **seconds =
        lines_of(run_ok("duckdb points.duckdb <clicks.sql | awk '/^Run Time/ { print $5 }'"));
    double times[CLICKS] = {0};
    for (size_t i = 0; seconds[i] && i < CLICKS * G_N_ELEMENTS(IN_SQL); i++)
        times[i / G_N_ELEMENTS(IN_SQL)] += 1000 * g_ascii_strtod(seconds[i], NULL);
    return median_of(times, CLICKS);
}

static void time_charts_and_polygons(bool has_duckdb)
{
    g_autoptr(Store) store = store_open("store", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "points", NULL);
    double times[CLICKS];
    for (int click = 0; click < CLICKS; click++)
        times[click] = time_click(store, dataset, click);
    printf("  %-42s %6.0f ms\n", "four charts, the first time", times[0]);
    printf("  %-42s %6.1f ms\n", "four charts after a click", median_of(times, CLICKS));
    if (has_duckdb)
        printf("  %-42s %6.1f ms\n", "duckdb, their four queries", time_duckdb_clicks());
    NamedPolygons cells = {g_intern_string("cells.geojson"),
                           shape_file_read_polygons("cells.geojson", "", NULL, NULL, NULL)};
    for (int again = 0; again < 2; again++) {
        double started_ms = stopwatch_ms();
        g_autoptr(Grouping) grouping = grouping_get(store, dataset, cells, NULL);
        assert_non_null(grouping);
        printf("  %-42s %6.0f ms\n",
               again ? "the same, when asked again" : "into 3,000 polygons of 100 vertices",
               stopwatch_ms() - started_ms);
    }
}

static void time_counts(bool has_duckdb)
{
    const char *const commands[] = {
        "glidemap count points --store store --by @weekday,@hour --where 'magnitude>=3'",
        "duckdb points.duckdb -csv -c 'SELECT isodow(time), hour(time), count(*) FROM t WHERE "
        "magnitude >= 3 GROUP BY ALL ORDER BY ALL'"};
    double times[2][RUNS];
    for (int turn = 0; turn < RUNS; turn++) {
        for (int i = 0; i <= has_duckdb; i++) {
            double started_ms = stopwatch_ms();
            run_ok("%s", commands[i]);
            times[i][turn] = stopwatch_ms() - started_ms;
        }
    }
    for (int i = 0; i <= has_duckdb; i++)
        printf("  %-42s %6.0f ms\n",
               i ? "duckdb, the same" : "count by weekday and hour, as a process",
               median_of(times[i], RUNS));
}

static void print_peak(const Window *window, const char *title)
{
    printf("  %-42s %6.0f MB\n", title,
           g_ascii_strtod(run_ok("awk '/VmHWM/ { print $2 }' /proc/%d/status", window->process),
                          NULL) /
               1024);
}

static void time_frames(const char *title, const char *input)
{
    size_t first = frames_drawn();
    double started_ms = stopwatch_ms();
    xdo("%s", input);
    printf("  %s\n", title);
    double seconds = (stopwatch_ms() - started_ms) / 1000;
    report_frames(first, seconds);
    xdo("rest");
}

static void time_window(void)
{
    Window *window = window_open("points --store store --size 1280x720");
    xdo("key b rest");
    Pixel from = assert_shown("Mon"), to = assert_shown("Sun");
    g_autoptr(GString) input = g_string_new(NULL);
    g_string_printf(input, "mousemove %.0f %.0f mousedown 1", from.x, from.y);
    for (int i = 0; i < 400; i++)
        g_string_append_printf(input, " mousemove %.0f %.0f sleep 0.008",
                               from.x + (to.x - from.x) * fabs(sin(i / 40.0)), from.y);
    time_frames("dragging across the bars of a chart", format("%s mouseup 1", input->str));
    print_peak(window, "the window with four charts, at its peak");
    xdo("key t rest mousemove 400 560 rest");
    time_frames("scrolling the table", "click --repeat 600 --delay 8 5");
    print_peak(window, "and the table");
    click_on("latitude");
    xdo("mousemove 400 560 rest");
    time_frames("scrolling it, sorted by latitude", "click --repeat 600 --delay 8 5");
    print_peak(window, "and that");
    window_close(window);
}

int main(void)
{
    harness_enter(NULL);
    desktop_start(1280, 720);
    write_polygons();
    bool has_duckdb = run("command -v duckdb").status == 0;
    for (long count = 1000000; count <= 10000000; count *= 10) {
        printf("%ld points\n", count);
        write_points(count);
        run_ok("glidemap import points.csv --store store --category type --weight magnitude");
        if (has_duckdb)
            run_ok("duckdb points.duckdb -c \"CREATE TABLE t AS FROM 'points.csv'\"");
        run_ok("sync");
        time_charts_and_polygons(has_duckdb);
        time_counts(has_duckdb);
        time_window();
        run_ok("rm -f store* points.*");
        fflush(stdout);
    }
    return harness_leave(NULL);
}
