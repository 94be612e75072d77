/* The paper's bounds, on random labelings of equal squares and on constructions that reach them. */
#include "base/memory.h"
#include "labeling/transition/move_graph.h"
#include "labeling/transition/plan.h"
#include "support/harness.h"
#include "support/scatter.h"

#include <math.h>

static const Timing TIMING = {1000, 500};

typedef struct {
    double x, y;
    Position from, to;
    Route route;
} Piece;

typedef struct {
    Labeling before, after;
} Instance;

static Instance instance_of(const Piece *pieces, size_t count, double first_side, double side)
{
    Instance instance = {{NEW_ARRAY(Label, count), count, 0}, {NEW_ARRAY(Label, count), count, 0}};
    free_later(instance.before.labels, free);
    free_later(instance.after.labels, free);
    for (size_t i = 0; i < count; i++) {
        Site site = {
            (int64_t)i, pieces[i].x, pieces[i].y, i ? side : first_side, i ? side : first_side,
            1,          false};
        instance.before.labels[i] = (Label){site, pieces[i].from, pieces[i].route};
        instance.after.labels[i] = (Label){site, pieces[i].to, pieces[i].route};
    }
    int64_t a, b;
    assert_false(labeling_find_overlap(&instance.before, &a, &b) ||
                 labeling_find_overlap(&instance.after, &a, &b));
    return instance;
}

static Plan *plan_for(Instance instance, const char *style)
{
    Plan *plan = plan_new(&instance.before, &instance.after, style_find(style), TIMING);
    free_later(plan, (GDestroyNotify)plan_free);
    return plan;
}

/* As many moves as fit: each site takes the first pair of positions, from a random one on, that is
 * free. */
static Instance random_instance(uint64_t seed, bool one_moves, Size smallest, Size largest)
{
    enum { COUNT = 120 };
    Random random = {seed};
    g_autofree Site *sites =
        scatter_sites(&random, (Scatter){COUNT, {110, 110}, smallest, largest, 1, 0});
    sites[0] = (Site){0, 55, 55, largest.w, largest.h, 1, false};
    Instance instance = {{NEW_ARRAY(Label, COUNT), 0, 0}, {NEW_ARRAY(Label, COUNT), 0, 0}};
    free_later(instance.before.labels, free);
    free_later(instance.after.labels, free);
    for (size_t i = 0; i < COUNT; i++) {
        uint32_t first = random_below(&random, 16);
        for (uint32_t turn = 0; turn < 16; turn++) {
            Position from = (Position)((first + turn) % 4), to = (Position)((first + turn) / 4 % 4);
            to = !one_moves ? to : i == 0 ? (Position)(from ^ 3) : from;
            bool fits = true;
            for (size_t k = 0; k < instance.before.count; k++) {
                const Label *old = &instance.before.labels[k], *new = &instance.after.labels[k];
                fits &=
                    !rects_meet(site_rect(&sites[i], from), site_rect(&old->site, old->position)) &&
                    !rects_meet(site_rect(&sites[i], to), site_rect(&new->site, new->position));
            }
            if (fits) {
                instance.before.labels[instance.before.count++] =
                    (Label){.site = sites[i], .position = from};
                instance.after.labels[instance.after.count++] =
                    (Label){.site = sites[i], .position = to};
                break;
            }
        }
    }
    return instance;
}

static Instance random_squares(uint64_t seed, bool one_moves)
{
    return random_instance(seed, one_moves, (Size){20, 20}, (Size){20, 20});
}

static size_t most_overlaps_of_one_label(const Plan *plan)
{
    size_t degrees[200] = {0}, most = 0;
    for (const Pair *pair = plan->overlapping.items;
         pair < plan->overlapping.items + plan->overlapping.count; pair++) {
        degrees[pair->a]++;
        degrees[pair->b]++;
        most = MAX(most, MAX(degrees[pair->a], degrees[pair->b]));
    }
    return most;
}

DEFINE_TEST(one_move_among_stationary_squares_causes_at_most_one_overlap)
{
    size_t most = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        size_t overlaps = plan_for(random_squares(seed, true), "naive")->totals.overlaps;
        most = MAX(most, overlaps);
    }
    assert_int_equal(most, 1);
}

DEFINE_TEST(naive_causes_at_most_7n_and_simultaneous_at_most_6n_overlaps)
{
    size_t seen = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Instance instance = random_squares(seed, false);
        Plan *naive = plan_for(instance, "naive"),
             *simultaneous = plan_for(instance, "simultaneous");
        seen += simultaneous->totals.overlaps;
        assert_in_range(naive->totals.overlaps, 0, 7 * naive->totals.moved);
        assert_in_range(simultaneous->totals.overlaps, 0, 6 * simultaneous->totals.moved);
        assert_true(most_overlaps_of_one_label(naive) <= 14 &&
                    most_overlaps_of_one_label(simultaneous) <= 12);
    }
    assert_true(seen > 100);
}

static size_t broken_edges(const Plan *plan)
{
    MoveGraph graph = move_graph_build(&plan->changes);
    size_t broken = 0;
    for (size_t i = 0; i < graph.related.count; i++) {
        bool a_went_first = plan->changes.items[graph.related.items[i].a].start_ms <
                            plan->changes.items[graph.related.items[i].b].start_ms;
        broken += a_went_first ? graph.precedence[i].b_first : graph.precedence[i].a_first;
    }
    move_graph_clear(&graph);
    return broken;
}

DEFINE_TEST(dag_causes_at_most_n_plus_m_overlaps)
{
    size_t all_broken = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        Plan *plan = plan_for(random_squares(seed, false), "dag");
        assert_true(plan->totals.overlaps <= plan->totals.diagonal + broken_edges(plan));
        all_broken += broken_edges(plan);
    }
    assert_true(all_broken > 0);
}

DEFINE_TEST(eight_moves_with_one_cycle_can_cause_nine_overlaps_in_dag)
{
    Piece pieces[16] = {{0, 0, SW, NE, 0}, {10, 10, SE, SE, 0}};
    for (int i = 1; i < 8; i++) {
        pieces[2 * (size_t)i] = (Piece){200.0 * (i - 1), 0, NE, SW, 0};
        pieces[2 * (size_t)i + 1] = (Piece){200.0 * (i - 1) - 10, -10, NW, NW, 0};
    }
    Plan *plan = plan_for(instance_of(pieces, 16, 20, 20), "dag");
    assert_true(plan->totals.moved == 8 && broken_edges(plan) == 1 && plan->totals.overlaps == 9);
}

/* The paper's constructions take either route, where its styles go horizontally first. */
static size_t overlaps_on_own_routes(const Piece *pieces, size_t count, size_t middle,
                                     double stagger_ms)
{
    Instance instance = instance_of(pieces, count, 20, 20);
    Changes changes = changes_between(&instance.before, &instance.after, true);
    size_t overlaps = 0;
    for (size_t i = 0; i < count; i++)
        changes.items[i].start_ms = (double)i * stagger_ms;
    for (size_t i = 0; i < count; i++)
        overlaps +=
            i != middle && changes_overlap(&changes.items[middle], &changes.items[i], TIMING);
    changes_clear(&changes);
    return overlaps;
}

DEFINE_TEST(one_label_can_meet_fourteen_when_moves_are_consecutive)
{
    const Piece pieces[] = {{-30, 28, SE, NE, 0},  {16, -36, SE, NW, 0},  {-32, 4, SE, NW, 1},
                            {-32, -34, SW, NE, 0}, {-32, -14, SW, NE, 0}, {-32, 6, SW, NE, 1},
                            {14, -20, NW, SW, 0},  {-34, -36, NE, SW, 1}, {0, 0, NW, SE, 1},
                            {36, 12, NW, NE, 0},   {22, 34, SW, NE, 1},   {38, -18, SE, NW, 0},
                            {38, 34, NE, SW, 0},   {12, 34, NE, SW, 1},   {-8, 30, NE, SW, 0}};
    assert_int_equal(overlaps_on_own_routes(pieces, G_N_ELEMENTS(pieces), 8, 2 * TIMING.leg_ms),
                     14);
}

DEFINE_TEST(one_label_can_meet_twelve_or_on_one_leg_eight_when_moves_are_simultaneous)
{
    const Piece diagonal[] = {{0, 0, NW, SE, 1},    {24, 32, NE, SW, 0},   {-16, 18, SE, NW, 1},
                              {28, -8, SE, NW, 0},  {-36, 0, SE, NW, 0},   {-36, 34, SE, NW, 1},
                              {-36, -2, SW, NE, 0}, {-34, -22, SW, NE, 0}, {-36, 38, NW, SE, 0},
                              {0, 38, SE, NW, 1},   {6, -30, SE, NW, 0},   {4, 38, NE, SW, 0},
                              {8, -8, SE, NW, 0}};
    const Piece straight[] = {{0, 0, NW, NE, 0},    {2, 18, NE, SW, 0},    {-24, 8, SE, NE, 0},
                              {30, 18, SW, NE, 1},  {-28, -20, NE, SW, 1}, {38, -32, SE, NW, 0},
                              {24, -32, NW, SE, 1}, {8, -28, SE, NW, 1},   {24, 14, NE, SW, 0}};
    assert_int_equal(overlaps_on_own_routes(diagonal, G_N_ELEMENTS(diagonal), 0, 0), 12);
    assert_int_equal(overlaps_on_own_routes(straight, G_N_ELEMENTS(straight), 0, 0), 8);
}

DEFINE_TEST(one_move_among_rectangles_keeps_to_the_bound_of_their_sizes)
{
    size_t most = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        size_t overlaps =
            plan_for(random_instance(seed, true, (Size){10, 12}, (Size){28, 22}), "naive")
                ->totals.overlaps;
        most = MAX(most, overlaps);
    }
    assert_in_range(most, 2, (size_t)(ceil(28.0 / 10) * ceil(22.0 / 12)));
}

DEFINE_TEST(an_8_by_8_label_among_3_by_3_labels_causes_nine_overlaps)
{
    Piece pieces[10] = {{0, 0, NE, SW, 0}};
    for (int i = 0; i < 9; i++) {
        int column = i % 3, row = i / 3;
        pieces[i + 1] = (Piece){-3.0 * column, -3.0 * row, NW, NW, 0};
    }
    assert_int_equal(plan_for(instance_of(pieces, 10, 8, 3), "naive")->totals.overlaps, 9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(one_move_among_stationary_squares_causes_at_most_one_overlap),
        TEST(naive_causes_at_most_7n_and_simultaneous_at_most_6n_overlaps),
        TEST(dag_causes_at_most_n_plus_m_overlaps),
        TEST(eight_moves_with_one_cycle_can_cause_nine_overlaps_in_dag),
        TEST(one_label_can_meet_fourteen_when_moves_are_consecutive),
        TEST(one_label_can_meet_twelve_or_on_one_leg_eight_when_moves_are_simultaneous),
        TEST(one_move_among_rectangles_keeps_to_the_bound_of_their_sizes),
        TEST(an_8_by_8_label_among_3_by_3_labels_causes_nine_overlaps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
