/* Each write in turn is made to fail, as on a full disk, through strace. */
#include "support/harness.h"

#include "support/stored.h"

#include <string.h>

/* A tracer keeps the leak checker from working. */
#define TRACED "ASAN_OPTIONS=detect_leaks=0 strace -f -qq -o calls.log "

static void write_points(const char *path, int first, int count)
{
    GString *text = g_string_new("id,name,lat,lon,time\n");
    for (int i = first; i < first + count; i++)
        g_string_append_printf(text, "%d,Place %d,%d.%d,8.%d,2024-05-%02d\n", i, i * first,
                               40 + i % 9, i, i, 1 + i % 28);
    write_text(path, text->str);
    g_string_free(text, TRUE);
}

static const char *state_of_store(void)
{
    return format("%u\n%s", stored_dataset_count("s"), stored_export("s", "a"));
}

/* After each failure, the store must hold what it did before. A failure that the command gets over,
 * or one in printing its summary, must leave the whole result. Returns the number of refusals. */
static int fail_each(const char *call, bool stays_full, const char *reset, const char *command)
{
    run_ok("%s", reset);
    const char *before = state_of_store();
    run_ok("%s", command);
    const char *after = state_of_store();
    assert_string_not_equal(before, after);
    int refusals = 0;
    for (int number = 1;; number++) {
        Run result =
            run("%s && " TRACED "--seccomp-bpf -e trace=%s -e inject=%s:error=ENOSPC:when=%d%s %s",
                reset, call, call, number, stays_full ? "+" : "", command);
        const char *calls = read_text("calls.log"), *now = state_of_store();
        if (!strstr(calls, "INJECTED"))
            return refusals;
        if (g_regex_match_simple("write\\([12],.*INJECTED", calls, 0, 0) && g_str_equal(now, after))
            continue;
        assert_in_range(result.status, 0, 1);
        assert_string_equal(now, result.status ? before : after);
        refusals += result.status;
    }
}

static void skip_unless_traceable(void)
{
    if (run("strace -o /dev/null true").status != 0) {
        print_message("skipped: failing writes, as strace is not allowed here\n");
        skip();
    }
}

DEFINE_TEST(a_first_import_that_fails_leaves_a_store_that_works)
{
    skip_unless_traceable();
    write_points("a.csv", 1, 50);
    assert_true(fail_each("pwrite64", true, "rm -f s s-*", "glidemap import a.csv --store s") > 5);
}

DEFINE_TEST(an_append_or_a_replacement_that_fails_leaves_the_old_rows)
{
    skip_unless_traceable();
    write_points("a.csv", 1, 50);
    write_points("b.csv", 40, 50);
    run_ok("glidemap import a.csv --id id --store old");
    const char *reset = "rm -f s s-* && cp old s";
    assert_true(fail_each("pwrite64", true, reset,
                          "glidemap import b.csv --name a --append --store s") > 5);
    assert_true(fail_each("pwrite64", false, reset,
                          "glidemap import b.csv --name a --replace --store s") > 5);
    run_ok("glidemap export a --store old -o c.geojson && gzip c.geojson");
    assert_true(fail_each("write", false, reset,
                          "glidemap import c.geojson.gz --name a --replace --store s") > 1);
}

DEFINE_TEST(a_migration_that_fails_at_any_write_still_gives_the_rows)
{
    skip_unless_traceable();
    run_ok("cp %s/* . && gzip -d store.sqlite.gz", source_path("tests/fixtures/2"));
    const char *export = "glidemap export ferries --all-columns --store s",
               *rows = read_text("ferries-export.csv");
    int number = 1;
    for (bool has_failed = true; has_failed; number += 5) {
        assert_string_equal(run_ok("rm -f s s-* && cp store.sqlite s && " TRACED
                                   "--seccomp-bpf -e trace=pwrite64 "
                                   "-e inject=pwrite64:error=ENOSPC:when=%d+ %s",
                                   number, export),
                            rows);
        has_failed = strstr(read_text("calls.log"), "INJECTED") != NULL;
        assert_string_equal(stored_export("s", "ferries"), rows);
    }
    assert_true(number > 20);
}

DEFINE_TEST(an_output_that_fails_leaves_the_old_file_and_no_other)
{
    static const char *const COMMANDS[][2] = {{"export a", "csv"},
                                              {"export a", "geojson"},
                                              {"render a --size 200x150", "png"},
                                              {"render a --size 200x150 --tiles none", "pdf"},
                                              {"render a --size 200x150", "svg"},
                                              {"render a.script", "gif"},
                                              {"render a.script", "mp4"}};
    skip_unless_traceable();
    write_points("a.csv", 1, 8);
    write_text("a.script", "open a\nsize 200x150\nstart\n");
    run_ok("glidemap import a.csv");
    for (size_t i = 0; i < G_N_ELEMENTS(COMMANDS); i++) {
        const char *path = format("out/a.%s", COMMANDS[i][1]),
                   *command = format("glidemap %s -o %s", COMMANDS[i][0], path);
        const char *reset = format("mkdir -p out && echo old >%s", path);
        int64_t size =
            g_ascii_strtoll(run_ok("%s && %s && stat -c %%s %s", reset, command, path), NULL, 10);
        /* A limit on its size stops whichever process writes the file, at its start, within it and
         * at its very end. */
        for (int64_t limit = size - 1; limit > 0;
             limit = limit > size / 2 ? size / 2 : limit / 50) {
            Run result =
                run("%s && prlimit --fsize=%" G_GINT64_FORMAT " %s", reset, limit, command);
            assert_int_equal(result.status, 1);
            assert_string_equal(run_ok("cat out/*"), "old\n");
        }
        assert_int_equal(run(TRACED "-e inject=fdatasync:error=ENOSPC %s", command).status, 1);
        assert_string_equal(run_ok("cat out/* && rm out/*"), "old\n");
    }
}

DEFINE_TEST(a_page_that_an_earlier_failure_left_is_an_empty_store)
{
    write_points("a.csv", 1, 5);
    run_ok("python3 -c \"import sqlite3; sqlite3.connect('s').executescript('PRAGMA "
           "page_size=16384; PRAGMA auto_vacuum=INCREMENTAL')\" && test -s s");
    assert_contains(run_ok("glidemap list --store s && glidemap import a.csv --store s"),
                    "a: 5 points");
}

DEFINE_TEST(first_imports_at_once_all_arrive)
{
    write_points("a.csv", 1, 5);
    for (int round = 0; round < 5; round++)
        assert_string_equal(
            run_ok("rm -f s s-*; for n in x1 x2 x3; do glidemap import a.csv --name $n --store s "
                   ">/dev/null & done; wait; glidemap list --store s | grep -c '^x[123]'"),
            "3\n");
}

DEFINE_TEST(an_export_keeps_a_file_private_and_leaves_nothing_when_interrupted)
{
    assert_string_equal(run_ok("mkdir out && touch out/a.csv && chmod 600 out/a.csv && glidemap "
                               "export storms -o out/a.csv && stat -c %%a out/a.csv"),
                        "600\n");
    skip_unless_traceable();
    assert_int_not_equal(
        run(TRACED "-e inject=write:signal=SIGINT:when=2 glidemap export storms -o out/b.csv")
            .status,
        0);
    assert_string_equal(run_ok("ls out"), "a.csv\n");
}

DEFINE_TEST(a_read_that_fails_is_not_called_damage)
{
    skip_unless_traceable();
    write_points("a.csv", 1, 3000);
    const char *command = "glidemap export a --where 'lat>44' --store s";
    const char *whole = run_ok("glidemap import a.csv --store s >log && %s", command);
    int refusals = 0;
    for (int number = 1;; number++) {
        Run result =
            run(TRACED
                "--seccomp-bpf -P $PWD/s -e trace=pread64 -e inject=pread64:error=EIO:when=%d+ %s",
                number, command);
        if (!strstr(read_text("calls.log"), "INJECTED"))
            break;
        if (result.status == 0)
            assert_string_equal(result.out, whole);
        else
            assert_true(g_regex_match_simple("cannot be read|I/O error$", result.err, 0, 0));
        refusals += result.status;
    }
    assert_true(refusals > 5);
}

DEFINE_TEST(a_picture_has_the_old_rows_if_they_are_replaced_meanwhile)
{
    write_points("a.csv", 1, 30);
    write_points("b.csv", 1, 7);
    /* The script has opened its dataset when it waits for the pipe. */
    write_text("a.script", "open a\nshapes pipe.geojson\ntime all\navoid edges\nstart\n");
    run_ok("glidemap import a.csv && mkfifo pipe.geojson");
    run_ok("glidemap render a.script -o a.svg & { glidemap import b.csv --name a --replace >log && "
           "echo '{\"type\":\"LineString\",\"coordinates\":[[8,40],[9,41]]}'; } >pipe.geojson; "
           "wait $!");
    assert_contains(read_text("a.svg"), ">30 points");
    assert_contains(drawn_texts("a"), "|7 points");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(a_first_import_that_fails_leaves_a_store_that_works),
        TEST(an_append_or_a_replacement_that_fails_leaves_the_old_rows),
        TEST(a_migration_that_fails_at_any_write_still_gives_the_rows),
        TEST(an_output_that_fails_leaves_the_old_file_and_no_other),
        TEST(a_page_that_an_earlier_failure_left_is_an_empty_store),
        TEST(first_imports_at_once_all_arrive),
        TEST(an_export_keeps_a_file_private_and_leaves_nothing_when_interrupted),
        TEST(a_read_that_fails_is_not_called_damage),
        TEST(a_picture_has_the_old_rows_if_they_are_replaced_meanwhile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
