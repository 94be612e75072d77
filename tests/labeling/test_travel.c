/* Labels whose points travel. */
#include "labeling/label/horizon.h"
#include "labeling/label/look_ahead.h"
#include "labeling/label/succession.h"
#include "labeling/transition/plan.h"
#include "support/harness.h"
#include "support/scatter.h"

enum { STEPS = 30, THINGS = 60 };

typedef struct {
    Site sites[STEPS][THINGS];
    SiteList frames[STEPS];
} Flight;

/* Things on straight courses, which come and go, and whose labels change their width. */
static Flight *random_flight(Random *random, double speed)
{
    Flight *flight = g_new0(Flight, 1);
    g_autofree Site *starts =
        scatter_sites(random, (Scatter){THINGS, {700, 400}, {30, 16}, {110, 40}, 5, 3});
    for (int i = 0; i < THINGS; i++) {
        Pixel by = {speed * (random_unit(random) - 0.5), speed * (random_unit(random) - 0.5)};
        for (int step = 0; step < STEPS; step++) {
            Site site = starts[i];
            site.x += by.x * step;
            site.y += by.y * step;
            site.w += 6 * (random_below(random, 8) == 0);
            if ((step + 3 * i) % 25 < 22)
                flight->sites[step][flight->frames[step].count++] = site;
        }
    }
    for (int step = 0; step < STEPS; step++) {
        flight->frames[step].sites = flight->sites[step];
        if (step > 0)
            sites_travel_from(flight->sites[step], flight->frames[step].count,
                              flight->sites[step - 1], flight->frames[step - 1].count);
    }
    return flight;
}

static bool look_ahead(const Flight *flight, int step, Labeling *before, Outlook *outlook,
                       Labeling *after)
{
    Future future = {0};
    for (; future.count < HORIZON_STEPS && step < STEPS; step++)
        future.frames[future.count++] = flight->frames[step];
    return label_looking_ahead(&future, before, outlook, after);
}

/* By sampling, so that it does not rest on the exact count. */
static void assert_never_touch(const Plan *plan)
{
    assert_true(plan->totals.overlaps == 0 && plan->totals.inherited == 0);
    for (int tick = 0; tick <= 20; tick++) {
        double time_ms = plan->totals.duration_ms * tick / 20;
        for (size_t a = 0; a < plan->changes.count; a++) {
            LabelSample first = plan_sample(plan, a, time_ms);
            for (size_t b = 0; first.opacity > 0 && b < a; b++) {
                LabelSample second = plan_sample(plan, b, time_ms);
                assert_true(second.opacity == 0 ||
                            rects_share(first.rect, second.rect) < OVERLAP_SHARE);
            }
        }
    }
}

/* Returns how many labels vanished although their points stayed. */
static size_t play(const Flight *flight, bool looks_ahead)
{
    Labeling before = {0}, after;
    Outlook outlook = {0};
    size_t vanished = 0;
    for (int step = 0; step < STEPS; step++) {
        SiteList frame = flight->frames[step];
        if (looks_ahead)
            assert_true(look_ahead(flight, step, &before, &outlook, &after));
        else
            after = label_after(
                LABELERS, (LabelRequest){frame.sites, frame.count, .screen = {0, 0, 700, 400}},
                &before, &(LabelStats){0});
        Plan *plan = plan_new(&before, &after, STYLES, timing_with_travel(STYLES->timing));
        assert_never_touch(plan);
        assert_true(after.count > 5 && (!looks_ahead || plan->totals.duration_ms == 500));
        for (size_t i = 0; i < before.count; i++)
            vanished += sites_find(frame.sites, frame.count, before.labels[i].site.id) &&
                        !labeling_find(&after, before.labels[i].site.id);
        plan_free(plan);
        labeling_clear(&before);
        before = after;
    }
    labeling_clear(&before);
    outlook_clear(&outlook);
    return vanished;
}

DEFINE_TEST(travelling_labels_never_touch_and_looking_ahead_keeps_more_of_them)
{
    Random random = {5};
    for (int speed = 10; speed < 100; speed *= 3) {
        g_autofree Flight *flight = random_flight(&random, speed);
        assert_true(play(flight, true) < play(flight, false));
    }
}

static const char *plan_crossing(const char *flags)
{
    write_text(
        "f.json",
        "{\"width\": 400, \"height\": 200, \"label\": [40, 20], \"moving\": true, \"frames\": ["
        "{\"points\": [[1, 0, 50], [2, 100, 50]], \"labels\": [[1, \"NE\"], [2, \"NE\"]]},"
        "{\"points\": [[1, 200, 50], [2, 100, 50]], \"labels\": [[1, \"NE\"], [2, \"NE\"]]}]}");
    return run_ok("glidemap plan f.json %s | tail -n 1", flags);
}

DEFINE_TEST(an_overlap_on_the_way_is_counted_and_the_trace_has_the_travel)
{
    const char *line = plan_crossing("--style dag");
    assert_contains(line, "\"duration_ms\": 1000, \"overlaps\": 1");
    assert_contains(line, "\"travel_start_ms\": 0, \"travel_ms\": 1000");
    assert_contains(
        line, "\"x\": 200, \"y\": 50, \"w\": 40, \"h\": 20, \"weight\": 1, \"x0\": 0, \"y0\": 50");
    assert_contains(plan_crossing("--style instant"), "\"duration_ms\": 0, \"overlaps\": 0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(travelling_labels_never_touch_and_looking_ahead_keeps_more_of_them),
        TEST(an_overlap_on_the_way_is_counted_and_the_trace_has_the_travel),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
