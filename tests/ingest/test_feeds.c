/* Addresses, and following an address, a file or a pipe, through `import`. */
#include "support/feed_server.h"
#include "support/harness.h"
#include "support/stored.h"

#include <signal.h>
#include <string.h>
#include <sys/wait.h>

#define HEADER "id,name,lat,lon,time\n"

static void end_follower(void *data)
{
    GPid *process = data;
    if (*process) {
        kill(*process, SIGKILL);
        waitpid(*process, NULL, 0);
    }
    g_free(process);
}

/* Its output goes to follow.log. */
static GPid *follow(const char *arguments)
{
    GPid *process = g_new0(GPid, 1);
    const char *words[] = {
        "sh", "-c", format("exec glidemap import --follow %s >>follow.log 2>&1", arguments), NULL};
    run_ok("touch follow.log");
    assert_true(g_spawn_async(NULL, (char **)words, NULL,
                              G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, NULL, NULL, process,
                              NULL));
    free_later(process, end_follower);
    return process;
}

static int stop(GPid *process, int signal_number)
{
    int status;
    kill(*process, signal_number);
    waitpid(*process, &status, 0);
    *process = 0;
    return status;
}

/* No cell of these tests has a comma before the text. */
static const char *texts_of(const char *name)
{
    g_autoptr(GString) texts = g_string_new(NULL);
    char **lines = lines_of(stored_export("glidemap/points.sqlite", name));
    for (int i = 1; lines[0] && lines[i]; i++) {
        g_auto(GStrv) cells = g_strsplit(lines[i], ",", -1);
        g_string_append_printf(texts, "%s%s", i > 1 ? " " : "", cells[5]);
    }
    return format("%s", texts->str);
}

static void await_texts(const char *name, const char *expected)
{
    WAIT_UNTIL(g_str_equal(texts_of(name), expected));
}

static void await_message(const char *text)
{
    WAIT_UNTIL(strstr(read_text("follow.log"), text));
}

static const char *feature(const char *id, const char *name, const char *more)
{
    return format(
        "{\"type\":\"Feature\",\"id\":\"%s\",\"geometry\":{\"type\":\"Point\",\"coordinates\":[%d,"
        "50]},\"properties\":{%s\"name\":\"%s\",\"time\":\"2021-01-01T00:%02d\"}}",
        id, *id - 'a', more, name, *id - 'a');
}

static void serve_features(FeedServer *server, const char *first, const char *second)
{
    feed_server_set(server, 200, "ETag: \"x\"\r\n",
                    format("{\"type\":\"FeatureCollection\",\"features\":[%s%s%s]}", first,
                           *second ? "," : "", second));
}

static void assert_key_is_nowhere(void)
{
    assert_int_equal(run("grep -rlF " FEED_KEY " .").status, 1);
}

DEFINE_TEST(an_address_is_read_like_a_file_and_its_key_is_told_to_nobody)
{
    FeedServer *server = feed_server_start();
    const char *url = feed_server_url(server, "towns.csv");
    feed_server_set(server, 200, "", HEADER "1,Ulm,48,10,2021-01-01\n2,Kiel,54,10,2021-01-02");
    run_ok("glidemap import '%s' >a.log 2>&1 && glidemap render '%s' -o a.svg 2>b.log", url, url);
    assert_string_equal(texts_of("towns"), "Ulm Kiel");
    assert_int_equal(run("glidemap list | grep -c towns | grep -qx 1").status, 0);
    feed_server_set(server, 404, "", "");
    assert_refused(run("glidemap import '%s'", url), 1,
                   "127.0.0.1/…/towns.csv: the server has no such file");
    feed_server_set(server, 429, "Retry-After: 3600\r\n", "");
    int before = server->requests;
    assert_refused(run("glidemap import '%s'", url), 1, "asks us to wait 1 hour");
    assert_int_equal(server->requests, before + 1);
    run("glidemap export '%s' 2>c.log; glidemap list '%s' 2>d.log", url, url);
    assert_key_is_nowhere();
}

DEFINE_TEST(one_page_of_several_is_not_taken_for_the_whole)
{
    FeedServer *server = feed_server_start();
    const char *import = format("glidemap import --replace '%s'", feed_server_url(server, "a.csv"));
    feed_server_set(server, 200, "Link: </next>; rel=\"next\"\r\n",
                    HEADER "1,Ulm,48,10,2021-01-01\n");
    assert_contains(
        run_ok("%s", import),
        "may be missing, as the next page was not fetched: the server sends the same page");
    feed_server_set(server, 200, "", run_ok("echo lat,lon; seq -f '1,1.%%g' 1000"));
    assert_contains(run_ok("%s", import), "exactly 1,000 rows");
    assert_int_equal(server->requests, 3);
}

#define ULM "{\"name\":\"Ulm\",\"lat\":48,\"lon\":10}"
#define KIEL "{\"name\":\"Kiel\",\"lat\":54,\"lon\":10}"

static const char *fetched(const FeedServer *server, const char *path)
{
    return run_ok("glidemap import 'http://127.0.0.1:%d%s' --name a --replace", server->port, path);
}

DEFINE_TEST(all_pages_are_fetched_by_link_header_and_offset)
{
    static const struct {
        const char *path, *headers, *first, *next, *second;
    } PAGED[] = {{"/items", "",
                  "{\"links\":[{\"href\":\"?page=2\",\"rel\":\"next\"}],\"items\":[" ULM "]}",
                  "?page=2", "{\"items\":[" KIEL "]}"},
                 {"/a.csv", "Link: </a.csv?p=0>; rel=\"prev\", </a.csv?p=2>; rel=\"next\"\r\n",
                  "name,lat,lon\nUlm,48,10", "?p=2", "name,lat,lon\nKiel,54,10\n"},
                 {"/a.csv", "Link: </a.csv?p=2>; rel=next\r\n", "name;lat;lon\nUlm;48,5;10", "?p=2",
                  "more,lon,lat,name\nx,10,54,Kiel\n"},
                 {"/a.csv", "Link: </a.csv?p=2>; rel=next\r\n", "name,lat,lon\nUlm,48,10", "?p=2",
                  "Kiel,54,10\n"},
                 {"/MapServer/0/query?resultRecordCount=&resultOffset=", "",
                  "{\"exceededTransferLimit\":true,\"features\":[]}", "resultOffset=10 ",
                  "{\"features\":[" ULM "," KIEL "]}"},
                 {"/FeatureServer/0/query?resultOffset=4&f=json", "",
                  "{\"exceededTransferLimit\":true,\"features\":[" ULM "]}",
                  "?f=json&resultOffset=5 ", "{\"features\":[" KIEL "]}"},
                 {"/action/datastore_search?id=a&limit=", "",
                  "{\"result\":{\"total\":2,\"records\":[" ULM "]}}", "?id=a&limit=32000&offset=1 ",
                  "{\"result\":{\"total\":2,\"records\":[" KIEL "]}}"}};
    for (size_t i = 0; i < G_N_ELEMENTS(PAGED); i++) {
        FeedServer *server = feed_server_start();
        feed_server_set(server, 200, PAGED[i].headers, PAGED[i].first);
        feed_server_route(server, PAGED[i].next, "", PAGED[i].second);
        assert_null(strstr(fetched(server, PAGED[i].path), "missing"));
        assert_string_equal(texts_of("a"), "Ulm Kiel");
        assert_contains(run_ok("glidemap export a"), ",10,54,");
    }
}

DEFINE_TEST(socratas_pages_are_asked_for_in_an_order)
{
    FeedServer *server = feed_server_start();
    feed_server_set(server, 400, "", "");
    feed_server_route(server, "$offset=0&$limit=50000&$order=:id", "",
                      run_ok("echo name,lat,lon; seq -f 'P%%g,48,10' 1000"));
    feed_server_route(server, "$offset=1000&", "", "name,lat,lon\nKiel,54,10\n");
    assert_contains(fetched(server, "/resource/abcd-1234.csv"), "1,001 points");
}

DEFINE_TEST(a_page_elsewhere_is_not_fetched_and_one_that_fails_stores_nothing)
{
    FeedServer *server = feed_server_start(), *other = feed_server_start();
    feed_server_set(other, 200, "", "[" KIEL "]");
    feed_server_set(server, 200, format("Link: <http://127.0.0.1:%d/>; rel=next\r\n", other->port),
                    "[" ULM "]");
    assert_contains(fetched(server, "/a"), "it is on another server");
    assert_int_equal(other->requests, 0);
    feed_server_set(server, 200, "", "{\"total_count\":640,\"results\":[" KIEL "]}");
    assert_contains(fetched(server, "/a"), "640 rows in all, but it has 1");
    feed_server_set(server, 400, "", "");
    feed_server_route(server, "/b ", "Link: </c>; rel=next\r\n", "[" ULM "]");
    assert_refused(run("glidemap import http://127.0.0.1:%d/b --name a --replace", server->port), 1,
                   "does not accept the request");
    assert_string_equal(texts_of("a"), "Kiel");
}

DEFINE_TEST(a_declared_code_page_counts_and_a_cut_gzip_body_does_not)
{
    FeedServer *server = feed_server_start();
    const char *type = "Content-Type: text/csv; charset=ISO-8859-2\r\n";
    feed_server_set(server, 200, type,
                    "name,lat,lon\n\xa3\xf3"
                    "d\xbc,51,19\n");
    fetched(server, "/a");
    assert_string_equal(texts_of("a"), "Łódź");
    feed_server_set(server, 200, type, "name,lat,lon\nŁódź,51,19\n");
    fetched(server, "/a");
    assert_string_equal(texts_of("a"), "Łódź");
    feed_server_set(server, 200, "Content-Encoding: gzip\r\n",
                    "\x1f\x8b\x08\x01\x01\x01\x01\x01\x02\x03\xcb\x4b\xcc\x4d");
    assert_refused(run("glidemap import http://127.0.0.1:%d/a --name a --replace", server->port), 1,
                   "cut off");
}

/* Replaces the followed file, as a new round. */
static void put(const char *path, const char *text)
{
    write_text("next", text);
    run_ok("mv next %s", path);
}

static void put_features(const char *first_id, char first, const char *second_id, char second,
                         const char *more)
{
    const char *pattern = "{\"type\":\"Feature\",\"id\":\"\",\"geometry\":{\"type\":\"Point\","
                          "\"coordinates\":[1,50]},\"properties\":{\"name\":\"\"}}";
    json_auto_t *all = json_pack("{s[]}", "features");
    for (int i = 0; i < 2; i++) {
        json_t *one = json_loads(pattern, 0, NULL), *values = json_object_get(one, "properties");
        json_object_set_new(one, "id", json_string(i ? second_id : first_id));
        json_object_set_new(values, "name", json_sprintf("Site %c", i ? second : first));
        json_object_set_new(values, "ids", json_string(i ? "" : more));
        json_array_append_new(json_object_get(all, "features"), one);
    }
    g_autofree char *text = json_dumps(all, JSON_INDENT(1));
    put("a.geojson", text);
}

DEFINE_TEST(ids_that_are_row_numbers_or_made_up_are_not_trusted_and_renamed_ones_are_followed)
{
    put_features("0", 'A', "1", 'B', "");
    GPid *process = follow("a.geojson --name rows");
    await_texts("rows", "Site A Site B");
    put_features("0", 'B', "1", 'C', "");
    await_texts("rows", "Site A Site B Site C");
    stop(process, SIGINT);
    put_features("x7", 'A', "k2", 'B', "");
    process = follow("a.geojson --name random");
    await_texts("random", "Site A Site B");
    put_features("q9", 'A', "z4", 'C', "");
    await_texts("random", "Site A Site B Site C");
    stop(process, SIGINT);
    follow("a.geojson --name renamed");
    await_texts("renamed", "Site A Site C");
    put_features("us1", 'D', "z4", 'C', ",q9,us1,");
    await_texts("renamed", "Site D Site C");
}

DEFINE_TEST(a_quiet_feed_is_waited_for_and_keeps_its_first_reading_of_dates)
{
    FeedServer *server = feed_server_start();
    feed_server_set(server, 200, "",
                    "{\"features\":[],\"links\":[{\"rel\":\"self\",\"href\":\"?\"}]}");
    follow(format("http://127.0.0.1:%d/a --name a --every 1s", server->port));
    WAIT_UNTIL(server->requests > 0);
    feed_server_set(server, 200, "", HEADER "1,Ulm,48,10,11.30.2026\n");
    await_texts("a", "Ulm");
    feed_server_set(server, 200, "", "{\"error\":{\"message\":\"Token expired\"}}");
    await_message("Token expired");
    feed_server_set(server, 200, "", HEADER "2,Kiel,54,10,12.01.2026\n");
    await_texts("a", "Ulm Kiel");
    assert_contains(run_ok("glidemap export a"), "2026-12-01");
}

DEFINE_TEST(a_log_loses_no_line_to_a_stray_quote_or_to_rotation)
{
    write_text("a.csv", HEADER "0,None,,,2021-01-01\n");
    follow("a.csv");
    run_ok("sleep 0.3; echo 1,A,48,10,2021-01-01 >>a.csv");
    await_texts("a", "A");
    run_ok("printf '9,\"Big,48,10,2021-01-01\\n2,B,48,11,2021-01-02\\n3,C,48,12,2021-01-03\\n' "
           ">>a.csv");
    await_texts("a", "A B C");
    await_message("Skipped line 4, whose quote is never closed");
    run_ok("mv a.csv a.csv.1; : >a.csv; sleep 0.5; echo 4,D,48,13,2021-01-04 >>a.csv.1");
    await_texts("a", "A B C D");
    run_ok(
        "printf '5,E,48,14,2021-01-05\\n6,F,48,15,2021-01-1' >>a.csv; sleep 1.5; echo 6 >>a.csv");
    await_texts("a", "A B C D E F");
    assert_contains(run_ok("glidemap export a"), "2021-01-16");
}

DEFINE_TEST(a_trail_keeps_its_own_rhythm_and_leaves_out_impossible_fixes)
{
    const char *cases = source_path("tests/cases/map");
    assert_contains(run_ok("glidemap import %s/zero-fix.csv", cases), "1 impossible fix");
    assert_contains(run_ok("glidemap import %s/spike.csv", cases), "1 impossible fix");
    assert_null(strstr(run_ok("glidemap import %s/slow-reporter.csv", cases), "impossible"));
    run_ok("(echo ship,time,lon,lat; for i in $(seq 100 1099); do for n in 1 2; do echo "
           "Alba,$((1700000000 + i * 3600)),10.$((1000 + i)),54; done; done) >twice.csv && "
           "glidemap import twice.csv --track ship");
    write_text("a.script", "open slow-reporter\ntrack auto\ntime 2024-05-01T09:07\nstart\nopen "
                           "twice\ntrack auto\ntime 2023-11-25T00:50\nstart\n");
    run_ok("glidemap replay a.script --trace a.jsonl");
    assert_contains(read_text("a.jsonl"), "SLOW");
    assert_contains(read_text("a.jsonl"), "Alba");
}

DEFINE_TEST(a_script_fetches_only_with_consent)
{
    FeedServer *server = feed_server_start();
    feed_server_set(server, 200, "", HEADER "1,Ulm,48,10,2021-01-01\n");
    write_text("a.script", format("open %s\nstart\n", feed_server_url(server, "a.csv")));
    Run refused = run("glidemap replay a.script");
    assert_refused(refused, 1, "--fetch");
    assert_null(strstr(refused.err, FEED_KEY));
    assert_int_equal(server->requests, 0);
    assert_contains(run_ok("glidemap replay a.script --fetch"), "1 labels added");
}

DEFINE_TEST(a_feed_adds_revises_and_drops_events_and_no_failure_loses_or_doubles_one)
{
    FeedServer *server = feed_server_start();
    const char *arguments = format("--every 1s '%s'", feed_server_url(server, "day.geojson"));
    serve_features(server, "", "");
    GPid *process = follow(arguments);
    WAIT_UNTIL(server->requests > 0);
    serve_features(server, feature("a", "Alpha", ""), feature("b", "Beta", ""));
    await_texts("day", "Alpha Beta");
    feed_server_set(server, 304, "", "");
    int before = server->requests;
    WAIT_UNTIL(server->requests > before && server->conditional_requests > 1);
    feed_server_set(server, 500, "", "");
    await_message("has a fault (HTTP 500)");
    feed_server_set(server, 200, "", "<!doctype html><p>Sign in");
    await_message("a web page");
    feed_server_set_raw(server,
                        "HTTP/1.1 200 -\r\nContent-Length: 900\r\n\r\n{\"type\":\"FeatureColl");
    await_message("cut its answer off");
    feed_server_set(server, 429, "Retry-After: 1\r\n", "");
    await_message("too many requests");
    serve_features(server, feature("b", "Bravo", ""), feature("c", "Gamma", ""));
    await_texts("day", "Alpha Bravo Gamma");

    stop(process, SIGKILL);
    process = follow(arguments);
    serve_features(server, feature("c", "Gamma", ""), feature("d", "Delta", "\"title\":\"new\","));
    await_texts("day", "Alpha Bravo Gamma Delta");
    feed_server_set_raw(server, NULL);
    before = server->requests;
    WAIT_UNTIL(server->requests > before);
    assert_int_equal(stop(process, SIGTERM), 0);
    assert_contains(run_ok("glidemap export day --all-columns"), ",new");
    assert_key_is_nowhere();
}

DEFINE_TEST(a_growing_file_is_read_in_whole_lines_and_history_outlasts_its_replacement)
{
    write_text("log.csv", HEADER);
    GPid *process = follow("log.csv");
    run_ok("printf '1,Ulm,48,10,2021-01-01\\n2,Kiel,54,10,2021-01-0' >>log.csv");
    await_texts("log", "Ulm");
    run_ok("printf '2\\n3,Hof,50,x,2021-01-03\\n4,\"Bad\\n' >>log.csv");
    await_texts("log", "Ulm Kiel");
    await_message("line 4");
    run_ok("printf 'Ems\",50,8,2021-01-04\\n' >>log.csv");
    await_message("3 points");
    stop(process, SIGKILL);
    run_ok("echo 5,Jena,51,11,2021-01-05 >>log.csv");
    process = follow("log.csv");
    await_message("4 points");
    run_ok("printf 'time,lon,lat,name,id\\n2021-01-05,11,51,Jena,5\\n2021-01-06,7,51,Bonn,6' >new "
           "&& mv new log.csv");
    await_message("5 points");
    assert_int_equal(stop(process, SIGINT), 0);
    assert_contains(run_ok("glidemap list"), " 5 points");
    assert_contains(run_ok("glidemap export log"), "54,2021-01-02T");
}

static void append_record(int id, const char *name)
{
    run_ok("echo '{\"id\":%d,\"name\":\"%s\",\"lat\":1,\"lon\":2}' >>log.jsonl", id, name);
}

DEFINE_TEST(a_later_line_revises_an_earlier_and_a_broken_one_stalls_nothing)
{
    append_record(1, "Old");
    append_record(2, "Two");
    follow("log.jsonl --id id");
    await_texts("log", "Old Two");
    run_ok("echo '{\"id\":' oops >>log.jsonl");
    append_record(1, "New");
    await_texts("log", "New Two");
    await_message("Skipped line 3");
    append_record(3, "Three");
    await_texts("log", "New Two Three");
}

DEFINE_TEST(a_pipe_is_followed_to_its_end)
{
    run_ok("(printf '" HEADER
           "1,Ulm,48,10,2021-01-01\\n'; until glidemap export stdin >/dev/null 2>&1; do sleep 0.1; "
           "done; printf '1,Ulm,48,10,2021-01-01\\n2,Kiel,54,10,2021-01-02') | glidemap import - "
           "--follow");
    assert_string_equal(texts_of("stdin"), "Ulm Kiel");
    assert_refused(run("echo a,b | glidemap import - --follow --name none"), 1, "no rows");
    assert_refused(run("glidemap import missing.csv --follow"), 1, "missing.csv: No such file");
}

DEFINE_TEST(a_receivers_snapshots_build_tracks)
{
    for (int i = 0; i < 3; i++) {
        write_text("next",
                   format("{ \"now\" : %d.5,\n\"aircraft\" : [\n{\"hex\":\"a1\",\"flight\":\"SWR1  "
                          " \",\"lat\":47.0%d,\"lon\":8,\"seen_pos\":0.2},\n{\"hex\":\"b2\","
                          "\"lat\":46,\"lon\":8.0%d,\"seen_pos\":0.1},\n{\"hex\":\"c3\"}\n]}\n",
                          1600000000 + 5 * i, i, i));
        run_ok("mv next aircraft.json");
        if (i == 0)
            follow("aircraft.json");
        await_message(format("%d points", 2 * i + 2));
    }
    assert_contains(run_ok("glidemap list --json | tr -d ' \\n'"),
                    "\"tracks\":2,\"kind\":\"tracks\"}");
    assert_string_equal(texts_of("aircraft"), "SWR1 b2 SWR1 b2 SWR1 b2");
}

DEFINE_TEST(appended_rows_keep_the_choices_and_classes_of_the_stored_ones)
{
    write_text("a.csv", "name,lat,lon,mag\nA,1,1,1.5\nB,1,2,3.5\nC,1,3,6.5\n");
    write_text("b.csv", "name,lat,lon,mag\nD,1,4,3.6\n");
    run_ok("glidemap import a.csv --category mag --text '{name}!' && glidemap import b.csv --name "
           "a --append");
    const char *rows = run_ok("glidemap export a");
    assert_contains(rows, "B!,3 to 4");
    assert_contains(rows, "D!,3 to 4");
}

DEFINE_TEST(paging_goes_on_past_an_empty_page_and_a_wait_and_ends_at_a_circle)
{
    FeedServer *server = feed_server_start();
    feed_server_route(server, "/a ", "Link: </b>; rel=next\r\n", "[" ULM "]");
    feed_server_route(server, "/b ", "Link: </c>; rel=next\r\n", "[]");
    feed_server_set(server, 429, "Retry-After: 1\r\n", "");
    run_ok(
        "(glidemap import http://127.0.0.1:%d/a --name a >log 2>&1; touch done) >/dev/null 2>&1 &",
        server->port);
    WAIT_UNTIL(server->requests >= 3);
    feed_server_set(server, 200, "Link: </b>; rel=next\r\n", "[" KIEL "]");
    WAIT_UNTIL(g_file_test("done", G_FILE_TEST_EXISTS));
    assert_contains(read_text("log"), "names an earlier page");
    assert_contains(read_text("log"), "It came in 3 pages");
    assert_string_equal(texts_of("a"), "Ulm Kiel");
    assert_true(server->requests <= 5);
}

DEFINE_TEST(an_error_in_the_place_of_a_page_is_told_in_the_servers_words)
{
    static const char *const PAGES[][3] = {
        {"[" ULM "]", "{\"message\":\"Quota used up\"}", "Quota used up"},
        {"name,lat,lon\nUlm,48,10\n", "Sorry, the query timed out", "Sorry, the query timed out"}};
    for (size_t i = 0; i < G_N_ELEMENTS(PAGES); i++) {
        FeedServer *server = feed_server_start();
        feed_server_route(server, "/a ", "Link: </b>; rel=next\r\n", PAGES[i][0]);
        feed_server_set(server, 200, "Retry-After: 3600\r\n", PAGES[i][1]);
        Run result = run("glidemap import http://127.0.0.1:%d/a", server->port);
        assert_refused(result, 1, PAGES[i][2]);
        assert_contains(result.err, "page 2: ");
    }
}

DEFINE_TEST(a_server_that_cannot_page_keeps_its_first_page_and_one_that_has_moved_is_followed)
{
    FeedServer *server = feed_server_start();
    feed_server_route(server, "?f=json ", "",
                      "{\"exceededTransferLimit\":true,\"features\":[" ULM "]}");
    for (int status = 200; status <= 400; status += 200) {
        feed_server_set(server, status, "",
                        "{\"error\":{\"code\":400,\"message\":\"Cannot do "
                        "that\",\"details\":[\"Pagination is not supported.\"]}}");
        assert_contains(fetched(server, "/MapServer/0/query?f=json"),
                        "the server says \"Pagination is not supported.\"");
        assert_string_equal(texts_of("a"), "Ulm");
    }
    feed_server_route(server, "/moved ", "", "{\"features\":[" KIEL "]}");
    feed_server_set(server, 301, "Location: /moved\r\n", "");
    fetched(server, "/MapServer/0/query?f=json");
    assert_string_equal(texts_of("a"), "Ulm Kiel");
}

DEFINE_TEST(a_receiver_with_no_place_yet_is_waited_for)
{
    put("a.json", "{\"now\":1600000000,\n\"aircraft\":[{\"hex\":\"a1\",\"alt_baro\":300}]}");
    assert_refused(run("glidemap import a.json"), 1, "no record has a place yet");
    follow("a.json");
    put("a.json", "{\"now\":1600000001,\n\"aircraft\":[{\"hex\":\"a1\",\"lat\":1,\"lon\":2}]}");
    await_message("1 point");
}

DEFINE_TEST(a_server_that_always_names_a_next_page_is_left_once_its_total_has_come)
{
    FeedServer *server = feed_server_start();
    feed_server_route(server, "/a ", "", "{\"total\":1,\"next\":\"/b\",\"items\":[" ULM "]}");
    feed_server_set(server, 200, "", "{\"total\":1,\"next\":\"/c\",\"items\":[]}");
    assert_null(strstr(fetched(server, "/a"), "missing"));
    assert_int_equal(server->requests, 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_address_is_read_like_a_file_and_its_key_is_told_to_nobody),
        TEST(one_page_of_several_is_not_taken_for_the_whole),
        TEST(all_pages_are_fetched_by_link_header_and_offset),
        TEST(socratas_pages_are_asked_for_in_an_order),
        TEST(a_page_elsewhere_is_not_fetched_and_one_that_fails_stores_nothing),
        TEST(a_declared_code_page_counts_and_a_cut_gzip_body_does_not),
        TEST(ids_that_are_row_numbers_or_made_up_are_not_trusted_and_renamed_ones_are_followed),
        TEST(a_quiet_feed_is_waited_for_and_keeps_its_first_reading_of_dates),
        TEST(a_log_loses_no_line_to_a_stray_quote_or_to_rotation),
        TEST(a_trail_keeps_its_own_rhythm_and_leaves_out_impossible_fixes),
        TEST(a_script_fetches_only_with_consent),
        TEST(a_feed_adds_revises_and_drops_events_and_no_failure_loses_or_doubles_one),
        TEST(a_growing_file_is_read_in_whole_lines_and_history_outlasts_its_replacement),
        TEST(a_later_line_revises_an_earlier_and_a_broken_one_stalls_nothing),
        TEST(a_pipe_is_followed_to_its_end),
        TEST(a_receivers_snapshots_build_tracks),
        TEST(appended_rows_keep_the_choices_and_classes_of_the_stored_ones),
        TEST(paging_goes_on_past_an_empty_page_and_a_wait_and_ends_at_a_circle),
        TEST(an_error_in_the_place_of_a_page_is_told_in_the_servers_words),
        TEST(a_server_that_cannot_page_keeps_its_first_page_and_one_that_has_moved_is_followed),
        TEST(a_receiver_with_no_place_yet_is_waited_for),
        TEST(a_server_that_always_names_a_next_page_is_left_once_its_total_has_come),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
