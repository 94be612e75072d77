/* The shapes that records come in, and what is said of those that are left. */
#include "support/harness.h"

static const char *summary_of(const char *json, const char *flags)
{
    write_text("a.json", json);
    return run_ok("glidemap import a.json --replace %s", flags);
}

static const char *columns(const char *numbers)
{
    return run_ok("glidemap export a | tail -n +2 | cut -d, -f%s | paste -sd' '", numbers);
}

DEFINE_TEST(the_records_are_where_the_coordinates_are)
{
    summary_of(
        "{\"data\": {\"text\": \"Hello\", \"geo\": {\"coordinates\": {\"type\": \"Point\", "
        "\"coordinates\": [13.4, 52.5]}}},"
        "\"includes\": {\"users\": [{\"location\": \"Berlin\"}, {\"location\": \"Ulm\"}]}}\n",
        "");
    assert_string_equal(columns("2,3,6"), "13.4,52.5,Hello\n");
}

DEFINE_TEST(a_list_in_a_record_gives_rows_that_have_the_records_values)
{
    summary_of("[{\"name\": \"Bus A\", \"date\": \"2024-05-01\", \"stops\": [{\"lat\": 50.1, "
               "\"lon\": 8.1}, {\"lat\": 50.2, \"lon\": 8.2}]},"
               " {\"name\": \"Bus B\", \"date\": \"2024-05-02\", \"stops\": [{\"lat\": 51.1, "
               "\"lon\": 9.1}]}]",
               "--text name");
    assert_string_equal(columns("2,4,6"),
                        "8.1,2024-05-01T00:00:00Z,Bus A 8.2,2024-05-01T00:00:00Z,Bus A "
                        "9.1,2024-05-02T00:00:00Z,Bus B\n");
}

DEFINE_TEST(a_table_is_the_same_by_rows_by_columns_and_by_keys)
{
    static const char *const FORMS[] = {
        "[[\"name\", \"lat\", \"lon\"], [\"a\", 52.5, 13.4], [\"b\", 52.6, 13.5]]",
        "{\"data\": [[\"a\", 52.5, 13.4], [\"b\", 52.6, 13.5]], \"columns\": [\"name\", \"lat\", "
        "\"lon\"], \"index\": [0, 1]}",
        "{\"name\": [\"a\", \"b\"], \"lat\": [52.5, 52.6], \"lon\": [13.4, 13.5]}",
        "{\"name\": {\"y\": \"b\", \"x\": \"a\"}, \"lat\": {\"x\": 52.5, \"y\": 52.6}, \"lon\": "
        "{\"x\": 13.4, \"y\": 13.5}}",
        "{\"ok\": true, \"sites\": {\"7\": {\"name\": \"a\", \"lat\": 52.5, \"lon\": 13.4}, \"9\": "
        "{\"name\": \"b\", \"lat\": 52.6, \"lon\": 13.5}}}",
        "[{\"name\": \"a\", \"where\": \"geo:52.5,13.4,30;u=5\"}, {\"name\": \"b\", \"where\": "
        "\"geo:52.6,13.5\"}]"};
    for (size_t i = 0; i < G_N_ELEMENTS(FORMS); i++) {
        summary_of(FORMS[i], "");
        assert_string_equal(columns("2,3,6"), "13.4,52.5,a 13.5,52.6,b\n");
    }
}

DEFINE_TEST(kinds_of_record_are_joined_but_a_start_is_not_mixed_with_an_end)
{
    summary_of("[{\"call\": {\"lat\": 50.1, \"lon\": 8.1, \"time\": \"2024-05-01T08:00Z\"}},"
               " {\"photo\": {\"position\": \"51.1, 9.1\", \"timestamp\": \"2024-05-01T09:00Z\"}}]",
               "");
    assert_string_equal(columns("2,4"), "8.1,2024-05-01T08:00:00Z 9.1,2024-05-01T09:00:00Z\n");
    const char *summary = summary_of(
        "[{\"start\": {\"lat\": 50.1, \"lon\": 8.1}, \"end\": {\"lat\": 51.1, \"lon\": 9.1}},"
        " {\"start\": {\"lat\": 50.2, \"lon\": 8.2}, \"end\": {\"lat\": 51.2, \"lon\": 9.2}}, "
        "{\"end\": {\"lat\": 51.3, \"lon\": 9.3}}]",
        "");
    assert_string_equal(columns("2"), "8.1 8.2\n");
    assert_contains(summary, "Not taken: 2 more places in the file, under end.lat");
}

DEFINE_TEST(places_in_another_list_are_counted_and_a_layer_must_name_one)
{
    const char *json = "{\"bikes\": [{\"lat\": 1.5, \"lon\": 2.5}, {\"lat\": 1.6, \"lon\": 2.6}], "
                       "\"docks\": [{\"lat\": 3.5, \"lon\": 4.5}]}";
    assert_contains(summary_of(json, ""), "Not taken: 1 more place in the file, under docks[].lat");
    assert_contains(summary_of(json, "--layer docks"), "a: 1 point");
    assert_refused(run("glidemap import a.json --replace --layer cars"), 1,
                   "there is no layer \"cars\"; it has bikes, docks");
}

DEFINE_TEST(each_part_of_a_line_has_its_times)
{
    summary_of("{\"type\": \"Feature\", \"properties\": {\"coordTimes\": [[\"2024-05-01T08:00Z\"], "
               "[\"2024-05-01T08:01Z\", \"2024-05-01T08:02Z\"]]},"
               "\"geometry\": {\"type\": \"MultiLineString\", \"coordinates\": [[[8.1, 50]], "
               "[[8.2, 50], [8.3, 50]]]}}",
               "");
    assert_string_equal(
        columns("2,4"),
        "8.1,2024-05-01T08:00:00Z 8.2,2024-05-01T08:01:00Z 8.3,2024-05-01T08:02:00Z\n");
}

DEFINE_TEST(what_is_no_data_is_refused_as_what_it_is)
{
    write_text("error.json",
               "{\"error\": {\"code\": 498, \"message\": \"Invalid token.\", \"details\": []}}");
    assert_refused(run("glidemap import error.json"), 1,
                   "a server's error, not data: Invalid token.");
    write_text("error.xml", "<?xml version=\"1.0\"?><ows:ExceptionReport><ows:ExceptionText>No "
                            "such type</ows:ExceptionText></ows:ExceptionReport>");
    assert_refused(run("glidemap import error.xml"), 1, "a server's error, not data: No such type");
    write_text("other.xml", "<?xml version=\"1.0\"?>\n<shops>\n<shop>a,1.5,2.5</shop>\n</shops>\n");
    assert_refused(run("glidemap import other.xml"), 1, "XML of an unknown kind");
    assert_refused(run("PATH=$(dirname \"$(command -v glidemap)\") glidemap import %s",
                       source_path("tests/cases/formats/ride.fit")),
                   1, "through the program gpsbabel");
}

DEFINE_TEST(photos_are_the_same_in_a_folder_and_in_an_archive)
{
    const char *folder = source_path("tests/cases/formats/photos");
    run_ok("glidemap import %s --name a && echo hi >README.txt && python3 -m zipfile -c b.zip "
           "%s/*.jpg README.txt && glidemap import b.zip",
           folder, folder);
    assert_string_equal(run_ok("glidemap export a"), run_ok("glidemap export b"));
}

/* Long enough to be read in several rounds. */
DEFINE_TEST(a_long_file_loses_no_record_and_its_fault_has_the_right_line)
{
    run_ok("seq 40000 | sed 's/.*/{\"lat\": 1.5, \"lon\": 2.5, \"name\": \"Row &\"}/' >a.json");
    assert_contains(run_ok("glidemap import a.json"), "40,000 points");
    assert_contains(run_ok("glidemap export a | tail -n 1"), "Row 40000");
    assert_refused(run("sed -i '39000s/:/;/' a.json && glidemap import a.json --replace"), 1,
                   "line 39000: not valid JSON");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_records_are_where_the_coordinates_are),
        TEST(a_list_in_a_record_gives_rows_that_have_the_records_values),
        TEST(a_table_is_the_same_by_rows_by_columns_and_by_keys),
        TEST(kinds_of_record_are_joined_but_a_start_is_not_mixed_with_an_end),
        TEST(places_in_another_list_are_counted_and_a_layer_must_name_one),
        TEST(each_part_of_a_line_has_its_times),
        TEST(what_is_no_data_is_refused_as_what_it_is),
        TEST(photos_are_the_same_in_a_folder_and_in_an_archive),
        TEST(a_long_file_loses_no_record_and_its_fault_has_the_right_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
