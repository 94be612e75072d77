/* Pages, as `render` writes them and as tests/web/drive_page.py uses them in Chromium. */
#include "base/random.h"
#include "support/harness.h"

#include <math.h>

static const char *drive(const char *arguments)
{
    return run_ok("python3 -B %s %s", source_path("tests/web/drive_page.py"), arguments);
}

static void make_story(void)
{
    Random random = {31};
    g_autoptr(GString) rows = g_string_new("name,lat,lon,time,type,cost\n");
    for (int i = 0; i < 1500; i++) {
        const char *type = i % 3 ? "flood" : "fire";
        double reach = pow(random_unit(&random), 2), angle = 7 * random_unit(&random);
        g_string_append_printf(rows, "%s number %d,%.4f,%.4f,2021-%02d-%02dT12:00Z,%s,%u\n", type,
                               i, 50 + reach * sin(angle), 8 + 1.5 * reach * cos(angle), 1 + i % 12,
                               1 + i % 28, type, 1 + random_below(&random, 900));
    }
    write_text("story.csv", rows->str);
    write_text(
        "story.script",
        "open story.csv\ntext name\ncategory type\nweight cost\namount 30\nsize 1280x720\ntime "
        "all\nview 8 50 8\n"
        "scene Everywhere\nstart\nscene 'Only the fires'\nwhere type=fire ; view 8.2 50.1 9.5\n");
    run_ok("glidemap render story.script -o story.html");
}

DEFINE_TEST(no_labels_overlap_while_a_reader_explores)
{
    make_story();
    drive("explore story.html");
}

DEFINE_TEST(a_page_leaves_an_articles_scrolling_alone_and_serves_every_reader)
{
    make_story();
    drive("embed story.html");
    drive("access story.html");
}

DEFINE_TEST(moving_things_travel_with_their_labels)
{
    g_autoptr(GString) rows = g_string_new("name,lat,lon,time\n");
    for (int ship = 0; ship < 24; ship++) {
        for (int hour = 0; hour < 12; hour++)
            g_string_append_printf(rows, "Ship %d,%.3f,%.3f,2020-01-01T%02d:00Z\n", ship,
                                   sin(ship) * (1 - hour / 5.0), cos(ship) * (1 - hour / 7.0),
                                   hour);
    }
    write_text("ships.csv", rows->str);
    run_ok("glidemap render ships.csv --track name --kind tracks --time 2020-01-01T02:00 -o "
           "ships.html");
    drive("play ships.html");
}

DEFINE_TEST(marks_are_where_the_picture_has_them)
{
    write_text("dots.csv", "type,lat,lon\na,60,-100\nb,-30,150\nc,10,20\n");
    const char *const views[] = {"--projection equal-earth --center 10,10 --zoom 2.2",
                                 "--projection mercator --center 170,20 --zoom 2.1"};
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        run_ok("for file in a.png a.html; do glidemap render dots.csv --category type --labels "
               "none --layout figure --size 1280x720 "
               "--colors '1=#ff0000,2=#00ff00,3=#0000ff' %s -o $file || exit; done",
               views[i]);
        drive("match a.html a.png");
    }
}

DEFINE_TEST(each_row_is_there_for_just_its_own_time)
{
    write_text("a.csv", "name,lat,lon,time\nEarly,52,13,2021-03-28 "
                        "01:30\nLate,52.3,13.5,2021-03-28 03:10\nLast,52.6,13,2021-03-29 12:00\n");
    run_ok("glidemap render a.csv --timezone Europe/Berlin --relevant 1h -o a.html");
    assert_string_equal(
        drive("labels_at a.html 2021-03-28T03:09 2021-03-28T01:10Z 2021-03-28T03:30 all"),
        "28 March 2021, 03:09 Berlin time: Early\n28 March 2021, 03:10 Berlin time: Early|Late\n"
        "28 March 2021, 03:30 Berlin time: Late\nAll times: Early|Last|Late\n");
}

DEFINE_TEST(readings_areas_groups_and_trips_change_with_the_time)
{
    write_text("areas.csv", "country,year,cases\nFrance,2000,1\nSpain,2000,2\nFrance,2001,"
                            "30\nSpain,2001,40\nFrance,2002,5\nSpain,2002,6\n");
    run_ok("glidemap render areas.csv --category cases --dots areas -o a.html");
    assert_string_equal(drive("labels_at a.html 2000 2001-07-01"),
                        "2000: France 1|Spain 2\n2001: France 30|Spain 40\n");

    write_text("trips.csv", "origin,destination,time,people\nFrance,Spain,2020-01-01,7\nItaly,"
                            "Poland,2020-03-01,9\nItaly,Poland,2020-03-01,2\n");
    run_ok("glidemap render trips.csv --weight people --relevant 1w -o b.html");
    assert_string_equal(
        drive("labels_at b.html 2020-01-01 all"),
        "1 January 2020: France → Spain\nAll times: France → Spain (7)|Italy → Poland (11)\n");

    write_text("rows.csv", "name,lat,lon,time\nsecret,48,2,2020-01-01\nsecret,47,3,2020-03-"
                           "01\nsecret,40,-3,2020-03-01\n");
    run_ok("glidemap render rows.csv --group countries --relevant 1w -o c.html");
    assert_string_equal(drive("labels_at c.html 2020-01-01 all"),
                        "1 January 2020: France 1\nAll times: France 2|Spain 1\n");
    assert_null(strstr(drive("unpack c.html"), "secret"));
}

DEFINE_TEST(markup_in_cells_and_words_stays_text)
{
    const char *script = "</script><i>a", *image = "<img src=x onerror=hacked=1>";
    write_text("a.csv",
               format("name,lat,lon,type,<i>note\n%s,50,8,%s,{{data}}%s\nPlain,51,9,-->,b\n",
                      script, image, script));
    run_ok("glidemap render a.csv --text name --category type --details all --title '%s{{script}}' "
           "--subtitle '%s' --credit '\"%s' -o a.html",
           script, image, image);
    const char *words = drive("tap a.html '</script>'");
    assert_contains(words, format("title: %s{{script}}\nh1: %s{{script}}\n#subtitle: %s\n", script,
                                  script, image));
    assert_contains(words, format("#key: Type%s", image));
    assert_contains(words, format("#card: %sType%s", script, image));
    assert_contains(words, format("note{{data}}%s\n", script));
    assert_contains(words, format("\"%s", image));
    assert_contains(words, format("labels: %s|Plain\n", script));
}

DEFINE_TEST(no_count_is_wrong_once_an_entry_is_switched_off)
{
    write_text(
        "a.csv",
        "name,lat,lon,type\nMill,50,8,fire\nMill,50,8,fire\nMill,50,8,flood\nFord,51,9,fire\n");
    run_ok("glidemap render a.csv --text name --category type -o a.html");
    assert_string_equal(drive("switch a.html"), "4 rows: Ford|Mill (+2 more)\n: Mill\n");
}

DEFINE_TEST(a_page_holds_only_what_passes_and_what_is_shown_and_says_so)
{
    write_text("a.csv", "name,lat,lon,type,owner,phone\nMill,50,8,fire,Firm,555-0100\nFord,51,9,"
                        "flood,Other,555-0101\n");
    const char *flags =
        "glidemap render a.csv --text name --category type --where name=Mill -o a.html";
    assert_contains(run("%s", flags).err,
                    "it holds each mark's place, its label (name), and the columns: type.\n");
    assert_null(strstr(drive("unpack a.html"), "Firm"));
    assert_contains(run("%s --details owner", flags).err, "the columns: type, owner.\n");
    const char *data = drive("unpack a.html");
    assert_contains(data, "Firm");
    assert_true(!strstr(data, "Ford") && !strstr(data, "Other") && !strstr(data, "555-01"));
    assert_refused(run("%s --details ownre", flags), 2, "there is no column \"ownre\"");
    assert_refused(run("%s --details owner --group hexagons", flags), 2, "shows no single rows");
    assert_refused(run("glidemap render a.csv --details owner -o a.png"), 2,
                   "is for an .html page");
}

DEFINE_TEST(streets_go_along_as_paths)
{
    write_text("a.csv", "name,lat,lon\nHere,-0.011,0.022\n");
    run_ok("python3 %s town.pmtiles && glidemap render a.csv --tiles town.pmtiles --center "
           "0.02197,-0.01099 --zoom 15 --size 1280x720 -o a.html",
           source_path("tests/draw/town.py"));
    json_auto_t *data = json_loads(drive("unpack a.html"), 0, NULL);
    json_t *patches =
               json_object_get(json_array_get(json_object_get(data, "planes"), 0), "patches"),
           *top = json_array_get(patches, json_array_size(patches) - 1);
    assert_true(json_is_true(json_object_get(top, "hasStreets")));
    assert_true(json_array_size(json_object_get(top, "inks")) > 10 &&
                json_array_size(json_object_get(top, "names")) > 0);
    assert_contains(drive("tap a.html Here"), "OpenStreetMap");
}

DEFINE_TEST(too_many_marks_are_refused_with_a_way_out)
{
    run_ok("awk 'BEGIN { print \"lat,lon\"; for (i = 0; i <= 250000; i++) print 50 + i %% 500 / "
           "500 \",\" 8 + int(i / 500) / 500 }' >a.csv");
    Run result = run("glidemap render a.csv -o a.html");
    assert_refused(result, 1, "more than 250,000 marks");
    assert_contains(result.err, "--group");
    assert_false(g_file_test("a.html", G_FILE_TEST_EXISTS));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(no_labels_overlap_while_a_reader_explores),
        TEST(a_page_leaves_an_articles_scrolling_alone_and_serves_every_reader),
        TEST(moving_things_travel_with_their_labels),
        TEST(marks_are_where_the_picture_has_them),
        TEST(each_row_is_there_for_just_its_own_time),
        TEST(readings_areas_groups_and_trips_change_with_the_time),
        TEST(markup_in_cells_and_words_stays_text),
        TEST(no_count_is_wrong_once_an_entry_is_switched_off),
        TEST(a_page_holds_only_what_passes_and_what_is_shown_and_says_so),
        TEST(streets_go_along_as_paths),
        TEST(too_many_marks_are_refused_with_a_way_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
