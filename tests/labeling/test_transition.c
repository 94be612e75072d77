#include "labeling/transition/plan.h"
#include "support/harness.h"
#include "support/scatter.h"

#define SQUARE(id, x, y)           \
    {                              \
        id, x, y, 20, 20, 1, false \
    }
#define LABELING(...) \
    (&(Labeling){(Label[]){__VA_ARGS__}, sizeof((Label[]){__VA_ARGS__}) / sizeof(Label), 0})

static Plan *plan_for(const Labeling *before, const Labeling *after, const char *style)
{
    Plan *plan = plan_new(before, after, style_find(style),
                          style_timing(style_find(style), (Timing){1000, 500}));
    free_later(plan, (GDestroyNotify)plan_free);
    return plan;
}

static void assert_starts(const Plan *plan, const double *expected, size_t count)
{
    assert_int_equal(plan->changes.count, count);
    for (size_t i = 0; i < count; i++)
        assert_near(plan->changes.items[i].start_ms, expected[i], 1e-9);
}

/* 1 slides into the place that 2 leaves; far from them 3 goes and 4 comes. */
static Plan *chain(const char *style)
{
    return plan_for(
        LABELING({SQUARE(1, 0, 0), NW}, {SQUARE(2, 25, 0), NW}, {SQUARE(3, 500, 0), NE}),
        LABELING({SQUARE(1, 0, 0), NE}, {SQUARE(2, 25, 0), NE}, {SQUARE(4, 900, 0), NE}), style);
}

DEFINE_TEST(naive_moves_one_label_after_another)
{
    assert_starts(chain("naive"), (double[]){500, 1500, 0, 2500}, 4);
    assert_int_equal(chain("naive")->totals.overlaps, 1);
}

DEFINE_TEST(dag_moves_the_blocking_label_first)
{
    assert_starts(chain("dag"), (double[]){1500, 500, 0, 2500}, 4);
    assert_int_equal(chain("dag")->totals.overlaps, 0);
}

DEFINE_TEST(simultaneous_has_three_phases)
{
    assert_starts(chain("simultaneous"), (double[]){500, 500, 0, 1500}, 4);
    assert_near(chain("simultaneous")->totals.duration_ms, 2000, 0);
}

DEFINE_TEST(flow_waits_for_nothing_that_is_not_in_the_way)
{
    assert_starts(chain("flow"), (double[]){0, 0, 0, 0}, 4);
    Plan *replaced =
        plan_for(LABELING({SQUARE(1, 0, 0), NE}), LABELING({SQUARE(2, 5, 0), NE}), "flow");
    assert_starts(replaced, (double[]){0, 500}, 2);
    assert_int_equal(replaced->totals.overlaps, 0);
}

DEFINE_TEST(fade_and_instant_turn_a_move_into_two_records)
{
    assert_starts(chain("fade"), (double[]){0, 500, 0, 500, 0, 500}, 6);
    PlanTotals totals = chain("instant")->totals;
    assert_true(totals.duration_ms == 0 && totals.overlaps == 0 && totals.moved == 2 &&
                totals.added == 1 && totals.removed == 1);
}

DEFINE_TEST(changes_within_an_area_leave_out_the_points_beyond_it)
{
    PlanTotals seen = plan_changes_within(chain("fade"), (Rect){10, -10, 600, 20});
    assert_true(seen.labels == 1 && seen.moved == 1 && seen.removed == 1 && seen.added == 0);
}

DEFINE_TEST(a_diagonal_move_goes_round_a_label_only_in_flow_and_weighted)
{
    const Labeling *before = LABELING({SQUARE(1, 0, 0), NE}, {{2, -10, -10, 20, 20, 3, false}, NW});
    const Labeling *after = LABELING({SQUARE(1, 0, 0), SW}, {{2, -10, -10, 20, 20, 3, false}, NW});
    Plan *blunt = plan_for(before, after, "simultaneous");
    assert_true(blunt->changes.items[0].via == NW && blunt->totals.penalty == 3);
    assert_int_equal(plan_overlaps_at(blunt, 1000, NULL), 1);
    assert_int_equal(plan_overlaps_at(blunt, 100, NULL), 0);
    assert_int_equal(plan_for(before, after, "weighted")->changes.items[0].via, SE);
    assert_int_equal(plan_for(before, after, "flow")->totals.overlaps, 0);
}

DEFINE_TEST(less_than_one_per_cent_is_no_overlap)
{
    for (int deep = 0; deep < 2; deep++) {
        Label corner = {SQUARE(2, -18.1 + 0.2 * deep, -18.1 + 0.2 * deep), NW};
        assert_int_equal(plan_for(LABELING({SQUARE(1, 0, 0), NE}, corner),
                                  LABELING({SQUARE(1, 0, 0), SW}, corner), "naive")
                             ->totals.overlaps,
                         deep);
    }
}

static void random_change(uint64_t seed, Scatter scatter, Labeling *before, Labeling *after)
{
    Random random = {seed};
    g_autofree Site *sites = scatter_sites(&random, scatter);
    *before = random_labeling(&random, sites, scatter.count);
    *after = random_labeling(&random, sites, scatter.count);
    free_later(before->labels, free);
    free_later(after->labels, free);
}

static double sampled_peak(const Plan *plan, size_t i, size_t k)
{
    double peak = 0;
    for (int time_ms = 0; time_ms < plan->totals.duration_ms; time_ms += 2) {
        LabelSample a = plan_sample(plan, i, time_ms + 0.5),
                    b = plan_sample(plan, k, time_ms + 0.5);
        peak = a.opacity > 0 && b.opacity > 0 ? greater(peak, rects_share(a.rect, b.rect)) : peak;
    }
    return peak;
}

DEFINE_TEST(the_exact_count_agrees_with_dense_sampling)
{
    size_t seen = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        Labeling before, after;
        random_change(seed, (Scatter){12, {110, 80}, {15, 15}, {45, 25}, 1, 0}, &before, &after);
        Plan *plan = plan_for(&before, &after, STYLES[seed % 5].name);
        size_t surely = 0, perhaps = 0;
        for (size_t i = 0; i < plan->changes.count; i++) {
            for (size_t k = 0; k < i; k++) {
                double peak = sampled_peak(plan, i, k);
                surely += peak >= OVERLAP_SHARE;
                perhaps += peak >= OVERLAP_SHARE - 0.003;
            }
        }
        assert_in_range(plan->totals.overlaps, surely, perhaps);
        seen += surely;
    }
    assert_true(seen > 15);
}

static double penalty_on_routes(const Plan *plan, unsigned routes)
{
    Change changes[64];
    double penalty = 0;
    for (size_t i = 0; i < plan->changes.count; i++) {
        changes[i] = change_on_route(plan->changes.items[i], (Route)(routes & 1));
        routes >>= changes[i].via != NOWHERE;
        for (size_t k = 0; k < i; k++)
            penalty += changes_overlap(&changes[i], &changes[k], plan->timing) *
                       changes[i].site.weight * changes[k].site.weight;
    }
    return penalty;
}

DEFINE_TEST(weighted_equals_brute_force)
{
    int improved = 0;
    for (uint64_t seed = 0; seed < 150; seed++) {
        Labeling before, after;
        random_change(seed, (Scatter){24, {120, 120}, {20, 20}, {20, 20}, 5, 0}, &before, &after);
        Plan *plan = plan_for(&before, &after, "weighted");
        double least = penalty_on_routes(plan, 0);
        improved += plan->totals.penalty < least - 1e-9;
        for (unsigned routes = 1; routes < 1U << plan->totals.diagonal; routes++)
            least = lesser(least, penalty_on_routes(plan, routes));
        assert_near(plan->totals.penalty, least, 1e-9);
    }
    assert_true(improved > 20);
}

DEFINE_TEST(flow_never_has_more_overlaps_than_simultaneous)
{
    size_t flow = 0, simultaneous = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        Labeling before, after;
        random_change(seed, (Scatter){80, {220, 220}, {20, 20}, {20, 20}, 1, 0}, &before, &after);
        PlanTotals ours = plan_for(&before, &after, "flow")->totals,
                   theirs = plan_for(&before, &after, "simultaneous")->totals;
        assert_true(ours.overlaps <= theirs.overlaps &&
                    ours.duration_ms <= 1.4 * theirs.duration_ms + 1e-6);
        flow += ours.overlaps;
        simultaneous += theirs.overlaps;
    }
    assert_true(2 * flow < simultaneous);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(naive_moves_one_label_after_another),
        TEST(dag_moves_the_blocking_label_first),
        TEST(simultaneous_has_three_phases),
        TEST(flow_waits_for_nothing_that_is_not_in_the_way),
        TEST(fade_and_instant_turn_a_move_into_two_records),
        TEST(changes_within_an_area_leave_out_the_points_beyond_it),
        TEST(a_diagonal_move_goes_round_a_label_only_in_flow_and_weighted),
        TEST(less_than_one_per_cent_is_no_overlap),
        TEST(the_exact_count_agrees_with_dense_sampling),
        TEST(weighted_equals_brute_force),
        TEST(flow_never_has_more_overlaps_than_simultaneous),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
