/* Maps of groups: their labels, keys and notes, and how they play. */
#include "support/harness.h"

#include <string.h>

/* Each day has one row more at the junction, and one on the lane. */
static void import_days(void)
{
    GString *rows = g_string_new("lat,lon,date,street,speed\n");
    for (int day = 1; day <= 4; day++) {
        for (int i = 0; i < day; i++)
            g_string_append_printf(rows, "0.5,1.5,2021-03-0%d,Mill Junction,%d\n", day, 10 * day);
        g_string_append_printf(rows, "0.5,2.5,2021-03-0%d,Quiet Lane,5\n", day);
    }
    write_text("d.csv", rows->str);
    g_string_free(rows, TRUE);
    write_text("wards.geojson",
               "{\"type\":\"FeatureCollection\",\"features\":["
               "{\"type\":\"Feature\",\"properties\":{\"ward\":\"Mill\",\"people\":4,\"boss\":"
               "\"x\"},\"geometry\":"
               "{\"type\":\"Polygon\",\"coordinates\":[[[1,0],[2,0],[2,1],[1,1],[1,0]]]}}]}");
    run_ok("glidemap import d.csv --kind events --text speed --weight none --category none");
}

static const json_t *label_that_starts(const json_t *transition, const char *start)
{
    const json_t *labels = json_object_get(transition, "labels");
    for (size_t i = 0; i < json_array_size(labels); i++) {
        const json_t *label = json_array_get(labels, i);
        if (*text_at(label, "to") && g_str_has_prefix(text_at(label, "text"), start))
            return label;
    }
    fail_msg("no label starts with %s", start);
    return NULL;
}

DEFINE_TEST(a_label_keeps_its_place_while_its_number_follows_the_clock)
{
    import_days();
    write_text("m.script",
               "open d\ngroup place\nlabels text\namount auto\nrelevant 1d\nview 2 0.5 8\n"
               "time 2021-03-01\nstart\ntime +1d\ntime +2d\ntime all\nwhere speed<=20\n");
    run_ok("glidemap replay m.script --trace trace.jsonl");
    json_t *trace = read_json_lines("trace.jsonl");
    static const char *const COUNTS[] = {"1", "2", "4", "10", "3"};
    for (size_t i = 0; i < G_N_ELEMENTS(COUNTS); i++) {
        const json_t *label = label_that_starts(json_array_get(trace, i), "Mill");
        assert_string_equal(text_at(label, "text"), format("Mill Junction %s", COUNTS[i]));
        if (i == 1 || i == 2)
            assert_string_equal(text_at(label, "from"), text_at(label, "to"));
    }
}

DEFINE_TEST(a_picture_names_the_measure_and_what_is_left_out)
{
    import_days();
    assert_refused(run("glidemap render d --measure sum:speed -o d.png"), 2,
                   "say which with --group");
    const char *texts = drawn_texts("d --group wards.geojson --per people");
    assert_contains(texts, "|Rows per people|");
    assert_contains(texts, "|Mill 2.5|");
    assert_contains(texts, "In none of the areas: 4 rows");
    texts = drawn_texts("d.csv --group place --measure mean:speed");
    assert_contains(texts, "|Speed, mean|");
    assert_contains(texts, "|Mill Junction 30|");
    texts = drawn_texts("d --group hexagons:10km");
    assert_contains(texts, "|Around Mill Junction 10|");
    assert_null(strstr(texts, "No value"));
}

DEFINE_TEST(a_note_stands_on_the_group_of_its_row)
{
    import_days();
    write_text(
        "m.script",
        "open d\ngroup place\nlabels text\ntime all\nwhere speed>=20\nnote 1 Worst\nstart\n");
    assert_contains(drawn_texts("m.script"), "|Worst|");
}

DEFINE_TEST(a_saved_map_counts_and_draws_the_same_elsewhere)
{
    import_days();
    const char *counts =
        run_ok("glidemap count d --group wards.geojson --per people --where 'speed>10'");
    run_ok("for out in a.png a.glidemap 'b.glidemap --only-used-columns'; do glidemap render d "
           "--group wards.geojson "
           "--per people --where 'speed>10' --size 400x300 -o $out || exit; done; rm "
           "wards.geojson; glidemap remove d; "
           "glidemap render a.glidemap -o again.png && cmp a.png again.png");
    assert_string_equal(run_ok("glidemap count a.glidemap"), counts);
    assert_string_equal(run_ok("glidemap count b.glidemap"), counts);
    assert_refused(run("glidemap count b.glidemap --per boss"), 1, "the columns are: people");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_label_keeps_its_place_while_its_number_follows_the_clock),
        TEST(a_picture_names_the_measure_and_what_is_left_out),
        TEST(a_note_stands_on_the_group_of_its_row),
        TEST(a_saved_map_counts_and_draws_the_same_elsewhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
