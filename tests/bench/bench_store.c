/* Importing, querying and starting, from a thousand synthetic points to ten million. */
#include "base/number.h"
#include "base/random.h"
#include "base/stopwatch.h"
#include "data/query/layer_cache.h"
#include "data/query/points.h"
#include "data/store/catalog.h"
#include "draw/map/measurer.h"
#include "model/scene/engine.h"
#include "model/settings/renewal.h"
#include "model/state/layer_stack.h"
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

static void set_filter(SceneState *state, const char *condition)
{
    state_layer(state)->choices.where =
        g_intern_string(format("%s" CONDITION_SEPARATOR, condition));
}

/* Each time on a dataset of which no column has been read. */
static void time_first_filter(Store *store, const char *condition)
{
    double times[STARTS];
    for (int i = 0; i < STARTS; i++) {
        g_autoptr(Dataset) dataset = catalog_get(store, "points", NULL);
        g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
        g_auto(SceneState) state = state_default();
        state_open(&state, dataset);
        time_step(engine, &state);
        set_filter(&state, condition);
        times[i] = time_step(engine, &state);
    }
    printf("  %-42s %6.0f ms\n", format("first filter, %s", condition), median_of(times, STARTS));
}

static double time_step_after_append(Store *store, Engine *engine, SceneState *state,
                                     double *append_ms)
{
    double started_ms = stopwatch_ms();
    run_ok("glidemap import more.csv --store store --name points --append");
    *append_ms = stopwatch_ms() - started_ms;
    g_autoptr(Dataset) grown = catalog_get(store, "points", NULL);
    state_renew_layer(state, 0, grown, store, NULL);
    return time_step(engine, state);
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
        set_filter(&state, format("magnitude>=1.%d", i));
        filters[i] = time_step(engine, &state);
    }
    printf("  %-42s %6.0f ms\n", "a later change of the first of those",
           median_of(filters + 1, STARTS));
    write_points("more.csv", 10);
    for (int i = 0; i < STARTS; i++)
        steps[i] = time_step_after_append(store, engine, &state, &(double){0});
    printf("  %-42s %6.0f ms\n", "the same filter, after an append", median_of(steps, STARTS));
    state.cumulative = true;
    for (int i = 0; i < STARTS; i++) {
        state.time = dataset->last - i * HOUR;
        steps[i] = time_step(engine, &state);
    }
    printf("  %-42s %6.0f ms\n", "a step with all in view, as density", median_of(steps, STARTS));
}

/* Ten rows that lie far apart are revised, in a dataset whose rows have their names as ids. */
static void time_revisions(long count)
{
    time_command("import with --id", "glidemap import points.csv --id name --store store");
    g_autoptr(Store) store = store_open("store", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "points", NULL);
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_auto(SceneState) state = state_default();
    state_open(&state, dataset);
    set_filter(&state, "magnitude>=1.5");
    time_step(engine, &state);
    run_ok("awk 'NR %% %ld == 1' points.csv >some.csv", count / 10);
    double appends[STARTS], steps[STARTS];
    for (int i = 0; i < STARTS; i++) {
        run_ok("sed '1!s/[^,]*$/7.%d/' some.csv >more.csv; sync", i);
        steps[i] = time_step_after_append(store, engine, &state, &appends[i]);
    }
    printf("  %-42s %6.0f ms\n", "an append that revises ten rows", median_of(appends, STARTS));
    printf("  %-42s %6.0f ms\n", "the filter after that", median_of(steps, STARTS));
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
           run_ok("stat -c %%s points.csv store | awk '{ printf \"%%.1f \", $1 / 2^20 } END { "
                  "print \"\" }'"));
}

static void time_reading(long count)
{
    static const char *const FILTERS[] = {"magnitude>=1.5", "type=kind 1", "latitude>50",
                                          "time>2020-03", "name~t 12"};
    g_autoptr(Store) store = store_open("store", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "points", NULL);
    for (int i = 0; count > 1000 && i < 2; i++)
        time_queries(store, dataset, i ? 0.1 : 1);
    for (size_t i = 0; i < G_N_ELEMENTS(FILTERS); i++)
        time_first_filter(store, FILTERS[i]);
    time_layer(store, dataset);
}

static void time_saving(void)
{
    run_ok("glidemap render points --store store -o map.script");
    TimedCommand commands[] = {
        {"saving as a .glidemap", "true",
         "glidemap render map.script --store store -o map.glidemap"},
        {"the same, with only the used columns", "true",
         "glidemap render map.script --store store --only-used-columns -o map.glidemap"}};
    time_in_turns(commands, G_N_ELEMENTS(commands), IMPORTS);
}

static void measure(long count)
{
    printf("%ld points\n", count);
    write_points("points.csv", count);
    time_imports(count);
    run_ok("sync"); /* or the disk's work would count against what follows */
    time_starts("");
    time_starts("--time 2020-06-01");
    time_reading(count);
    time_saving();
    run_ok("rm -f store* map.*");
    time_revisions(count);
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
