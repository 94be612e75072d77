/* .glidemap files, through the commands. */
#include "support/harness.h"

#include <string.h>

/* A home with nothing in it. */
#define ELSEWHERE "HOME=$PWD/other XDG_DATA_HOME=$PWD/other "
#define TRACED "ASAN_OPTIONS=detect_leaks=0 strace -f -qq -o calls.log "

static void write_people(void)
{
    write_text("people.csv", "person,age,town,type,phone,lat,lon,time\n"
                             "Secret One,31,Ulm,fall,555-0101,48.4,10,2021-01-01T10:00\n"
                             "Secret Two,45,Hof,fire,555-0102,50.3,11.9,2021-01-02T11:00\n"
                             "Secret Three,58,Hof,fire,555-0103,50.3,11.9,2021-01-02T11:00\n");
}

static void save_people(void)
{
    write_people();
    run_ok("glidemap import people.csv --text person --category type --weight none");
    write_text("a.script",
               "open people\nsize 400x300\ntext town\nwhere age>40\nlabels text\ntime all\n"
               "note 3 Worst\nstart\n");
    run_ok("glidemap render a.script -o a.glidemap");
}

static void run_sql(const char *path, const char *statements)
{
    write_text("edit.sql", statements);
    run_ok("python3 -c \"import sqlite3; "
           "sqlite3.connect('%s').executescript(open('edit.sql').read())\"",
           path);
}

DEFINE_TEST(layers_shapes_own_places_and_notes_give_the_same_pixels_in_an_empty_home)
{
    write_people();
    write_text("zones.geojson",
               "{\"type\":\"FeatureCollection\",\"features\":["
               "{\"type\":\"Feature\",\"properties\":{\"name\":\"West\"},\"geometry\":{\"type\":"
               "\"Polygon\",\"coordinates\":[[[7,47],[10,47],[10,51],[7,51],[7,47]]]}},"
               "{\"type\":\"Feature\",\"properties\":{\"name\":\"East\"},\"geometry\":{\"type\":"
               "\"Polygon\",\"coordinates\":[[[10,47],[13,47],[13,51],[10,51],[10,47]]]}}]}");
    write_text("rates.csv", "zone,rate\nWest,1.5\nEast,7.25\n");
    write_text("road.geojson", "{\"type\":\"LineString\",\"coordinates\":[[6,49],[9,50],[14,48]]}");
    run_ok("glidemap import rates.csv --place zone --places $PWD/zones.geojson");
    write_text(
        "a.script",
        "open rates\ndots areas\ncategory rate\nadd people.csv\nnote 2 'The worst'\nadd storms\n"
        "track auto\nadd people\nwhere age<40\nlayer 2\npin 1\nshapes road.geojson\nsize 640x480\n"
        "view 10 49 5\ntime all\ntheme dark\ntitle Zones\navoid edges\nstart\n");
    run_ok("glidemap render a.script -o one.png && glidemap render a.script -o a.glidemap");
    run_ok("mkdir sent && mv a.glidemap sent && rm *.csv *.geojson");
    run_ok(ELSEWHERE "glidemap render sent/a.glidemap -o two.png && cmp one.png two.png");
    run_ok(ELSEWHERE "glidemap render sent/a.glidemap -o sent/a.glidemap && " ELSEWHERE
                     "glidemap render sent/a.glidemap -o three.png && cmp one.png three.png");
    assert_string_equal(run_ok("ls sent; test ! -e other"), "a.glidemap\n");
    assert_int_equal(run("grep -caE 'glidemap-test|geojson|[.]csv' sent/a.glidemap").status, 1);
}

DEFINE_TEST(it_is_a_store_whose_data_can_be_listed_exported_and_replaced)
{
    save_people();
    assert_string_equal(run_ok("glidemap export people --all-columns --store a.glidemap"),
                        run_ok("glidemap export people --all-columns"));
    assert_contains(run_ok("glidemap list --store a.glidemap | tr -s ' '"), "\npeople 3 points");
    run_ok(
        "sed -i '1a New,70,Aue,fall,1,50.6,12.7,2021-01-03T09:00' people.csv && glidemap import "
        "$PWD/people.csv --replace --store a.glidemap && glidemap render a.glidemap -o b.script");
    assert_contains(read_text("b.script"), "\nnote 4@11.9,50.3,");
    assert_string_equal(run_ok("ls a.glidemap*"), "a.glidemap\n");
    assert_int_equal(run("grep -ca glidemap-test a.glidemap").status, 1);
    run_ok(
        "cut -d, -f1,3- people.csv | glidemap import - --name people --replace --store a.glidemap");
    assert_refused(run("glidemap render a.glidemap -o a.png"), 1, "there is no column \"age\"");
    run_ok("glidemap remove people --store a.glidemap");
    assert_refused(run("glidemap render a.glidemap -o a.png"), 1,
                   "\"people\" is no longer in this file");
}

DEFINE_TEST(saving_says_what_goes_along_and_can_leave_it_out)
{
    save_people();
    assert_contains(run("glidemap render a.script -o a.glidemap").err,
                    "does not use: person, phone\n");
    assert_string_equal(run("glidemap render a.glidemap --only-used-columns -o b.glidemap").err,
                        "");
    run_ok("glidemap render a.glidemap -o a.png && glidemap render b.glidemap -o b.png && cmp "
           "a.png b.png");
    const char *rest =
        run_ok("glidemap export people --all-columns --store b.glidemap; glidemap render "
               "b.glidemap --text auto -o b.svg; cat b.svg; strings b.glidemap");
    assert_contains(rest, "45,Hof,fire,50.3,11.9,");
    assert_true(!strstr(rest, "Secret") && !strstr(rest, "555-01") && !strstr(rest, "phone"));
    /* The two rows at Hof still differ in a column, so the note stays with its own. */
    run_ok("glidemap render b.glidemap -o b.script");
    assert_contains(read_text("b.script"), "\nnote 3@");
}

DEFINE_TEST(leaving_columns_out_keeps_places_times_and_rows_of_earlier_versions)
{
    run_ok("cp %s/* . && gzip -d store.sqlite.gz", source_path("tests/fixtures/3"));
    write_text("a.csv", "x_copy,name,lat,lon,start,stop\n7.5,A,1.5,7.5,2021-01-01,2021-01-05\n");
    run_ok("glidemap import a.csv --store store.sqlite --lon lon --time start --until stop");
    for (char **name = lines_of("ferries\nharbour\na\n"); *name; name++) {
        run_ok("glidemap render %s --store store.sqlite --only-used-columns -o b.glidemap", *name);
        assert_string_equal(run_ok("glidemap export %s --store b.glidemap", *name),
                            run_ok("glidemap export %s --store store.sqlite", *name));
    }
}

DEFINE_TEST(a_damaged_newer_or_foreign_file_gets_a_clear_message)
{
    static const char *const EDITS[][2] = {
        {"UPDATE document SET value='3' WHERE key='format'",
         "a newer Glidemap wrote this map (format 3"},
        {"PRAGMA user_version=99", "a newer Glidemap wrote this map (format 99"},
        {"PRAGMA application_id=1", "this is not a Glidemap map"},
        {"DROP TABLE document", "this is a store of datasets, with no map in it"},
        {"DELETE FROM document WHERE key='script'", "the file is damaged"},
        {"INSERT INTO document VALUES('shapes', 'x')", "the file is damaged"},
        {"UPDATE datasets SET points=2000000000", "is damaged"},
        {"UPDATE datasets SET window=0", "is damaged"},
        {"UPDATE datasets SET last=9e18", "is damaged"},
        {"DROP TABLE datasets; CREATE VIEW datasets AS WITH RECURSIVE n(x) AS (SELECT 1 UNION ALL "
         "SELECT x FROM n) SELECT x AS name FROM n",
         "the file is damaged"}};
    save_people();
    for (size_t i = 0; i < G_N_ELEMENTS(EDITS); i++) {
        run_ok("cp a.glidemap b.glidemap");
        run_sql("b.glidemap", EDITS[i][0]);
        Run result = run("glidemap render b.glidemap -o b.png");
        assert_refused(result, 1, EDITS[i][1]);
        assert_contains(result.err, "b.glidemap: ");
    }
    static const char *const HARMS[][2] = {
        {"head -c 40000 a.glidemap", "the file is damaged"},
        {"sed 's/Worst/Wurst/' a.glidemap", "the file is damaged"},
        {"true", "the file is empty"},
        {"cat people.csv", "this is not a Glidemap map"}};
    for (size_t i = 0; i < G_N_ELEMENTS(HARMS); i++)
        assert_refused(run("%s >b.glidemap && glidemap render b.glidemap -o b.png", HARMS[i][0]), 1,
                       HARMS[i][1]);
    assert_refused(run("glidemap render none.glidemap -o b.png"), 1, "none.glidemap: No such file");
    assert_string_equal(run_ok("ls b.* none* 2>/dev/null; true"), "b.glidemap\n");
}

DEFINE_TEST(a_file_from_someone_else_reaches_nothing_beyond_itself)
{
    static const char *const LINES[][2] = {
        {"add people.csv", "is no longer in this file"},
        {"add http://127.0.0.1:9/a.csv", "is no longer in this file"},
        {"shapes people.csv", "names no other file"},
        {"zoom 3 ; shapes people.csv", "names no other file"},
        {"source people people.csv", "names no other file"},
        {"tiles http://127.0.0.1:9/{z}/{x}/{y}.png", "tiles takes"},
        {"start\nplay", "has one scene"}};
    save_people();
    for (size_t i = 0; i < G_N_ELEMENTS(LINES); i++) {
        run_ok("cp a.glidemap b.glidemap");
        run_sql("b.glidemap",
                format("UPDATE document SET value='open people\n%s\nstart' WHERE key='script'",
                       LINES[i][0]));
        assert_refused(run("glidemap render b.glidemap --fetch -o b.png"), 1, LINES[i][1]);
    }
    /* Reading this would never end. */
    run_ok("mkfifo trap && cp a.glidemap b.glidemap");
    g_autofree char *trap = g_canonicalize_filename("trap", NULL);
    run_sql("b.glidemap",
            format("UPDATE datasets SET timezone='%s', source='%s', signature='1 1\n17=%s\n';"
                   "UPDATE document SET value='open people\ntiles osm\nstart' WHERE key='script'",
                   trap, trap, trap));
    /* Were it to fetch the tiles, it would ask a port at which nobody listens, and say so. */
    Run result = run("GLIDEMAP_TILES= https_proxy=http://127.0.0.1:9 timeout 60 glidemap render "
                     "b.glidemap -o b.png");
    assert_int_equal(result.status, 0);
    assert_string_equal(result.err,
                        "glidemap: the map was saved with tiles, which --tiles osm would fetch\n");
    run_ok("glidemap render b.glidemap -o b.script");
    assert_null(strstr(read_text("b.script"), "trap"));
}

DEFINE_TEST(an_authors_tiles_and_their_key_stay_at_home)
{
    save_people();
    run_ok("for to in b.glidemap b.script; do glidemap render people --tiles "
           "'http://127.0.0.1:9/{z}/{x}/{y}.png?key=hush' -o $to || exit; done");
    assert_int_equal(run("grep -aE 'hush|127[.]0' b.glidemap b.script").status, 1);
}

DEFINE_TEST(saving_is_all_or_nothing_on_a_full_disk_and_when_killed)
{
    save_people();
    const char *save = "glidemap render storms --size 200x150 -o out/a.glidemap",
               *reset = "rm -rf out && mkdir out && cp a.glidemap out",
               *is_as_before = "cmp a.glidemap out/a.glidemap && ls out";
    assert_refused(run("%s && prlimit --fsize=100000 %s", reset, save), 1, "out/a.glidemap: ");
    assert_string_equal(run_ok("%s", is_as_before), "a.glidemap\n");
    if (run("strace -o /dev/null true").status != 0)
        skip();
    static const char *const FAULTS[] = {"write:error=ENOSPC",    "fdatasync:error=ENOSPC",
                                         "write:signal=KILL",     "write:signal=KILL:when=2",
                                         "fdatasync:signal=KILL", "linkat:signal=KILL"};
    for (size_t i = 0; i < G_N_ELEMENTS(FAULTS); i++) {
        assert_int_not_equal(run("%s && " TRACED "-e trace=%.*s -e inject=%s %s", reset,
                                 (int)strcspn(FAULTS[i], ":"), FAULTS[i], FAULTS[i], save)
                                 .status,
                             0);
        assert_string_equal(run_ok("%s", is_as_before), "a.glidemap\n");
    }
    /* An import that is killed leaves a journal, which belongs to the old file alone. */
    for (int saves_over = 0; saves_over < 2; saves_over++) {
        run("%s && " TRACED
            "-P $PWD/out/a.glidemap-journal -e inject=unlink:signal=KILL glidemap import "
            "people.csv --name more --store out/a.glidemap",
            reset);
        run_ok("test -s out/a.glidemap-journal && %s", saves_over ? save : "true");
        assert_string_equal(
            run_ok("glidemap render out/a.glidemap -o b.script && grep ^open b.script && ls out"),
            saves_over ? "open storms\na.glidemap\n" : "open people\na.glidemap\n");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(layers_shapes_own_places_and_notes_give_the_same_pixels_in_an_empty_home),
        TEST(it_is_a_store_whose_data_can_be_listed_exported_and_replaced),
        TEST(saving_says_what_goes_along_and_can_leave_it_out),
        TEST(leaving_columns_out_keeps_places_times_and_rows_of_earlier_versions),
        TEST(a_damaged_newer_or_foreign_file_gets_a_clear_message),
        TEST(a_file_from_someone_else_reaches_nothing_beyond_itself),
        TEST(an_authors_tiles_and_their_key_stay_at_home),
        TEST(saving_is_all_or_nothing_on_a_full_disk_and_when_killed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
