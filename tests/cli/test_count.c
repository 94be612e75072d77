/* `glidemap count`, on tables that are small enough to count by hand. */
#include "support/harness.h"

#define SQUARE(name, people, west)                                                            \
    "{\"type\":\"Feature\",\"properties\":{\"name\":\"" name "\",\"people\":" people "},"     \
    "\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[" west ",0],[" west ".9,0],[" west \
    ".9,1],[" west ",1],[" west ",0]]]}}"

static void import_crashes(void)
{
    write_text("c.csv", "lat,lon,time,street,what,hurt,\"a,b\"\n"
                        "0.5,1.5,2021-03-01 17:00,Northbound High Street at Mill Lane,Crash,2,x\n"
                        "0.5,1.5,2021-03-06 08:00,Southbound High Street at Mill Lane,crash,0.1,x\n"
                        "0.5,1.5,2021-03-06 17:30,Northbound High Street at Mill Lane,Stall,0.2,x\n"
                        "0.5,1.5,2021-10-08 17:59,High Street and Mill Lane,Crash,,x\n"
                        "0.6,2.5,2021-04-09 09:00,Church Road,=1+1,-9999,x\n"
                        "0.6,2.5,2021-04-09 10:00,Church Road,,4,x\n"
                        "5,5,2022-01-01 10:00,Far Field,Stall,10,y\n");
    write_text("d.geojson",
               "{\"type\":\"FeatureCollection\",\"features\":[" SQUARE("Lake", "0", "2") "," SQUARE(
                   "Empty", "5", "3") "," SQUARE("Town", "8", "1") "]}");
    run_ok("glidemap import c.csv --kind events --text what");
}

DEFINE_TEST(values_come_in_their_natural_order_and_are_those_of_where)
{
    import_crashes();
    assert_string_equal(run_ok("glidemap count c"), "count\n7\n");
    assert_string_equal(run_ok("glidemap count c --where what=none"), "count\n0\n");
    assert_string_equal(run_ok("glidemap count c --by @month"),
                        "@month,count\nJanuary,1\nMarch,3\nApril,2\nOctober,1\n");
    assert_string_equal(run_ok("glidemap count c --by @weekday,@hour --where @year=2021"),
                        "@weekday,@hour,count\nMonday,17,1\nFriday,9,1\nFriday,10,1\nFriday,17,1\n"
                        "Saturday,8,1\nSaturday,17,1\n");
    assert_string_equal(run_ok("glidemap count c --by what"),
                        "what,count\n'=1+1,1\nCrash,3\nStall,2\n,1\n");
    assert_string_equal(run_ok("glidemap count c --where what=crash"), "count\n3\n");
    assert_string_equal(run_ok("glidemap count c --by a,b,@year"),
                        "\"a,b\",@year,count\nx,2021,6\ny,2022,1\n");
}

DEFINE_TEST(a_sum_and_a_mean_leave_out_what_has_no_number_and_say_so)
{
    import_crashes();
    Run sum = run("glidemap count c --by @month --measure sum:hurt");
    assert_string_equal(sum.out,
                        "@month,count,value\nJanuary,1,10\nMarch,3,2.3\nApril,2,4\nOctober,1,\n");
    assert_contains(sum.err, "for want of a number: 2 rows");
    assert_string_equal(run_ok("glidemap count c --measure mean:hurt"), "count,value\n7,3.26\n");
}

DEFINE_TEST(a_place_is_named_by_what_most_of_its_rows_say_of_it)
{
    import_crashes();
    assert_string_equal(run_ok("glidemap count c --group place"),
                        "name,lon,lat,count\nHigh Street at Mill Lane,1.5,0.5,4\n"
                        "Church Road,2.5,0.6,2\nFar Field,5,5,1\n");
    assert_contains(run_ok("glidemap count c --group place --text what"), "\nCrash,1.5,0.5,4\n");
}

DEFINE_TEST(polygons_are_all_listed_and_the_rows_in_none_come_last)
{
    import_crashes();
    assert_string_equal(
        run_ok("glidemap count c --group d.geojson"),
        "name,lon,lat,count\nTown,1.45,0.5,4\nLake,2.45,0.5,2\nEmpty,3.45,0.5,0\n,,,1\n");
    Run rates = run("glidemap count c --group d.geojson --per people");
    assert_string_equal(rates.out,
                        "name,lon,lat,count,value\nTown,1.45,0.5,4,0.5\nEmpty,3.45,0.5,0,0\n"
                        "Lake,2.45,0.5,2,\n,,,1,\n");
    assert_contains(rates.err, "No value for Lake, where \"people\" is zero");
    assert_contains(run_ok("glidemap count c --group d.geojson --per km2"),
                    "Town,1.45,0.5,4,0.00036108");
    assert_string_equal(
        run_ok("glidemap count c --group d.geojson --by @year | cut -d, -f1,2,5 | paste -sd ' '"),
        "@year,name,count 2021,Town,4 2021,Lake,2 2021,Empty,0 2022,Lake,0 2022,Empty,0 "
        "2022,Town,0 2022,,1\n");
}

DEFINE_TEST(the_built_in_polygons_have_their_names_and_their_holes)
{
    write_text("w.csv", "lat,lon\n-29.5,28.2\n-29,24\n-17.8,178\n66,-175\n41.9,-87.8\n");
    assert_string_equal(run_ok("glidemap count w.csv --group countries | awk -F, '$NF == 1 { print "
                               "$1 }' | sort | paste -sd ,"),
                        "Fiji,Lesotho,Russia,South Africa,United States\n");
    assert_contains(run_ok("glidemap count w --group regions | grep ',1$'"), "\nIllinois,");
    assert_contains(run_ok("glidemap count w --group counties | sed -n 2p"), "\"Cook, IL\",");
}

DEFINE_TEST(a_file_is_imported_once_whatever_is_asked_of_it)
{
    import_crashes();
    assert_string_equal(run_ok("glidemap count c.csv --where what=stall"), "count\n2\n");
    assert_string_equal(run_ok("glidemap count c.csv --within 1.5,0.5,1km -o n.csv && cat n.csv"),
                        "count\n4\n");
    assert_string_equal(run_ok("glidemap list | grep -c '^c'"), "1\n");
}

DEFINE_TEST(a_question_that_has_no_answer_is_refused_with_the_cause)
{
    static const char *const WRONG[][2] = {
        {"--by nothing", "there is no column \"nothing\""},
        {"--measure sum:nothing", "there is no column \"nothing\""},
        {"--measure sum:street",
         "a sum needs numbers, but \"street\" has text such as \"Northbound"},
        {"--group place --per km2", "needs groups by polygons"},
        {"--group d.geojson --per heads", "the columns are: name, people"},
        {"--group d.geojson --per name", "zero or no number in every polygon"},
        {"--group hexagons --per people", "only by km2"},
        {"--group gone.geojson", "gone.geojson"}};
    import_crashes();
    for (size_t i = 0; i < G_N_ELEMENTS(WRONG); i++) {
        Run result = run("glidemap count c %s", WRONG[i][0]);
        assert_refused(result, 1, WRONG[i][1]);
        assert_string_equal(result.out, "");
    }
    assert_refused(run("glidemap count c --measure median:hurt"), 2, "sum:COLUMN");
    assert_refused(run("glidemap count c --group hexagons:1m"), 2, "from 10m");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(values_come_in_their_natural_order_and_are_those_of_where),
        TEST(a_sum_and_a_mean_leave_out_what_has_no_number_and_say_so),
        TEST(a_place_is_named_by_what_most_of_its_rows_say_of_it),
        TEST(polygons_are_all_listed_and_the_rows_in_none_come_last),
        TEST(the_built_in_polygons_have_their_names_and_their_holes),
        TEST(a_file_is_imported_once_whatever_is_asked_of_it),
        TEST(a_question_that_has_no_answer_is_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
