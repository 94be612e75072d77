/* Kinds of table, and places by name. */
#include "base/random.h"
#include "base/timestamp.h"
#include "data/query/point_ids.h"
#include "data/query/trips.h"
#include "data/store/catalog.h"
#include "draw/map/areas.h"
#include "draw/map/measurer.h"
#include "model/scene/engine.h"
#include "model/scene/label_texts.h"
#include "support/desktop.h"

#include <string.h>

enum { COLUMNS = 7, ROWS = 600 };

/* Only the place and the time have names that mean something. */
static void fill_row(const char *kind, bool numbered, int row, Random *random,
                     const char *cells[COLUMNS])
{
    bool repeats = g_str_equal(kind, "readings"), moves = g_str_equal(kind, "tracks");
    int thing = repeats || moves ? row % 3 : (int)random_below(random, 3), step = row / 3;
    double lon = repeats ? thing
                 : moves ? thing + step * 1e-3
                         : 3 * random_unit(random),
           lat = 50 + (repeats || moves ? thing : random_unit(random));
    cells[0] = format("%.4f", lon);
    cells[1] = format("%.4f", lat);
    cells[2] =
        format("%s", timestamp_text(50 * YEAR +
                                    (repeats || moves ? step * HOUR : random_below(random, YEAR)))
                         .text);
    cells[3] = (const char *[]){
        "Grey heron", "Barn owl", "Red kite", "17", "4", "230"}[thing + 3 * numbered];
    cells[4] = format("%.1f", 40 * random_unit(random));
    cells[5] = format("%.4f", lon + random_unit(random));
    cells[6] = format("%.4f", lat + random_unit(random));
}

static void write_table(const char *kind, uint64_t seed)
{
    Random random = {seed};
    int count = g_str_equal(kind, "trips") ? COLUMNS : COLUMNS - 2, order[COLUMNS] = {0};
    for (int i = 0; i < count; i++) {
        int other = (int)random_below(&random, (uint32_t)i + 1);
        order[i] = order[other];
        order[other] = i;
    }
    const char *cells[COLUMNS] = {
        "lon",     "lat",    g_str_equal(kind, "lasting") ? "installed" : "time", "qx", "zq",
        "end_lon", "end_lat"};
    g_autoptr(GString) text = g_string_new(NULL);
    for (int row = 0; row <= ROWS; fill_row(kind, seed % 2, row++, &random, cells)) {
        for (int i = 0; i < count; i++)
            g_string_append_printf(text, "%s%c", cells[order[i]], i + 1 < count ? ',' : '\n');
    }
    write_text("a.csv", text->str);
}

DEFINE_TEST(the_kind_is_found_whatever_the_order_and_names_of_the_other_columns)
{
    static const char *const EXPECTED[] = {"events", "tracks", "readings", "trips", "lasting"};
    for (uint64_t seed = 0; seed < 3 * G_N_ELEMENTS(EXPECTED); seed++) {
        const char *kind = EXPECTED[seed % G_N_ELEMENTS(EXPECTED)];
        write_table(kind, seed + 1);
        assert_contains(run_ok("glidemap import a.csv --replace >summary && glidemap list --json | "
                               "grep kind | tail -n 1"),
                        kind);
    }
    assert_true(g_str_has_prefix(read_text("summary"), "Lasting things: "));
    assert_refused(run("glidemap import a.csv --replace --kind trips"), 1, "say where they end");
    assert_refused(run("glidemap import a.csv --replace --kind birds"), 2, "--kind takes");
}

DEFINE_TEST(a_reading_keeps_its_label_and_a_script_sees_events_until_it_asks)
{
    write_text(
        "a.csv",
        "site,lat,lon,date,pm10\nChico,39.7,-121.8,2020-01-01,42\nReno,39.5,-119.8,2020-01-01,7\n"
        "Chico,39.7,-121.8,2020-01-02,12345\nReno,39.5,-119.8,2020-01-02,8\nChico,39.7,-121.8,2020-"
        "01-03,40\nReno,39.5,-119.8,2020-01-03,9\n");
    run_ok("glidemap import a.csv");
    const char *added =
        "printf 'open a\\n%stime 2020-01-01\\nstart\\ntime 2020-01-02\\n' >a.script && glidemap "
        "replay a.script --trace a.jsonl 2>/dev/null >&2 && tail -n 1 a.jsonl";
    for (int asks = 0; asks < 2; asks++) {
        g_autoptr(GString) command = g_string_new(added);
        g_string_replace(command, "%s", asks ? "kind auto\\n" : "", 1);
        json_auto_t *trace = json_loads(run_ok("%s", command->str), 0, NULL);
        assert_int_equal(json_array_size(json_object_get(trace, "labels")), asks ? 2 : 4);
        assert_contains(read_text("a.jsonl"), "Chico 12.3k");
    }
}

static json_t *labels_after(const char *commands)
{
    write_text("a.script", format("open a\n%s\nstart\n", commands));
    run_ok("glidemap replay a.script --trace a.jsonl");
    json_t *trace = read_json_lines("a.jsonl");
    return json_object_get(json_array_get(trace, json_array_size(trace) - 1), "labels");
}

static const char *texts_after(const char *commands)
{
    json_t *labels = labels_after(commands);
    const char *texts = "";
    for (size_t i = 0; i < json_array_size(labels); i++)
        texts = format("%s%s;", texts, text_at(json_array_get(labels, i), "text"));
    return texts;
}

static const char *places_of(const char *csv, const char *flags)
{
    write_text("a.csv", csv);
    return run_ok("glidemap import a.csv --replace %s >summary && glidemap export a | tail -n +2 | "
                  "cut -d, -f2 | cut -d. -f1 | paste -sd' '",
                  flags);
}

DEFINE_TEST(places_are_found_by_name_and_never_by_a_guess)
{
    assert_string_equal(places_of("country,n\nGeorgia,1\nNA,2\nFRANCE,3\nWLD,4\n", ""),
                        "43 17 2\n");
    assert_contains(read_text("summary"), "left out, as a sum of several countries: \"WLD\"");
    assert_string_equal(places_of("Land,n\nÖsterreich,1\nAllemagne,2\n日本,3\n", ""),
                        "14 10 137\n");
    assert_string_equal(places_of("Stadt,Land\nMünchen,Deutschland\nWien,Österreich\n", ""),
                        "11 16\n");
    assert_string_equal(places_of("state,n\nGeorgia,1\nTX,2\n", ""), "-83 -99\n");
    assert_string_equal(places_of("fips,n\n1001,1\n06037,2\n", ""), "-86 -118\n");
    assert_string_equal(places_of("city,state\nSpringfield,IL\nSpringfield,Massachusetts\n", ""),
                        "-89 -72\n");
    assert_string_equal(places_of("city,n\nSpringfield,1\nZürich,2\n\"Paris, France\",3\n", ""),
                        "8 2\n");
    assert_contains(read_text("summary"), "1 place was ambiguous");
    write_text("codes.csv", "postcode,lat,lon\n10115,52.5,13.4\n80331,48.1,11.6\n");
    assert_string_equal(places_of("plz,n\n80331,1\n10115,2\n", "--places codes.csv --place plz"),
                        "11 13\n");
    assert_refused(run("glidemap import a.csv --replace"), 1, "--places");
}

DEFINE_TEST(a_column_for_each_year_becomes_a_row_for_each_value)
{
    assert_string_equal(
        places_of("Indicators,\n\nCountry,Code,2019,2020,2021\nFrance,FRA,1,2,3\nJapan,JPN,4,,6\n",
                  ""),
        "2 2 2 137 137\n");
    assert_contains(run_ok("glidemap export a"),
                    "2021-01-01T00:00:00Z,2022-01-01T00:00:00Z,Japan 6");
}

DEFINE_TEST(a_stray_spelling_does_not_turn_names_into_codes)
{
    places_of("Country,Code,Year,Value\nFRANCE,FRA,2018,1\nFrance,FRA,2019,2\nFrance,FRA,2020,3\n"
              "Peru,PER,2018,4\nPeru,PER,2019,5\nPeru,PER,2020,6\n",
              "");
    assert_contains(run_ok("glidemap export a"), "Peru 6");
}

DEFINE_TEST(a_reading_holds_until_the_next_unless_that_is_far_off)
{
    run_ok(
        "(echo site,lat,lon,date,level; for day in 01 02 03 04 08 28; do "
        "echo Chico,39.7,-121.8,2020-01-$day,1$day; done) >a.csv && glidemap import a.csv --kind "
        "readings");
    assert_string_equal(texts_after("kind auto\ntime 2020-01-07"), "Chico 104;");
    assert_string_equal(texts_after("kind auto\ntime 2020-01-08T12:00"), "Chico 108;");
    assert_string_equal(texts_after("kind auto\ntime 2020-01-10"), "");
    assert_string_equal(texts_after("kind auto\ntime 2020-01-10\ncumulative on"), "Chico 108;");
}

DEFINE_TEST(a_layer_can_take_any_kind_that_its_columns_allow)
{
    write_text("a.csv", "name,lat,lon,installed\nMill,1,1,2001-05-01\nDam,2,2,2009-05-01\n");
    run_ok("glidemap import a.csv --relevant 1d");
    assert_string_equal(texts_after("time 2009-05-01"), "Dam;");
    assert_string_equal(texts_after("kind auto\ntime 2009-05-01"), "Mill;Dam;");
    run_ok("glidemap import a.csv --relevant 1d --kind events --replace");
    assert_string_equal(texts_after("kind lasting\ntime 2009-05-01"), "Mill;Dam;");
    assert_contains(run_ok("glidemap render a --kind lasting -o m.script && cat m.script"),
                    "kind lasting");
    assert_refused(run("glidemap render a --kind trips -o m.png"), 1, "where the trips end");
}

DEFINE_TEST(a_trip_is_shown_in_any_period_that_it_touches)
{
    write_text("a.csv",
               "start name,end name,start time,end time,start lat,start lon,end lat,end lon\n"
               "Pier,Park,2020-01-01 08:00,2020-01-01 08:10,1,1,2,2\n"
               "Park,Zoo,2020-01-01 12:00,2020-01-01 12:10,2,2,3,3\n");
    run_ok("glidemap import a.csv --relevant 1h");
    assert_string_equal(texts_after("kind auto\ntime 2020-01-01T09:05"), "Pier → Park;");
    assert_string_equal(texts_after("kind auto\ntime 2020-01-01T09:15"), "");
}

static const char *summary_of(const char *header, const char *awk_row, int rows)
{
    return run_ok(
        "(echo '%s'; seq %d | awk 'BEGIN { srand(1); OFS = \",\" } { print %s }') >a.csv && "
        "glidemap import a.csv --replace",
        header, rows, awk_row);
}

#define ANYWHERE "50 + rand(), 8 + rand(), \"2020-01-\" 10 + int(20 * rand())"

DEFINE_TEST(the_size_is_a_total_and_never_a_heading_a_code_or_a_year)
{
    assert_contains(
        summary_of("lat,lon,date,a,b,q", ANYWHERE ", $1 % 7, $1 % 3, $1 % 7 + $1 % 3", 90),
        "weight    q\n");
    assert_null(
        strstr(summary_of("lat,lon,date,a,b,q",
                          ANYWHERE ", int(360 * rand()), 1900 + $1 % 97, 98000 + $1 * 7 % 190", 90),
               "weight"));
}

DEFINE_TEST(the_colour_is_not_the_weekday_or_the_satellite)
{
    const char *summary = summary_of(
        "lat,lon,date,a,satellite,z",
        ANYWHERE
        ", substr(\"MonTueWedThuFri\", 1 + 3 * ($1 % 5), 3), $1 % 2 ? \"Terra\" : \"Aqua\", "
        "$1 % 3 ? \"Oak\" : \"Ash\"",
        900);
    assert_contains(summary, "category  z\n");
}

DEFINE_TEST(thousands_of_stations_in_order_of_time_are_readings)
{
    summary_of("lat,lon,date,zq",
               "50 + $1 % 25000 / 1000, 8, \"2020-01-\" 10 + int($1 / 25000), rand()", 74000);
    assert_contains(run_ok("glidemap list --json | grep kind | tail -n 1"), "readings");
}

DEFINE_TEST(a_number_that_is_logged_along_one_way_names_no_things)
{
    assert_null(strstr(summary_of("lat,lon,time,zq",
                                  "50 + $1 / 1e4, 8, 1600000000 + $1, 5 + int(4 * rand())", 600),
                       "moving thing"));
}

DEFINE_TEST(the_summary_has_flags_that_give_the_next_best_maps)
{
    const char *summary =
        summary_of("lat,lon,date,type,the owner",
                   ANYWHERE ", $1 % 2 ? \"Oak\" : \"Ash\", $1 % 3 ? \"City\" : \"State\"", 90);
    assert_contains(summary, "category  type\n");
    const char *flags = strstr(summary, "the dataset with:\n") + strlen("the dataset with:\n");
    assert_contains(run_ok("glidemap render a %.*s -o m.script && cat m.script",
                           (int)strcspn(flags, "\n"), flags),
                    "the owner");
}

/* The step from the first day of the dataset `a` to the second. */
static SceneStep *second_day(void)
{
    run_ok("glidemap import a.csv --store store");
    g_autoptr(Store) store = store_open("store", NULL, NULL);
    g_autoptr(Dataset) dataset = catalog_get(store, "a", NULL);
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_auto(SceneState) state = state_default();
    state.amount.kind = AMOUNT_AUTO;
    state_open(&state, dataset);
    state.time = dataset->first;
    step_unref(engine_step(engine, &state, "start", NULL));
    state.time += DAY;
    SceneStep *step = engine_step(engine, &state, "time", NULL);
    free_later(step, (GDestroyNotify)step_unref);
    return step;
}

DEFINE_TEST(a_label_stays_while_its_number_and_its_dot_change_smoothly)
{
    write_text("a.csv",
               "site,lat,lon,date,pm10\n"
               "Chico-East Avenue,39.7,-121.8,2020-01-01,8\nReno,39.5,-119.8,2020-01-01,30\n"
               "Chico-East Avenue,39.7,-121.8,2020-01-02,62\nReno,39.5,-119.8,2020-01-02,30\n"
               "Chico-East Avenue,39.7,-121.8,2020-01-03,20\nReno,39.5,-119.8,2020-01-03,-9\n");
    const SceneStep *step = second_day();
    assert_int_equal(step->after.count, 2);
    assert_int_equal(
        step->plan->totals.added + step->plan->totals.removed + step->plan->totals.moved, 0);
    const Dot *dot = &g_array_index(step->dots, Dot, g_array_index(step->dots, Dot, 0).value != 62);
    double change = step_change_at(step, step_duration_ms(step) / 2);
    Dot halfway = dot_changed_by(dot, change);
    assert_true(dot->radius_before < halfway.radius && halfway.radius < dot->radius);
    assert_true(dot->hue_before < halfway.hue && halfway.hue < dot->hue);
    LineText text;
    const LabelContent *content = find_by_site_id(step->contents, dot->id);
    assert_true(label_text_changed_by(content, dot, change, &text));
    assert_string_equal(text.text, "Chico 35");
    assert_contains(run_ok("glidemap export a --store store | tail -n 1"), ",Reno,,1\n");
}

DEFINE_TEST(one_quantity_is_shown_at_a_time_with_its_own_classes_and_unit)
{
    summary_of(
        "site,lat,lon,date,parameter,unit,value",
        "\"Chico\", 39.7, -121.8, \"2020-01-\" 10 + int($1 / 2), $1 % 2 ? \"ozone\" : \"rain\", "
        "$1 % 2 ? \"ppm\" : \"mm\", $1 % 2 ? $1 / 1000 : 100 + $1",
        31);
    assert_string_equal(texts_after("kind auto\ntime 2020-01-12"), "Chico 0.005;");
    assert_string_equal(texts_after("kind auto\nwhere parameter=rain\ntime 2020-01-12"),
                        "Chico 104;");
    const char *picture = run_ok("glidemap render a --where parameter=rain -o a.svg && cat a.svg");
    assert_contains(picture, ">mm<");
    assert_contains(picture, ">110 to 115<");
    assert_string_equal(run_ok("glidemap export a | wc -l"), "32\n");
}

static uint32_t middle_of(const char *flags)
{
    run_ok("glidemap render a --labels none --size 400x400 --zoom 6 -o a.png %s", flags);
    return color_at(picture_load("a.png"), 200, 200);
}

DEFINE_TEST(rates_fill_their_areas_and_totals_are_circles)
{
    /* This is in the south of Texas, with the state's middle out of view. */
    const char *view = "--center -98.5,27";
    places_of("state,total\nTexas,100\nOhio,20\nUtah,3\n", "");
    uint32_t land = middle_of(view);
    places_of("state,zq\nTexas,9.5\nOhio,2.5\nUtah,3.25\n", "");
    uint32_t high = middle_of(view);
    assert_int_not_equal(high, land);
    assert_int_equal(middle_of(format("%s --dots points", view)), land);
    assert_int_not_equal(middle_of("--center -113,39"), high);
    const char *picture = run_ok("glidemap render a -o a.svg && cat a.svg");
    assert_contains(picture, ">No value<");
    assert_null(strstr(picture, "<image"));
}

DEFINE_TEST(own_polygons_are_kept_with_their_holes)
{
    write_text(
        "wards.geojson",
        "{\"type\":\"FeatureCollection\",\"features\":["
        "{\"type\":\"Feature\",\"properties\":{\"code\":\"W1\"},\"geometry\":{\"type\":\"Polygon\","
        "\"coordinates\":[[[20,20],[24,20],[24,24],[20,24],[20,20]],[[21,21],[22,21],[22,22],[21,"
        "22],[21,21]]]}},"
        "{\"type\":\"Feature\",\"properties\":{\"code\":\"W2\"},\"geometry\":{\"type\":\"Polygon\","
        "\"coordinates\":[[[24,20],[26,20],[26,24],[24,20]]]}}]}");
    places_of("ward,share\nW1,0.5\nW2,0.1\n", "--places wards.geojson");
    run_ok("rm wards.geojson");
    uint32_t land = middle_of("--center 23.5,20.5 --dots points");
    assert_int_not_equal(middle_of("--center 23.5,20.5"), land);
    assert_int_equal(middle_of("--center 21.5,21.5"), land);
    assert_int_not_equal(middle_of("--center 25.7,20.5"), middle_of("--center 23.5,20.5"));
}

DEFINE_TEST(an_area_changes_its_colour_over_a_step)
{
    write_text("a.csv",
               "state,date,rate\nTexas,2020-01-01,1\nTexas,2020-01-02,9\nTexas,2020-01-03,5\n"
               "Ohio,2020-01-01,2\nOhio,2020-01-02,2\nOhio,2020-01-03,2\n");
    const SceneStep *step = second_day();
    g_autoptr(DisplayList) list = display_list_new();
    ptrdiff_t texas = areas_find(step->layers->areas, step->layers->points.points->place);
    Color colors[3];
    for (int i = 0; i < 3; i++) {
        display_list_begin(list, &LIGHT_THEME, step->state.size);
        paint_filled_areas(
            list, (MapMoment){state_viewport(&step->state), step, i * step_duration_ms(step) / 2},
            (Pixel){0});
        colors[i] = g_array_index(list->colors, Color, texas);
    }
    assert_int_not_equal(colors[0], colors[2]);
    assert_int_equal(colors[1], color_between(colors[0], colors[2], 0.5));
}

DEFINE_TEST(equal_trips_are_one_line_that_is_drawn_wherever_it_is_in_view)
{
    write_text(
        "a.csv",
        "from,to,date,from lat,from lon,to lat,to lon\nPier,Park,2020-01-02,0,1,0,9\n"
        "Pier,Park,2020-01-02,0,1,0,9\nPark,Pier,2020-01-02,0,9,0,1\nPark,,2020-01-01,0,9,,\n");
    const PointSet *set = &second_day()->layers->points;
    assert_int_equal(set->trips->len, 2);
    assert_near(g_array_index(set->trips, Way, 1).entry.weight, 2, 0);
    assert_contains(run_ok("glidemap render a --store store -o a.svg && cat a.svg"),
                    ">Pier → Park (2)<");
    /* Neither end is in this view. */
    const char *view =
        "glidemap render a --store store --center 5,0 --zoom 7 --size 400x400 -o a.svg";
    assert_true(g_ascii_strtoll(run_ok("%s && grep -c 'stroke.*69.8' a.svg", view), NULL, 10) > 4);
}

DEFINE_TEST(a_price_comes_before_a_sum_that_it_is_no_part_of)
{
    assert_contains(summary_of("lat,lon,date,price,a,b,q",
                               ANYWHERE ", 1000 * $1, $1 % 7, $1 % 3, $1 % 7 + $1 % 3", 90),
                    "weight    price\n");
    assert_contains(
        summary_of("lat,lon,date,deaths,b,q", ANYWHERE ", $1 % 7, $1 % 3, $1 % 7 + $1 % 3", 90),
        "weight    q\n");
    assert_contains(summary_of("lat,lon,date,zq", ANYWHERE ", exp(12 * rand())", 90),
                    "weight    zq\n");
}

DEFINE_TEST(only_an_earthquakes_magnitude_takes_an_m)
{
    assert_contains(
        summary_of("lat,lon,date,name,capacity_mw", ANYWHERE ", \"Plant \" $1, 40.5 * $1", 90),
        "\"Plant 1 (40.5)\"");
    assert_contains(summary_of("lat,lon,date,mag", ANYWHERE ", $1 == 1 ? -9 : $1 % 4", 90),
                    "reads \"Magnitude 2\"");
}

DEFINE_TEST(trips_too_short_to_see_are_dots_until_the_view_is_close)
{
    summary_of("slat,slon,elat,elon", "$1 % 19, $1 % 23, $1 % 19 + 0.01, $1 % 23", 300);
    assert_null(strstr(run_ok("glidemap render a -o a.svg && cat a.svg"), "Trips on one way"));
    assert_contains(run_ok("glidemap render a --center 1,1 --zoom 12 -o a.svg && cat a.svg"),
                    "Trips on one way");
}

DEFINE_TEST(short_trips_are_dots_at_all_times_until_a_filter_leaves_the_long_ones)
{
    /* The first day has only three trips, and they are long. */
    summary_of("slat,slon,elat,elon,date",
               "$1 % 19, $1 % 23, $1 % 19 + ($1 < 4 ? 5 : 0.01), $1 % 23, $1 < 4 ? \"2020-01-01\" "
               ": \"2020-03-01\"",
               300);
    assert_null(strstr(drawn_texts("a --time 2020-01-01"), "Trips on one way"));
    assert_null(strstr(drawn_texts("a --time 2020-03-01"), "Trips on one way"));
    assert_contains(drawn_texts("a --time 2020-01-01 --where 'date=2020-01-01'"),
                    "Trips on one way");
}

DEFINE_TEST(outbreaks_that_move_across_a_region_are_not_tracks)
{
    run_ok("cut -d, -f1-7 %s >a.csv", source_path("tests/cases/kinds/state-as-track.csv"));
    assert_true(g_str_has_prefix(run_ok("glidemap import a.csv"), "Events"));
}

DEFINE_TEST(the_few_ends_of_many_trips_stay_in_their_labels)
{
    const char *summary = summary_of(
        "from,to,from lat,from lon,to lat,to lon",
        "$1 % 2 ? \"Pier\" : \"Park\", $1 % 2 ? \"Park\" : \"Pier\", 1, $1 % 2, 1, 1 - $1 % 2", 40);
    assert_contains(summary, "\"Pier → Park\"");
    assert_null(strstr(summary, "category  "));
}

DEFINE_TEST(a_level_that_was_stored_as_an_amount_keeps_dots_that_can_be_seen)
{
    write_text("a.csv",
               "lat,lon,date,concentration\n39,-121,2020-01-01,9000\n38,-119,2020-01-01,3\n"
               "39,-121,2020-01-02,8\n38,-119,2020-01-02,2\n"
               "39,-121,2020-01-03,7\n38,-119,2020-01-03,4\n");
    run_ok("glidemap import a.csv --store store && python3 -c \"import sqlite3; "
           "sqlite3.connect('store', isolation_level=None).execute("
           "'DELETE FROM properties WHERE key=?', ['rate'])\"");
    const SceneStep *step = second_day();
    assert_null(step->layers[0].sizes.classes);
    assert_true(g_array_index(step->dots, Dot, 0).radius > 0.9 * step->layers[0].sizes.usual_px);
}

DEFINE_TEST(years_may_fall_or_go_by_decades_and_a_remark_is_no_part_of_a_name)
{
    static const char *const TABLES[] = {
        "2020,2019,2018,country\n3,2,1,France\n6,..,4,Japan\n",
        "country,2000,2010,2020,remark\nFrance,1,2,3,checked\nJapan,4,#DIV/0!,6,checked\n"};
    for (size_t i = 0; i < G_N_ELEMENTS(TABLES); i++) {
        assert_string_equal(places_of(TABLES[i], ""), "2 2 2 137 137\n");
        assert_contains(run_ok("glidemap export a | grep Z,Japan | cut -d, -f4,6"),
                        "2020-01-01T00:00:00Z,Japan 6\n");
    }
    assert_string_equal(
        places_of("country,began,peaked,ended\nFrance,1990,2000,2010\nJapan,1987,1991,2003\n", ""),
        "2 137\n");
    assert_refused(run("echo country,2019,2020,2021 >b.csv; glidemap import b.csv"), 1,
                   "no rows below its header");
}

DEFINE_TEST(dates_in_a_header_are_read_as_those_in_a_column_are)
{
    static const char *const HEADERS[][3] = {
        {"1/2/2020,1/13/2020", "", "2020-01-02 00:00 to 2020-01-13"},
        {"01.02.2020,01.03.2020", "", "2020-02-01 00:00 to 2020-03-01"},
        {"1/2/2020,1/3/2020", "--date-format %d/%m/%Y", "2020-02-01 00:00 to 2020-03-01"},
        {"Y2019,Y2020", "--date-format Y%Y", "2019-01-01 00:00 to 2020-01-01"},
        {"1/2/2020,1/3/2020", "", "day-first or month-first (1/2/2020)"},
        {"13/2/2020,2/14/2020", "", "the header 2/14/2020 does not have"}};
    for (size_t i = 0; i < G_N_ELEMENTS(HEADERS); i++) {
        write_text("a.csv", format("A title\nstate,%s\nTexas,1,2\nOhio,3,4\n", HEADERS[i][0]));
        assert_contains(run("glidemap import a.csv --replace %s 2>&1", HEADERS[i][1]).out,
                        HEADERS[i][2]);
    }
    write_text("b.csv", "state,3/4/2020\nTexas,5\n");
    write_text("a.csv", "state,1/2/2020,13/2/2020\nTexas,1,2\nOhio,3,4\n");
    assert_contains(
        run_ok("glidemap import a.csv --replace >log && glidemap import b.csv --name a --append"),
        "to 2020-04-03");
    write_text("c.csv", "name,lat,lon,time,2020\nA,1,2,2021-03-04,5\nB,2,3,2021-03-05,6\n");
    assert_contains(run_ok("glidemap import c.csv"), "2 points from 2021-03-04");
}

DEFINE_TEST(appended_rows_are_placed_and_timed_as_the_stored_ones_were)
{
    write_text("own.csv", "code,lat,lon\nParis,33.7,-95.6\n01-7,40,-90\n");
    write_text("a.csv", "town,seen,updated,n\nParis,2020-01-01,2024-05-05,1\n");
    write_text(
        "b.csv",
        "n,updated,seen,town\n2,2024-05-06,2020-01-02,01-7\n3,2024-05-06,2020-01-02,PARIS\n");
    run_ok("glidemap import a.csv --places own.csv --time seen && rm own.csv && glidemap render a "
           "-o a.glidemap");
    const char *const imports[] = {"--append", "--replace --store a.glidemap"};
    for (int i = 0; i < 2; i++) {
        run_ok("glidemap import b.csv --name a %s", imports[i]);
        const char *rows = run_ok("glidemap export a %s", i ? "--store a.glidemap" : "");
        assert_contains(rows, ",-90,40,2020-01-02");
        assert_contains(rows, ",-95.6,33.7,2020-01-02");
    }
    write_text("c.csv", "town,seen,updated,n\nParis,,2024-05-07,1\n");
    assert_refused(run("glidemap import c.csv --name a --append"), 1,
                   "no row has a value in \"seen\"");
}

DEFINE_TEST(coordinates_ids_and_a_shapes_own_area_are_neither_taken_nor_suggested)
{
    static const char *const NUMBERS[][2] = {{"zq", "390000 + 68000 * (x - 13) + 2100 * y"},
                                             {"zq", "$1 ^ 3"},
                                             {"zqid", "int(exp(20 * rand())) * 1000 + $1"},
                                             {"Shape__Area", "exp(12 * rand())"},
                                             {"zq", "sprintf(\"%.0f\", 2e9 + 7e9 * rand())"}};
    for (size_t i = 0; i < G_N_ELEMENTS(NUMBERS); i++) {
        const char *summary =
            summary_of(format("lon,lat,%s", NUMBERS[i][0]),
                       format("x = 13 + rand(), y = 52 + rand(), %s", NUMBERS[i][1]), 200);
        assert_null(strstr(summary, NUMBERS[i][0]));
    }
    assert_contains(summary_of("lon,lat,area", "13 + rand(), 52 + rand(), exp(12 * rand())", 200),
                    "weight    area");
}

DEFINE_TEST(
    the_column_that_tells_rows_of_one_place_and_time_apart_is_a_choice_that_the_caption_names)
{
    static const char *const VALUES[][2] = {{"($1 % 2 ? \"old\" : \"young\")", "Zq: old"},
                                            {"1 + $1 % 2", "Zq: 2"}};
    for (size_t i = 0; i < G_N_ELEMENTS(VALUES); i++) {
        const char *summary = summary_of(
            "lat,lon,year,zq,cases",
            format("50 + int($1 / 2) %% 10, 8, 2000 + int($1 / 20), %s, int(900 * rand())",
                   VALUES[i][0]),
            200);
        assert_contains(summary, "at a time, first zq=");
        assert_contains(drawn_texts("a"), VALUES[i][1]);
    }
}

DEFINE_TEST(a_row_that_is_placed_by_its_state_is_labeled_as_the_state)
{
    summary_of(
        "airport name,state",
        "\"Field \" substr(\"ABCDEFG\", 1 + $1 % 7, 1) \"ville\", ($1 % 2 ? \"Texas\" : \"Ohio\")",
        40);
    assert_contains(drawn_texts("a"), "|Texas (20 rows)|");
}

DEFINE_TEST(a_states_label_keeps_its_form_while_rows_come_and_go)
{
    write_text("a.csv",
               "state,date,cost\nTexas,2020-01-01,1\nTexas,2020-01-02,900\nOhio,2020-01-02,70\n"
               "Ohio,2020-01-04,5\nUtah,2020-01-09,3\n");
    run_ok("glidemap import a.csv --kind events --text state --weight cost --relevant 3d");
    const char *still = drawn_texts("a --time 2020-01-02");
    assert_contains(still, "|Texas (2 rows)|");
    assert_contains(still, "|Ohio|");
    run_ok("glidemap render a --time 2020-01-02 -o a.script && printf 'stride 1d\\nplay "
           "2020-01-04\\n' >>a.script");
    const char *played = drawn_texts("a.script");
    assert_contains(played, "|Texas (1 row)|");
    assert_contains(played, "|Ohio|");
}

DEFINE_TEST(a_round_trip_from_a_station_is_a_way_and_a_trip_with_no_end_is_none)
{
    write_text("a.csv", "origin,destination,start_lat,start_lon,end_lat,end_lon,count\nUlm,Hof,48,"
                        "10,50,12,5\nUlm,Ulm,48,10,48,10,70\nUlm,Away,48,10,,,900\n");
    assert_contains(drawn_texts("a.csv"), "Ulm (70)|");
}

DEFINE_TEST(two_places_whose_ids_would_collide_do_not_mark_each_other)
{
    g_autoptr(Dataset) dataset = dataset_new("a");
    g_autoptr(GHashTable) keys = g_hash_table_new(NULL, NULL);
    uint64_t key = 0, twin = 0;
    while (!twin) {
        gpointer guess = GUINT_TO_POINTER(point_id_guess(++key));
        twin = GPOINTER_TO_SIZE(g_hash_table_lookup(keys, guess));
        g_hash_table_insert(keys, guess, GSIZE_TO_POINTER(key));
    }
    uint32_t first = point_id_of(dataset, twin), second = point_id_of(dataset, key);
    assert_int_not_equal(first, second);
    assert_true(point_id_of(dataset, key) == second && point_id_of(dataset, twin) == first);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_kind_is_found_whatever_the_order_and_names_of_the_other_columns),
        TEST(a_reading_keeps_its_label_and_a_script_sees_events_until_it_asks),
        TEST(places_are_found_by_name_and_never_by_a_guess),
        TEST(a_column_for_each_year_becomes_a_row_for_each_value),
        TEST(a_stray_spelling_does_not_turn_names_into_codes),
        TEST(a_reading_holds_until_the_next_unless_that_is_far_off),
        TEST(a_layer_can_take_any_kind_that_its_columns_allow),
        TEST(a_trip_is_shown_in_any_period_that_it_touches),
        TEST(the_size_is_a_total_and_never_a_heading_a_code_or_a_year),
        TEST(the_colour_is_not_the_weekday_or_the_satellite),
        TEST(thousands_of_stations_in_order_of_time_are_readings),
        TEST(a_number_that_is_logged_along_one_way_names_no_things),
        TEST(the_summary_has_flags_that_give_the_next_best_maps),
        TEST(a_label_stays_while_its_number_and_its_dot_change_smoothly),
        TEST(one_quantity_is_shown_at_a_time_with_its_own_classes_and_unit),
        TEST(rates_fill_their_areas_and_totals_are_circles),
        TEST(own_polygons_are_kept_with_their_holes),
        TEST(an_area_changes_its_colour_over_a_step),
        TEST(equal_trips_are_one_line_that_is_drawn_wherever_it_is_in_view),
        TEST(a_price_comes_before_a_sum_that_it_is_no_part_of),
        TEST(only_an_earthquakes_magnitude_takes_an_m),
        TEST(trips_too_short_to_see_are_dots_until_the_view_is_close),
        TEST(short_trips_are_dots_at_all_times_until_a_filter_leaves_the_long_ones),
        TEST(outbreaks_that_move_across_a_region_are_not_tracks),
        TEST(the_few_ends_of_many_trips_stay_in_their_labels),
        TEST(a_level_that_was_stored_as_an_amount_keeps_dots_that_can_be_seen),
        TEST(years_may_fall_or_go_by_decades_and_a_remark_is_no_part_of_a_name),
        TEST(dates_in_a_header_are_read_as_those_in_a_column_are),
        TEST(appended_rows_are_placed_and_timed_as_the_stored_ones_were),
        TEST(coordinates_ids_and_a_shapes_own_area_are_neither_taken_nor_suggested),
        TEST(
            the_column_that_tells_rows_of_one_place_and_time_apart_is_a_choice_that_the_caption_names),
        TEST(a_row_that_is_placed_by_its_state_is_labeled_as_the_state),
        TEST(a_states_label_keeps_its_form_while_rows_come_and_go),
        TEST(a_round_trip_from_a_station_is_a_way_and_a_trip_with_no_end_is_none),
        TEST(two_places_whose_ids_would_collide_do_not_mark_each_other),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
