/* Importing, querying and starting, from a thousand synthetic points to ten million. */
#include "base/number.h"
#include "base/random.h"
#include "base/stopwatch.h"
#include "map/measurer.h"
#include "query/layer_cache.h"
#include "query/points.h"
#include "scene/engine.h"
#include "state/layer_stack.h"
#include "store/catalog.h"
#include "support/desktop.h"
#include "support/figures.h"

#include <stdio.h>

enum { QUERIES = 41, STARTS = 5, IMPORTS = 5 };

static void write_points(const char *path, long count)
{
    FILE *out = fopen(path, "we");
    assert_non_null(out);
    Random random = {1};
    fputs("time,latitude,longitude,name,type,magnitude\n", out);
    for (long i = 0; i < count; i++) {
        Timestamp time = 50 * YEAR + random_below(&random, YEAR);
        double lat = 36 + 24 * random_unit(&random), lon = -10 + 50 * random_unit(&random);
        fprintf(out, "%s,%.5f,%.5f,Event %ld,kind %u,%.1f\n", timestamp_text(time).text, lat, lon,
                i, (unsigned)i % 5, 1 + 5 * random_unit(&random));
    }
    fclose(out);
}

/* `part` is the share of the data's width and height that is in view. */
static void time_queries(Store *store, Dataset *dataset, double part)
{
    WorldBox box = dataset->home;
    box.east = box.west + (box.east - box.west) * part;
    box.south = box.north + (box.south - box.north) * part;
    g_autoptr(LayerData) layer = layer_data_get(store, dataset, &(LayerChoices){0}, NULL);
    PointQuery query = {
        .box = box, .counted = box, .layer = layer, .window = DAY, .limit = SIZE_MAX};
    double times[QUERIES];
    for (int i = -1; i < QUERIES; i++) {
        PointSet set;
        query.time = dataset->first + (100 + 6 * i) * DAY;
        double started_ms = stopwatch_ms();
        assert_true(query_points(store, dataset, &query, &set, NULL));
        if (i < 0)
            query.window = query.window * 2000 / set.total;
        else
            times[i] = stopwatch_ms() - started_ms;
        point_set_clear(&set);
    }
    printf("  query of 2,000 points, %3.0f %% of the area    %6.1f ms\n", 100 * part * part,
           median_of(times, QUERIES));
}

static void write_json(void)
{
    run_ok("awk -F, 'NR > 1 { printf "
           "\"%%s{\\\"time\\\":\\\"%%s\\\",\\\"latitude\\\":%%s,\\\"longitude\\\":%%s,\\\"name\\\":"
           "\\\"%%s\\\",\\\"type\\\":\\\"%%s\\\",\\\"magnitude\\\":%%s}\", "
           "(NR == 2 ? \"[\" : \",\"), $1, $2, $3, $4, $5, $6 } END { print \"]\" }' points.csv "
           ">points.json");
}

static double time_step(Engine *engine, const SceneState *state)
{
    double started_ms = stopwatch_ms();
    g_autoptr(SceneStep) step = engine_step(engine, state, "time", NULL);
    assert_non_null(step);
    return stopwatch_ms() - started_ms;
}

/* Each time is that of a whole step: query, density, labeling and plan. */
static void time_layer(Store *store, Dataset *dataset)
{
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    time_step(engine, &state);
    double filters[STARTS + 1], steps[STARTS];
    for (int i = 0; i <= STARTS; i++) {
        state_layer(&state)->choices.where =
            g_intern_string(format("magnitude>=1.%d" CONDITION_SEPARATOR, i));
        filters[i] = time_step(engine, &state);
    }
    printf("  %-42s %6.0f ms\n", "first use of a column", filters[0]);
    printf("  %-42s %6.0f ms\n", "a later change of its filter", median_of(filters + 1, STARTS));
    write_points("more.csv", 10);
    run_ok("glidemap import more.csv --store store --name points --append");
    g_autoptr(Dataset) grown = catalog_get(store, "points", NULL);
    state_renew_layer(&state, 0, grown);
    printf("  %-42s %6.0f ms\n", "the same filter, after an append", time_step(engine, &state));
    state.cumulative = true;
    for (int i = 0; i < STARTS; i++) {
        state.time = dataset->last - i * HOUR;
        steps[i] = time_step(engine, &state);
    }
    printf("  %-42s %6.0f ms\n", "a step with all in view, as density", median_of(steps, STARTS));
}

static void time_imports(long points)
{
    TimedCommand commands[3] = {
        {"import", "rm -f store", "glidemap import points.csv --store store"}};
    size_t count = 1;
    if (points > 1000 && run("command -v duckdb").status == 0)
        commands[count++] =
            (TimedCommand){"duckdb, into a database file", "rm -f points.duckdb",
                           "duckdb points.duckdb -c \"CREATE TABLE t AS FROM 'points.csv'\""};
    if (points == 1000000) {
        write_json();
        commands[count++] = (TimedCommand){"import of the same as JSON", "rm -f store-json",
                                           "glidemap import points.json --store store-json"};
    }
    time_in_turns(commands, count, IMPORTS);
    printf("  MB of the CSV and of the store: %s",
           run_ok("du -m --apparent-size points.csv store | cut -f1 | paste -sd' '"));
}

static void measure(long count)
{
    printf("%ld points\n", count);
    write_points("points.csv", count);
    time_imports(count);
    run_ok("sync"); /* or the disk's work would count against what follows */
    time_starts("");
    time_starts("--time 2020-06-01");
    g_autoptr(Store) store = store_open("store", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "points", NULL);
    for (int i = 0; count > 1000 && i < 2; i++)
        time_queries(store, dataset, i ? 0.1 : 1);
    time_layer(store, dataset);
    run_ok("rm -f store* points.*");
    fflush(stdout);
}

int main(void)
{
    harness_enter(NULL);
    desktop_start(1920, 1080);
    measure(1000);
    measure(1000000);
    measure(10000000);
    return harness_leave(NULL);
}
