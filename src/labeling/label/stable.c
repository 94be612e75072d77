/* Our labeler: keep what is there, add what fits, then search for more at a price per move. */
#include "base/memory.h"
#include "base/random.h"
#include "labeling/label/promises.h"
#include "labeling/label/search.h"

#include <math.h>

/* Steps of search, each about a nanosecond's worth. A first labeling has all its labels to choose,
 * and every later one inherits its quality, so it gets more. */
#define WORK_PER_SITE 7500
#define MAX_WORK 12e6
#define FIRST_LABELING_FACTOR 8
#define CONTINUOUS_FACTOR 0.2

typedef struct {
    double score;
    uint32_t candidate;
} Ranked;

static int compare_ranked(const void *first, const void *second)
{
    const Ranked *a = first, *b = second;
    if (a->score != b->score)
        return a->score > b->score ? -1 : 1;
    return a->candidate < b->candidate ? -1 : 1;
}

static uint64_t hash_sites(const LabelRequest *request)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < request->count; i++) {
        const Site *site = &request->sites[i];
        hash = hash_add(hash ^ (uint64_t)site->id, site->pinned ? -site->weight : site->weight);
        hash = hash_add(hash_add(hash + site->forbidden, site->w), site->h);
    }
    return hash | 1;
}

static void place_pinned(Assignment *assignment)
{
    const LabelProblem *problem = assignment->problem;
    for (uint32_t s = 0; s < problem->count; s++) {
        if (problem->sites[s].pinned)
            assignment->fixed[s] = assignment_add_if_free(assignment, s);
    }
}

/* After zooming out the old labels collide; the heavier ones keep their places. */
static void keep_old_labels(Assignment *assignment, Ranked *ranked)
{
    const LabelProblem *problem = assignment->problem;
    size_t count = 0;
    for (uint32_t s = 0; s < problem->count; s++) {
        if (problem->old[s] != NOWHERE && assignment->at[s] == NOWHERE)
            ranked[count++] = (Ranked){problem->sites[s].weight, candidate_of(s, problem->old[s])};
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    for (size_t i = 0; i < count; i++) {
        uint32_t c = ranked[i].candidate;
        assignment->kept[site_of(c)] = !assignment->blockers[c] && assignment->value[c] > FORBIDDEN;
        if (assignment->kept[site_of(c)])
            assignment_place(assignment, site_of(c), position_of(c));
    }
    /* One that a panel or an edge has displaced slides to a free side before others can take that.
     */
    for (size_t i = 0; i < count; i++) {
        if (assignment->value[ranked[i].candidate] <= FORBIDDEN)
            assignment_add_if_free(assignment, site_of(ranked[i].candidate));
    }
}

/* They were placed before the others, so their ways were clear of none. */
static void route_pinned(Assignment *assignment)
{
    for (uint32_t s = 0; s < assignment->problem->count; s++) {
        if (assignment->fixed[s] && assignment->at[s] != assignment->problem->old[s] &&
            !assignment_find_route(assignment, s))
            assignment->route[s] = ROUTE_FADE;
    }
}

static void add_what_fits(Assignment *assignment, Ranked *ranked)
{
    const LabelProblem *problem = assignment->problem;
    size_t count = 0;
    for (uint32_t c = 0; c < candidate_of(problem->count, NE); c++) {
        if (!assignment->blockers[c] && problem->old[site_of(c)] == NOWHERE &&
            assignment->value[c] > FORBIDDEN)
            ranked[count++] =
                (Ranked){assignment->value[c] / (conflicts_degree(&problem->graph, c) + 4), c};
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    for (size_t i = 0; i < count; i++) {
        uint32_t c = ranked[i].candidate;
        if (!assignment->blockers[c] && assignment->at[site_of(c)] == NOWHERE)
            assignment_place(assignment, site_of(c), position_of(c));
    }
}

static uint64_t work_for(const LabelProblem *problem)
{
    const LabelRequest *request = problem->request;
    double work = lesser(WORK_PER_SITE * (double)problem->count, MAX_WORK);
    if (request->continuous)
        return (uint64_t)(work * CONTINUOUS_FACTOR);
    return (uint64_t)(request->previous->count ? work : work * FIRST_LABELING_FACTOR);
}

Labeling label_stable(const LabelRequest *request, LabelStats *stats)
{
    uint64_t sites_hash = hash_sites(request);
    if (!request->zoomed && request->previous->settled_for == sites_hash) {
        /* Searching again might find a little more, but the same view must look the same. */
        Labeling same = labeling_copy(request->previous);
        labeling_update_sites(&same, request->sites, request->count);
        *stats = (LabelStats){0};
        return same;
    }
    ThinningLimits limits = {.max_sites = 10000,
                             .max_crowding = lesser(1000 + 12 * (double)request->count, 40000)};
    LabelProblem problem = problem_build(request, limits, stats);
    Assignment assignment = assignment_build(&problem);
    Ranked *ranked = NEW_ARRAY(Ranked, candidate_of(problem.count, NE));
    place_pinned(&assignment);
    keep_old_labels(&assignment, ranked);
    route_pinned(&assignment);
    add_what_fits(&assignment, ranked);
    search_improve(&assignment, work_for(&problem));
    promises_keep(&assignment);

    Labeling labeling = problem_labeling(&problem, assignment.at, assignment.route, true);
    labeling.settled_for = request->continuous ? 0 : sites_hash;
    memory_free(ranked);
    assignment_clear(&assignment);
    problem_clear(&problem);
    return labeling;
}
