#include "base/parse/column_names.h"
#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"
#include "base/parse/time_text.h"
#include "base/parse/zone.h"
#include "base/random.h"
#include "support/harness.h"

DEFINE_TEST(times_are_read_as_people_write_them)
{
    static const char *const CASES[][2] = {
        {"2021-06-14T13:05:09.870+02:00", "2021-06-14T11:05:09Z"},
        {"2021-06-14 13:05", "2021-06-14T13:05:00Z"},
        {"2021/06/14 13:05:09+00", "2021-06-14T13:05:09Z"},
        {"14.06.2021 13.05", "2021-06-14T13:05:00Z"},
        {"06/14/2021 12:05:00 AM", "2021-06-14T00:05:00Z"},
        {"6/14/21 1:05 p.m.", "2021-06-14T13:05:00Z"},
        {"03/04/2024", "2024-04-03T00:00:00Z"},
        {"June 14th, 2021 at 5pm", "2021-06-14T17:00:00Z"},
        {"Mon, 14 Jun 2021 13:05:09 -0500", "2021-06-14T18:05:09Z"},
        {"Mon Jun 14 13:05:09 +0000 2021", "2021-06-14T13:05:09Z"},
        {"14-JUN-21", "2021-06-14T00:00:00Z"},
        {"Montag, 14. März 2021", "2021-03-14T00:00:00Z"},
        {"14 août 2021 13h05", "2021-08-14T13:05:00Z"},
        {"14 de enero de 2021", "2021-01-14T00:00:00Z"},
        {"14 июня 2021 г.", "2021-06-14T00:00:00Z"},
        {"2021年6月14日 午後1時05分", "2021-06-14T13:05:00Z"},
        {"2025.1.9", "2025-01-09T00:00:00Z"},
        {"２０２１－０６－１４", "2021-06-14T00:00:00Z"},
        {"20210614T130509Z", "2021-06-14T13:05:09Z"},
        {"2021-06", "2021-06-01T00:00:00Z"},
        {"March 1848", "1848-03-01T00:00:00Z"},
        {"1906-04-18 05:12 PST", "1906-04-18T13:12:00Z"},
        {"-0479-09-27", "-0479-09-27T00:00:00Z"},
        {"44 BC", "-0044-01-01T00:00:00Z"},
        {"令和元年5月13日", "2019-05-13T00:00:00Z"},
        {"H31.4.20", "2019-04-20T00:00:00Z"},
        {"民國108年1月13日", "2019-01-13T00:00:00Z"},
        {"9/14/125", "0125-09-14T00:00:00Z"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        WrittenTime time;
        if (!time_parse(CASES[i][0], (TimeFormat){.order = ORDER_DAY_FIRST}, &time))
            fail_msg("\"%s\" was not read", CASES[i][0]);
        g_autoptr(GTimeZone) zone = zone_find(time.zone, NULL);
        time.time = zone ? zone_utc_time(zone, time.time) : time.time;
        assert_string_equal(timestamp_text(time.time).text, CASES[i][1]);
    }
}

DEFINE_TEST(what_is_no_date_is_not_read_as_one)
{
    static const char *const CASES[] = {"",
                                        "soon",
                                        "2021-02-30",
                                        "13/13/2021",
                                        "2021-06-14 25:00",
                                        "2021-06-14 10:00 XYZ",
                                        "before 1900",
                                        "10:30",
                                        "May",
                                        "1.2.3"};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        if (time_parse(CASES[i], (TimeFormat){0}, &(WrittenTime){0}))
            fail_msg("\"%s\" was read", CASES[i]);
    }
}

DEFINE_TEST(times_of_day_are_read)
{
    static const char *const CASES[] = {
        "10:30",  "1030",      "10:30 AM", "10時30分頃", "10時30分～11時頃",
        "0.4375", "10.30 Uhr", "10h30",    "10:30-11:00"};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        WrittenTime time = {0};
        if (!clock_parse(CASES[i], 4, &time) || time.time != 10 * HOUR + 30 * MINUTE)
            fail_msg("\"%s\" was read as %s", CASES[i], timestamp_text(time.time).text);
    }
}

DEFINE_TEST(coordinates_are_read_in_every_usual_notation)
{
    static const char *const CASES[] = {"-12.5",     "-12,5",   "−12.5",        "12.5S",
                                        "W 12.5",    "12°30'S", "12° 30′ 0″ W", "12 30 00 S",
                                        "-12:30:00", "-1.25e1", "(12.5)"};
    double degrees;
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        if (!coordinate_parse(CASES[i], &degrees) || degrees != -12.5)
            fail_msg("\"%s\" was misread", CASES[i]);
    }
    assert_false(coordinate_parse("12°75'N", &degrees) || coordinate_parse("nan", &degrees) ||
                 coordinate_parse("0x10", &degrees) || coordinate_parse("-12.5N", &degrees) ||
                 coordinate_parse("about 12", &degrees));
}

DEFINE_TEST(both_coordinates_are_read_from_one_cell)
{
    static const char *const CASES[] = {"POINT (13.5 52.25)",
                                        "SRID=4326;POINT Z(13.5 52.25 3)",
                                        "(52.25, 13.5)",
                                        "52.25,13.5",
                                        "52,25; 13,5",
                                        "52.25 13.5",
                                        "13.5E 52.25N",
                                        "52°15'N 13°30'E",
                                        "{\"type\": \"Point\", \"coordinates\": [13.5, 52.25]}"};
    LonLat place = {0};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        if (!point_parse(CASES[i], false, &place) || place.lon != 13.5 || place.lat != 52.25)
            fail_msg("\"%s\" was misread", CASES[i]);
    }
    assert_false(point_parse("52,25", false, &place));
}

DEFINE_TEST(a_number_of_any_length_is_read_to_the_last_bit)
{
    Random random = {5};
    for (int i = 0; i < 20000; i++) {
        char text[32] = "-";
        uint32_t length = 2 + random_below(&random, 19);
        for (uint32_t k = 1; k <= length; k++)
            text[k] = (char)('0' + random_below(&random, 10));
        if (i % 5)
            text[1 + random_below(&random, length)] = '.';
        double value;
        assert_true(decimal_parse(text + i % 2, i % 3 ? '.' : 0, &value));
        assert_true(value == g_ascii_strtod(text + i % 2, NULL));
    }
}

DEFINE_TEST(a_cell_that_is_no_number_leaves_the_default)
{
    static const char *const CELLS[] = {"", "-", ".", "NA", "1-2", "1e999"};
    for (size_t i = 0; i < G_N_ELEMENTS(CELLS); i++) {
        double value = 2019;
        assert_false(decimal_parse(CELLS[i], 0, &value));
        assert_true(value == 2019);
    }
}

DEFINE_TEST(thousands_follow_the_columns_decimal_mark)
{
    double value;
    assert_true(decimal_parse("1,234", '.', &value) && value == 1234);
    assert_true(decimal_parse("1,234", ',', &value) && value == 1.234);
    assert_true(decimal_parse("1.234.567,5", 0, &value) && value == 1234567.5);
    assert_false(decimal_parse("1,23", '.', &value));
}

DEFINE_TEST(column_names_match_in_any_case_and_language)
{
    static const char *const PAIRS[][2] = {
        {"LONGITUDE", "Latitude (°N)"}, {"Längengrad", "Breitengrad"},           {"経度", "緯度"},
        {"Долгота", "Широта"},          {"decimalLongitude", "decimalLatitude"}, {"X", "Y"},
        {"start_lng", "start_lat"}};
    for (size_t i = 0; i < G_N_ELEMENTS(PAIRS); i++)
        assert_true(names_both_coordinates(PAIRS[i], 2));
    assert_false(names_both_coordinates((const char *[]){"tax", "city", "population"}, 3));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(times_are_read_as_people_write_them),
        TEST(what_is_no_date_is_not_read_as_one),
        TEST(times_of_day_are_read),
        TEST(coordinates_are_read_in_every_usual_notation),
        TEST(both_coordinates_are_read_from_one_cell),
        TEST(a_number_of_any_length_is_read_to_the_last_bit),
        TEST(a_cell_that_is_no_number_leaves_the_default),
        TEST(thousands_follow_the_columns_decimal_mark),
        TEST(column_names_match_in_any_case_and_language),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
