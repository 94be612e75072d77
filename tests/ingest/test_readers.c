#include "support/harness.h"

static const char *imported(const char *file)
{
    return run_ok("glidemap import %s --name x --replace && glidemap export x", file);
}

DEFINE_TEST(json_is_read_as_scripts_write_it)
{
    static const char *const CASES[][2] = {
        {"// export\n[{\"lat\": 1, \"lon\": 2, \"v\": NaN, /* \" */ \"name\": \"NaN, /*\",},]",
         "1,2,1,,,\"NaN, /*\""},
        {"{\"centre\": {\"lat\": 9, \"lon\": 9}, \"fields\": [{\"a\": 1}, {\"a\": 2}, {\"a\": 3}], "
         "\"r\": {\"rows\": [{\"lat\": 1, \"lng\": 2}]}}",
         "1,2,1,"},
        {"{\"lat\": 1, \"lon\": 2}\n{\"lat\": 3, \"lon\": 4, \"name\": \"Late key\"}\n",
         "2,4,3,,,Late key"},
        {"[{\"coordinates\": [13.4, 52.5, 30]}]", "1,13.4,52.5,"},
        {"{\"features\": [{\"type\": \"Feature\", \"geometry\": {\"type\": \"LineString\", "
         "\"coordinates\": [[0, 0], [222638.98158654713, 0]]}}], \"crs\": {\"properties\": "
         "{\"name\": \"urn:ogc:def:crs:EPSG::3857\"}}}",
         "labeled at a point on them"},
        {"{\"features\": [{\"attributes\": {}, \"geometry\": {\"paths\": [[[0, 4], [2, 4]]]}}], "
         "\"exceededTransferLimit\": true}",
         "one page of several"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        write_text("a.json", CASES[i][0]);
        assert_contains(imported("a.json"), CASES[i][1]);
    }
}

DEFINE_TEST(a_broken_file_is_refused_with_its_line)
{
    write_text("cut.json", "[{\"lat\": 1, \"lon\": 2},\n{\"lat\"");
    write_text("bad.json", "[{\"lat\": 1, \"lon\": 2},\n\n{lat}]");
    write_text("bad.kml", "<kml>\n<Document></kml>");
    assert_refused(run("glidemap import cut.json"), 1, "line 2: the file ends");
    assert_refused(run("glidemap import bad.json"), 1, "line 3: not valid JSON");
    assert_refused(run("glidemap import bad.kml"), 1, "line 2: not valid XML");
    run_ok("printf 'lat,lon\\n1,2\\n' >a.csv; python3 -c \"import zipfile; "
           "zipfile.ZipFile('a.zip', 'w').write('a.csv')\"; sed -i s/1,2/1,3/ a.zip");
    assert_refused(run("glidemap import a.zip"), 1, "damaged");
}

DEFINE_TEST(a_format_that_is_not_read_is_named)
{
    write_text("a.parquet", "ARROW1\x15\x04");
    write_text("a.csv", "<!DOCTYPE html><html>");
    assert_refused(run("glidemap import a.parquet"), 1,
                   "an Arrow or Feather file, which cannot be imported\n  convert it");
    assert_refused(run("glidemap import a.csv"), 1, "a web page");
}

DEFINE_TEST(a_members_name_in_a_code_page_is_read)
{
    run_ok("printf 'lat,lon\\n1,2\\n' | tee Z_rich.csv >Bern.csv; python3 -m zipfile -c a.zip "
           "*.csv; LC_ALL=C sed -i 's/Z_rich/Z\\x81rich/g' a.zip");
    assert_refused(run("glidemap import a.zip"), 1, "Zürich.csv");
    assert_contains(imported("a.zip --layer Zürich"), "1,2,1,");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(json_is_read_as_scripts_write_it),
        TEST(a_broken_file_is_refused_with_its_line),
        TEST(a_format_that_is_not_read_is_named),
        TEST(a_members_name_in_a_code_page_is_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
