/* The small files of tests/cases, which have the shapes of publishers' files and invented values.
 */
#include "support/harness.h"
#include "support/stored.h"

#include <csv.h>
#include <math.h>
#include <string.h>

enum { EXPORT_COLUMNS = 8 };

typedef struct {
    GPtrArray *cells; /* the first EXPORT_COLUMNS of each row */
    int column;
} Export;

static void keep_cell(void *text, size_t length, void *data)
{
    Export *export = data;
    if (export->column++ < EXPORT_COLUMNS)
        g_ptr_array_add(export->cells, g_strndup(length ? text : "", length));
}

static void end_row(int end G_GNUC_UNUSED, void *export)
{
    ((Export *)export)->column = 0;
}

/* What `list` says of the dataset, and one row of its export; -1 is the last. */
static json_t *facts_of_case(int row)
{
    json_auto_t *list = json_loads(run_ok("glidemap list --json"), 0, NULL);
    json_t *facts = json_incref(json_array_get(list, json_array_size(list) - 1));
    g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func(g_free);
    const char *csv = stored_export("glidemap/points.sqlite", "case");
    struct csv_parser parser;
    csv_init(&parser, 0);
    csv_parse(&parser, csv, strlen(csv), keep_cell, end_row, &(Export){cells});
    csv_free(&parser);
    unsigned first = row < 0 ? cells->len - EXPORT_COLUMNS : EXPORT_COLUMNS * (unsigned)row;
    for (unsigned i = 0; i < EXPORT_COLUMNS; i++)
        json_object_set_new(facts, cells->pdata[i], json_string(cells->pdata[first + i]));
    return facts;
}

static bool matches(json_t *got, json_t *wanted)
{
    const char *text = json_string_value(got), *part = json_string_value(wanted);
    if (part)
        return text && (*part ? strstr(text, part) != NULL : !*text);
    return got && fabs((text ? g_ascii_strtod(text, NULL) : json_number_value(got)) -
                       json_number_value(wanted)) < 1e-4;
}

static bool holds(json_t *facts, const char *key, json_t *wanted)
{
    if (g_str_equal(key, "never_says") || g_str_equal(key, "not_drawn"))
        return !matches(json_object_get(facts, g_str_equal(key, "not_drawn") ? "drawn" : "says"),
                        wanted);
    if (g_str_equal(key, "near"))
        return hypot(remainder(g_ascii_strtod(text_at(facts, "lon"), NULL) -
                                   json_number_value(json_array_get(wanted, 0)),
                               360),
                     g_ascii_strtod(text_at(facts, "lat"), NULL) -
                         json_number_value(json_array_get(wanted, 1))) < 1.5;
    return json_is_null(wanted) ? json_is_null(json_object_get(facts, key))
                                : matches(json_object_get(facts, key), wanted);
}

static const char *flags_in(json_t *expected, const char *key)
{
    const char *flags = "";
    json_t *list = json_object_get(expected, key);
    for (size_t i = 0; i < json_array_size(list); i++)
        flags = format("%s '%s'", flags, json_string_value(json_array_get(list, i)));
    return flags;
}

static void check_case(json_t *expected)
{
    const char *file = text_at(expected, "file"), *then = text_at(expected, "then"), *key,
               *import = format("cd %s && glidemap import --name case", source_path("tests/cases"));
    Run result = run("%s %s --replace %s", import, file, flags_in(expected, "flags"));
    if (*then && result.status == 0)
        result = run("%s %s --append", import, then);
    const char *refusal = text_at(expected, "refused");
    if (*refusal) {
        assert_refused(result, 1, *refusal == '-' ? refusal : format(": the file is %s", refusal));
        return;
    }
    assert_string_equal(result.err, "");
    json_auto_t *facts =
        facts_of_case(json_object_get(expected, "row") ? (int)number_at(expected, "row") : 1);
    json_object_set_new(facts, "says", json_string(result.out));
    if (*text_at(expected, "drawn") || *text_at(expected, "not_drawn"))
        json_object_set_new(
            facts, "drawn",
            json_string(drawn_texts(format("case %s", flags_in(expected, "view")))));
    json_t *wanted;
    json_object_foreach(expected, key, wanted)
    {
        if (!strstr("file flags row then view", key) && !holds(facts, key, wanted))
            fail_msg("%s: %s is wrong in %s", file, key, json_dumps(facts, 0));
    }
}

static void check_group(const char *name)
{
    json_auto_t *groups = json_load_file(source_path("tests/cases/expected.json"), 0, NULL);
    json_t *cases = json_object_get(groups, name);
    assert_true(json_array_size(cases) > 0);
    for (size_t i = 0; i < json_array_size(cases); i++)
        check_case(json_array_get(cases, i));
}

DEFINE_TEST(each_file_is_read_rightly)
{
    check_group("read");
}

DEFINE_TEST(each_file_gets_a_telling_text_colour_and_weight)
{
    check_group("show");
}

DEFINE_TEST(each_name_finds_its_place)
{
    check_group("places");
}

DEFINE_TEST(moving_things_are_told_from_events)
{
    check_group("tracks");
}

DEFINE_TEST(each_format_and_shape_of_json_gives_all_its_rows)
{
    check_group("formats");
}

DEFINE_TEST(parquet_is_read_through_duckdb_whatever_its_name)
{
    g_autofree char *duckdb = g_find_program_in_path("duckdb");
    if (!duckdb) {
        print_message("skipped: Parquet, as duckdb is not installed\n");
        skip();
    }
    check_group("parquet");
    assert_contains(run_ok("cp %s \"./-c x');*.parquet\" && glidemap import ./-c*",
                           source_path("tests/cases/formats/table.parquet")),
                    "4 points");
    write_text("a.sql", "COPY (SELECT 'A' AS name, "
                        "from_hex('01010000000000000080841e41cdccccacd1205541') AS geometry) TO "
                        "'a.parquet' (KV_METADATA {geo: "
                        "'{\"version\":\"1.0.0\",\"primary_column\":\"geometry\",\"columns\":{"
                        "\"geometry\":{\"encoding\":\"WKB\",\"geometry_types\":[],\"crs\":{\"id\":{"
                        "\"authority\":\"EPSG\",\"code\":25832}}}}}'})");
    assert_contains(run_ok("duckdb <a.sql && glidemap import a.parquet >log && glidemap export a"),
                    "\n1,9,49.9999");
}

DEFINE_TEST(each_table_is_known_for_its_kind)
{
    check_group("kinds");
}

static const char *exported_case(const char *file)
{
    return run_ok("glidemap import %s --name case --replace >summary && glidemap export case",
                  source_path(format("tests/cases/%s", file)));
}

DEFINE_TEST(an_end_includes_its_day_and_a_later_one_never_leaves_earlier)
{
    const char *fairs = exported_case("one-day.csv"),
               *villages = exported_case("end-equals-start.csv");
    assert_contains(fairs, "2021-08-05T00:00:00Z,2021-08-06T00:00:00Z,One-day fair");
    assert_contains(fairs, "2021-08-05T00:00:00Z,2021-08-07T00:00:00Z,Two-day fair");
    assert_contains(villages, "2015-01-14T00:00:00Z,2015-01-15T00:00:00Z");
    assert_contains(villages, "2015-02-14T00:00:00Z,2015-02-16T00:00:00Z");
}

DEFINE_TEST(the_timeline_runs_to_the_last_end_and_what_is_still_going_stays)
{
    write_text("end.script", "open case\nstart\nstep +100\n");
    const char *at_end =
        "glidemap replay end.script --record m.csv 2>/dev/null && tail -n 1 m.csv | cut -d, -f5,11";
    exported_case("closures.csv");
    assert_string_equal(run_ok("%s", at_end), "1980-01-02T00:00:00Z,0\n");
    const char *open = exported_case("open-end.csv");
    assert_string_equal(run_ok("%s", at_end), "2020-01-02T00:00:00Z,1\n");
    assert_string_equal(
        run_ok("glidemap export case | glidemap import - >summary && glidemap export stdin"), open);
}

DEFINE_TEST(the_order_of_the_columns_changes_no_guess)
{
    static const char *const FILES[] = {
        "timezone-as-category.csv", "species-label.csv",      "complaint-type.csv",
        "crime-type.csv",           "severity.csv",           "no-year_2017.csv",
        "one-species.csv",          "date-without-clock.csv", "mw.csv"};
    for (size_t i = 0; i < G_N_ELEMENTS(FILES); i++)
        assert_string_equal(run_ok("awk -F, '{ for (i = NF; i > 1; i--) printf \"%%s,\", $i; print "
                                   "$1 }' <(tr -d '\\r' <%s) >%s && glidemap import %s --name "
                                   "turned --replace >summary && glidemap export turned",
                                   source_path(format("tests/cases/%s", FILES[i])), FILES[i],
                                   FILES[i]),
                            exported_case(FILES[i]));
}

DEFINE_TEST(nothing_false_is_said_or_shown)
{
    check_group("truth");
}

DEFINE_TEST(gpsbabels_reason_for_finding_nothing_is_passed_on)
{
    write_text("a.nmea", "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\n");
    assert_refused(run("glidemap import a.nmea"), 1, "No date found");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(each_file_is_read_rightly),
        TEST(moving_things_are_told_from_events),
        TEST(each_table_is_known_for_its_kind),
        TEST(each_name_finds_its_place),
        TEST(each_format_and_shape_of_json_gives_all_its_rows),
        TEST(parquet_is_read_through_duckdb_whatever_its_name),
        TEST(each_file_gets_a_telling_text_colour_and_weight),
        TEST(an_end_includes_its_day_and_a_later_one_never_leaves_earlier),
        TEST(the_timeline_runs_to_the_last_end_and_what_is_still_going_stays),
        TEST(the_order_of_the_columns_changes_no_guess),
        TEST(nothing_false_is_said_or_shown),
        TEST(gpsbabels_reason_for_finding_nothing_is_passed_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
