#include "base/memory.h"
#include "labeling/label/conflicts.h"
#include "labeling/transition/plan.h"
#include "support/harness.h"
#include "support/scatter.h"

static const Labeling NONE = {0};

static Labeling label_with(const char *name, LabelRequest request)
{
    LabelStats stats;
    request.screen = (Rect){-1e4, -1e4, 2e4, 2e4};
    request.previous = request.previous ? request.previous : &NONE;
    Labeling labeling = labeler_find(name)->label(&request, &stats);
    free_later(labeling.labels, free);
    int64_t a, b;
    assert_false(labeling_find_overlap(&labeling, &a, &b));
    return labeling;
}

static const Label *blocker_of(const Labeling *labeling, const Site *site, Position position,
                               double least_weight)
{
    for (const Label *label = labeling->labels; label < labeling->labels + labeling->count;
         label++) {
        if (label->site.id != site->id && label->site.weight >= least_weight &&
            rects_meet(site_rect(site, position), site_rect(&label->site, label->position)))
            return label;
    }
    return NULL;
}

static void assert_no_free_position(const Labeling *labeling, const Site *sites, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (Position p = NE; p <= SW && !labeling_find(labeling, sites[i].id); p++)
            assert_non_null(blocker_of(labeling, &sites[i], p, 0));
    }
}

static PlanTotals totals_of(const Labeling *before, const Labeling *after, const char *style)
{
    Plan *plan = plan_new(before, after, style_find(style), style_find(style)->timing);
    PlanTotals totals = plan->totals;
    plan_free(plan);
    return totals;
}

static Site *some_sites(uint64_t seed, size_t count)
{
    Scatter scatter = {count,
                       {500, 400},
                       {30, 20},
                       {seed % 2 ? 110 : 30, seed % 2 ? 40 : 20},
                       seed % 3 ? 1 : 9,
                       seed % 4 ? 0 : 5};
    Site *sites = scatter_sites(&(Random){seed}, scatter);
    free_later(sites, g_free);
    return sites;
}

DEFINE_TEST(the_conflict_graph_has_the_edges_of_brute_force)
{
    Site *sites = some_sites(1, 150);
    Conflicts graph;
    assert_true(conflicts_build(&graph, sites, 150, SIZE_MAX));
    for (uint32_t c = 0; c < 600; c++) {
        uint32_t expected = 0;
        Rect rect = site_rect(&sites[site_of(c)], position_of(c));
        for (uint32_t d = 0; d < 600; d++)
            expected += site_of(c) != site_of(d) &&
                        rects_meet(rect, site_rect(&sites[site_of(d)], position_of(d)));
        assert_int_equal(conflicts_degree(&graph, c), expected);
        for (uint32_t k = graph.first[c]; k < graph.first[c + 1]; k++)
            assert_true(rects_meet(
                rect, site_rect(&sites[site_of(graph.targets[k])], position_of(graph.targets[k]))));
    }
    conflicts_clear(&graph);
}

static bool candidates_conflict(const Site *sites, uint32_t c, uint32_t d)
{
    return site_of(c) == site_of(d) || rects_meet(site_rect(&sites[site_of(c)], position_of(c)),
                                                  site_rect(&sites[site_of(d)], position_of(d)));
}

DEFINE_TEST(greedy_always_takes_a_vertex_of_least_remaining_degree)
{
    enum { SITES = 70, CANDIDATES = 4 * SITES };
    const Site *sites = some_sites(5, SITES);
    Labeling labeling = label_with("greedy", (LabelRequest){.sites = sites, .count = SITES});
    bool gone[CANDIDATES] = {0};
    for (size_t taken = 0; taken < labeling.count; taken++) {
        uint32_t best = 0, least = UINT32_MAX;
        for (uint32_t c = 0; c < CANDIDATES; c++) {
            uint32_t degree = 0;
            for (uint32_t d = 0; d < CANDIDATES; d++)
                degree += !gone[d] && candidates_conflict(sites, c, d);
            best = !gone[c] && degree < least ? c : best;
            least = gone[c] ? least : MIN(least, degree);
        }
        assert_int_equal(labeling_find(&labeling, site_of(best))->position, position_of(best));
        for (uint32_t d = 0; d < CANDIDATES; d++)
            gone[d] |= candidates_conflict(sites, best, d);
    }
    assert_no_free_position(&labeling, sites, SITES);
}

DEFINE_TEST(greedy_keeps_the_old_labeling_for_a_gain_under_two_per_cent)
{
    Site sites[102];
    for (int i = 0; i < 102; i++)
        sites[i] = (Site){i, 100.0 * i, 0, 20, 20, 1, false};
    Labeling old = random_labeling(&(Random){1}, sites, 100);
    free_later(old.labels, free);
    Labeling same =
        label_with("greedy", (LabelRequest){.sites = sites, .count = 101, .previous = &old});
    assert_int_equal(same.count, 100);
    assert_int_equal(totals_of(&old, &same, "dag").moved, 0);
    assert_int_equal(
        label_with("greedy", (LabelRequest){.sites = sites, .count = 102, .previous = &old}).count,
        102);
}

static Labeling zoom(Site *sites, size_t count, const Labeling *labeling, double factor)
{
    for (size_t i = 0; i < count; i++) {
        sites[i].x *= factor;
        sites[i].y *= factor;
    }
    Labeling zoomed = labeling_copy(labeling);
    free_later(zoomed.labels, free);
    labeling_update_sites(&zoomed, sites, count);
    return zoomed;
}

DEFINE_TEST(greedy_keeps_its_labels_on_zooming_in)
{
    Site *sites = some_sites(2, 300);
    Labeling first = label_with("greedy", (LabelRequest){.sites = sites, .count = 300}),
             before = zoom(sites, 300, &first, 2);
    Labeling after = label_with(
        "greedy",
        (LabelRequest){.sites = sites, .count = 300, .previous = &before, .zoomed = true});
    PlanTotals totals = totals_of(&before, &after, "dag");
    assert_true(totals.added > 0 && totals.moved == 0 && totals.removed == 0);
}

static void assert_changes_have_reasons(const Labeling *before, const Labeling *after,
                                        const Site *sites, size_t count)
{
    PlanTotals totals = totals_of(before, after, "flow");
    assert_true(totals.moved == 0 || totals.added > 0);
    for (const Label *old = before->labels; old < before->labels + before->count; old++) {
        if (sites_find(sites, count, old->site.id) && !labeling_find(after, old->site.id))
            assert_non_null(blocker_of(after, &old->site, old->position, 2 * old->site.weight));
    }
}

DEFINE_TEST(stable_keeps_its_promises_through_time)
{
    size_t moves = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        const Site *all = some_sites(seed, 500);
        Labeling before = NONE;
        for (const Site *sites = all; sites < all + 300; sites += 50) {
            Labeling after = label_with(
                "stable", (LabelRequest){.sites = sites, .count = 200, .previous = &before});
            assert_int_equal(totals_of(&before, &after, "flow").overlaps +
                                 totals_of(&before, &after, "weighted").overlaps,
                             0);
            assert_no_free_position(&after, sites, 200);
            assert_changes_have_reasons(&before, &after, sites, 200);
            moves += totals_of(&before, &after, "flow").moved;
            before = label_with("stable",
                                (LabelRequest){.sites = sites, .count = 200, .previous = &after});
            assert_near(totals_of(&after, &before, "flow").duration_ms, 0, 0);
        }
    }
    assert_true(moves > 50);
}

DEFINE_TEST(stable_adds_no_overlap_of_its_own_on_zooming_out)
{
    for (uint64_t seed = 0; seed < 24; seed++) {
        Site *sites = some_sites(seed, 150);
        Labeling first = label_with("stable", (LabelRequest){.sites = sites, .count = 150}),
                 before = zoom(sites, 150, &first, 0.5);
        Labeling after = label_with(
            "stable",
            (LabelRequest){.sites = sites, .count = 150, .previous = &before, .zoomed = true});
        assert_true(totals_of(&before, &after, "flow").inherited > 0);
        assert_int_equal(totals_of(&before, &after, "flow").overlaps +
                             totals_of(&before, &after, "weighted").overlaps,
                         0);
        assert_no_free_position(&after, sites, 150);
    }
}

DEFINE_TEST(stable_slides_only_when_the_input_rests)
{
    const Site *sites = some_sites(2, 400);
    Labeling first = label_with("stable", (LabelRequest){.sites = sites, .count = 250});
    Labeling dragged = label_with(
        "stable",
        (LabelRequest){.sites = sites + 100, .count = 300, .previous = &first, .continuous = true});
    Labeling rested = label_with(
        "stable", (LabelRequest){.sites = sites + 100, .count = 300, .previous = &dragged});
    assert_int_equal(totals_of(&first, &dragged, "flow").moved, 0);
    assert_true(totals_of(&dragged, &rested, "flow").moved > 0 && rested.count > dragged.count);
}

DEFINE_TEST(stable_gives_way_only_to_twice_the_weight)
{
    Site sites[5];
    for (int i = 0; i < 5; i++)
        sites[i] = (Site){i, 0, 0, 20, 20, i < 4 ? 1 : 1.9, false};
    Labeling four = label_with("stable", (LabelRequest){.sites = sites, .count = 4});
    Labeling after =
        label_with("stable", (LabelRequest){.sites = sites, .count = 5, .previous = &four});
    assert_null(labeling_find(&after, 4));
    sites[4].weight = 3;
    after = label_with("stable", (LabelRequest){.sites = sites, .count = 5, .previous = &four});
    assert_non_null(labeling_find(&after, 4));
}

DEFINE_TEST(stable_prefers_positions_on_screen)
{
    Site corner = {1, 795, 5, 60, 20, 1, false};
    LabelStats stats;
    Labeling labeling =
        label_stable(&(LabelRequest){&corner, 1, &NONE, {0, 0, 800, 600}, false, false}, &stats);
    free_later(labeling.labels, free);
    assert_int_equal(labeling.labels[0].position, SW);
}

DEFINE_TEST(a_crowd_on_one_spot_is_thinned_and_a_pinned_point_is_labeled)
{
    Site *sites = scatter_sites(
        &(Random){1}, (Scatter){.count = 10000, .smallest = {32, 32}, .largest = {32, 32}});
    free_later(sites, g_free);
    sites[7777].pinned = true;
    for (const Labeler *labeler = LABELERS; labeler < LABELERS + LABELER_COUNT; labeler++) {
        LabelStats stats;
        Labeling labeling = labeler->label(
            &(LabelRequest){.sites = sites, .count = 10000, .previous = &NONE}, &stats);
        free_later(labeling.labels, free);
        assert_true(labeling.count == 4 && labeling_find(&labeling, 7777) && stats.left_out > 9000);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_conflict_graph_has_the_edges_of_brute_force),
        TEST(greedy_always_takes_a_vertex_of_least_remaining_degree),
        TEST(greedy_keeps_the_old_labeling_for_a_gain_under_two_per_cent),
        TEST(greedy_keeps_its_labels_on_zooming_in),
        TEST(stable_keeps_its_promises_through_time),
        TEST(stable_adds_no_overlap_of_its_own_on_zooming_out),
        TEST(stable_slides_only_when_the_input_rests),
        TEST(stable_gives_way_only_to_twice_the_weight),
        TEST(stable_prefers_positions_on_screen),
        TEST(a_crowd_on_one_spot_is_thinned_and_a_pinned_point_is_labeled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
