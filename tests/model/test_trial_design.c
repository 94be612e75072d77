/* Who sees what in a study with people, and the report on their answers. */
#include "base/random.h"
#include "model/trial/design.h"
#include "support/harness.h"

#include <math.h>

#define HEADER                                                                                 \
    "trial,style,task,transition,participant,answer,correct,response_ms,overlaps,other_style," \
    "design\n"

DEFINE_TEST(in_a_round_each_style_has_each_place_and_follows_each_other_equally_often)
{
    for (int count = 2; count <= STYLE_COUNT; count++) {
        int places[STYLE_COUNT][STYLE_COUNT] = {0}, follows[STYLE_COUNT][STYLE_COUNT] = {0},
            times = trial_round(count) / count;
        /* A round may start with any participant. */
        for (int participant = 4; participant < 4 + trial_round(count); participant++) {
            for (int block = 0; block < count; block++) {
                int style = trial_style_at(count, participant, block);
                places[style][block]++;
                if (block > 0)
                    follows[style][trial_style_at(count, participant, block - 1)]++;
            }
        }
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                assert_int_equal(places[a][b], times);
                assert_int_equal(follows[a][b], a == b ? 0 : times);
            }
        }
    }
}

DEFINE_TEST(all_styles_get_the_same_transitions_and_nobody_gets_one_twice)
{
    run_ok("for n in 1 2 3 4 5; do glidemap trial --styles fade,dag,flow,naive --repeats 2 "
           "--participant $n --order >$n.csv; done; glidemap trial --styles fade,dag,flow,naive "
           "--repeats 2 --participant 1 --order | cmp - 1.csv");
    assert_string_equal(
        run_ok("head -n 1 1.csv; wc -l <1.csv; cut -d, -f3,4 1.csv | sort | uniq -d"),
        "trial,style,task,transition\n25\n");
    assert_string_equal(run_ok("cut -d, -f2 2.csv | uniq | paste -sd ' '"),
                        "style dag flow fade naive\n");
    assert_string_equal(run_ok("cut -d, -f2 5.csv"), run_ok("cut -d, -f2 1.csv"));
    for (char **style = lines_of("dag\nflow\nnaive\n"); *style; style++)
        assert_string_equal(run_ok("cat [1-4].csv | grep ,%s, | cut -d, -f3,4 | sort", *style),
                            run_ok("cat [1-4].csv | grep ,fade, | cut -d, -f3,4 | sort"));
}

DEFINE_TEST(trivial_transitions_are_left_out_and_too_few_are_told)
{
    /* One town after another comes to a row of them, and no label has to move. */
    g_autoptr(GString)
        rows = g_string_new("name,lat,lon,time\n"),
        script = g_string_new(
            "open towns.csv\nrelevant 1y\nsize 900x600\nview 2 1 7\ntime 2020-01-01\nstart\n");
    for (int i = 0; i < 15; i++) {
        g_string_append_printf(rows, "T%d,%d,%d,2020-01-%02d\n", i, i % 3, i / 3, 1 + i);
        g_string_append(script, "time +1d\n");
    }
    write_text("towns.csv", rows->str);
    write_text("a.script", script->str);
    Run result = run("glidemap trial a.script --styles fade,flow --participant 1 --order | cut -d, "
                     "-f3,4 | sort -t, -k2n | sed -n '2p;$p' | cut -d, -f1");
    assert_string_equal(result.out, "notice\nnotice\n");
    assert_contains(result.err, "too few transitions suit `follow`, so it is left out: 0 of the 3");
    /* From the eighth town on there are enough labels, and after the last none is new. */
    assert_contains(result.err, "suit `notice`, so it has fewer trials: 8 of the 9");
    run_ok("head -n 12 a.script >b.script");
    assert_refused(run("glidemap trial b.script --participant 1 -o r.csv"), 1,
                   "too few transitions remain");
    assert_false(g_file_test("r.csv", G_FILE_TEST_EXISTS));
    for (char **flags =
             lines_of("--styles flow\n--styles flow,flow\n--styles flow,wobble\n--participant "
                      "0\n--styles flow,instant --equal-ms 900\n");
         *flags; flags++)
        assert_refused(run("glidemap trial a.script --order --participant 1 %s", *flags), 2, "--");
}

static double score(const char *style_and_task, int column)
{
    return g_ascii_strtod(
        run_ok("grep ^%s, report/scores.csv | cut -d, -f%d", style_and_task, column), NULL);
}

enum { SHARE = 5, SHARE_LOW, SHARE_HIGH, TIME, TIME_LOW, TIME_HIGH, OVERLAPS };

/* With `flow` they follow better and answer sooner, and prefer it. It makes them notice no more. */
static void add_generated_answer(Random *random, int participant, int trial, GString *lines)
{
    static const double RIGHT[2][2] = {{0.5, 0.9}, {0.7, 0.7}};
    static const char *const NAMES[] = {"fade", "flow"};
    int flows = trial % 2, task = trial / 20;
    g_string_append_printf(lines, "%d,%s,%s,1,%d,", trial + 1, NAMES[flows], TASK_NAMES[task],
                           participant);
    if (task == TASK_PREFER) {
        g_string_append_printf(lines, "%s,,900,0,%s,d1\n", NAMES[random_unit(random) < 0.8],
                               NAMES[!flows]);
        return;
    }
    bool is_right = random_unit(random) < RIGHT[task][flows];
    g_string_append_printf(lines, "7,%d,%.0f,%d,,d1\n", is_right,
                           2000 - 1000 * flows + 400 * random_unit(random), 3 * !flows);
}

DEFINE_TEST(the_report_finds_an_effect_that_was_put_into_generated_answers)
{
    Random random = {32};
    for (int participant = 1; participant <= 24; participant++) {
        g_autoptr(GString) lines = g_string_new(HEADER);
        for (int trial = 0; trial < 60; trial++)
            add_generated_answer(&random, participant, trial, lines);
        write_text(format("%d.csv", participant), lines->str);
    }
    assert_contains(run_ok("glidemap trial --report *.csv -o report"),
                    "24 participants, 1,440 answers.\n");
    assert_true(score("flow,follow", SHARE_LOW) > score("fade,follow", SHARE_HIGH));
    assert_true(score("flow,notice", SHARE_LOW) < score("fade,notice", SHARE_HIGH) &&
                score("fade,notice", SHARE_LOW) < score("flow,notice", SHARE_HIGH));
    assert_near(score("flow,follow", SHARE), 0.9, 0.06);
    assert_near(score("flow,prefer", SHARE), 0.8, 0.06);
    assert_near(score("flow,prefer", SHARE) + score("fade,prefer", SHARE), 1, 1e-3);
    assert_near(score("fade,follow", TIME) - score("flow,follow", TIME), 1000, 60);
    assert_near(score("fade,follow", OVERLAPS), 3, 0);
    assert_contains(read_text("report/index.html"), "scores.svg");
    assert_string_equal(run_ok("grep -o '<circle' report/scores.svg | wc -l"), "12\n");
}

/* The shares are 1, 0.5 and 0.75 and the medians 100, 200 and 300, whatever each person's count. */
#define THREE_PEOPLE                                                                               \
    "1,flow,follow,1,1,7,1,100,0,,d1\n1,flow,follow,1,2,7,1,150,0,,d1\n2,flow,follow,1,2,7,0,250," \
    "0,,d1\n"                                                                                      \
    "1,flow,follow,1,3,7,1,1,0,,d1\n2,flow,follow,1,3,7,1,300,0,,d1\n3,flow,follow,1,3,7,1,300,0," \
    ",d1\n4,flow,follow,1,3,7,0,9000,0,,d1\n"

DEFINE_TEST(intervals_are_over_participants_however_the_file_was_saved)
{
    write_text("a.csv", HEADER THREE_PEOPLE);
    run_ok("(printf '\\xef\\xbb\\xbf'; tr , ';' <a.csv | sed 's/$/\\r/') >b.csv");
    for (char **file = lines_of("a.csv\nb.csv\n"); *file; file++) {
        assert_contains(run_ok("glidemap trial --report %s -o report", *file), "75 % (13 to 100)");
        assert_near(score("flow,follow", SHARE_LOW), 0.75 - 4.303 * 0.25 / sqrt(3), 1e-3);
        assert_near(score("flow,follow", TIME_HIGH), 200 + 4.303 * 100 / sqrt(3), 1);
    }
}

DEFINE_TEST(damaged_repeated_and_foreign_lines_are_named)
{
    static const char *const CASES[][2] = {
        {"5,flow,follow,1,3,7,maybe,300,0,,d1\n",
         "line 9: the line is damaged: its correct cannot be \"maybe\""},
        {"5,flwo,follow,1,3,7,1,300,0,,d1\n", "line 9: the line is damaged: its style"},
        {"5,flow,follow,1,3,7,1,30", "line 9: the line is damaged: it has too few cells"},
        {"5,flow,prefer,1,3,dag,,300,0,fade,d1\n", "line 9: the line is damaged: its answer"},
        {"4,flow,follow,1,3,7,1,300,0,,d1\n",
         "line 9: participant 3 has answered trial 4 already, in a.csv: line 8"},
        {"5,flow,follow,1,3,7,1,300,0,,d2\n", "line 9: its design is not that of a.csv: line 2"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        write_text("a.csv", format(HEADER THREE_PEOPLE "%s", CASES[i][0]));
        assert_refused(run("glidemap trial --report a.csv -o report"), 1,
                       format("a.csv: %s", CASES[i][1]));
    }
    assert_false(g_file_test("report", G_FILE_TEST_EXISTS));
    write_text("scores.csv", HEADER THREE_PEOPLE);
    assert_refused(run("glidemap trial --report scores.csv -o ."), 1, "would be overwritten");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(in_a_round_each_style_has_each_place_and_follows_each_other_equally_often),
        TEST(all_styles_get_the_same_transitions_and_nobody_gets_one_twice),
        TEST(trivial_transitions_are_left_out_and_too_few_are_told),
        TEST(the_report_finds_an_effect_that_was_put_into_generated_answers),
        TEST(intervals_are_over_participants_however_the_file_was_saved),
        TEST(damaged_repeated_and_foreign_lines_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
