/* Columns that can be read in several ways. */
#include "support/harness.h"

static const char *imported(const char *csv, const char *flags)
{
    write_text("in.csv", csv);
    return run_ok("glidemap import in.csv --replace %s && glidemap export in", flags);
}

DEFINE_TEST(the_plausible_reading_of_a_time_wins)
{
    static const char *const CASES[][3] = {
        {"1,2", "1623675909", "2021-06-14T13:05:09Z"},
        {"1,2", "1623675909870", "2021-06-14T13:05:09Z"},
        {"1,2", "-1000000000", "1938-04-24T22:13:20Z"},
        {"1,2", "44361.5", "2021-06-14T12:00:00Z"},
        {"1,2", "20210614", "2021-06-14T00:00:00Z"},
        {"1,2", "202106141305", "2021-06-14T13:05:00Z"},
        {"1,2", "1755", "1755-01-01T00:00:00Z"},
        {"1,2", "2021061413", "2021-06-14T13:00:00Z"},
        {"1,2", "25062021", "2021-06-25T00:00:00Z"},
        {"1,2", "6252021", "2021-06-25T00:00:00Z"},
        {"25,121.5", "1080113", "2019-01-13T00:00:00Z"},
        {"25,121.5", "109/2/29", "2020-02-29T00:00:00Z"},
        {"13.7,100.5", "29/02/2563", "2020-02-29T00:00:00Z"},
        {"13.7,100.5", "2562-01-13", "2019-01-13T00:00:00Z"},
        {"1,2", "25/06/62", "1962-06-25T00:00:00Z"},
        {"31,121", "2021-06-14 10:00 CST", "2021-06-14T02:00:00Z"},
        {"41,-88", "2021-01-14 10:00 CST", "2021-01-14T16:00:00Z"},
        {"19,73", "Mon Jun 14 10:00:00 IST 2021", "2021-06-14T04:30:00Z"},
        {"1,2", "2021-06-14T10:00+02:00[Europe/Paris]", "2021-06-14T08:00:00Z"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++)
        assert_contains(imported(format("lat,lon,date\n%s,%s\n", CASES[i][0], CASES[i][1]), ""),
                        CASES[i][2]);
}

DEFINE_TEST(an_odd_reading_is_told_and_an_unused_time_explained)
{
    assert_contains(imported("lat,lon,date\n1,2,2099-01-01\n", ""), "lie in the future");
    assert_contains(imported("lat,lon,date\n50,5,9/14/125\n", ""), "lie far in the past");
    assert_contains(imported("lat,lon,time\n1,2,55555555\n1,2,55555566\n", ""),
                    "\"time\" was not used, as its dates would lie close to 1 January 1970");
    assert_contains(imported("lat,lon,month,day\n1,2,3,14\n", ""), "gives the year");
}

DEFINE_TEST(two_readings_that_remain_are_asked_about)
{
    write_text("a.csv", "lat,lon,date\n1,2,03042021\n");
    write_text("b.csv", "lat,lon,date\n1,2,191113\n1,2,201214\n");
    assert_refused(run("glidemap import a.csv"), 1,
                   "--date-format '%d%m%Y' or --date-format '%m%d%Y'");
    assert_refused(run("glidemap import b.csv"), 1, "year first or last");
    assert_contains(imported("lat,lon,date\n1,2,3042021\n", "--date-format %m%d%Y"), "2021-03-04T");
    assert_contains(imported(read_text("b.csv"), "--date-format %y%m%d"), "2019-11-13T");
}

DEFINE_TEST(whole_numbers_that_could_be_metres_are_not_taken_for_degrees)
{
    write_text("a.csv", "lat,lon\n5820000,391000\n");
    assert_refused(run("glidemap import a.csv"), 1, "--crs");
    assert_contains(imported(read_text("a.csv"), "--crs E5"), "1,3.91,58.2,");
    assert_contains(imported("lat,lon\n40712800,-74006000\n", ""), "1,-74.006,40.7128,");
}

DEFINE_TEST(a_start_time_may_be_a_serial_date_but_a_travel_time_is_none)
{
    assert_contains(imported("lat,lon,starttime\n1,2,44348.25\n1,2,44348.5\n", ""),
                    "2021-06-01T06:00:00Z");
    assert_contains(imported("lat,lon,travel_time\n1,2,44348.25\n1,2,44348.5\n", ""), "no time");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_plausible_reading_of_a_time_wins),
        TEST(an_odd_reading_is_told_and_an_unused_time_explained),
        TEST(two_readings_that_remain_are_asked_about),
        TEST(whole_numbers_that_could_be_metres_are_not_taken_for_degrees),
        TEST(a_start_time_may_be_a_serial_date_but_a_travel_time_is_none),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
