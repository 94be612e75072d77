#include "labeling/label/promises.h"

#include "base/memory.h"
#include "labeling/label/search.h"

static uint32_t home_of(const Assignment *assignment, uint32_t site)
{
    return candidate_of(site, assignment->problem->old[site]);
}

static bool is_placed(const Assignment *assignment, uint32_t candidate)
{
    return assignment->at[site_of(candidate)] == position_of(candidate);
}

static bool has_moved(const Assignment *assignment, uint32_t site)
{
    return assignment->kept[site] && assignment->at[site] != NOWHERE &&
           assignment->at[site] != assignment->problem->old[site];
}

/* Lists the placed sites that keep a label from staying at home, by their end or by their way. */
static size_t find_intruders(Assignment *assignment, uint32_t site, uint32_t *intruders)
{
    const Conflicts *graph = &assignment->problem->graph;
    const Adjacency *near = &assignment->old_near;
    uint32_t home = home_of(assignment, site);
    size_t count = 0;
    for (uint32_t k = graph->first[home]; k < graph->first[home + 1]; k++) {
        if (is_placed(assignment, graph->targets[k]))
            intruders[count++] = site_of(graph->targets[k]);
    }
    Position actual = assignment->at[site];
    assignment->at[site] = assignment->problem->old[site];
    for (uint32_t k = near->first[site]; k < near->first[site + 1]; k++) {
        if (assignment_ways_cross(assignment, site, near->neighbors[k].other))
            intruders[count++] = near->neighbors[k].other;
    }
    assignment->at[site] = actual;
    return count;
}

/* A move is needed if a new label is in its way, or a move that is needed. */
static void undo_needless_moves(Assignment *assignment, uint32_t *intruders)
{
    uint32_t count = assignment->problem->count;
    bool *needless = NEW_ARRAY(bool, count);
    for (uint32_t s = 0; s < count; s++)
        needless[s] = has_moved(assignment, s);
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t s = 0; s < count; s++) {
            size_t found = needless[s] ? find_intruders(assignment, s, intruders) : 0;
            for (size_t i = 0; i < found && needless[s]; i++)
                needless[s] = needless[intruders[i]];
            changed |= found > 0 && !needless[s];
        }
    }
    for (uint32_t s = 0; s < count; s++) {
        if (needless[s]) {
            assignment_lift(assignment, s);
            assignment_place(assignment, s, assignment->problem->old[s]);
        }
    }
    memory_free(needless);
}

static bool is_outweighed(const Assignment *assignment, uint32_t site)
{
    const LabelProblem *problem = assignment->problem;
    uint32_t home = home_of(assignment, site);
    for (uint32_t k = problem->graph.first[home]; k < problem->graph.first[home + 1]; k++) {
        uint32_t other = problem->graph.targets[k];
        if (is_placed(assignment, other) && !assignment->kept[site_of(other)] &&
            problem->sites[site_of(other)].weight >= OUTWEIGHS * problem->sites[site].weight)
            return true;
    }
    return false;
}

static Position first_free_position(const Assignment *assignment, uint32_t site)
{
    for (Position p = NE; p <= SW; p++) {
        uint32_t c = candidate_of(site, p);
        if (!assignment->blockers[c] && assignment->value[c] > FORBIDDEN)
            return p;
    }
    return NOWHERE;
}

/* Kept labels all fit at home together, so none that is at home is ever lifted for another. */
static void send_home(Assignment *assignment, uint32_t site, uint32_t *intruders)
{
    size_t count = find_intruders(assignment, site, intruders);
    for (size_t i = 0; i < count; i++) {
        if (assignment->at[intruders[i]] != NOWHERE)
            assignment_lift(assignment, intruders[i]);
    }
    assignment_place(assignment, site, assignment->problem->old[site]);
}

/* Returns whether any kept label had to be put back. */
static bool restore_vanished(Assignment *assignment, uint32_t *intruders)
{
    bool restored = false;
    for (uint32_t s = 0; s < assignment->problem->count; s++) {
        if (assignment->kept[s] && assignment->at[s] == NOWHERE &&
            (!is_outweighed(assignment, s) || first_free_position(assignment, s) != NOWHERE)) {
            send_home(assignment, s, intruders);
            restored = true;
        }
    }
    return restored;
}

void promises_keep(Assignment *assignment)
{
    uint32_t count = assignment->problem->count;
    uint32_t *intruders = NEW_ARRAY(uint32_t, 2 * (size_t)count);
    /* Each round that restores a label leaves more labels at home, so the rounds end. */
    do {
        undo_needless_moves(assignment, intruders);
        for (uint32_t s = 0; s < count; s++)
            assignment_add_if_free(assignment, s);
    } while (restore_vanished(assignment, intruders));

    /* Only a label that a zoom pushed out can be left with a free position but no way to it. */
    for (uint32_t s = 0; s < count; s++) {
        Position position =
            assignment->at[s] == NOWHERE ? first_free_position(assignment, s) : NOWHERE;
        if (position != NOWHERE) {
            assignment->route[s] = ROUTE_FADE;
            assignment_place(assignment, s, position);
        }
    }
    memory_free(intruders);
}
