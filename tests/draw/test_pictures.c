/* What a picture with few or no flags shows and says. */
#include "model/scene/label_texts.h"
#include "model/scene/sizes.h"
#include "support/harness.h"

#include <math.h>

/* The texts of the picture, in the order in which they are drawn, each followed by a bar. */
static const char *texts_of(const char *flags)
{
    return run_ok(
        "cp -n %s/* .; glidemap render %s --layout screen --size 1280x720 -o a.svg --trace a.jsonl "
        "2>/dev/null && sed -n "
        "'/^ *<text/s/^ *\\|<[^>]*>//gp' a.svg | tr '\\n' '|'",
        source_path("tests/cases/map"), flags);
}

static json_t *labels_of_line(size_t line)
{
    return json_object_get(json_array_get(read_json_lines("a.jsonl"), line), "labels");
}

DEFINE_TEST(classes_come_from_the_bulk_and_can_be_set)
{
    assert_contains(texts_of("outlier.csv --category cost"), "|Cost|30 and above|");
    assert_contains(texts_of("no-data-9999.csv --category temp"), "|No value|20|");
    assert_contains(texts_of("many-zeros.csv --category change"), "|over 0 to 10|3|0|80|");
    assert_contains(texts_of("outlier.csv --category cost --classes 5,20 --legend 'Cost in €'"),
                    "|Cost in €|20 and above|36|5 to 20|50|below 5|14|");
    assert_refused(run("glidemap render outlier.csv --classes 5,1 -o a.png"), 2, "rising");
    assert_refused(run("glidemap render outlier --category site --classes 1,5 -o a.png"), 1,
                   "not a column of numbers");
}

DEFINE_TEST(a_size_key_has_round_values_of_what_is_drawn)
{
    texts_of("no-data-9999.csv");
    assert_contains(texts_of("no-data-9999 --weight temp --where 'temp<0'"),
                    "|Temperature|−2|−10|no value|");
    assert_contains(texts_of("narrow.csv --weight level"), "|Level|1,013|");
    write_text("dip.csv", "lon,lat,gain\n1,50,-3\n2,51,400\n3,50,9000\n4,52,2000\n");
    assert_contains(texts_of("dip.csv --weight gain"), "|Gain|−2|");
    assert_contains(texts_of("earthquakes"), "|Magnitude|2|4|6|");
}

DEFINE_TEST(an_amount_is_true_in_area_and_zero_is_not_a_small_one)
{
    Sizes sizes = {
        .amounts = {.exist = true, .high = 1e6}, .usual_px = 3, .least_px = 1, .top_px = 32};
    assert_near(sizes_radius(&sizes, 1e6) / sizes_radius(&sizes, 1e6 / 16), 4, 0.05);
    assert_int_equal(sizes_shape(&sizes, 1e-9), SHAPE_DISC);
    assert_int_equal(sizes_shape(&sizes, 0), SHAPE_ZERO);
    assert_int_equal(sizes_shape(&sizes, NAN), SHAPE_MISSING);
}

DEFINE_TEST(rows_with_no_text_get_no_label)
{
    texts_of("few-names.csv");
    assert_int_equal(json_array_size(labels_of_line(0)), 6);
    texts_of("density-growth.csv");
    assert_int_equal(json_array_size(labels_of_line(0)), 0);
}

DEFINE_TEST(density_has_one_scale_at_all_times)
{
    const char *flags = "density-growth.csv --dots density --relevant 1d --time",
               *first =
                   strstr(texts_of(format("%s 2024-05-01", flags)), "|Points in such a square|");
    assert_non_null(first);
    assert_contains(texts_of(format("%s 2024-05-09", flags)), first);
}

DEFINE_TEST(each_layer_has_its_own_part_of_the_legend)
{
    const char *four = texts_of("layer0.csv layer1.csv layer2.csv layer3.csv");
    for (int i = 0; i < 4 * 8; i++)
        assert_contains(four, format("|layer%d sort %d|", i / 8, i % 8));
    assert_contains(texts_of("early.csv late.csv --time 2024-05-01T08:20"),
                    "|late|the last 13 weeks|none in view|early|the last 10 minutes|Points|10|");
}

DEFINE_TEST(a_caption_has_no_more_of_a_time_than_the_file)
{
    write_text("days.csv", "lat,lon,date,day "
                           "type\n1,2,2021-03-14,Sat\n1.1,2,2021-03-20,Mon\n1.2,2,2021-03-20,"
                           "Mon\n1.3,2,2021-03-20,Wed\n");
    write_text("clock.csv", "lat,lon,time\n1,2,2021-03-14 10:00\n1.1,2,2021-03-20 11:00\n");
    assert_contains(texts_of("days.csv --time 2021-03-14 --relevant 1d"),
                    "2021-03-14|days, the last day|");
    assert_contains(texts_of("clock.csv --time 2021-03-14T10:00 --relevant 1d"),
                    "10:00|clock, the last day|");
    assert_contains(texts_of("earthquakes --time 2018-02-03 --where 'magnitude>=4'"),
                    "·  UTC  ·  Magnitude ≥ 4|");
    assert_contains(texts_of("days --category 'day type'"), "|Day type|Mon|2|Wed|1|Sat|1|");
    assert_contains(texts_of("days --category 'day type' --time 2021-03-20 --relevant 1d"),
                    "|Day type|Mon|2|Wed|1|");
    assert_null(strstr(read_text("a.svg"), ">Sat<"));
}

DEFINE_TEST(all_twelve_months_have_an_entry_in_their_order)
{
    run_ok(
        "(echo lat,lon,kind; for m in Dec Jan Aug Feb Mar Apr May Jun Jul Sep Oct Nov Nov; do echo "
        "1.$((i += 1))1,2,$m; done) >months.csv");
    assert_contains(texts_of("months.csv --category kind --labels none"),
                    "|Jan|1|Feb|1|Mar|1|Apr|1|May|1|Jun|1|Jul|1|Aug|1|Sep|1|Oct|1|Nov|2|Dec|1|");
}

/* A grid of 600 slight points, with heavy ones or stacks in its very middle. */
static void write_crowd(void)
{
    g_autoptr(GString) rows = g_string_new("lat,lon,what,street,toll\n");
    for (int i = 0; i < 600; i++)
        g_string_append_printf(rows, "%g,%g,Event %d,Lane %d,%d\n", 0.2 * (i % 20),
                               0.1 * (i - i % 20) / 20, i, i, 1 + i % 7);
    for (int i = 0; i < 14; i++) {
        for (int copy = 0; copy < 30 - i; copy++)
            g_string_append_printf(rows, "%g,%g,Big %c,%c Street junction,%d\n", 1.03 + 0.15 * i,
                                   1.13 + 0.2 * (i % 4), 'a' + copy, 'A' + i,
                                   copy ? 1 : 5000 - 100 * i);
    }
    write_text("crowd.csv", rows->str);
}

DEFINE_TEST(in_a_crowd_labels_go_by_rank_with_their_number_and_no_further)
{
    write_crowd();
    run_ok("glidemap import crowd.csv --kind events --text what --category none --weight toll");
    const char *heavy = drawn_texts("crowd --size 1280x720"),
               *busy = drawn_texts("crowd --weight none --size 1280x720");
    for (int i = 0; i < 8; i++) {
        assert_contains(
            heavy, format("|Big a %d,%03d|", (5000 - 100 * i) / 1000, (5000 - 100 * i) % 1000));
        assert_contains(busy, format("|%c Street junction %d|", 'A' + i, 30 - i));
    }
    assert_true(!strstr(heavy, "Event") && !strstr(busy, "Event"));
    assert_contains(drawn_texts("crowd --amount 40"), "|Event ");
    assert_contains(drawn_texts("crowd --center 0.2,0.2 --zoom 11"), "|Event ");
}

DEFINE_TEST(a_station_is_labeled_with_its_busiest_way)
{
    g_autoptr(GString) rows = g_string_new("from,start_lat,start_lon,to,end_lat,end_lon\n");
    for (int from = 0; from < 200; from++) {
        for (int to = 0; to < 9; to++) {
            for (int trip = 0; trip < (to == 4 && from % 50 == 7 ? 40 : 1); trip++)
                g_string_append_printf(rows, "S%d,%.2f,%.2f,T%d,50.9,%.1f\n", from,
                                       50 + 0.004 * (from - from % 20), 8 + 0.1 * (from % 20), to,
                                       8 + 0.2 * to);
        }
    }
    write_text("rides.csv", rows->str);
    const char *texts = drawn_texts("rides.csv --text '{from} → {to}' --size 1280x720");
    for (int from = 7; from < 200; from += 50)
        assert_contains(texts, format("|S%d → T4 (40)|", from));
}

DEFINE_TEST(a_heavier_row_does_not_take_over_a_label_that_says_the_same)
{
    write_text("strikes.csv", "state,date,cost\nTexas,2020-01-01,5\nTexas,2020-01-01,4\n"
                              "Ohio,2020-01-01,2\nUtah,2020-01-01,3\nTexas,2020-01-02,900\n");
    run_ok("glidemap import strikes.csv --kind events --weight cost");
    write_text("m.script", "open strikes\nlabels text\namount auto\nrelevant 9d\nview -98 38 4\n"
                           "time 2020-01-01T12:00\nstart\ntime 2020-01-02T12:00\n");
    assert_contains(run("glidemap replay m.script").out, " 3 labels added, 0 removed");
}

DEFINE_TEST(points_on_one_spot_have_one_label_that_counts_them)
{
    write_text("spot.csv", "name,lat,lon\nA,1,2\nB,1,2\nC,1,2\nD,1.5,2.5\n");
    const char *texts = texts_of("spot.csv");
    assert_int_equal(json_array_size(labels_of_line(0)), 2);
    assert_contains(texts, " (+2 more)|");
    assert_contains(texts, "|Points on one spot|1|2|");
}

DEFINE_TEST(a_long_text_is_cut_at_a_word)
{
    assert_string_equal(line_text_of(" Two  words\nhere ").text, "Two words here");
    assert_string_equal(line_text_of("A lorry lost its whole load on the northbound ramp").text,
                        "A lorry lost its whole load…");
    assert_string_equal(line_text_of("一二三四五六七八九十一二三四五六七八九十一").text,
                        "一二三四五六七八九十一二三四五六七八九…");
}

DEFINE_TEST(a_note_is_always_labeled_and_is_saved_with_the_map)
{
    write_text(
        "a.script",
        "open earthquakes\namount 0\nlabels none\ntime all\nstart\nnote 3 \"It's <here>; look\"\n");
    run_ok("glidemap render a.script -o saved.script && echo 'note 3 none' >>saved.script");
    run_ok("glidemap replay saved.script --trace a.jsonl");
    assert_string_equal(text_at(json_array_get(labels_of_line(0), 0), "text"), "It's <here>; look");
    assert_string_equal(text_at(json_array_get(labels_of_line(1), 0), "to"), "");
    write_text("b.script", "open earthquakes\nnote 99999 Too far\nstart\n");
    assert_refused(run("glidemap replay b.script"), 1, "line 2: note takes");
}

DEFINE_TEST(a_thing_whose_track_has_ended_keeps_its_name_while_its_trail_shows)
{
    const char *flags = "storms --relevant 10d --time";
    assert_contains(texts_of(format("%s 2020-09-25", flags)), "Wilfred");
    assert_null(strstr(texts_of(format("%s 2020-10-03", flags)), "Wilfred"));
}

DEFINE_TEST(sparing_labels_never_overlap_and_hide_few_dots)
{
    write_text(
        "a.script",
        "open earthquakes\nlabels text\namount auto\navoid edges\nsize 1280x720\ntime all\nstart\n"
        "zoom +1\npan 20 5\nzoom -1\ntime 2018-02-03\ntime +6h\nplay 2018-02-05\namount 200\n"
        "open storms\nlabels text\ntrack auto\ntime 2020-09-14\nstart\nplay 2020-09-18\nzoom +1\n");
    run_ok("glidemap replay a.script --record m.csv");
    assert_string_equal(
        run_ok("awk -F, 'NR > 1 && ($NF > 0.02 * $11 + 1 || $14 == 0 || $19 > 0)' m.csv"), "");
    assert_string_equal(run_ok("head -1 m.csv | awk -F, '{ print $NF }'"), "hidden\n");
}

DEFINE_TEST(a_noncharacter_fails_no_pdf)
{
    write_text("a.csv", "lon,lat,name\n13,52,a\xef\xbf\xbe"
                        "b\n14,51,c\xef\xb7\x90\xf0\x9f\xbf\xbf\n");
    run_ok("glidemap render a.csv --text name -o a.pdf");
    assert_contains(drawn_texts("a"), "|a\ufffdb|");
}

DEFINE_TEST(the_count_and_the_period_are_those_of_the_rows_that_are_shown)
{
    write_text("a.csv", "id,lon,lat,date,type\n1,1,5,2017-01-15,a\n2,2,6,2018-03-04,b\n3,3,5,2018-"
                        "06-07,b\n4,4,6,2029-01-01,a\n");
    write_text("b.csv", "id,lon,lat,date,type\n4,4,6,2019-01-01,a\n");
    run_ok("glidemap import a.csv --id id && glidemap import b.csv --name a --append");
    assert_contains(drawn_texts("a"), "|4 points, 2017-01-15 to 2019-01-01|");
    assert_contains(drawn_texts("a --where type=b"), "|2 points, 2018-03-04 to 2018-06-07  ·");
    assert_contains(drawn_texts("a --where id=3"), "|1 point, 2018-06-07  ·");
    assert_contains(drawn_texts("a --where id=9"), "|0 points  ·");
}

DEFINE_TEST(a_picture_says_so_if_over_a_hundredth_of_the_rows_could_not_be_placed)
{
    run_ok("(echo lon,lat,n; seq -f '1,5.%%g,1' 99; echo ,,1; seq -f '2,5.%%g,2' 9) >a.csv");
    run_ok("glidemap import a.csv --where n=1");
    assert_null(strstr(drawn_texts("a"), "Not shown"));
    run_ok("printf 'lon,lat\\n1,6\\n,\\nx,7\\n' | glidemap import - --name a --append");
    assert_contains(drawn_texts("a"), "|Not shown: 2 of 102 rows, for want of a place|");
    assert_contains(drawn_texts("a storms"), "|Not shown: 2 of 102 rows");
}

DEFINE_TEST(the_legend_says_when_its_counts_are_only_of_the_view)
{
    write_text("a.csv",
               "lon,lat,date,type\n1,5,2017-01-01,a\n1.1,5,2017-01-01,b\n9,9,2017-02-01,b\n");
    assert_null(strstr(drawn_texts("a.csv"), "in this view"));
    assert_contains(drawn_texts("a --center 1,5 --zoom 9"), "|counted in this view|");
    assert_null(strstr(drawn_texts("a --center 1,5 --zoom 9 --time 2017-01-01 --relevant 1d"),
                       "in this view"));
    assert_contains(drawn_texts("a --center 1,5 --zoom 9 --time 2017-02-01 --relevant 1y"),
                    "in this view");
}

DEFINE_TEST(an_area_has_no_value_in_a_year_that_it_lacks_and_zero_is_a_value)
{
    const char *cases = source_path("tests/cases/truth");
    run_ok(
        "glidemap import %s/years-missing.csv --name a && glidemap import %s/all-zero.csv --name b",
        cases, cases);
    assert_contains(drawn_texts("a --time 1967-06-01 --amount all"), "|Texas ");
    assert_null(strstr(drawn_texts("a --time 1970-06-01 --amount all"), "|Texas "));
    assert_contains(drawn_texts("b"), "|0|48|");
}

DEFINE_TEST(the_key_of_whole_numbers_has_no_fractions)
{
    run_ok(
        "(echo lon,lat,killed; seq -f '1,5.%%g,0' 30; echo 2,6,1; echo 3,6,2; echo 3,7,3) >a.csv");
    assert_null(strstr(drawn_texts("a.csv"), "|0."));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(classes_come_from_the_bulk_and_can_be_set),
        TEST(a_size_key_has_round_values_of_what_is_drawn),
        TEST(an_amount_is_true_in_area_and_zero_is_not_a_small_one),
        TEST(rows_with_no_text_get_no_label),
        TEST(density_has_one_scale_at_all_times),
        TEST(each_layer_has_its_own_part_of_the_legend),
        TEST(a_caption_has_no_more_of_a_time_than_the_file),
        TEST(all_twelve_months_have_an_entry_in_their_order),
        TEST(in_a_crowd_labels_go_by_rank_with_their_number_and_no_further),
        TEST(a_station_is_labeled_with_its_busiest_way),
        TEST(a_heavier_row_does_not_take_over_a_label_that_says_the_same),
        TEST(points_on_one_spot_have_one_label_that_counts_them),
        TEST(a_long_text_is_cut_at_a_word),
        TEST(a_note_is_always_labeled_and_is_saved_with_the_map),
        TEST(a_thing_whose_track_has_ended_keeps_its_name_while_its_trail_shows),
        TEST(sparing_labels_never_overlap_and_hide_few_dots),
        TEST(a_noncharacter_fails_no_pdf),
        TEST(the_count_and_the_period_are_those_of_the_rows_that_are_shown),
        TEST(a_picture_says_so_if_over_a_hundredth_of_the_rows_could_not_be_placed),
        TEST(the_legend_says_when_its_counts_are_only_of_the_view),
        TEST(an_area_has_no_value_in_a_year_that_it_lacks_and_zero_is_a_value),
        TEST(the_key_of_whole_numbers_has_no_fractions),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
