#include "labeling/label/look_ahead.h"
#include "base/memory.h"
#include "base/random.h"
#include "labeling/label/itinerary.h"
#include <math.h>

enum { LARGEST_GROUP = 5, REPAIR_ROUNDS = 3 };
/* The search stops on a count of neighbours looked at, so that it gives the same on every run. */
#define WORK_PER_THING 6000
#define LEAST_WORK 5e5
#define MOST_WORK 1.8e6
#define TEMPERATURE 0.35

static void drop_itinerary(Itinerary *itinerary)
{
    memset(itinerary->at + 1, NOWHERE, HORIZON_STEPS);
}

/* What was planned no longer fits if the view or the data has changed. */
static bool repair(Horizon *horizon, Random *random)
{
    for (int round = 0; round < REPAIR_ROUNDS; round++) {
        bool is_whole = true;
        for (uint32_t thing = 0; thing < horizon->count; thing++) {
            if (itinerary_is_clear(horizon, thing) || itinerary_choose(horizon, thing, random))
                continue;
            drop_itinerary(&horizon->itineraries[thing]);
            is_whole = false;
        }
        if (is_whole)
            return true;
    }
    return false;
}

static bool is_among(const uint32_t *group, int count, uint32_t thing)
{
    while (count > 0 && group[count - 1] != thing)
        count--;
    return count > 0;
}

/* The thing, and some labels that are near it or each other in one step. */
static int pick_group(const Horizon *horizon, uint32_t thing, Random *random, uint32_t *group)
{
    uint32_t step = random_below(random, (uint32_t)horizon->steps);
    const Adjacency *near = &horizon->near[step];
    int count = 1, wanted = 2 + (int)random_below(random, LARGEST_GROUP - 1);
    group[0] = thing;
    for (int tries = 0; count < wanted && tries < 6 * wanted; tries++) {
        uint32_t member = group[tries % 2 ? random_below(random, (uint32_t)count) : 0],
                 degree = near->first[member + 1] - near->first[member];
        if (degree == 0)
            break;
        uint32_t other = near->neighbors[near->first[member] + random_below(random, degree)].other;
        bool is_shown = horizon->itineraries[other].at[step] != NOWHERE;
        if (!is_among(group, count, other) && (is_shown || random_below(random, 4) == 0))
            group[count++] = other;
    }
    return count;
}

static double work_of(const Horizon *horizon, uint32_t thing)
{
    double work = 0;
    for (int step = 0; step < horizon->steps; step++)
        work += 12 + horizon->near[step].first[thing + 1] - horizon->near[step].first[thing];
    return work;
}

/* Takes the group's labels away and lets them choose again, one by one. Returns the work done. */
static double reroute(Horizon *horizon, uint32_t *group, int count, double tolerance,
                      Random *random)
{
    Itinerary kept[LARGEST_GROUP];
    double gain = tolerance, work = 0;
    for (int i = 0; i < count; i++) {
        uint32_t pick = (uint32_t)i + random_below(random, (uint32_t)(count - i)),
                 thing = group[pick];
        group[pick] = group[i];
        group[i] = thing;
        kept[i] = horizon->itineraries[thing];
        gain -= itinerary_value(horizon, thing);
        drop_itinerary(&horizon->itineraries[thing]);
    }
    for (int i = 0; i < count && isfinite(gain); i++) {
        gain += itinerary_choose(horizon, group[i], random) ? itinerary_value(horizon, group[i])
                                                            : -INFINITY;
        work += work_of(horizon, group[i]);
    }
    for (int i = 0; gain < 0 && i < count; i++)
        horizon->itineraries[group[i]] = kept[i];
    return work;
}

static void improve(Horizon *horizon, Random *random)
{
    double budget = clamped(WORK_PER_THING * (double)horizon->count,
                            horizon->count > 10 ? LEAST_WORK : 0, MOST_WORK);
    for (uint32_t thing = 0; thing < horizon->count; thing++)
        itinerary_choose(horizon, thing, random);
    for (double work = 0; work < budget;) {
        uint32_t group[LARGEST_GROUP];
        int count = pick_group(horizon, random_below(random, horizon->count), random, group);
        double tolerance = -TEMPERATURE * (1 - work / budget) * log(random_unit(random));
        work += 30 + (count > 1 ? reroute(horizon, group, count, tolerance, random) : 0);
    }
    for (uint32_t thing = 0; thing < horizon->count; thing++)
        itinerary_choose(horizon, thing, random);
}

static Labeling take_first_step(const Horizon *horizon, SiteList frame, Outlook *outlook)
{
    Labeling labeling = {.labels = NEW_ARRAY(Label, horizon->count), .changes_on_the_way = true};
    outlook_clear(outlook);
    outlook->items = NEW_ARRAY(Itinerary, horizon->count);
    for (uint32_t thing = 0; thing < horizon->count; thing++) {
        Itinerary rest = horizon->itineraries[thing];
        bool is_used = false;
        for (int step = 0; step <= HORIZON_STEPS; step++) {
            rest.at[step] = (int8_t)(step < horizon->steps ? rest.at[step + 1] : NOWHERE);
            is_used |= rest.at[step] != NOWHERE;
        }
        if (is_used)
            outlook->items[outlook->count++] = rest;
        if (rest.at[0] != NOWHERE)
            labeling.labels[labeling.count++] =
                (Label){.site = *sites_find(frame.sites, frame.count, rest.id),
                        .position = (Position)rest.at[0]};
    }
    return labeling;
}

bool label_looking_ahead(const Future *future, Labeling *before, Outlook *outlook, Labeling *after)
{
    for (size_t i = 0; i < before->count; i++) {
        if (before->labels[i].leaves)
            return false;
    }
    Horizon horizon = horizon_build(future, before, outlook);
    Random random = {
        hash_add(horizon.count, future->frames[0].count ? future->frames[0].sites[0].x : 0)};
    bool is_possible = repair(&horizon, &random);
    if (is_possible) {
        improve(&horizon, &random);
        *after = take_first_step(&horizon, future->frames[0], outlook);
        labeling_update_sites(before, future->frames[0].sites, future->frames[0].count);
    }
    horizon_clear(&horizon);
    return is_possible;
}
