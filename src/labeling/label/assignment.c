#include "labeling/label/assignment.h"

#include "base/memory.h"

#include <math.h>

/* Prices, in typical labels. */
#define MOVE_PRICE 0.22
#define OFF_SCREEN_PRICE 0.05
/* Of equally good labelings, prefer one that leaves other points their candidates. */
#define CROWDING_PRICE 0.07

/* Half the share that counts as an overlap, so that no rounding can tip a slide over it. */
#define GRAZE_SHARE (OVERLAP_SHARE / 2)

/* The geometric mean, which a few giants do not drag along. */
static double typical_weight(const LabelProblem *problem)
{
    double sum = 0;
    for (uint32_t s = 0; s < problem->count; s++)
        sum += log(problem->sites[s].weight);
    return exp(sum / greater(1, problem->count));
}

static double candidate_value(const Assignment *assignment, uint32_t site, Position position)
{
    const LabelProblem *problem = assignment->problem;
    bool moves = problem->old[site] != NOWHERE && problem->old[site] != position;
    if ((moves && problem->request->continuous) || problem->sites[site].forbidden >> position & 1)
        return FORBIDDEN;
    bool on_screen =
        rect_encloses(problem->request->screen, assignment->rect[candidate_of(site, position)]);
    double weight = problem->sites[site].weight;
    double crowding = log1p(conflicts_degree(&problem->graph, candidate_of(site, position)) / 4.0);
    return weight - MOVE_PRICE * assignment->unit * moves -
           (OFF_SCREEN_PRICE * !on_screen + CROWDING_PRICE * crowding) *
               lesser(weight, assignment->unit);
}

static Adjacency find_old_near(const LabelProblem *problem)
{
    Rect *reach = NEW_ARRAY(Rect, problem->count);
    uint32_t *sites = NEW_ARRAY(uint32_t, problem->count);
    size_t count = 0;
    for (uint32_t s = 0; s < problem->count && !problem->request->continuous; s++) {
        if (problem->old[s] != NOWHERE) {
            reach[count] =
                rect_union(site_rect(&problem->sites[s], NW), site_rect(&problem->sites[s], SE));
            sites[count++] = s;
        }
    }
    Pairs pairs = grid_meeting_pairs(reach, count);
    for (size_t i = 0; i < pairs.count; i++)
        pairs.items[i] = (Pair){sites[pairs.items[i].a], sites[pairs.items[i].b]};
    Adjacency near = adjacency_build(pairs, problem->count);
    memory_free(pairs.items);
    memory_free(sites);
    memory_free(reach);
    return near;
}

Assignment assignment_build(const LabelProblem *problem)
{
    uint32_t candidates = candidate_of(problem->count, NE);
    Assignment assignment = {.problem = problem,
                             .at = NEW_ARRAY(Position, problem->count),
                             .route = NEW_ARRAY(Route, problem->count),
                             .kept = NEW_ARRAY(bool, problem->count),
                             .fixed = NEW_ARRAY(bool, problem->count),
                             .rect = NEW_ARRAY(Rect, candidates),
                             .value = NEW_ARRAY(double, candidates),
                             .blockers = NEW_ARRAY(uint64_t, candidates),
                             .unit = typical_weight(problem),
                             .old_near = find_old_near(problem)};
    for (uint32_t c = 0; c < candidates; c++) {
        assignment.at[site_of(c)] = NOWHERE;
        assignment.rect[c] = site_rect(&problem->sites[site_of(c)], position_of(c));
        assignment.value[c] = candidate_value(&assignment, site_of(c), position_of(c));
    }
    return assignment;
}

void assignment_clear(Assignment *assignment)
{
    memory_free(assignment->at);
    memory_free(assignment->route);
    memory_free(assignment->kept);
    memory_free(assignment->fixed);
    memory_free(assignment->rect);
    memory_free(assignment->value);
    memory_free(assignment->blockers);
    memory_free(assignment->freed);
    adjacency_clear(&assignment->old_near);
}

void assignment_place(Assignment *assignment, uint32_t site, Position position)
{
    const Conflicts *graph = &assignment->problem->graph;
    uint32_t c = candidate_of(site, position), degree = conflicts_degree(graph, c);
    const uint32_t *targets = &graph->targets[graph->first[c]];
    uint64_t *blockers = assignment->blockers;
    for (uint32_t k = 0; k < degree; k++)
        blockers[targets[k]] += blocker_tally(c);
    assignment->at[site] = position;
    assignment->work += degree;
}

void assignment_lift(Assignment *assignment, uint32_t site)
{
    const Conflicts *graph = &assignment->problem->graph;
    uint32_t c = candidate_of(site, assignment->at[site]), degree = conflicts_degree(graph, c);
    const uint32_t *targets = &graph->targets[graph->first[c]];
    assignment->freed = memory_reserve(assignment->freed, &assignment->freed_capacity,
                                       assignment->freed_count + degree + 1, sizeof(uint32_t));
    uint64_t *blockers = assignment->blockers;
    uint32_t *freed = &assignment->freed[assignment->freed_count];
    for (uint32_t k = 0; k < degree; k++) {
        uint32_t target = targets[k];
        blockers[target] -= blocker_tally(c);
        *freed = target;
        freed += blockers[target] == 0;
    }
    assignment->freed_count = (size_t)(freed - assignment->freed);
    assignment->at[site] = NOWHERE;
    assignment->work += 2 * (uint64_t)degree;
}

static Motion way_of(const Assignment *assignment, uint32_t site)
{
    Position from = assignment->problem->old[site], to = assignment->at[site];
    return site_motion(&assignment->problem->sites[site], from,
                       route_via(from, to, assignment->route[site]), to, 1);
}

static Rect swept_by(const Assignment *assignment, uint32_t site)
{
    return rect_union(assignment->rect[candidate_of(site, assignment->problem->old[site])],
                      assignment->rect[candidate_of(site, assignment->at[site])]);
}

static bool is_present_while_sliding(const Assignment *assignment, uint32_t site)
{
    return assignment->at[site] != NOWHERE && assignment->route[site] != ROUTE_FADE;
}

bool assignment_ways_cross(const Assignment *assignment, uint32_t a, uint32_t b)
{
    const Position *old = assignment->problem->old;
    if (!is_present_while_sliding(assignment, a) || !is_present_while_sliding(assignment, b) ||
        !rects_meet(swept_by(assignment, a), swept_by(assignment, b)))
        return false;
    Rect a_start = assignment->rect[candidate_of(a, old[a])],
         b_start = assignment->rect[candidate_of(b, old[b])];
    if (rects_share(a_start, b_start) > 2 * TOUCH_SHARE)
        return false; /* inherited from a zoom */
    Motion first = way_of(assignment, a), second = way_of(assignment, b);
    return motion_peak_share(&first, &second) >= GRAZE_SHARE;
}

static bool way_is_clear(Assignment *assignment, uint32_t site)
{
    const Adjacency *near = &assignment->old_near;
    for (uint32_t k = near->first[site]; k < near->first[site + 1]; k++) {
        assignment->work += 20;
        if (assignment_ways_cross(assignment, site, near->neighbors[k].other))
            return false;
    }
    return true;
}

bool assignment_find_route(Assignment *assignment, uint32_t site)
{
    assignment->route[site] = ROUTE_HORIZONTAL_FIRST;
    if (way_is_clear(assignment, site))
        return true;
    assignment->route[site] = ROUTE_VERTICAL_FIRST;
    return is_diagonal(assignment->problem->old[site], assignment->at[site]) &&
           way_is_clear(assignment, site);
}

bool assignment_add_if_free(Assignment *assignment, uint32_t site)
{
    if (assignment->at[site] != NOWHERE)
        return false;
    Position best = NOWHERE;
    Route best_route = ROUTE_HORIZONTAL_FIRST;
    double best_value = FORBIDDEN;
    for (Position p = NE; p <= SW; p++) {
        uint32_t c = candidate_of(site, p);
        if (assignment->blockers[c] || assignment->value[c] <= best_value)
            continue;
        assignment->at[site] = p;
        if (assignment_find_route(assignment, site)) {
            best = p;
            best_route = assignment->route[site];
            best_value = assignment->value[c];
        }
    }
    assignment->at[site] = NOWHERE;
    assignment->route[site] = best_route;
    if (best != NOWHERE)
        assignment_place(assignment, site, best);
    return best != NOWHERE;
}

void assignment_fill_freed(Assignment *assignment)
{
    for (size_t i = 0; i < assignment->freed_count; i++) {
        if (!assignment->blockers[assignment->freed[i]])
            assignment_add_if_free(assignment, site_of(assignment->freed[i]));
    }
    assignment->freed_count = 0;
}
