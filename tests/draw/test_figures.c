/* Pictures laid out for print. */
#include "base/geo/rect.h"
#include "support/desktop.h"

#include <math.h>
#include <string.h>

#define LONG_TITLE                                                                        \
    "'Where the accidents of three long winters happened, street by street, and why the " \
    "junctions of the east are the worst'"

/* A town a few hundred metres wide, with one row far away. */
static void import_town(void)
{
    g_autoptr(GString) rows =
        g_string_new("lat,lon,when,street,kind,cost\n10,10,2017-01-01 08:00,Stray,fall,1\n");
    for (int i = 0; i < 1500; i++)
        g_string_append_printf(rows, "%.5f,%.5f,%d-%02d-15 08:00,Street %d,%s,%.1f\n",
                               50 + 0.0001 * (i % 30), 8 + 0.0001 * (i % 47), 2016 + i % 4,
                               i % 4 ? 10 : 12, i, i % 3 ? "fall" : "crash", 1000.5 * i * i / 1500);
    write_text("my-town.csv", rows->str);
    run_ok("glidemap import my-town.csv --kind events --text street --category kind --weight cost");
}

DEFINE_TEST(its_words_are_plain_and_each_can_be_replaced)
{
    import_town();
    assert_contains(drawn_texts("my-town --layout figure"),
                    "|My town|1,501 rows, December 2016 to October 2019|Kind|fall|crash|Cost|");
    assert_contains(drawn_texts("my-town --layout figure"),
                    "|1 row lies beyond the map&apos;s edge|");
    run_ok("glidemap render my-town --title T --subtitle S --credit C --legend L -o m.script && "
           "sed -i 's/^start/entry 2 Collisions\\ncolors 2=#b03a2e\\nstart/' m.script");
    const char *texts = drawn_texts("m.script --layout figure");
    assert_contains(texts, "|T|S|L|fall|Collisions|");
    assert_contains(texts, "|Source: C  ·  Map: Natural Earth|");
    assert_contains(read_text("drawn.svg"), "rgb(69.019608%");
}

static int count_red_pixels(const char *layout)
{
    run_ok(
        "glidemap render a.csv --weight cost --category none --colors '1=#ff0000' --size 1280x720 "
        "--center 0,0 --zoom 3 --layout %s -o a.png",
        layout);
    cairo_surface_t *picture = picture_load("a.png");
    int count = 0;
    for (int y = 250; y < 500; y++) {
        for (int x = 540; x < 740; x++)
            count += (color_at(picture, x, y) >> 16) > (color_at(picture, x, y) & 255) + 100;
    }
    return count;
}

DEFINE_TEST(its_greatest_circle_has_half_the_area)
{
    run_ok("(echo lat,lon,cost; echo 0.1,0.1,9000; seq 40 | sed 's/.*/&,60,1/') >a.csv");
    assert_near(count_red_pixels("figure") / (double)count_red_pixels("screen"), 0.47, 0.05);
}

DEFINE_TEST(a_leader_reaches_the_words_across_their_margin)
{
    run_ok("(echo lat,lon,cost,name; echo 0,-30,9000,Heavy; for n in $(seq 0 899); do "
           "echo $((n / 30 - 15)).5,$((n %% 30 - 45)).5,1,Light; done) >a.csv && glidemap render "
           "a.csv "
           "--weight cost --text name --amount 1 --center -30,0 --zoom 3 --trace trace -o a.png");
    const json_t *label =
        json_array_get(json_object_get(json_array_get(read_json_lines("trace"), 0), "labels"), 0);
    double x = number_at(label, "x"), y = number_at(label, "y"),
           across = x - number_at(label, "point_x");
    assert_true(fabs(across) > 20);
    cairo_surface_t *picture = picture_load("a.png");
    for (int inset = 1; inset <= 6; inset++) {
        bool is_inked = false;
        for (int down = -9; down <= 9; down++)
            is_inked |= (color_at(picture, x + copysign(inset, across), y + down) & 255) < 170;
        assert_true(is_inked);
    }
}

DEFINE_TEST(the_maps_own_names_make_way_for_a_leader)
{
    write_text("a.csv", "lat,lon,name\n48.2,15,West\n");
    write_text("plain.script", "open a.csv\nview 15 48.2 6\namount auto\nstart\n");
    run_ok("sed 's/^start/label-at 1 200,0,NE\\n&/' plain.script >led.script");
    assert_contains(drawn_texts("plain.script"), "|Vienna|");
    assert_null(strstr(drawn_texts("led.script"), "|Vienna|"));
}

DEFINE_TEST(a_figure_is_the_default_but_not_of_a_given_view_or_a_script)
{
    write_text("m.script", "open earthquakes\nstart\n");
    const char *grep = " -o a.svg && grep -c 'id=\"frame\"' a.svg";
    assert_string_equal(run("glidemap render earthquakes %s", grep).out, "1\n");
    assert_string_equal(run("glidemap render earthquakes --zoom 3 %s", grep).out, "0\n");
    assert_string_equal(run("glidemap render m.script %s", grep).out, "0\n");
    assert_string_equal(run("glidemap render m.script --layout figure %s", grep).out, "1\n");
    assert_contains(run("glidemap render earthquakes --size 120x90 -o a.png").err,
                    "has --layout screen");
    assert_refused(run("glidemap render earthquakes --size 120x90 --layout figure -o a.png"), 1,
                   "too small for the figure's words");
    assert_refused(run("glidemap render earthquakes --size 40x30mm -o a.pdf"), 1,
                   "too small for the figure's words");
}

/* Of the font that the words are in, in the picture's own units. */
static double size_of(const char *flags, const char *words)
{
    return g_ascii_strtod(
        run_ok("glidemap render %s -o a.svg && sed -n "
               "'s/^<text.*font-size=\"\\([0-9.]*\\)\".*>%s.*/\\1/p' a.svg | sort -n",
               flags, words),
        NULL);
}

DEFINE_TEST(text_keeps_its_size_relative_to_the_picture_and_paper_has_its_size)
{
    import_town();
    assert_near(size_of("my-town --size 3840x2160", "Street") /
                    size_of("my-town --size 1280x720", "Street"),
                3, 0.01);
    assert_true(size_of("my-town --size 1080x1920", "Street") > 1080 / 36.0);
    assert_true(size_of("my-town --size 90x120mm", "") >= 6.5);
    assert_contains(read_text("a.svg"), "width=\"255.11");
    run_ok("glidemap render my-town --size 90x120mm -o a.pdf && glidemap render my-town --size "
           "3x2.5in -o a.png");
    assert_contains(run_ok("pdfinfo a.pdf"), "255.118 x 340.157 pts");
    assert_int_equal(cairo_image_surface_get_width(picture_load("a.png")), 900);
}

/* By the words that poppler finds in the PDF. */
static void assert_words_keep_apart(const char *flags)
{
    char **lines = lines_of(run_ok("glidemap render %s -o a.pdf && pdftotext -bbox a.pdf - | grep "
                                   "'<page\\|<word' | tr -c '0-9.\\n-' ' '",
                                   flags));
    g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(Rect));
    Rect page = {0};
    for (char **line = lines; *line; line++) {
        double n[4];
        char *rest = *line;
        for (int i = 0; i < 4; i++)
            n[i] = g_ascii_strtod(rest, &rest);
        if (line == lines) {
            page = (Rect){0, 0, n[0], n[1]};
            continue;
        }
        Rect word = rect_grown((Rect){n[0], n[1], n[2] - n[0], n[3] - n[1]},
                               -0.2 * lesser(n[2] - n[0], n[3] - n[1]));
        assert_true(rect_encloses(page, word));
        for (unsigned i = 0; i < words->len; i++)
            assert_false(rects_meet(word, g_array_index(words, Rect, i)));
        g_array_append_val(words, word);
    }
    assert_true(words->len > 30);
    assert_contains(run_ok("pdftotext a.pdf -"), "worst");
}

DEFINE_TEST(no_word_is_cut_off_or_lies_on_another_at_any_preset)
{
    static const char *const SIZES[] = {"90x120mm", "180x120mm", "1920x1080", "1080x1080",
                                        "1080x1920"};
    import_town();
    for (size_t i = 0; i < G_N_ELEMENTS(SIZES); i++) {
        assert_words_keep_apart(format("my-town --size %s --title " LONG_TITLE, SIZES[i]));
        assert_words_keep_apart(format("my-town my-town my-town my-town my-town my-town my-town "
                                       "my-town --size %s --title " LONG_TITLE,
                                       SIZES[i]));
    }
}

DEFINE_TEST(the_rows_fill_the_frame_however_small_and_a_stray_does_not_stretch_it)
{
    import_town();
    const char *zoom = "-o m.script && awk '$1 == \"view\" { print $4 }' m.script";
    double all = g_ascii_strtod(run_ok("glidemap render my-town --size 1280x720 %s", zoom), NULL),
           some = g_ascii_strtod(run_ok("glidemap render my-town --size 1280x720 --where "
                                        "'lat<50.001' --where 'lon<8.001' %s",
                                        zoom),
                                 NULL);
    assert_true(all > 16.5 && some > all + 1);
}

DEFINE_TEST(numbers_and_dates_follow_the_locale_in_pictures_and_never_in_data)
{
    import_town();
    run_ok("localedef -i de_DE -f UTF-8 ./de_DE.UTF-8");
    /* glibc's newlocale never frees its copy of LOCPATH. */
    const char *german = "LSAN_OPTIONS=detect_leaks=0 LOCPATH=$PWD LC_ALL=de_DE.UTF-8 glidemap";
    const char *svg = run_ok("%s render my-town -o a.svg --trace a.jsonl && cat a.svg", german);
    assert_contains(svg, ">1.501 rows, Dezember 2016 to Oktober 2019<");
    assert_contains(svg, ">1,5M</tspan>");
    assert_contains(read_text("a.jsonl"), " 1.5M\"");
    assert_string_equal(run_ok("%s export my-town", german), run_ok("glidemap export my-town"));
}

DEFINE_TEST(an_svg_has_real_text_in_named_groups_and_the_users_font)
{
    import_town();
    const char *svg = run_ok("glidemap render my-town --font 'Noto Serif' -o a.svg && python3 -c "
                             "'import xml.dom.minidom as m; m.parse(\"a.svg\")' && cat a.svg");
    assert_true(strstr(svg, "<g id=\"labels\">") && strstr(svg, "<g id=\"key\">") &&
                strstr(svg, "font-family=\"'Noto Serif', Inter"));
    assert_true(!strstr(svg, "glyph") && !strstr(svg, "0.392157%"));
    assert_contains(
        run_ok("glidemap render my-town --font 'noto serif' -o a.pdf && pdffonts a.pdf"),
        "NotoSerif");
    assert_refused(run("glidemap render my-town --font Nonesuch -o a.png"), 1,
                   "\"Nonesuch\" is not installed");
}

DEFINE_TEST(a_label_that_says_its_number_does_not_repeat_it)
{
    const char *texts = drawn_texts("earthquakes --layout figure");
    assert_contains(texts, "|M 6.4 Hualian, Taiwan|");
    assert_contains(drawn_texts("earthquakes --layout figure --text place"),
                    "Hualian, Taiwan 6.4|");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(its_words_are_plain_and_each_can_be_replaced),
        TEST(a_label_that_says_its_number_does_not_repeat_it),
        TEST(its_greatest_circle_has_half_the_area),
        TEST(a_leader_reaches_the_words_across_their_margin),
        TEST(the_maps_own_names_make_way_for_a_leader),
        TEST(a_figure_is_the_default_but_not_of_a_given_view_or_a_script),
        TEST(text_keeps_its_size_relative_to_the_picture_and_paper_has_its_size),
        TEST(no_word_is_cut_off_or_lies_on_another_at_any_preset),
        TEST(the_rows_fill_the_frame_however_small_and_a_stray_does_not_stretch_it),
        TEST(numbers_and_dates_follow_the_locale_in_pictures_and_never_in_data),
        TEST(an_svg_has_real_text_in_named_groups_and_the_users_font),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
