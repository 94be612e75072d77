#include "support/desktop.h"

#define SCRIPT                                                                                \
    "open earthquakes\nsize 480x320 # the map\nview -118 35 6\ntime "                         \
    "2018-02-03T15:00\nstart\nzoom +1\nstep -1\npan -0.5 0\nstyle dag\nlabeler greedy\ntime " \
    "+2h\nzoom -2\n"
#define WITHOUT_TIMES "sed -E 's/\"(label|plan)_ms\": [0-9.]+//g'"

DEFINE_TEST(wrong_usage_exits_with_2_and_every_command_has_help)
{
    static const char *const WRONG[] = {"--nonsense",
                                        "list extra",
                                        "import",
                                        "plan a --style wobble",
                                        "list --zoom 3",
                                        "render storms",
                                        "render storms -o a.bmp",
                                        "study",
                                        "--size 0x0",
                                        "--center 10",
                                        "plan a --leg-ms 0",
                                        "render storms -o a.png --time noon",
                                        "import a --append --replace"};
    for (size_t i = 0; i < G_N_ELEMENTS(WRONG); i++)
        assert_refused(run("glidemap %s", WRONG[i]), 2, "--help`");
    for (char **command =
             lines_of("\nimport\nlist\nexport\nremove\nplan\nreplay\nrender\nstudy\ntrial\n");
         *command; command++)
        assert_contains(run_ok("glidemap %s --help", *command),
                        format("Examples:\n  glidemap%s%s", **command ? " " : "", *command));
    assert_string_equal(run_ok("glidemap --version"), "glidemap " GLIDEMAP_VERSION "\n");
    assert_refused(run("glidemap"), 1, "there is no display");
}

DEFINE_TEST(completion_offers_commands_choices_and_datasets)
{
    const char *complete = format("source %s; c() { COMP_WORDS=(glidemap \"$@\"); COMP_CWORD=$#; "
                                  "_glidemap; echo \"${COMPREPLY[*]}\"; };",
                                  source_path("assets/glidemap.bash"));
    assert_string_equal(run_ok("%s c st; c plan --style f; c import --ap; c export ea", complete),
                        "storms study\nflow fade\n--append\nearthquakes\n");
}

DEFINE_TEST(every_store_offers_the_bundled_datasets)
{
    assert_contains(run_ok("glidemap list --json | tr -d ' \\n'"),
                    "{\"name\":\"earthquakes\",\"points\":1707,\"first\":\"2018-01-31T01:49:59Z\","
                    "\"last\":\"2018-02-07T01:26:13Z\",\"tracks\":0,\"kind\":\"events\"},"
                    "{\"name\":\"storms\",\"points\":11859,");
    assert_contains(run_ok("glidemap export storms"), ",Katrina 150 kt,Hurricane,150\n");
}

static Run plan(const char *frames, const char *flags)
{
    write_text(
        "f.json",
        format("{\"width\": 100, \"height\": 100, \"label\": [32, 32], \"frames\": [%s]}", frames));
    return run("glidemap plan f.json %s", flags);
}

DEFINE_TEST(plan_writes_a_trace_of_given_labelings)
{
    Run result = plan("{\"points\": [[7, 410.5, 220.1]], \"labels\": [[7, \"NE\"]]}, {\"points\": "
                      "[[7, 410.5, 220.1]], \"labels\": [[7, \"SW\"]]}",
                      "--style dag --leg-ms 300");
    assert_contains(result.out,
                    "\"fade_ms\": 500, \"leg_ms\": 300, \"duration_ms\": 600, \"overlaps\": 0");
    assert_contains(result.out,
                    "{\"id\": 7, \"x\": 410.5, \"y\": 220.1, \"w\": 32, \"h\": 32, \"weight\": 1, "
                    "\"from\": \"NE\", \"via\": \"NW\", \"to\": \"SW\", \"start_ms\": 0}");
    assert_contains(plan("{\"points\": []}", "").out, "\"labels\": []");
}

DEFINE_TEST(plan_refuses_malformed_frames_with_place_and_cause)
{
    static const char *const CASES[][2] = {
        {"{\"points\": []}, {\"points\": [[1, 0, 0], [1, 5, 5]]}",
         "f.json: frames[1]: the id 1 is repeated"},
        {"{\"points\": [[1, 0, 0, 1, 0, 5]]}",
         "frames[0]: points[0]: the label's width must be positive"},
        {"{\"points\": [[1, 1e999, 0]]}", "not finite"},
        {"{\"points\": [[1, NaN, 0]]}", "not finite"},
        {"{\"points\": [[1, 0, 0], [2, 5, 5]], \"labels\": [[1, \"NE\"], [2, \"NE\"]]}",
         "the labels of 1 and 2 overlap"},
        {"{\"points\": [[1, 0, 0]], \"labels\": [[2, \"NE\"]]}", "no point 2"},
        {"{\"points\": [[1, 0, 0]]}, {\"points\": [[1, 1, 0]]}", "keeps its coordinates"}};
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        Run result = plan(CASES[i][0], "");
        assert_refused(result, 1, CASES[i][1]);
        assert_string_equal(result.out, "");
    }
}

DEFINE_TEST(two_replays_are_identical_and_flags_override_the_script)
{
    write_text("a.script", SCRIPT);
    const char *first =
        run_ok("glidemap replay a.script --record a.csv --trace - | " WITHOUT_TIMES);
    assert_string_equal(run_ok("glidemap replay a.script --trace - | " WITHOUT_TIMES), first);
    assert_string_equal(
        run_ok("cut -d, -f4,8-10 a.csv"),
        "trigger,zoom,style,labeler\nstart,6,flow,stable\nzoom,7,flow,stable\nstep,7,flow,stable\n"
        "pan,7,flow,stable\ntime,7,dag,greedy\nzoom,5,dag,greedy\n");
    assert_null(strstr(run_ok("glidemap replay a.script --style fade --trace -"), "\"dag\""));
    assert_string_equal(read_text("a.script"), SCRIPT);
}

DEFINE_TEST(a_mistake_in_a_script_is_reported_before_anything_runs)
{
    static const char *const MISTAKES[] = {"wobble",   "zoom",           "zoom +x",
                                           "view 1 2", "time yesterday", "style slow",
                                           "start",    "size 9999999x1"};
    write_text("p.csv", "lat,lon\n1,2\n");
    for (size_t i = 0; i < G_N_ELEMENTS(MISTAKES); i++) {
        write_text("a.script", format("open p.csv\n\nstart\n%s\n", MISTAKES[i]));
        assert_refused(run("glidemap replay a.script --trace t --record r"), 1,
                       "a.script: line 4: ");
    }
    assert_string_equal(run_ok("ls"), "a.script\np.csv\n");
}

DEFINE_TEST(pictures_have_date_legend_and_credits_and_text_stays_text)
{
    write_text(
        "p.csv",
        "lat,lon,name,type,date\n1,2,<script>&,a<b,2021-03-14\n1.1,2.1,Two,other,2021-03-14\n");
    run_ok("for f in png svg pdf; do glidemap render p.csv --size 400x300 --scale 2 -o p.$f; done; "
           "python3 -c 'import xml.dom.minidom as m; m.parse(\"p.svg\")'");
    const char *svg = read_text("p.svg");
    for (char **text = lines_of(
             ">&lt;script&gt;&amp;<\n>a&lt;b<\n>2 rows, 14 March 2021<\n>Map: Natural Earth<\n");
         *text; text++)
        assert_contains(svg, *text);
    assert_true(!strstr(svg, "<image") && !strstr(svg, "<script") &&
                g_str_has_prefix(read_text("p.pdf"), "%PDF"));
    assert_int_equal(run("grep -ac /Subtype./Image p.pdf").status, 1);
    assert_int_equal(cairo_image_surface_get_width(picture_load("p.png")), 800);
    assert_refused(run("glidemap render storms -o nowhere/p.png"), 1,
                   "nowhere/p.png: No such file");
}

DEFINE_TEST(films_are_exact_to_the_frame)
{
    write_text("a.script", "open earthquakes\nsize 321x201\nstyle fade\nstart\ntime +9h\n");
    run_ok("glidemap render a.script -o a.gif && glidemap render a.script -o b.gif && cmp a.gif "
           "b.gif && glidemap render a.script -o a.mp4");
    /* A rest of 0.4 s, two fades of 0.5 s, and a last rest of 1 s. */
    const char *duration = "ffprobe -v error -show_entries format=duration -of csv=p=0";
    assert_near(g_ascii_strtod(run_ok("%s a.mp4", duration), NULL), 2.4, 0.04);
    assert_near(g_ascii_strtod(run_ok("%s a.gif", duration), NULL), 2.4, 0.001);
}

DEFINE_TEST(the_study_runs_eighteen_settings_under_eight_methods)
{
    assert_contains(run_ok("glidemap-plain study -o s"), "synthetic");
    assert_int_equal(g_strv_length(lines_of(read_text("s/metrics.csv"))), 1 + 8 * 9 * (5 + 16));
    assert_true(g_str_has_suffix(read_text("s/overlaps.csv"), ",0,0.00,0\n"));
    assert_contains(read_text("s/index.html"), "Synthetic data");
    write_text("=<i>.script", SCRIPT);
    run_ok("glidemap study '=<i>.script' -o own");
    assert_true(strstr(read_text("own/index.html"), "=&lt;i&gt;") &&
                strstr(read_text("own/cumulative-overlaps.svg"), "=&lt;i&gt;"));
    assert_contains(read_text("own/durations.csv"), "\n'=<i>,earthquakes,");
}

DEFINE_TEST(an_mp4_of_odd_size_has_no_black_edge_and_names_its_colours)
{
    write_text("a.script", "open storms\nview -40 -30 6\nsize 321x201\nstart\n");
    assert_string_equal(
        run_ok(
            "glidemap render a.script -o a.mp4 && ffmpeg -v error -i a.mp4 -frames:v 1 -pix_fmt "
            "rgb24 a.png && ffprobe -v error -show_entries stream=color_space -of csv=p=0 a.mp4"),
        "bt709\n");
    assert_true((color_at(picture_load("a.png"), 321, 100) & 255) > 0xd0);
}

DEFINE_TEST(no_control_character_of_a_file_reaches_the_terminal)
{
    write_text("a.csv", "lon,lat,na\033[2Jme\n13,52,\xc2\x9b"
                        "2J\a\xc2\xa7 1\n");
    write_text("b.csv", "a\033]0;,b\nx,1\ny,2\n");
    const char *said =
        run("glidemap import a.csv --text $'na\\e[2Jme' 2>&1; glidemap import b.csv 2>&1; "
            "script -qc 'glidemap export a --all-columns' /dev/null")
            .out;
    assert_null(strpbrk(said, "\033\a\x9b"));
    assert_contains(said, "a ]0;, b");
    assert_contains(said, ",13,52, 2J § 1");
    assert_contains(run_ok("glidemap export a"), "\xc2\x9b"
                                                 "2J\a");
}

DEFINE_TEST(an_mp4_is_h264_or_says_that_it_is_not)
{
    write_text("a.script", "open storms\nsize 64x64\nstart\n");
    run_ok("mkdir bin && printf '#!/bin/sh\\n[ $1 = -encoders ] || exec %%s \"$@\"\\n' $(command "
           "-v ffmpeg) >bin/ffmpeg && chmod +x bin/ffmpeg");
    assert_string_equal(run("glidemap render a.script -o a.mp4").err, "");
    assert_contains(run_ok("ffprobe a.mp4 2>&1"), "Video: h264");
    assert_contains(run_ok("PATH=$PWD/bin:$PATH glidemap render a.script -o a.mp4 2>&1"),
                    "is not H.264");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(an_mp4_of_odd_size_has_no_black_edge_and_names_its_colours),
        TEST(wrong_usage_exits_with_2_and_every_command_has_help),
        TEST(completion_offers_commands_choices_and_datasets),
        TEST(every_store_offers_the_bundled_datasets),
        TEST(plan_writes_a_trace_of_given_labelings),
        TEST(plan_refuses_malformed_frames_with_place_and_cause),
        TEST(two_replays_are_identical_and_flags_override_the_script),
        TEST(a_mistake_in_a_script_is_reported_before_anything_runs),
        TEST(pictures_have_date_legend_and_credits_and_text_stays_text),
        TEST(films_are_exact_to_the_frame),
        TEST(the_study_runs_eighteen_settings_under_eight_methods),
        TEST(no_control_character_of_a_file_reaches_the_terminal),
        TEST(an_mp4_is_h264_or_says_that_it_is_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
