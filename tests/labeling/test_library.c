/* The public library, and the ES module that is built from it. */
#include "labeling/library/glidelabel.h"
#include "support/harness.h"
#include "support/library_frames.h"
#include "support/scatter.h"

#include <math.h>

enum { POINTS = 150, ROOM = 2 * POINTS };

/* The linker sends the library's allocations here. The one that finds this at 0 fails. */
static int allocations_left = -1;
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__real_calloc(size_t count, size_t size), *__real_realloc(void *memory, size_t size);
void *__wrap_calloc(size_t count, size_t size), *__wrap_realloc(void *memory, size_t size);

void *__wrap_calloc(size_t count, size_t size)
{
    return allocations_left >= 0 && allocations_left-- == 0 ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size)
{
    return allocations_left >= 0 && allocations_left-- == 0 ? NULL : __real_realloc(memory, size);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static Glide *new_glide(int amount, GlideLabeler labeler, GlideStyle style)
{
    GlideOptions options = glide_default_options();
    options.width = 600;
    options.height = 400;
    options.amount = amount;
    options.labeler = labeler;
    options.style = style;
    Glide *glide = glide_new(&options);
    free_later(glide, (GDestroyNotify)glide_free);
    return glide;
}

static void scatter_points(Random *random, GlidePoint *points)
{
    g_autofree Site *sites =
        scatter_sites(random, (Scatter){POINTS, {600, 400}, {30, 16}, {90, 24}, 5, 3});
    for (int i = 0; i < POINTS; i++)
        points[i] = (GlidePoint){POINTS - i, sites[i].x,      sites[i].y,          sites[i].w,
                                 sites[i].h, sites[i].weight, .radius = 2 + i % 10};
}

static void move_points(GlidePoint *points, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        points[i].x += 9 * sin((double)i);
        points[i].y += 9 * cos((double)i * 3);
        points[i].moves = true;
    }
}

static size_t assert_apart(const Glide *glide, double now_ms)
{
    GlideLabel labels[ROOM];
    size_t count = glide_labels_at(glide, now_ms, labels, ROOM);
    assert_true(count <= glide_progress_at(glide, now_ms).capacity);
    for (const GlideLabel *a = labels; a < labels + count; a++) {
        for (const GlideLabel *b = labels; b < a; b++)
            assert_near(rects_share((Rect){a->x, a->y, a->width, a->height},
                                    (Rect){b->x, b->y, b->width, b->height}),
                        0, OVERLAP_SHARE);
    }
    return count;
}

DEFINE_TEST(labels_never_overlap_whatever_interrupts_them)
{
    Random random = {31};
    size_t seen = 0;
    for (int round = 0; round < 9; round++) {
        Glide *glide =
            new_glide((int[]){GLIDE_AUTO, GLIDE_ALL, 25}[round % 3], GLIDE_STABLE, GLIDE_FLOW);
        GlidePoint points[POINTS];
        scatter_points(&random, points);
        GlideView view = {600, 400, 1};
        for (int step = 0, now_ms = 0; step < 14; step++) {
            view.activity = (GlideActivity)random_below(&random, 3);
            view.scale *= random_below(&random, 3) ? 1 : 0.6 + random_unit(&random);
            view.x += 40 * (random_unit(&random) - 0.5);
            if (round >= 5)
                move_points(points, POINTS);
            assert_int_equal(glide_set_view(glide, &view), GLIDE_OK);
            assert_apart(glide, now_ms);
            assert_int_equal(glide_update(glide, points + random_below(&random, 50), 100, now_ms),
                             GLIDE_OK);
            for (uint32_t frames = 1 + random_below(&random, 40); frames > 0; frames--)
                seen += assert_apart(glide, now_ms += 16);
        }
    }
    assert_true(seen > 10000);
}

DEFINE_TEST(an_interruption_hurries_and_makes_no_label_jump)
{
    Glide *glide = new_glide(GLIDE_ALL, GLIDE_STABLE, GLIDE_FLOW);
    GlidePoint point = {7, 100, 100, 50, 20};
    GlideLabel was, is;
    glide_update(glide, &point, 1, 0);
    point.x = 300;
    glide_update(glide, &point, 1, 1000);
    assert_int_equal(glide_labels_at(glide, 1200, &was, 1), 1);
    assert_true(was.point_x > 100 && was.point_x < 300);
    assert_near(was.point_x, 300 - 200 * glide_progress_at(glide, 1200).travel_left, 1e-9);

    point.x = 200;
    glide_update(glide, &point, 1, 1200);
    glide_labels_at(glide, 1200, &is, 1);
    assert_near(is.x, was.x, 1e-9);
    /* This replaces the one that waits. */
    point.x = 400;
    glide_update(glide, &point, 1, 1300);
    assert_int_equal(glide_progress_at(glide, 1349).update, 2);
    assert_int_equal(glide_progress_at(glide, 1351).update, 4);
    glide_labels_at(glide, 1350, &is, 1);
    assert_near(is.point_x, 300, 1e-6);
    glide_labels_at(glide, glide_progress_at(glide, 1350).rest_ms, &is, 1);
    assert_near(is.point_x, 400, 1e-9);
}

DEFINE_TEST(a_pinned_label_that_has_to_change_sides_passes_through_no_other)
{
    Glide *glide = new_glide(GLIDE_ALL, GLIDE_STABLE, GLIDE_FLOW);
    /* Panels send it from north-east to south-west, and other labels lie on both ways there. */
    const GlidePoint points[] = {
        {1, 200, 200, 40, 40, .pinned = true}, {2, 170, 190, 20, 20}, {3, 215, 235, 20, 20}};
    const GlideRect panels[] = {{100, 205, 95, 90}, {205, 100, 90, 95}};
    GlideView view = {600, 400, 1, .panels = &panels[0], .panel_count = 1};
    glide_set_view(glide, &view);
    glide_update(glide, points, 3, 0);
    GlideLabel first, last;
    glide_labels_at(glide, 1000, &first, 1);
    view.panels = (const GlideRect[]){panels[1], {160, 160, 6, 6}, {238, 238, 6, 6}};
    view.panel_count = 3;
    glide_set_view(glide, &view);
    glide_update(glide, points, 3, 1000);
    for (int now_ms = 1000; now_ms < 3000; now_ms += 16)
        assert_apart(glide, now_ms);
    assert_int_equal(assert_apart(glide, 3000), 3);
    glide_labels_at(glide, 3000, &last, 1);
    assert_true(first.id == 1 && last.id == 1 && last.x == first.x - 40 && last.y == first.y + 40);
}

static void measure(int64_t id, double *width, double *height, void *calls)
{
    *width = id == -1 ? NAN : 60;
    *height = 18;
    ++*(int *)calls;
}

DEFINE_TEST(a_crowd_gets_leaders_and_few_of_its_texts_are_measured)
{
    enum { CROWD = 4000 };
    int calls = 0;
    GlideOptions options = glide_default_options();
    options.measure = measure;
    options.data = &calls;
    Glide *glide = glide_new(&options);
    g_autofree GlidePoint *points = g_new(GlidePoint, CROWD);
    for (int i = 0; i < CROWD; i++)
        points[i] = (GlidePoint){i, 640 + sqrt(i) * sin(i), 360 + sqrt(i) * cos(i), GLIDE_MEASURE,
                                 .weight = 1 + i % 997};
    assert_int_equal(glide_update(glide, points, CROWD, 0), GLIDE_OK);
    GlideLabel labels[ROOM];
    size_t count = glide_labels_at(glide, 5000, labels, ROOM), leaders = 0;
    assert_in_range(count, 8, 40);
    assert_in_range(calls, count, CROWD / 10);
    assert_int_equal(labels[0].id % 997, 996);
    for (size_t i = 0; i < count; i++) {
        leaders += labels[i].has_leader;
        assert_near(labels[i].point_x, points[labels[i].id].x, 1e-6);
    }
    assert_true(leaders > 0);

    points[996].id = -1;
    points[996].pinned = true;
    assert_int_equal(glide_update(glide, points, CROWD, 6000), GLIDE_BAD_INPUT);
    assert_contains(glide_problem(glide), "must measure");
    glide_free(glide);
}

DEFINE_TEST(bad_input_is_refused_and_changes_nothing)
{
    static const struct {
        GlidePoint point;
        const char *problem;
    } CASES[] = {
        {{1, 5, 5, 20, 10}, "one id"},       {{2, NAN, 5, 20, 10}, "place"},
        {{2, 5, INFINITY, 20, 10}, "place"}, {{2, 5, 5, -7, 10}, "wide and high"},
        {{2, 5, 5, 20, 0}, "wide and high"}, {{2, 5, 5, GLIDE_MEASURE}, "nothing to measure"},
        {{2, 5, 5, 20, 10, -1}, "weight"},   {{2, 5, 5, 20, 10, 1, 1e9}, "radius"},
    };
    Glide *glide = new_glide(GLIDE_AUTO, GLIDE_STABLE, GLIDE_FLOW);
    GlidePoint points[2] = {{1, 100, 100, 50, 20}};
    glide_update(glide, points, 1, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(CASES); i++) {
        points[1] = CASES[i].point;
        assert_int_equal(glide_update(glide, points, 2, 1000), GLIDE_BAD_INPUT);
        assert_contains(glide_problem(glide), CASES[i].problem);
    }
    assert_int_equal(glide_update(glide, NULL, 1, 1000), GLIDE_BAD_INPUT);
    assert_int_equal(glide_update(glide, points, GLIDE_MAX_POINTS + 1, 1000), GLIDE_BAD_INPUT);
    assert_int_equal(glide_update(glide, points, 1, NAN), GLIDE_BAD_INPUT);
    assert_int_equal(glide_set_view(glide, &(GlideView){600, 400, 0}), GLIDE_BAD_INPUT);
    assert_int_equal(glide_set_view(glide, &(GlideView){600, 400, 1, .panel_count = 1}),
                     GLIDE_BAD_INPUT);
    assert_int_equal(assert_apart(glide, 2000), 1);
    assert_int_equal(glide_progress_at(glide, 2000).update, 1);

    assert_null(glide_new(NULL));
    assert_null(new_glide(-3, GLIDE_STABLE, GLIDE_FLOW));
    assert_null(new_glide(5, GLIDE_STABLE, (GlideStyle)7));
    assert_int_equal(glide_update(NULL, points, 1, 0), GLIDE_BAD_INPUT);
    assert_int_equal(glide_labels_at(NULL, 0, NULL, 0), 0);
}

static void assert_same_labels(const Glide *first, const Glide *second, double now_ms)
{
    GlideLabel a[ROOM], b[ROOM];
    size_t count = glide_labels_at(first, now_ms, a, ROOM);
    assert_int_equal(glide_labels_at(second, now_ms, b, ROOM), count);
    for (size_t i = 0; i < count; i++)
        assert_true(a[i].id == b[i].id && a[i].x == b[i].x && a[i].y == b[i].y);
}

/* The sanitizer finds what a failed call has leaked. */
DEFINE_TEST(each_allocation_may_fail)
{
    Random random = {5};
    int failures = 0;
    for (GlideStyle style = GLIDE_FLOW; style <= GLIDE_INSTANT; style++) {
        GlideLabeler labeler = style == GLIDE_FLOW ? GLIDE_STABLE : style % 2;
        int amount = style % 4 ? GLIDE_ALL : GLIDE_AUTO;
        Glide *troubled = new_glide(amount, labeler, style),
              *spared = new_glide(amount, labeler, style);
        GlidePoint points[POINTS];
        scatter_points(&random, points);
        for (int step = 0; step < 3; step++) {
            GlideView view = {600, 400, 1, .activity = step == 2 ? GLIDE_PLAYING : GLIDE_RESTING};
            glide_set_view(troubled, &view);
            glide_set_view(spared, &view);
            const GlidePoint *some = &points[step > 0 ? 3 : 0];
            if (step == 2)
                move_points(points, POINTS);
            for (int n = 0;; n++, failures++) {
                allocations_left = n;
                GlideStatus status = glide_update(troubled, some, 10, 400 * step);
                allocations_left = -1;
                if (status == GLIDE_OK)
                    break;
                assert_int_equal(status, GLIDE_NO_MEMORY);
                assert_same_labels(troubled, spared, 400 * step + 50);
            }
            glide_update(spared, some, 10, 400 * step);
            assert_same_labels(troubled, spared, 1e6);
        }
    }
    assert_true(failures > 500);
    allocations_left = 0;
    assert_null(new_glide(GLIDE_AUTO, GLIDE_STABLE, GLIDE_FLOW));
}

static void write_frames(const char *path, bool is_moving)
{
    Random random = {77};
    GlidePoint points[POINTS];
    scatter_points(&random, points);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(
        text,
        "{\"width\": 900, \"height\": 700, \"label\": [40, 20], \"moving\": %s, \"frames\": [",
        is_moving ? "true" : "false");
    for (int frame = 0; frame < 5; frame++) {
        g_string_append(text, frame ? ",{\"points\": [" : "{\"points\": [");
        for (const GlidePoint *point = &points[10L * frame]; point < &points[10L * frame + 100];
             point++)
            g_string_append_printf(text, "[%d, %.2f, %.2f, %.0f, %.0f, %.0f],", (int)point->id,
                                   point->x + 150, point->y + 150, point->weight, point->width,
                                   point->height);
        g_string_append(g_string_truncate(text, text->len - 1), "]}");
        move_points(points, is_moving ? POINTS : 0);
    }
    write_text(path, format("%s]}", text->str));
}

DEFINE_TEST(the_library_labels_as_the_program_does)
{
    write_frames("frames.json", false);
    for (GlideLabeler labeler = GLIDE_STABLE; labeler <= GLIDE_GREEDY; labeler++) {
        run_ok("glidemap plan frames.json --labeler %s >trace", labeler ? "greedy" : "stable");
        const char *labels =
            format("\n%s", label_frames_natively("frames.json", labeler, GLIDE_ALL, &(double){0}));
        size_t frame, i, count = 0;
        json_t *trace = read_json_lines("trace"), *plan, *label;
        json_array_foreach(trace, frame, plan)
        {
            json_array_foreach(json_object_get(plan, "labels"), i, label)
            {
                const char *to = json_string_value(json_object_get(label, "to"));
                if (!to)
                    continue;
                double x = number_at(label, "x") - (to[1] == 'W' ? number_at(label, "w") : 0),
                       y = number_at(label, "y") - (to[0] == 'N' ? number_at(label, "h") : 0);
                assert_contains(labels, format("\n%zu %.0f %.0f %.0f\n", frame,
                                               number_at(label, "id"), 100 * x, 100 * y));
                count++;
            }
        }
        assert_true(count > 50);
        assert_int_equal(g_strv_length(lines_of(labels + 1)), count);
    }
}

static void assert_module_agrees(const char *path, GlideLabeler labeler, int amount)
{
    double ms;
    const char *native = label_frames_natively(path, labeler, amount, &ms);
    assert_true(strlen(native) > 100);
    if (strcmp(label_frames_in_module(path, labeler, amount, &ms), native) != 0)
        fail_msg("%s, labeler %d, amount %d: the module labels otherwise", path, labeler, amount);
}

DEFINE_TEST(the_module_labels_as_the_library_does)
{
    for (int is_moving = 0; is_moving < 2; is_moving++) {
        write_frames("frames.json", is_moving);
        assert_module_agrees("frames.json", GLIDE_STABLE, GLIDE_ALL);
        assert_module_agrees("frames.json", GLIDE_STABLE, 20);
        assert_module_agrees("frames.json", GLIDE_GREEDY, GLIDE_ALL);
    }
}

/* scripts/bench compares all files with all labelers. */
DEFINE_TEST(the_module_labels_real_frames_as_the_library_does)
{
    assert_module_agrees(shared_path("frames/berlin-week.json"), GLIDE_STABLE, GLIDE_ALL);
    assert_module_agrees(shared_path("frames/berlin-month.json"), GLIDE_GREEDY, GLIDE_ALL);
    assert_module_agrees(shared_path("frames/berlin-quarter.json"), GLIDE_STABLE, GLIDE_AUTO);
    assert_module_agrees(shared_path("frames/quakes-weighted.json"), GLIDE_STABLE, GLIDE_AUTO);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(labels_never_overlap_whatever_interrupts_them),
        TEST(an_interruption_hurries_and_makes_no_label_jump),
        TEST(a_pinned_label_that_has_to_change_sides_passes_through_no_other),
        TEST(a_crowd_gets_leaders_and_few_of_its_texts_are_measured),
        TEST(bad_input_is_refused_and_changes_nothing),
        TEST(each_allocation_may_fail),
        TEST(the_library_labels_as_the_program_does),
        TEST(the_module_labels_as_the_library_does),
        TEST(the_module_labels_real_frames_as_the_library_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
