/* Random questions, put to `count`, to the charts and to the map's groups, and to SQL on the
 * exported rows. */
#include "base/random.h"
#include "data/count/bar_counts.h"
#include "data/count/count.h"
#include "data/count/group_layer.h"
#include "data/count/shown_rows.h"
#include "data/query/curve.h"
#include "data/query/layer_cache.h"
#include "data/store/catalog.h"
#include "data/store/fields.h"
#include "ingest/read/shape_file.h"
#include "support/harness.h"

#include <time.h>

#define ZONE "America/Denver"
enum { ROWS = 3000 };

/* West has a hole. Middle crosses the antimeridian, and has the borders that it shares, as it is
 * the smallest. */
#define WARD(name, rings)                                    \
    "{\"type\":\"Feature\",\"properties\":{\"ward\":\"" name \
    "\"},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[" rings "]}}"
#define BOX(west, south, east, north)                                                          \
    "[[" #west "," #south "],[" #east "," #south "],[" #east "," #north "],[" #west "," #north \
    "],[" #west "," #south "]]"
static const char WARDS[] = "{\"type\":\"FeatureCollection\",\"features\":[" WARD(
    "West", BOX(176, 10, 179.5, 13) "," BOX(
                177, 11, 178, 12)) "," WARD("Middle", BOX(179.5, 10, -179.5,
                                                          13)) "," WARD("East", BOX(-179.5, 10,
                                                                                    -177, 13)) "]}";

static const char SCHEMA[] =
    "CREATE TABLE exported(lon REAL, lat REAL, time, type, speed, toll);"
    "CREATE VIEW answers AS SELECT lon, lat, lower(type) AS type,"
    " iif(speed IN ('', 'n/a'), NULL, speed + 0) AS speed, iif(toll = '', NULL, toll + 0) AS toll,"
    " strftime('%H', time, 'localtime') + 0 AS hour, strftime('%m', time, 'localtime') + 0 AS "
    "month,"
    " strftime('%Y', time, 'localtime') + 0 AS year, date(time, 'localtime') AS date,"
    " (strftime('%w', time, 'localtime') + 6) % 7 + 1 AS weekday,"
    " CASE WHEN lat NOT BETWEEN 10 AND 13 THEN '' WHEN abs(lon) >= 179.5 THEN 'Middle'"
    "  WHEN lon <= -177 THEN 'East' WHEN lon > 177 AND lon < 178 AND lat > 11 AND lat < 12 THEN ''"
    "  WHEN lon >= 176 THEN 'West' ELSE '' END AS ward FROM exported";

static const char *const FIELDS[] = {"@hour", "@weekday", "@month", "@year",
                                     "@date", "type",     "speed",  "toll"};
enum { FIELD_COUNT = G_N_ELEMENTS(FIELDS), AREA = FIELD_COUNT };

typedef struct {
    Store *store;
    Dataset *dataset;
    sqlite3 *db;
    NamedPolygons wards;
    Random random;
    LayerChoices choices;
    const char *filters[FIELD_COUNT + 1]; /* the same choices in SQL, by field */
} Trial;

/* Half are within two hours of a change of the clocks. All lie on a grid, so many are on borders.
 */
static void write_rows(Random *random)
{
    static const Timestamp CHANGES[] = {1520758800, 1541318400, 1552208400};
    static const char *const TYPES[] = {"fire", "Fire", "flood", "", "storm", "theft"};
    g_autoptr(GString) rows = g_string_new("x,y,when,type,speed,toll\n");
    for (int i = 0; i < ROWS; i++) {
        Timestamp time = i % 2 ? CHANGES[i % 3] - 2 * HOUR + random_below(random, 4 * HOUR)
                               : CHANGES[0] + random_below(random, YEAR);
        double lon = longitude_wrapped(175.5 + 0.25 * random_below(random, 34)),
               lat = 9.5 + 0.25 * random_below(random, 17);
        uint32_t speed = random_below(random, 90), toll = random_below(random, 900);
        g_string_append_printf(rows, "%g,%g,%s,%s,%s,%s\n", lon, lat, timestamp_text(time).text,
                               TYPES[random_below(random, 6)],
                               speed == 0  ? "n/a"
                               : speed < 5 ? ""
                                           : format("%g", (speed - 20.0) / 10),
                               toll < 50 ? "" : format("%.0f", exp(toll / 70.0)));
    }
    write_text("d.csv", rows->str);
}

static void load_export(sqlite3 *db)
{
    assert_int_equal(sqlite3_exec(db, SCHEMA, NULL, NULL, NULL), SQLITE_OK);
    char **lines = lines_of(run_ok("glidemap export d --all-columns --store s.sqlite"));
    assert_int_equal(g_strv_length(lines), ROWS + 1);
    for (int i = 1; lines[i]; i++) {
        g_auto(GStrv) cells = g_strsplit(lines[i], ",", -1);
        g_autofree char *insert =
            g_strdup_printf("INSERT INTO exported VALUES (%s, %s, '%s', '%s', '%s', '%s')",
                            cells[1], cells[2], cells[3], cells[11], cells[12], cells[13]);
        assert_int_equal(sqlite3_exec(db, insert, NULL, NULL, NULL), SQLITE_OK);
    }
    assert_int_equal(
        sqlite3_exec(db, "CREATE TABLE known AS SELECT * FROM answers", NULL, NULL, NULL),
        SQLITE_OK);
}

static Trial trial_begin(void)
{
    Trial trial = {.random = {28}};
    write_rows(&trial.random);
    write_text("wards.geojson", WARDS);
    run_ok("glidemap import d.csv --store s.sqlite --lon x --lat y --time when --timezone " ZONE
           " --kind events --text none --weight none --category none");
    g_setenv("TZ", ZONE, TRUE);
    tzset();
    sqlite3_open(":memory:", &trial.db);
    load_export(trial.db);
    trial.store = store_open("s.sqlite", NULL, NULL);
    trial.dataset = catalog_get(trial.store, "d", NULL);
    trial.wards = (NamedPolygons){g_intern_string("wards.geojson"),
                                  shape_file_read_polygons("wards.geojson", "", NULL, NULL, NULL)};
    return trial;
}

static void trial_end(Trial *trial)
{
    dataset_unref(trial->dataset);
    store_close(trial->store);
    sqlite3_close(trial->db);
}

static const char *sql_name(int field)
{
    return FIELDS[field] + (*FIELDS[field] == '@');
}

static void choose_filters(Trial *trial)
{
    static const struct {
        int field;
        const char *ours, *sql;
    } FILTERS[] = {{0, "@hour=1,2,3", "hour IN (1, 2, 3)"},
                   {0, "@hour>=2", "hour >= 2"},
                   {1, "@weekday=Saturday,Sunday", "weekday >= 6"},
                   {2, "@month!=March", "month != 3"},
                   {3, "@year=2018", "year = 2018"},
                   {4, "@date<=2018-11-03", "date <= '2018-11-03'"},
                   {5, "type=FIRE,", "type IN ('fire', '')"},
                   {5, "type~f", "type LIKE '%f%'"},
                   {6, "speed<0.3", "speed < 0.3"},
                   {7, "toll>=100", "toll >= 100"}};
    trial->choices = (LayerChoices){0};
    for (int i = 0; i <= AREA; i++)
        trial->filters[i] = "1";
    for (size_t i = 0; i < G_N_ELEMENTS(FILTERS); i++) {
        if (random_below(&trial->random, 5) > 0)
            continue;
        layer_choices_add_condition(&trial->choices, FILTERS[i].ours);
        trial->filters[FILTERS[i].field] =
            format("%s AND %s", trial->filters[FILTERS[i].field], FILTERS[i].sql);
    }
    uint32_t area = random_below(&trial->random, 4);
    if (area == 0) {
        trial->choices.within.area = trial->wards;
        trial->filters[AREA] = "ward != ''";
    } else if (area == 1) {
        trial->choices.within.area.words = g_intern_string("179.6,11.3,170km");
        trial->filters[AREA] =
            "6371.0088 * acos(sin(radians(lat)) * sin(radians(11.3)) + cos(radians(lat)) * "
            "cos(radians(11.3)) * cos(radians(lon - 179.6))) <= 170";
    }
}

/* `but` is a field whose filters are left out, or -1. NaN for NULL. */
static double ask(const Trial *trial, const char *what, int but, const char *condition)
{
    g_autoptr(GString) sql = g_string_new(NULL);
    g_string_printf(sql, "SELECT %s FROM known WHERE (%s)", what, condition);
    for (int i = 0; i <= AREA; i++)
        g_string_append_printf(sql, " AND %s", i == but ? "1" : trial->filters[i]);
    sqlite3_stmt *statement;
    if (sqlite3_prepare_v2(trial->db, sql->str, -1, &statement, NULL) != SQLITE_OK ||
        sqlite3_step(statement) != SQLITE_ROW)
        fail_msg("%s: %s", sql->str, sqlite3_errmsg(trial->db));
    double answer = sqlite3_column_type(statement, 0) == SQLITE_NULL
                        ? NAN
                        : sqlite3_column_double(statement, 0);
    sqlite3_finalize(statement);
    return answer;
}

static PointQuery query_for(const Trial *trial, const LayerChoices *choices)
{
    LayerData *data = layer_data_get(trial->store, trial->dataset, choices, NULL);
    assert_non_null(data);
    free_later(data, (GDestroyNotify)layer_data_unref);
    return (PointQuery){{0, 0, 1, 1},       {0, 0, 1, 1},  trial->dataset->end,
                        .cumulative = true, .limit = ROWS, .layer = data};
}

static const char *sql_of_bar(const Bars *bars, int field, int index)
{
    const Bar *bar = &bars->bars[index];
    const char *name = sql_name(field);
    if (bars->are_names)
        return format("%s = lower('%s')", name, bar->value);
    if (!bars->are_ranges)
        return format("%s = %g", name, bar->number);
    if (isnan(bar->number))
        return format("date BETWEEN '%s' AND '%s'", bar->value, bar->ending + strlen("<="));
    return format("%s >= %s AND %s %s", name, bar->value, name, bar->ending);
}

/* What a click on some of them keeps is what they showed. */
static void check_click(Trial *trial, const BarCounts *counts)
{
    const Bars *bars = counts->bars;
    int first = (int)random_below(&trial->random, (uint32_t)bars->count - 1) + 1,
        last = first + (int)random_below(&trial->random, (uint32_t)(bars->count - first));
    uint32_t shown = 0;
    for (int i = first; i <= last; i++)
        shown += counts->all[i];
    LayerChoices clicked = trial->choices;
    bars_keep(bars, trial->dataset, bars_between(first, last), &clicked);
    assert_int_equal(query_for(trial, &clicked).layer->passing, shown);
    assert_int_equal(bars_kept_by(bars, trial->dataset, &clicked), bars_between(first, last));
}

DEFINE_TEST(a_chart_counts_as_sql_does_under_all_filters_but_its_own)
{
    Trial trial = trial_begin();
    for (int round = 0; round < ROUNDS(120); round++) {
        choose_filters(&trial);
        int field = round % FIELD_COUNT;
        PointQuery query = query_for(&trial, &trial.choices);
        g_auto(BarCounts) counts;
        assert_true(bar_counts_get(trial.store, trial.dataset, &query,
                                   field_find(trial.dataset, FIELDS[field]), &counts, NULL));
        for (int i = 0; i <= counts.bars->count; i++) {
            const char *bar = i < counts.bars->count ? sql_of_bar(counts.bars, field, i)
                                                     : format("%s IS NULL", sql_name(field));
            assert_int_equal(counts.all[i], ask(&trial, "count(*)", field, bar));
            assert_int_equal(counts.kept[i], ask(&trial, "count(*)", -1, bar));
        }
        check_click(&trial, &counts);
    }
    trial_end(&trial);
}

static void assert_same_value(double ours, double expected)
{
    assert_int_equal(isnan(ours), isnan(expected));
    if (!isnan(ours))
        assert_near(ours, expected, 1e-9);
}

/* Of hour, name, lon, lat, count and value. */
static char **lines_by_hour(const Trial *trial, const RowBits *rows)
{
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    g_autoptr(GString) remarks = g_string_new(NULL);
    CountRequest request = {
        &trial->choices, rows, {field_find(trial->dataset, "@hour")}, 1, remarks};
    assert_true(count_write(trial->store, trial->dataset, &request, out, NULL));
    fclose(out);
    free_later(text, free);
    return lines_of(text) + 1;
}

static void check_count(const Trial *trial, const RowBits *rows, const char *measure)
{
    double counted = 0;
    for (char **line = lines_by_hour(trial, rows); *line; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, ",", -1);
        const char *group = format("hour = %s AND ward = '%s'", cells[0], cells[1]);
        counted += g_ascii_strtod(cells[4], NULL);
        assert_int_equal(g_ascii_strtod(cells[4], NULL), ask(trial, "count(*)", -1, group));
        assert_same_value(*cells[5] ? g_ascii_strtod(cells[5], NULL) : NAN,
                          ask(trial, measure, -1, group));
    }
    assert_int_equal(counted, ask(trial, "count(*)", -1, "1"));
}

static void check_map(const Trial *trial, PointQuery query, const RowBits *rows,
                      const char *measure)
{
    GroupLayer *layer = group_layer_get(trial->store, trial->dataset,
                                        &(GroupScaling){query, .at_all_times = true}, NULL);
    PointSet set = {0};
    group_layer_points(layer, rows, &query, &set);
    assert_int_equal(set.count, 3);
    for (size_t i = 0; i < set.count; i++) {
        const char *group =
            format("ward = '%s'",
                   group_title(layer->groups, group_of_id(set.points[i].id), &(NumberText){0}));
        assert_int_equal(set.points[i].rows, ask(trial, "count(*)", -1, group));
        assert_same_value(set.points[i].amount, ask(trial, measure, -1, group));
    }
    assert_int_equal(set.rows_in_no_group, ask(trial, "count(*)", -1, "ward = ''"));
    point_set_clear(&set);
    group_layer_unref(layer);
}

DEFINE_TEST(count_and_the_groups_of_a_map_add_up_as_sql_does)
{
    Trial trial = trial_begin();
    for (int round = 0; round < ROUNDS(30); round++) {
        const char *measure = round % 2 ? "avg(speed)" : "iif(count(*) = 0, 0, sum(speed))";
        choose_filters(&trial);
        trial.choices.group = trial.wards;
        trial.choices.measure = g_intern_string(round % 2 ? "mean:speed" : "sum:speed");
        PointQuery query = query_for(&trial, &trial.choices);
        g_autoptr(RowBits) rows = query_shown_rows(trial.store, trial.dataset, &query, true, NULL);
        check_count(&trial, rows, measure);
        check_map(&trial, query, rows, measure);
    }
    trial_end(&trial);
}

/* The titles of the bars of a column with these cells, between upright strokes. */
static const char *bars_of(const char *cells)
{
    write_text("cells", cells);
    run_ok("(echo lat,lon,value; tr ' ' '\\n' <cells | sed 's/^/1,2,/') >v.csv && glidemap import "
           "v.csv --replace --store s.sqlite --weight none --category none --text none");
    g_autoptr(Store) store = store_open("s.sqlite", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "v", NULL);
    g_autoptr(Bars) bars = bars_get(store, dataset, 2, NULL);
    const char *titles = bars->bars[0].title;
    for (int i = 1; i < bars->count; i++)
        titles = format("%s|%s", titles, bars->bars[i].title);
    return titles;
}

DEFINE_TEST(whole_numbers_get_whole_bars_and_others_round_limits)
{
    assert_string_equal(bars_of("1 2 2 5"), "1|2|3|4|5");
    assert_string_equal(bars_of("99 30 30 50"), "30|50|99");
    assert_contains(bars_of(run_ok("seq 3 100")), "0 to 4|5 to 9|10 to 14|");
    assert_contains(bars_of(run_ok("seq 0.1 0.1 2.5")),
                    "0.1 to under 0.2|0.2 to under 0.3|0.3 to under 0.4|");
    assert_contains(bars_of(run_ok("seq 0 20; echo 3000")), "0|1|2 to 4|5 to 9|10 to 19|20 to 49|");
    assert_contains(bars_of(run_ok("seq 1000 2000; echo 90000")), "|1950 to 1999|2000 or more");
    assert_string_equal(bars_of("b a B c d e f g h i j k l m n n n"),
                        "n|b|a|c|d|e|f|g|h|i|j|k|2 others");
    assert_contains(bars_of(run_ok("seq 1 20 | sed 's/$/e-300/'; echo 1e300; echo -1e300")), "|");
}

static Curve curve_of(const char *column, Seconds bin)
{
    write_text(
        "r.csv",
        format(
            "station,lat,lon,date,%s\nA,1,1,2021-01-01,10\nA,1,1,2021-01-02,30\nA,1,1,2021-01-03,\n"
            "B,2,2,2021-01-01,4\nB,2,2,2021-01-02,0\nB,2,2,2021-01-03,-6\n",
            column));
    run_ok("glidemap import r.csv --replace --store s.sqlite --kind readings --weight %s", column);
    g_autoptr(Store) store = store_open("s.sqlite", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "r", NULL);
    PointQuery query = query_for(&(Trial){store, dataset}, &(LayerChoices){0});
    Histogram bins = histogram_make(dataset->first, dataset->first + HISTOGRAM_BINS * bin - 1);
    Curve curve;
    assert_true(query_curve(store, dataset, &query, &bins, &curve, NULL));
    return curve;
}

DEFINE_TEST(the_curve_of_readings_is_their_total_or_their_mean)
{
    Curve daily = curve_of("cases", DAY), longer = curve_of("cases", 2 * DAY),
          levels = curve_of("temperature", DAY);
    assert_true(!daily.is_mean && daily.count == 3 && levels.is_mean);
    assert_near(daily.points[0].value, 14, 0);
    assert_near(daily.points[2].value, -6, 0);
    assert_near(longer.points[0].value, 22, 0);
    assert_near(levels.points[1].value, 15, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_chart_counts_as_sql_does_under_all_filters_but_its_own),
        TEST(count_and_the_groups_of_a_map_add_up_as_sql_does),
        TEST(whole_numbers_get_whole_bars_and_others_round_limits),
        TEST(the_curve_of_readings_is_their_total_or_their_mean),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
