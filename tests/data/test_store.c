#include "base/random.h"
#include "data/query/amounts.h"
#include "data/query/histogram.h"
#include "data/query/layer_cache.h"
#include "data/query/points.h"
#include "data/query/search.h"
#include "data/store/catalog.h"
#include "ingest/import/import.h"
#include "support/harness.h"

#include <math.h>

enum { COUNT = 6000 };

typedef struct {
    Store *store;
    Dataset *dataset;
    LayerData *layer;
    Record records[COUNT];
} Fixture;

/* Round the antimeridian, a third of them with an end of their own, and one stray. */
static Fixture *random_points(void)
{
    Fixture *fixture = g_new(Fixture, 1);
    free_later(fixture, g_free);
    Random random = {3};
    g_autoptr(GString) csv = g_string_new("lon,lat,time,until,text,category,weight\n");
    for (uint32_t i = 0; i < COUNT; i++) {
        Record *record = &fixture->records[i];
        *record = (Record){
            .place = {i ? longitude_wrapped(170 + random_below(&random, 20000) / 1000.0) : 20,
                      random_below(&random, 20000) / 1000.0},
            .time = random_below(&random, 100 * DAY),
            .weight = 1 + i};
        record->until = i % 3 ? NO_TIME : record->time + 1 + random_below(&random, 50 * DAY);
        g_string_append_printf(csv, "%.3f,%.3f,%s,%s,p%u,%s,%g\n", record->place.lon,
                               record->place.lat, timestamp_text(record->time).text,
                               i % 3 ? "" : timestamp_text(record->until).text, i + 1,
                               i % 4 ? "common" : "rare", record->weight);
    }
    write_text("points.csv", csv->str);
    fixture->store = store_open("store.sqlite", NULL, NULL);
    free_later(fixture->store, (GDestroyNotify)store_close);
    fixture->dataset = import_file(
        fixture->store, &(ImportRequest){.path = "points.csv", .options = &(ImportOptions){0}}, csv,
        NULL);
    assert_non_null(fixture->dataset);
    free_later(fixture->dataset, (GDestroyNotify)dataset_unref);
    fixture->layer = layer_data_get(fixture->store, fixture->dataset, &(LayerChoices){0}, NULL);
    free_later(fixture->layer, (GDestroyNotify)layer_data_unref);
    return fixture;
}

static bool is_wanted(const Record *record, const PointQuery *query, uint32_t index)
{
    World place = world_from_lonlat(record->place);
    double x = place.x + ceil(query->box.west - place.x);
    Timestamp until = record->until == NO_TIME ? record->time + query->window : record->until;
    return x <= query->box.east && place.y >= query->box.north && place.y <= query->box.south &&
           record->time <= query->time && (query->cumulative || query->time < until) &&
           !(query->hidden && index % 4 == 0);
}

DEFINE_TEST(queries_find_what_a_scan_finds)
{
    Fixture *fixture = random_points();
    Random random = {4};
    size_t found = 0;
    for (int round = 0; round < 60; round++) {
        double west = 0.96 + 0.05 * random_unit(&random) - round % 2,
               north = 0.44 + 0.04 * random_unit(&random);
        WorldBox box = {west, north, west + 0.03, north + 0.03};
        PointQuery query = {box,
                            box,
                            fixture->records[round].time,
                            (1 + round) * HOUR,
                            round % 5 == 0,
                            round % 3 ? 0 : 2,
                            COUNT,
                            NULL,
                            0,
                            fixture->layer};
        PointSet set;
        assert_true(query_points(fixture->store, fixture->dataset, &query, &set, NULL));
        size_t at = 0;
        for (uint32_t i = 0; i < COUNT; i++) {
            if (is_wanted(&fixture->records[i], &query, i))
                assert_string_equal(at < set.count ? set.points[at++].text : "",
                                    format("p%u", i + 1));
        }
        assert_true(at == set.count && set.total == (int64_t)at);
        found += at;
        point_set_clear(&set);
    }
    assert_true(found > 2000);
}

DEFINE_TEST(past_the_limit_the_heaviest_are_taken_and_the_total_stays_true)
{
    Fixture *fixture = random_points();
    WorldBox box = {0.97, 0.44, 1.03, 0.501};
    PointSet set;
    assert_true(query_points(
        fixture->store, fixture->dataset,
        &(PointQuery){box, box, 100 * DAY, DAY, true, 0, 100, (uint32_t[]){2}, 1, fixture->layer},
        &set, NULL));
    assert_true(set.limited && set.total == COUNT - 1 && set.points[0].row == 2);
    assert_in_range(set.count, 80, 101);
    assert_true(set.points[set.count / 2].weight > 0.9 * COUNT);
    point_set_clear(&set);
}

DEFINE_TEST(the_first_view_ignores_a_stray_and_spans_the_antimeridian)
{
    WorldBox home = random_points()->dataset->home;
    assert_near(home.west * 360 - 180, 170, 0.5);
    assert_near(home.east * 360 - 180, 190, 0.5);
}

DEFINE_TEST(the_histogram_counts_every_point_and_search_finds_text)
{
    Fixture *fixture = random_points();
    Histogram histogram = histogram_make(fixture->dataset->first, fixture->dataset->last);
    assert_true(
        query_histogram(fixture->store, fixture->dataset,
                        &(PointQuery){.counted = {0, 0, 1, 1}, .time = -1, .layer = fixture->layer},
                        &histogram, NULL));
    uint32_t sum = 0;
    for (int i = 0; i < HISTOGRAM_BINS; i++)
        sum += histogram.bins[i];
    assert_true(sum == COUNT && histogram.before == NO_TIME &&
                histogram.after == fixture->dataset->first);
    g_autoptr(GPtrArray) found =
        records_search(fixture->store, fixture->dataset, fixture->layer, "P4711", 10, NULL);
    assert_true(found->len == 1 && ((Record *)found->pdata[0])->row == 4711);
}

DEFINE_TEST(rows_at_a_steady_pace_give_level_bars)
{
    const struct {
        const char *pace;
        int rows;
    } cases[] = {{"minutes", 400}, {"hours", 700}, {"days", 365}, {"months", 300}, {"years", 300}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        run_ok(
            "seq %d | sed 's/.*/1700-01-01 00:00 UTC + & %s/' | date -uf - +1,2,%%FT%%T | "
            "sed '1i lat,lon,time' | glidemap import - --name pace --time time --replace --store s",
            cases[i].rows, cases[i].pace);
        g_autoptr(Store) store = store_open("s", NULL, NULL);
        g_autoptr(Dataset) dataset = catalog_get(store, "pace", NULL);
        g_autoptr(LayerData) layer = layer_data_get(store, dataset, &(LayerChoices){0}, NULL);
        Histogram histogram = histogram_around(dataset->first, dataset->last);
        assert_true(histogram.from <= dataset->first && histogram.to >= dataset->last);
        assert_true(query_histogram(store, dataset,
                                    &(PointQuery){.counted = {0, 0, 1, 1}, .layer = layer},
                                    &histogram, NULL));
        assert_true(histogram.bins[HISTOGRAM_BINS / 2] > 0);
        for (int bin = 2; bin + 1 < HISTOGRAM_BINS && histogram.bins[bin + 1] > 0; bin++)
            assert_int_equal(histogram.bins[bin], histogram.bins[1]);
    }
}

DEFINE_TEST(the_sizes_of_dots_span_the_weights_that_a_filter_leaves)
{
    run_ok("seq 100 | sed 's/.*/1,2,&/; 1i lat,lon,toll' | glidemap import - --name a --weight "
           "toll --store s");
    g_autoptr(Store) store = store_open("s", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "a", NULL);
    g_autoptr(LayerData) layer = layer_data_get(
        store, dataset, &(LayerChoices){.where = g_intern_string("toll>90" CONDITION_SEPARATOR)},
        NULL);
    Amounts amounts;
    assert_true(amounts_find(store, dataset, layer, &amounts, NULL));
    assert_near(amounts.low, 91, 0);
    assert_near(amounts.high, 100, 0);
    assert_int_equal(layer->passing, 10);
    amounts_clear(&amounts);
}

static const char *store_with_one_dataset(void)
{
    write_text("small.csv", "lat,lon,name\n1,2,a\n");
    /* Noise does not compress, so it overflows SQLite's cache long before the commit. */
    run_ok("glidemap import small.csv --store s; (echo lat,lon,name; head -c 45M /dev/urandom | "
           "base64 -w 120 | sed 's/^/1.5,2.5,/') >big.csv");
    return run_ok("glidemap list --store s; glidemap export small --store s");
}

DEFINE_TEST(a_killed_import_or_a_full_disk_leaves_the_store_whole)
{
    const char *before = store_with_one_dataset();
    /* It is killed once it has written a megabyte of its transaction, and is read meanwhile. */
    run_ok("glidemap import big.csv --name small --replace --store s & until (($(stat -c %%s s-wal "
           "|| echo 0) > 1000000)); do kill -0 $! || exit; done 2>/dev/null;"
           "kill -STOP $!; glidemap export small --store s >during; kill -9 $!; ! wait $!");
    assert_true(g_str_has_suffix(before, read_text("during")) && *read_text("during"));
    assert_string_equal(run_ok("glidemap list --store s; glidemap export small --store s"), before);
    assert_refused(run("ulimit -f 500; glidemap import big.csv --name small --replace --store s"),
                   1, "is the disk full?");
    assert_string_equal(run_ok("glidemap list --store s; glidemap export small --store s"), before);
}

DEFINE_TEST(a_newer_store_or_another_file_is_refused_untouched)
{
    write_text("small.csv", "lat,lon\n1,2\n");
    run_ok("glidemap import small.csv --store newer; cp small.csv text");
    const char *const statements[][2] = {{"newer", "PRAGMA user_version=4"},
                                         {"foreign", "CREATE TABLE t(x)"}};
    for (int i = 0; i < 2; i++) {
        sqlite3 *db;
        sqlite3_open(statements[i][0], &db);
        assert_true(sql_run(db, NULL, "%s", statements[i][1]));
        sqlite3_close(db);
    }
    const char *before = run_ok("cksum newer* foreign* text*");
    assert_refused(run("glidemap import small.csv --name b --store newer"), 1,
                   "a newer Glidemap wrote this store");
    assert_refused(run("glidemap import small.csv --store foreign"), 1, "not a Glidemap store");
    assert_refused(run("glidemap list --store text"), 1, "not a Glidemap store");
    assert_string_equal(run_ok("cksum newer* foreign* text*"), before);
}

static int64_t found_at(const char *time)
{
    g_autoptr(Store) store = store_open("s", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "a", NULL);
    g_autoptr(LayerData) layer = layer_data_get(store, dataset, &(LayerChoices){0}, NULL);
    PointQuery query = {.box = {0, 0, 1, 1},
                        .counted = {0, 0, 1, 1},
                        .window = DAY,
                        .limit = SIZE_MAX,
                        .layer = layer};
    PointSet set = {0};
    assert_true(dataset_parse_time(dataset, time, &query.time) &&
                query_points(store, dataset, &query, &set, NULL));
    for (size_t i = 0; i < set.count; i++) {
        g_autofree Record *record = record_load(store, dataset, set.points[i].row, NULL);
        assert_string_equal(set.points[i].text, record->text);
    }
    int64_t total = set.total;
    point_set_clear(&set);
    return total;
}

DEFINE_TEST(appended_and_revised_rows_are_found_once_at_their_new_times)
{
    const char *import =
        "sed '1i code,lon,lat,time,name' | glidemap import - --name a --id code --append --store s";
    run_ok("seq 3000 | awk '{ print \"k\" $1 \",\" $1 %% 90 \",5,2021-06-01,Old \" $1 }' | %s",
           import);
    run_ok("seq 2801 3100 | awk '{ print \"k\" $1 \",\" $1 %% 80 \",6,1999-01-01,New \" $1 }' | %s",
           import);
    for (int i = 0; i < 3; i++)
        run_ok("echo k%d,1,1,2030-01-01,Last | %s", i ? 7 : 5000, import);
    assert_int_equal(found_at("2021-06-01"), 2799);
    assert_int_equal(found_at("1999-01-01"), 300);
    assert_int_equal(found_at("2030-01-01"), 2);
}

DEFINE_TEST(a_new_store_keeps_no_more_than_its_cache_in_memory)
{
    g_autoptr(Store) store = store_open("s", NULL, NULL);
    sqlite3 *db;
    assert_true(store_user_db(store, true, &db, NULL));
    assert_true(sql_run(db, NULL, "BEGIN; CREATE TABLE large AS SELECT randomblob(40000000)"));
    int bytes, highest;
    sqlite3_db_status(db, SQLITE_DBSTATUS_CACHE_USED, &bytes, &highest, 0);
    assert_in_range(bytes, 1, 20 << 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(appended_and_revised_rows_are_found_once_at_their_new_times),
        TEST(a_new_store_keeps_no_more_than_its_cache_in_memory),
        TEST(queries_find_what_a_scan_finds),
        TEST(past_the_limit_the_heaviest_are_taken_and_the_total_stays_true),
        TEST(the_first_view_ignores_a_stray_and_spans_the_antimeridian),
        TEST(the_histogram_counts_every_point_and_search_finds_text),
        TEST(rows_at_a_steady_pace_give_level_bars),
        TEST(the_sizes_of_dots_span_the_weights_that_a_filter_leaves),
        TEST(a_killed_import_or_a_full_disk_leaves_the_store_whole),
        TEST(a_newer_store_or_another_file_is_refused_untouched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
