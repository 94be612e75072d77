#include "model/scene/ways.h"

#include "data/query/trips.h"

#define WIDEST_PX 7.0
/* So that a way that a few have taken is not the widest there can be. */
#define FEWEST_ON_WIDEST 20

static GHashTable *ids_of(const GArray *ways)
{
    GHashTable *ids = g_hash_table_new(NULL, NULL);
    for (unsigned i = 0; ways && i < ways->len; i++)
        g_hash_table_add(ids, GUINT_TO_POINTER(g_array_index(ways, Way, i).id));
    return ids;
}

double ways_heaviest(const GArray *ways)
{
    return ways && ways->len ? g_array_index(ways, Way, ways->len - 1).entry.weight : 0;
}

/* The scale stays from step to step for as long as it serves. */
static double widest_weight(const StepLayer *found, const StepLayer *before, double beside)
{
    double heaviest = greater(greater(ways_heaviest(found->points.trips), beside),
                              found->sizes.amounts.exist ? DBL_MIN : FEWEST_ON_WIDEST);
    if (before && heaviest <= before->widest_weight && 5 * heaviest > before->widest_weight)
        return before->widest_weight;
    double power = pow(10, floor(log10(heaviest))), first = heaviest / power;
    return power * (first <= 1 ? 1 : first <= 2 ? 2 : first <= 5 ? 5 : 10);
}

void ways_compare(SceneStep *step, StepLayer *found, const StepLayer *before, double beside)
{
    GArray *ways = found->points.trips;
    const GArray *old = before ? before->points.trips : NULL;
    if (!ways)
        return;
    found->widest_weight = widest_weight(found, found->beside ? NULL : before, beside);
    g_autoptr(GHashTable) ids = ids_of(ways), old_ids = ids_of(old);
    found->leaving_ways = g_array_new(FALSE, FALSE, sizeof(Way));
    for (unsigned i = 0; i < ways->len; i++) {
        Way *way = &g_array_index(ways, Way, i);
        step->fades_dots |= way->is_new =
            !g_hash_table_contains(old_ids, GUINT_TO_POINTER(way->id));
    }
    for (unsigned i = 0; old && i < old->len; i++) {
        const Way *way = &g_array_index(old, Way, i);
        g_array_append_vals(found->leaving_ways, way,
                            !g_hash_table_contains(ids, GUINT_TO_POINTER(way->id)));
    }
    step->fades_dots |= found->leaving_ways->len > 0;
}

double way_width_px(const StepLayer *found, double weight)
{
    return greater(1,
                   round(2 * WIDEST_PX * pow(lesser(1, weight / found->widest_weight), 0.65)) / 2);
}
