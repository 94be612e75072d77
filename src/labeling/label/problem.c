#include "labeling/label/problem.h"

#include "base/memory.h"
#include "base/stopwatch.h"
#include "labeling/geometry/grid.h"

/* 160 MB. Only labels of wildly different sizes get past the thinning and reach it. */
#define MAX_TARGETS 40000000

LabelProblem problem_build(const LabelRequest *request, ThinningLimits limits, LabelStats *stats)
{
    double started_ms = stopwatch_ms();
    LabelProblem problem = {.request = request, .sites = NEW_ARRAY(Site, request->count)};
    problem.count = (uint32_t)thin_sites(request, limits, problem.sites);
    if (!conflicts_build(&problem.graph, problem.sites, problem.count, MAX_TARGETS)) {
        problem.count = (uint32_t)thin_sites(request, (ThinningLimits){0}, problem.sites);
        conflicts_build(&problem.graph, problem.sites, problem.count, UINT32_MAX);
    }
    problem.old = NEW_ARRAY(Position, problem.count);
    for (uint32_t s = 0; s < problem.count; s++) {
        const Label *label = labeling_find(request->previous, problem.sites[s].id);
        problem.old[s] = label ? label->position : NOWHERE;
    }
    size_t vertices = candidate_of(problem.count, NE);
    *stats = (LabelStats){.vertices = vertices,
                          .edges = (problem.graph.first[vertices] + 3 * vertices) / 2,
                          .left_out = request->count - problem.count,
                          .graph_ms = stopwatch_ms() - started_ms};
    return problem;
}

void problem_clear(LabelProblem *problem)
{
    memory_free(problem->sites);
    memory_free(problem->old);
    conflicts_clear(&problem->graph);
}

static Position free_position(Grid *placed, const Site *site, Rect screen)
{
    Position found = NOWHERE;
    for (Position p = NE; p <= SW; p++) {
        Rect rect = site_rect(site, p);
        if (site->forbidden >> p & 1 || grid_meets(placed, rect))
            continue;
        if (rect_encloses(screen, rect))
            return p;
        found = p;
    }
    return found;
}

static void fill_gaps(const LabelProblem *problem, Labeling *labeling)
{
    const LabelRequest *request = problem->request;
    Grid *placed = grid_new(typical_label_size(request), 2 * labeling->count);
    for (size_t i = 0; i < labeling->count; i++)
        grid_add(placed, site_rect(&labeling->labels[i].site, labeling->labels[i].position));
    for (size_t s = problem->count; s < request->count; s++) {
        Position position = free_position(placed, &problem->sites[s], request->screen);
        if (position != NOWHERE) {
            grid_add(placed, site_rect(&problem->sites[s], position));
            labeling->labels[labeling->count++] =
                (Label){.site = problem->sites[s], .position = position};
        }
    }
    grid_free(placed);
}

Labeling problem_labeling(const LabelProblem *problem, const Position *positions,
                          const Route *routes, bool fill)
{
    Labeling roomy = {.labels = NEW_ARRAY(Label, problem->request->count)};
    for (uint32_t s = 0; s < problem->count; s++) {
        if (positions[s] != NOWHERE)
            roomy.labels[roomy.count++] =
                (Label){.site = problem->sites[s],
                        .position = positions[s],
                        .route = routes ? routes[s] : ROUTE_HORIZONTAL_FIRST};
    }
    if (fill && problem->count < problem->request->count)
        fill_gaps(problem, &roomy);
    labeling_sort(&roomy);
    Labeling labeling = labeling_copy(&roomy);
    labeling_clear(&roomy);
    return labeling;
}
