/* Few labels that keep clear of the dots, on seeded crowds. */
#include "labeling/label/sparing.h"
#include "labeling/label/spots.h"
#include "labeling/label/succession.h"
#include "labeling/transition/plan.h"
#include "support/harness.h"
#include "support/scatter.h"

#include <math.h>

static const Size MAP = {1280, 720};

typedef struct {
    Subject *subjects;
    size_t count;
    bool has_time_passed;
    const Tally *coming;
} Crowd;

static Size measure(const Subject *subject, void *data G_GNUC_UNUSED)
{
    return (Size){60 + (double)(subject->says % 7) * 15, 14};
}

static Crowd crowd_of(uint64_t seed, size_t count, int clusters, double heaviest, uint64_t texts)
{
    Random random = {seed};
    g_autofree Site *sites =
        scatter_sites(&random, (Scatter){count, MAP, {1, 1}, {1, 1}, heaviest, clusters});
    Crowd crowd = {g_new0(Subject, count), 0};
    free_later(crowd.subjects, g_free);
    for (size_t i = 0; i < count; i++) {
        if (rect_contains((Rect){0, 0, MAP.w, MAP.h}, site_point(&sites[i])))
            crowd.subjects[crowd.count++] =
                (Subject){sites[i], 3, sites[i].weight, .says = i % texts};
    }
    return crowd;
}

/* Replaces the labeling, and returns the totals of the way there. */
static PlanTotals relabel(Crowd crowd, size_t amount, Labeling *labeling)
{
    Tally *dots = tally_new(MAP, 1);
    for (size_t i = 0; i < crowd.count; i++)
        tally_add(dots, site_point(&crowd.subjects[i].site), 1);
    tally_close(dots);
    SparingRequest request = {crowd.subjects,
                              crowd.count,
                              measure,
                              .amount = amount,
                              .screen = {0, 0, MAP.w, MAP.h},
                              .dots = dots,
                              .coming = crowd.coming,
                              .previous = labeling,
                              .places = crowd.has_time_passed ? crowd.count : 0,
                              .has_time_passed = crowd.has_time_passed};
    LabelRequest chosen = {.screen = request.screen};
    Site *sites = sparing_choose(&request, &chosen.count);
    chosen.sites = sites;
    Labeling after = label_after(&LABELERS[0], chosen, labeling, &(LabelStats){0});
    assert_int_equal(after.count, chosen.count);
    Plan *plan = plan_new(labeling, &after, &STYLES[0], STYLES[0].timing);
    PlanTotals totals = plan->totals;
    plan_free(plan);
    labeling_clear(labeling);
    *labeling = after;
    free(sites);
    tally_free(dots);
    return totals;
}

static double hidden_share(Crowd crowd, const Labeling *labeling)
{
    double hidden = 0;
    for (const Label *label = labeling->labels; label < labeling->labels + labeling->count;
         label++) {
        for (size_t i = 0; i < crowd.count; i++)
            hidden += rect_contains(rect_grown(site_rect(&label->site, label->position), -2),
                                    site_point(&crowd.subjects[i].site));
    }
    return hidden / (double)crowd.count;
}

static void assert_tidy(const Labeling *labeling)
{
    for (size_t a = 0; a < labeling->count; a++) {
        const Site *site = &labeling->labels[a].site;
        for (size_t b = 0; site->is_led && b < labeling->count; b++) {
            const Label *other = &labeling->labels[b];
            Segment leader = {site_point(site), {site->x, site->y}};
            assert_true(a == b || !segment_meets(leader, site_rect(&other->site, other->position)));
            assert_true(a == b || !other->site.is_led ||
                        segments_distance(leader, (Segment){site_point(&other->site),
                                                            {other->site.x, other->site.y}}) > 0);
        }
    }
}

DEFINE_TEST(as_points_come_and_go_labels_spare_the_dots_and_never_overlap)
{
    for (uint64_t seed = 1; seed <= 6; seed++) {
        Crowd all = crowd_of(seed, 300 * seed * seed, 8, seed % 2 ? 1 : 50, 100000);
        Labeling labeling = {0};
        for (size_t step = 0; step < 8; step++) {
            Crowd now = {all.subjects + step * (all.count / 12), all.count / 3};
            assert_int_equal(relabel(now, 40, &labeling).overlaps, 0);
            assert_in_range(labeling.count, 10, 40);
            assert_true(hidden_share(now, &labeling) <= 0.02);
            assert_tidy(&labeling);
        }
        labeling_clear(&labeling);
    }
}

DEFINE_TEST(the_heaviest_point_of_a_crowd_gets_a_leader)
{
    Crowd crowd = crowd_of(1, 20000, 0, 2, 100000);
    Subject *heaviest = &crowd.subjects[77];
    heaviest->site.x = 600;
    heaviest->site.y = 300;
    heaviest->worth = 9;
    Labeling labeling = {0};
    relabel(crowd, 1, &labeling);
    assert_int_equal(labeling.count, 1);
    assert_true(labeling.labels[0].site.id == heaviest->site.id && labeling.labels[0].site.is_led);
    labeling_clear(&labeling);
}

DEFINE_TEST(a_text_is_not_said_twice_nearby_and_the_same_view_changes_nothing)
{
    Crowd crowd = crowd_of(2, 400, 0, 1, 3);
    Labeling labeling = {0};
    relabel(crowd, 40, &labeling);
    assert_in_range(labeling.count, 3, 6);
    for (size_t a = 0; a < labeling.count; a++) {
        for (size_t b = 0; b < a; b++) {
            const Site *first = &labeling.labels[a].site, *second = &labeling.labels[b].site;
            assert_true(first->id % 3 != second->id % 3 ||
                        hypot(site_point(first).x - site_point(second).x,
                              site_point(first).y - site_point(second).y) > 200);
        }
    }
    PlanTotals again = relabel(crowd, 40, &labeling);
    assert_int_equal(again.added + again.removed + again.moved, 0);
    labeling_clear(&labeling);
}

DEFINE_TEST(a_heavier_point_beside_a_label_replaces_it_only_once_the_time_stands_still)
{
    Subject subjects[] = {{{.id = 1, .x = 600, .y = 300, .weight = 5}, 3, 5, .says = 1},
                          {{.id = 2, .x = 602, .y = 301, .weight = 9}, 3, 9, .says = 2}};
    Labeling labeling = {0};
    relabel((Crowd){subjects, 1}, 40, &labeling);
    PlanTotals totals = relabel((Crowd){subjects, 2, .has_time_passed = true}, 40, &labeling);
    assert_true(labeling.count == 2 && totals.moved + totals.removed + totals.overlaps == 0);
    relabel((Crowd){subjects, 2}, 40, &labeling);
    assert_true(labeling.count == 1 && labeling.labels[0].site.id == 2);
    labeling_clear(&labeling);
}

DEFINE_TEST(where_dots_will_come_all_round_a_label_takes_the_side_with_the_fewest)
{
    Tally *coming = tally_new(MAP, 1);
    for (int x = 0; x < MAP.w; x += 4) {
        for (int y = 0; y < MAP.h; y += 4)
            tally_add(coming, (Pixel){x, y}, x > 600 || y < 300 ? 1 : 0.125);
    }
    tally_close(coming);
    Subject subjects[] = {{{.id = 1, .x = 600, .y = 300, .weight = 9}, 3, 9, .says = 1},
                          {{.id = 2, .x = 100, .y = 100, .weight = 1}, 3, 1, .says = 2}};
    Labeling labeling = {0};
    relabel((Crowd){subjects, 2, true, coming}, 1, &labeling);
    assert_true(labeling.count == 1 && labeling.labels[0].position == SW);
    labeling_clear(&labeling);
    tally_free(coming);
}

DEFINE_TEST(where_there_is_room_every_point_has_a_label)
{
    Crowd crowd = crowd_of(3, 38, 0, 1, 100000);
    Labeling labeling = {0};
    relabel(crowd, 40, &labeling);
    assert_int_equal(labeling.count, crowd.count);
    labeling_clear(&labeling);
}

DEFINE_TEST(a_tally_sums_what_a_rectangle_touches)
{
    Tally *tally = tally_new((Size){100, 100}, 1);
    tally_add(tally, (Pixel){10.5, 10.5}, 1);
    tally_add(tally, (Pixel){20.5, 10.5}, 2.5);
    tally_add(tally, (Pixel){-3, 10}, 7);
    tally_add_disc(tally, (Pixel){60, 60}, 20);
    tally_close(tally);
    assert_near(tally_sum(tally, (Rect){-50, 0, 80, 20}), 3.5, 0);
    assert_near(tally_sum_around(tally, (Rect){0, 0, 30, 20}, (Rect){9, 9, 2, 2}), 2.5, 0);
    assert_near(tally_sum(tally, (Rect){30, 30, 500, 500}), G_PI * 400, 15);
    tally_free(tally);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(as_points_come_and_go_labels_spare_the_dots_and_never_overlap),
        TEST(the_heaviest_point_of_a_crowd_gets_a_leader),
        TEST(a_text_is_not_said_twice_nearby_and_the_same_view_changes_nothing),
        TEST(a_heavier_point_beside_a_label_replaces_it_only_once_the_time_stands_still),
        TEST(where_dots_will_come_all_round_a_label_takes_the_side_with_the_fewest),
        TEST(where_there_is_room_every_point_has_a_label),
        TEST(a_tally_sums_what_a_rectangle_touches),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
