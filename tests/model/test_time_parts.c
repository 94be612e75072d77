/* @year, @month, @date, @weekday and @hour, wherever a column can stand. */
#include "support/harness.h"

/* In Berlin the first is on New Year's Day, and the last two are either side of a skipped hour. */
static void import_nights(void)
{
    write_text("n.csv", "name,lat,lon,time\n"
                        "A,52,13,2017-12-31T23:30:00Z\n"
                        "B,52.1,13,2018-06-30T15:00:00Z\n"
                        "C,52.2,13,2019-03-31T00:59:59Z\n"
                        "D,52.3,13,2019-03-31T01:00:00Z\n");
    run_ok("glidemap import n.csv --timezone Europe/Berlin --text name");
}

static const char *exported(const char *flags, int field)
{
    return run_ok("glidemap export n %s | tail -n +2 | cut -d, -f%d | paste -sd'|'", flags, field);
}

DEFINE_TEST(the_parts_are_those_of_the_datasets_wall_clock)
{
    import_nights();
    assert_string_equal(exported("--text '{@year} {@month} {@date} {@weekday} {@hour}'", 6),
                        "2018 January 2018-01-01 Monday 0|2018 June 2018-06-30 Saturday 17|"
                        "2019 March 2019-03-31 Sunday 1|2019 March 2019-03-31 Sunday 3\n");
    assert_string_equal(exported("--category @weekday", 7), "Monday|Saturday|Sunday|Sunday\n");
    assert_string_equal(exported("--text @MONTH --category @year", 6),
                        "January|June|March|March\n");
}

DEFINE_TEST(conditions_take_names_numbers_and_a_range_of_dates)
{
    import_nights();
    assert_string_equal(exported("--where @year=2018", 6), "A|B\n");
    assert_string_equal(exported("--where @weekday=saturday,Sunday --where '@hour>=3'", 6),
                        "B|D\n");
    assert_string_equal(exported("--where '@month<=3' --where '@weekday!=7'", 6), "A\n");
    assert_string_equal(exported("--where '@date>=2018-01-02' --where '@date<=2019-03'", 6),
                        "B|C|D\n");
    assert_refused(run("glidemap export n --where @weekday=Sat"), 1, "Monday to Sunday");
    assert_refused(run("glidemap export n --where @hour=24"), 1, "0 to 23");
    assert_refused(run("glidemap export n --where '@date>2018'"), 1, "a date such as");
}

DEFINE_TEST(a_file_takes_them_as_a_dataset_does)
{
    import_nights();
    const char *texts = drawn_texts("n.csv --where @year=2019 --category @hour");
    assert_contains(texts, "Year: 2019");
    assert_contains(texts, "|Hour|");
    run_ok(
        "glidemap import n.csv --timezone Europe/Berlin --text name --replace --where @year=2018");
    assert_string_equal(exported("", 6), "A|B\n");
    assert_refused(run("glidemap import n.csv --replace --category @hour"), 1,
                   "until it is imported");
}

DEFINE_TEST(an_append_with_a_new_column_keeps_them_apart)
{
    import_nights();
    write_text("more.csv", "name,lat,lon,time,extra\nE,52,14,2018-02-02T12:00:00Z,2019\n");
    run_ok("glidemap import more.csv --name n --append");
    assert_string_equal(exported("--where @year=2018", 6), "A|B|E\n");
}

DEFINE_TEST(a_part_that_the_source_does_not_give_is_not_offered)
{
    write_text("days.csv", "lat,lon,date\n1,1,2021-01-01\n2,2,2021-01-05\n");
    write_text("still.csv", "lat,lon\n1,1\n2,2\n");
    write_text("atlas.csv", "UJAHR;UMONAT;USTUNDE;UWOCHENTAG;UKATEGORIE;UTYP1;XGCSWGS84;YGCSWGS84\n"
                            "2021;6;17;7;3;2;13,4;52,5\n2021;7;8;2;2;1;13,5;52,4\n");
    run_ok("for file in days still atlas; do glidemap import $file.csv || exit; done");
    assert_refused(run("glidemap export days --where @hour=0"), 1, "not written that finely");
    assert_refused(run("glidemap export still --text @year"), 1, "no times");
    assert_refused(run("glidemap export atlas --category @date"), 1, "the source withholds it");
    assert_contains(run("glidemap export atlas --category x").err, "@month, @weekday, @hour");
    assert_contains(run_ok("glidemap export atlas --text '{@weekday} {@hour}'"), ",Saturday 17,");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_parts_are_those_of_the_datasets_wall_clock),
        TEST(conditions_take_names_numbers_and_a_range_of_dates),
        TEST(a_file_takes_them_as_a_dataset_does),
        TEST(an_append_with_a_new_column_keeps_them_apart),
        TEST(a_part_that_the_source_does_not_give_is_not_offered),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
