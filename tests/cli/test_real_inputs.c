/* The publishers' files, the frames and the independent recount in ../shared. */
#include "labeling/transition/style.h"
#include "support/harness.h"

static const char *const FRAMES[] = {"berlin-week", "berlin-month", "berlin-quarter", "quakes",
                                     "quakes-weighted"};

static json_t *check_trace(const char *more_flags)
{
    run_ok("python3 %s trace %s --json >summary", shared_path("tools/check-trace"), more_flags);
    return json_array_get(read_json_lines("summary"), 0);
}

static json_t *recount(const char *name, const char *flags)
{
    const char *frames = shared_path(format("frames/%s.json", name));
    run_ok("glidemap-plain plan %s %s >trace", frames, flags);
    return check_trace(format("--frames %s", frames));
}

/* Where each label stands after each transition of the trace, in any order. */
static const char *labelings(void)
{
    return run_ok("grep -no '{\"id\": [^}]*\"to\": \"[A-Z]*\"' trace | sed 's/\"from\".*\"to\"//' "
                  "| sort | cksum");
}

/* The same as the last `recount` but for the style, so its labelings need no second check. */
static json_t *recount_in_style(const char *name, const char *flags)
{
    const char *checked = labelings();
    assert_false(g_str_has_suffix(checked, " 0\n"));
    run_ok("glidemap-plain plan %s %s >trace", shared_path(format("frames/%s.json", name)), flags);
    assert_string_equal(labelings(), checked);
    return check_trace("");
}

DEFINE_TEST(every_publishers_file_imports_with_no_flags)
{
    static const char *const CASES[][3] = {
        {"berlin-accidents-2021.csv", "11,267 points from 2021-01-01",
         "Turning in or crossing,Slightly injured"},
        {"berlin-accidents-2019.csv", "13,390 points from 2019-01-01", "Wittenau Süd"},
        {"usgs-month.csv", "11,506 points from 2020-01-30 14:58 to 2020-02-29 14:31", ",85.7"},
        {"usgs-week.geojson", "1,513 points from 2014-04-08 12:15 to 2014-04-15 11:49",
         "11km W of Y"},
        {"calgary.csv", "15,235 points from 2016-12-06 10:00 to 2019-10-12 17:45",
         "2019-10-12T17:21:10Z,2019-10-26T17:21:10Z,Single vehicle incident.,"},
        {"modis.csv", "36,555 points from 2023-08-01 00:33 to 2023-08-02 15:22",
         "-42.46322,-8.98654,2023-08-01T00:35:00Z"},
        {"bears.csv", "103 points from 2025-01-09 10:30 to 2025-06-18", "山代グラウンド付近"},
        {"signif.txt", "Skipped 55 rows with no coordinates", "-2150-01-01T00:00:00Z"},
        {"flights.json.gz", "22,652 points", "Z,,"},
        {"lake.gpx", "297 points from 2010-08-05 14:23:59 to 2010-08-05 16:23:49", ",001,"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        assert_contains(run_ok("glidemap import %s --name x --replace",
                               shared_path(format("data/%s", CASES[i][0]))),
                        CASES[i][1]);
        assert_contains(run_ok("glidemap export x"), CASES[i][2]);
    }
    run_ok("glidemap render x --zoom 6 --tiles %s -o a.png", shared_path("data/world.mbtiles"));
}

typedef struct {
    json_t *naive, *dag, *simultaneous, *flow, *weighted; /* all with the labeler `greedy` */
    json_t *stable, *stable_weighted;
} Recounts;

static Recounts recount_all(const char *name)
{
    Recounts all;
    all.naive = recount(name, "--labeler greedy --style naive");
    all.dag = recount_in_style(name, "--labeler greedy --style dag");
    all.simultaneous = recount_in_style(name, "--labeler greedy --style simultaneous");
    all.flow = recount_in_style(name, "--labeler greedy --leg-ms 1000 --fade-ms 500");
    all.weighted = recount_in_style(name, "--labeler greedy --style weighted");
    all.stable = recount(name, "");
    all.stable_weighted = recount_in_style(name, "--style weighted");
    return all;
}

static void assert_styles_rank_as_in_the_paper(const Recounts *frames)
{
    double flow_overlaps = 0, dag_overlaps = 0, flow_ms = 0, simultaneous_ms = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(FRAMES); i++) {
        json_t *dag = frames[i].dag, *simultaneous = frames[i].simultaneous;
        assert_true(number_at(dag, "overlaps") < number_at(simultaneous, "overlaps"));
        assert_true(i > 2 ||
                    number_at(simultaneous, "overlaps") < number_at(frames[i].naive, "overlaps"));
        assert_true(number_at(simultaneous, "mean_duration_ms") <
                    number_at(dag, "mean_duration_ms"));
        flow_overlaps += number_at(frames[i].flow, "overlaps");
        dag_overlaps += number_at(dag, "overlaps");
        flow_ms += number_at(frames[i].flow, "mean_duration_ms");
        simultaneous_ms += number_at(simultaneous, "mean_duration_ms");
    }
    assert_true(flow_overlaps <= dag_overlaps / 2 && flow_ms <= 1.15 * simultaneous_ms);
}

static void assert_stable_never_overlaps_and_moves_a_quarter_as_much(const Recounts *frames)
{
    double moves[2] = {0}, first_labels[2] = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(FRAMES); i++) {
        json_t *both[] = {frames[i].stable, frames[i].weighted};
        bool equal_weights = i < 4;
        assert_true(number_at(both[0], "overlaps") + number_at(both[0], "free_points") +
                        number_at(frames[i].stable_weighted, "overlaps") ==
                    0);
        assert_true(!equal_weights || number_at(both[0], "vanished") == 0);
        assert_true(number_at(both[0], "moved") <= number_at(both[1], "moved") / 2);
        assert_true(number_at(both[0], "mean_weight") >= 0.95 * number_at(both[1], "mean_weight"));
        for (int k = 0; k < 2; k++) {
            moves[k] += number_at(both[k], "moved");
            first_labels[k] += equal_weights * number_at(both[k], "first_labels");
        }
    }
    assert_true(moves[0] <= moves[1] / 4 && first_labels[0] >= 1.04 * first_labels[1]);
}

DEFINE_TEST(no_style_has_a_fault_and_styles_and_labelers_rank_as_claimed)
{
    Recounts frames[G_N_ELEMENTS(FRAMES)];
    for (size_t i = 0; i < G_N_ELEMENTS(FRAMES); i++)
        frames[i] = recount_all(FRAMES[i]);
    assert_styles_rank_as_in_the_paper(frames);
    assert_stable_never_overlaps_and_moves_a_quarter_as_much(frames);
}

DEFINE_TEST(replays_with_zooms_and_pans_have_no_fault_in_any_style)
{
    const char *checker = shared_path("tools/check-trace");
    run_ok("glidemap import %s --where IstFuss=1 --name berlin-pedestrians | grep '1,460 points'",
           shared_path("data/berlin-accidents-2021.csv"));
    run_ok("glidemap-plain study %s -o study", source_path("data/berlin-pedestrians.script"));
    write_text("a.script", "open earthquakes\nview -118 35 7\nrelevant 4d\nstart\nzoom -1\nstep "
                           "+9\nzoom -2\npan -40 20\nzoom +1\npan -30 0\nzoom 1\nstep -20\n"
                           "open synthetic-weather\nview 16.356 48.249 17\nstart\nzoom -1\nstep "
                           "-1\nzoom -2\nzoom 20\n");
    for (char **style = lines_of("flow\nnaive\ndag\nsimultaneous\nweighted\nfade\ninstant\n");
         *style; style++)
        run_ok("for l in stable greedy; do glidemap replay a.script --style %s --labeler $l "
               "--trace t && python3 %s t || exit; done",
               *style, checker);
}

DEFINE_TEST(labels_of_real_flights_and_ships_are_many_and_calm)
{
    static const struct {
        const char *name;
        double labels, vanished, slides;
    } GOALS[] = {{"moving/flights", 26, 70, 190}, {"moving/ships", 28, 140, 250}};
    for (size_t i = 0; i < G_N_ELEMENTS(GOALS); i++) {
        json_t *sums = recount(GOALS[i].name, "");
        assert_true(number_at(sums, "overlaps") == 0 &&
                    number_at(sums, "mean_labels") >= GOALS[i].labels);
        assert_true(number_at(sums, "vanished") <= GOALS[i].vanished &&
                    number_at(sums, "moved") <= GOALS[i].slides);
    }
    for (const Style *style = STYLES; style < STYLES + STYLE_COUNT; style++)
        recount("moving/flights", format("--labeler greedy --style %s", style->name));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(every_publishers_file_imports_with_no_flags),
        TEST(labels_of_real_flights_and_ships_are_many_and_calm),
        TEST(no_style_has_a_fault_and_styles_and_labelers_rank_as_claimed),
        TEST(replays_with_zooms_and_pans_have_no_fault_in_any_style),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
