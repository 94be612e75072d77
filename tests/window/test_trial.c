/* A participant sits their trials in the real window. */
#include "cli/inputs.h"
#include "draw/map/assets.h"
#include "draw/map/measurer.h"
#include "draw/paint/theme.h"
#include "model/trial/design.h"
#include "support/desktop.h"

#define FLAGS "a.script --styles fade,flow --repeats 1 --equal-ms 50 -o r.csv"

static TrialDesign *design_of_the_script(void)
{
    run_ok("head -n 24 %s | sed 's/^size .*/size 800x500/' >a.script",
           source_path("data/trial.script"));
    g_autoptr(GBytes) bundled = asset_bytes("data/bundled.sqlite");
    g_autoptr(Store) store = store_open("own.sqlite", bundled, NULL);
    g_autoptr(GArray) script = input_script(store, "a.script", NULL, &(Arguments){0}, NULL);
    g_autoptr(Engine) engine = engine_new(store, &LABEL_MEASURER);
    g_autoptr(GString) remarks = g_string_new(NULL);
    return trial_design_new(material_find(script, engine, NULL),
                            (TrialOptions){{style_find("fade"), style_find("flow")}, 2, 1, 50},
                            remarks);
}

static Rect rect_of(const Label *label)
{
    return site_rect(&label->site, label->position);
}

/* As a participant finds them: by the frame round them. */
static GArray *marked_labels(const Labeling *labeling)
{
    cairo_surface_t *screen = screenshot();
    GArray *ids = g_array_new(FALSE, FALSE, sizeof(int64_t));
    for (const Label *label = labeling->labels; label < labeling->labels + labeling->count;
         label++) {
        Rect frame = rect_grown(rect_of(label), 3);
        Pixel middle = rect_center(frame);
        bool is_marked = rect_encloses((Rect){0, 0, 800, 500}, rect_of(label));
        const Pixel sides[] = {{frame.x, middle.y},
                               {frame.x + frame.w, middle.y},
                               {middle.x, frame.y},
                               {middle.x, frame.y + frame.h}};
        for (size_t i = 0; i < G_N_ELEMENTS(sides); i++)
            is_marked =
                is_marked && (!rect_contains((Rect){0, 0, 800, 500}, sides[i]) ||
                              color_at(screen, sides[i].x, sides[i].y) == LIGHT_THEME.alert >> 8);
        g_array_append_vals(ids, &label->site.id, is_marked);
    }
    return ids;
}

static bool has(const GArray *ids, int64_t id)
{
    bool found = false;
    for (unsigned i = 0; i < ids->len; i++)
        found |= g_array_index(ids, int64_t, i) == id;
    return found;
}

static void answer(const Trial *trial, bool rightly)
{
    const Labeling *before = &trial->material->from->after, *after = &trial->material->step->after;
    assert_shown("Play");
    assert_null(strstr(read_text("texts.log"), trial->style->name));
    g_autoptr(GArray) marked = marked_labels(before);
    assert_int_equal(marked->len, trial->task == TASK_FOLLOW ? 3 : 0);
    xdo("key space rest");
    if (trial->task == TASK_PREFER)
        click_on(rightly ? "The first" : "The second");
    int clicks = trial->task == TASK_FOLLOW ? 3 : trial->task == TASK_NOTICE;
    for (const Label *label = after->labels; clicks > 0 && label < after->labels + after->count;
         label++) {
        bool is_sought = trial->task == TASK_FOLLOW ? has(marked, label->site.id)
                                                    : !labeling_find(before, label->site.id);
        /* One wrong label of the three is enough. */
        if (is_sought != (rightly || clicks > 1) ||
            !rect_encloses((Rect){0, 0, 800, 500}, rect_of(label)))
            continue;
        xdo("mousemove %.0f %.0f click 1", rect_center(rect_of(label)).x,
            rect_center(rect_of(label)).y);
        if (--clicks == 1 && !rightly)
            label = after->labels - 1;
    }
}

/* Each task comes with its instruction, and the first time with practice. */
static void sit(const TrialDesign *design, int participant, unsigned first, unsigned end,
                bool rightly)
{
    g_autoptr(GArray) trials = trial_order(design, participant);
    Window *window = window_open(format("trial " FLAGS " --participant %d", participant));
    for (unsigned i = first; i < end; i++) {
        const Trial *trial = &g_array_index(trials, Trial, i);
        click_on("Start");
        if (i < first + TASK_COUNT) {
            Trial practice = trial_practice(design, trial);
            answer(&practice, rightly);
            assert_shown(trial->other ? "From now on it counts."
                         : rightly
                             ? "Right. From now on it counts."
                             : "Not quite: the right ones are marked. From now on it counts.");
            click_on("Go on");
        }
        answer(trial, rightly);
    }
    if (end == trials->len) {
        assert_shown("That was all");
        window_close(window);
    } else {
        xdo("rest");
        window_crash(window);
    }
}

DEFINE_TEST(one_participant_is_right_and_one_is_wrong_and_goes_on_after_a_crash)
{
    g_autoptr(TrialDesign) design = design_of_the_script();
    desktop_start(900, 620);
    sit(design, 1, 0, 6, true);
    sit(design, 2, 0, 5, false);
    assert_string_equal(run_ok("wc -l <r.csv"), "12\n");
    sit(design, 2, 5, 6, false);
    assert_string_equal(run_ok("awk -F, 'NR > 1 { print $5, $1, $2, $3, $3 == \"prefer\" ? $6 : $7 "
                               "}' r.csv | paste -sd ,"),
                        "1 1 fade follow 1,1 2 fade notice 1,1 3 fade prefer fade,1 4 flow follow "
                        "1,1 5 flow notice 1,1 6 flow prefer flow,"
                        "2 1 flow follow 0,2 2 flow notice 0,2 3 flow prefer fade,2 4 fade follow "
                        "0,2 5 fade notice 0,2 6 fade prefer flow\n");
    assert_string_equal(run_ok("awk -F, 'NR > 1 && ($8 <= 0 || $9 <= 0 || $15 != 50)' r.csv"), "");
    assert_string_equal(run_ok("head -n 7 r.csv | cut -d, -f1-4"),
                        run_ok("glidemap trial " FLAGS " --participant 1 --order"));
    assert_contains(run_ok("glidemap trial --report r.csv -o report"),
                    "2 participants, 12 answers.\n");

    const char *results = read_text("r.csv");
    assert_refused(run("glidemap trial " FLAGS " --participant 1"), 1,
                   "all the answers of participant 1");
    assert_refused(run("echo 'time +1d' >>a.script; glidemap trial " FLAGS " --participant 3"), 1,
                   "has the results of another script");
    assert_string_equal(read_text("r.csv"), results);
    write_text("r.csv", "mine\n");
    assert_refused(run("glidemap trial " FLAGS " --participant 3"), 1, "it is left alone");
    assert_string_equal(read_text("r.csv"), "mine\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(one_participant_is_right_and_one_is_wrong_and_goes_on_after_a_crash)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
