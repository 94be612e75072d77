/* The kinds of table, all synthetic: finding the kind, steps among readings and trips, and playback
 * over the counties. */
#include "base/random.h"
#include "base/stopwatch.h"
#include "data/gazetteer/built_in.h"
#include "data/store/catalog.h"
#include "draw/map/measurer.h"
#include "ingest/import/opened_file.h"
#include "model/scene/engine.h"
#include "support/figures.h"

#include <inttypes.h>
#include <math.h>

enum { RUNS = 5, STEPS = 41, STATIONS = 5000, DOCKS = 600, YEARS = 60, NUMBERS = 150 };

typedef void RowWriter(FILE *out, long row, Random *random);

static LonLat place_of(long number, double degrees)
{
    Random random = {(uint64_t)number + 1};
    return (LonLat){8 + 2 * degrees * random_unit(&random), 48 + degrees * random_unit(&random)};
}

static void write_reading(FILE *out, long row, Random *random)
{
    LonLat place = place_of(row % STATIONS, 8);
    long hour = row / STATIONS;
    fprintf(out, "Station %ld,%.4f,%.4f,%s,%.1f\n", row % STATIONS, place.lat, place.lon,
            timestamp_text(50 * YEAR + hour * HOUR).text,
            30 + 20 * sin((double)hour / 9 + place.lon) + 5 * random_unit(random));
}

static void write_trip(FILE *out, long row, Random *random)
{
    long from = (long)(DOCKS * pow(random_unit(random), 2)),
         to = (long)(DOCKS * pow(random_unit(random), 2));
    LonLat start = place_of(from, 0.1), end = place_of(to, 0.1);
    Timestamp time = 50 * YEAR + 3 * row;
    fprintf(out, "%s,%s,Dock %ld,%.5f,%.5f,Dock %ld,%.5f,%.5f\n", timestamp_text(time).text,
            timestamp_text(time + 300 + random_below(random, 1200)).text, from, start.lat,
            start.lon, to, end.lat, end.lon);
}

static void write_numbers(FILE *out, long row, Random *random)
{
    LonLat place = place_of(row, 8);
    fprintf(out, "%.4f,%.4f,%s", place.lat, place.lon,
            timestamp_text(50 * YEAR + row * MINUTE).text);
    for (int i = 0; i < NUMBERS; i++)
        fprintf(out, ",%u", random_below(random, 10 + 7 * (uint32_t)i));
    fputc('\n', out);
}

static void write_county(PlaceLine line, void *text)
{
    const char *code = line.names + strcspn(line.names, "0123456789");
    for (int year = 1960; year < 1960 + YEARS; year++)
        g_string_append_printf(text, "%d,%.*s,%.5s,%.1f\n", year, (int)strcspn(line.names, "|"),
                               line.names, code, 6 + 4 * sin(line.lon / 6 + year));
}

static void write_table(const char *header, long rows, RowWriter *write_row)
{
    FILE *out = fopen("points.csv", "we");
    assert_non_null(out);
    Random random = {1};
    fprintf(out, "%s\n", header);
    for (long row = 0; row < rows; row++)
        write_row(out, row, &random);
    fclose(out);
}

static void write_counties(void)
{
    g_autoptr(GString) text = g_string_new("year,county,fips,rate\n");
    built_in_places_visit(LEVEL_COUNTY, write_county, text);
    write_text("points.csv", text->str);
}

/* All that comes between reading the header and converting the first row. */
static void time_detection(const char *title)
{
    run_ok("head -n 30000 points.csv >head.csv");
    double times[RUNS];
    for (int i = 0; i < RUNS; i++) {
        g_auto(OpenedFile) file = {0};
        double started_ms = stopwatch_ms();
        assert_true(
            opened_file_open(&file, &(ImportRequest){"head.csv", &(ImportOptions){0}}, NULL, NULL));
        times[i] = stopwatch_ms() - started_ms;
    }
    printf("%s\n  opening and detection: %.0f ms\n", title, median_of(times, RUNS));
}

static void time_steps(TableKind kind)
{
    time_command("import", "glidemap import points.csv --store store --replace");
    g_autoptr(Store) store = store_open("store", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "points", NULL);
    assert_int_equal(dataset_kind(dataset), kind);
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_auto(SceneState) state = state_default();
    state.amount.kind = AMOUNT_AUTO;
    state_open(&state, dataset);
    state.time = (dataset->first + dataset->last) / 2;
    state.playing = true;
    double times[STEPS + 1];
    int64_t in_view = 0;
    for (int i = 0; i <= STEPS; i++) {
        double started_ms = stopwatch_ms();
        g_autoptr(SceneStep) step = engine_step(engine, &state, "play", NULL);
        times[i] = stopwatch_ms() - started_ms;
        in_view = step->total;
        state.time = step->next_time == NO_TIME ? dataset->first : step->next_time;
    }
    double median_ms = median_of(times + 1, STEPS);
    printf("  a step with %" PRId64
           " in view: median %.0f ms, slowest %.0f ms; the first %.0f ms\n",
           in_view, median_ms, times[STEPS], times[0]);
    state.playing = false;
    state.all_time = true;
    for (int i = 0; i <= RUNS; i++) {
        state.center.lon += 1e-3;
        double started_ms = stopwatch_ms();
        step_unref(engine_step(engine, &state, "pan", NULL));
        times[i] = stopwatch_ms() - started_ms;
    }
    printf("  at all times: a pan %.0f ms; the first step %.0f ms\n", median_of(times + 1, RUNS),
           times[0]);
}

int main(void)
{
    harness_enter(NULL);
    desktop_start(1920, 1080);
    g_autoptr(GString) header = g_string_new("lat,lon,time");
    for (int i = 0; i < NUMBERS; i++)
        g_string_append_printf(header, ",q%d", i);
    write_table(header->str, 5000, write_numbers);
    time_detection("150 columns of numbers");
    write_counties();
    time_detection("the counties, by their codes, over 60 years");
    time_steps(KIND_READINGS);
    time_playback("--size 1920x1080 --time 1960-01-01");
    write_table("started,ended,start name,start lat,start lon,end name,end lat,end lon", 1000000,
                write_trip);
    time_detection("a million trips");
    time_steps(KIND_TRIPS);
    write_table("station,lat,lon,time,pm10", 10000000, write_reading);
    time_detection("ten million readings at 5,000 stations");
    time_steps(KIND_READINGS);
    return harness_leave(NULL);
}
