/* The paper's labeler: an independent set by least remaining degree, with its two heuristics. */
#include "base/memory.h"
#include "labeling/label/problem.h"

/* Up to these limits the rule is followed to the letter. */
static const ThinningLimits LIMITS = {.max_sites = 20000, .max_crowding = 400000};
/* A new labeling must have this many times the labels of the old one to replace it. */
#define WORTH_CHANGING 1.02

/* A tournament tree over the candidates: each node holds the least key below it. */
typedef struct {
    uint64_t *nodes;
    size_t leaves;
} Tournament;

typedef struct {
    const LabelProblem *problem;
    Tournament queue;
    uint32_t *degree;
    uint32_t *rank, *site_by_rank; /* ties go to the lowest id */
    bool *gone, *stale;
    uint32_t *stale_list;
    size_t stale_count;
    Position *positions;
    size_t label_count;
} Greedy;

static void tournament_set(Tournament *tree, uint32_t leaf, uint64_t key)
{
    size_t node = tree->leaves + leaf;
    for (; node > 0 && tree->nodes[node] != key; node /= 2) {
        tree->nodes[node] = key;
        key = key < tree->nodes[node ^ 1] ? key : tree->nodes[node ^ 1];
    }
}

static void requeue(Greedy *greedy, uint32_t c)
{
    uint64_t key =
        (uint64_t)greedy->degree[c] << 32 | candidate_of(greedy->rank[site_of(c)], position_of(c));
    tournament_set(&greedy->queue, c, greedy->gone[c] ? UINT64_MAX : key);
}

static void lower_degrees(Greedy *greedy, const uint32_t *candidates, size_t count)
{
    uint32_t *degree = greedy->degree;
    const bool *stale = greedy->stale;
    for (size_t i = 0; i < count; i++) {
        uint32_t c = candidates[i];
        degree[c]--;
        if (!stale[c]) {
            greedy->stale[c] = true;
            greedy->stale_list[greedy->stale_count++] = c;
        }
    }
}

static void discard(Greedy *greedy, uint32_t c)
{
    if (greedy->gone[c])
        return;
    const Conflicts *graph = &greedy->problem->graph;
    greedy->gone[c] = true;
    uint32_t own = candidate_of(site_of(c), NE);
    lower_degrees(greedy, &graph->targets[graph->first[c]], conflicts_degree(graph, c));
    lower_degrees(greedy, (uint32_t[]){own, own + 1, own + 2, own + 3}, POSITION_COUNT);
}

static void take(Greedy *greedy, uint32_t c)
{
    const Conflicts *graph = &greedy->problem->graph;
    greedy->positions[site_of(c)] = position_of(c);
    greedy->label_count++;
    for (Position p = NE; p <= SW; p++)
        discard(greedy, candidate_of(site_of(c), p));
    for (uint32_t k = graph->first[c]; k < graph->first[c + 1]; k++)
        discard(greedy, graph->targets[k]);
    /* Many neighbours lose several edges at once, so each is requeued only now. */
    while (greedy->stale_count > 0) {
        uint32_t changed = greedy->stale_list[--greedy->stale_count];
        requeue(greedy, changed);
        greedy->stale[changed] = greedy->gone[changed];
    }
}

static Greedy greedy_start(const LabelProblem *problem)
{
    uint32_t candidates = candidate_of(problem->count, NE);
    Greedy greedy = {.problem = problem,
                     .queue.leaves = 2,
                     .degree = NEW_ARRAY(uint32_t, candidates),
                     .rank = NEW_ARRAY(uint32_t, problem->count),
                     .site_by_rank = NEW_ARRAY(uint32_t, problem->request->count),
                     .gone = NEW_ARRAY(bool, candidates),
                     .stale = NEW_ARRAY(bool, candidates),
                     .stale_list = NEW_ARRAY(uint32_t, candidates + 1),
                     .positions = NEW_ARRAY(Position, problem->count)};
    while (greedy.queue.leaves < candidates)
        greedy.queue.leaves *= 2;
    greedy.queue.nodes = NEW_ARRAY(uint64_t, 2 * greedy.queue.leaves);
    for (size_t node = 0; node < 2 * greedy.queue.leaves; node++)
        greedy.queue.nodes[node] = UINT64_MAX;
    const LabelRequest *request = problem->request;
    for (uint32_t s = 0; s < problem->count; s++) {
        greedy.rank[s] =
            (uint32_t)(sites_find(request->sites, request->count, problem->sites[s].id) -
                       request->sites);
        greedy.site_by_rank[greedy.rank[s]] = s;
    }
    for (uint32_t c = 0; c < candidates; c++) {
        greedy.degree[c] = conflicts_degree(&problem->graph, c) + POSITION_COUNT - 1;
        greedy.positions[site_of(c)] = NOWHERE;
        requeue(&greedy, c);
    }
    return greedy;
}

static void greedy_clear(Greedy *greedy)
{
    memory_free(greedy->queue.nodes);
    memory_free(greedy->degree);
    memory_free(greedy->rank);
    memory_free(greedy->site_by_rank);
    memory_free(greedy->gone);
    memory_free(greedy->stale);
    memory_free(greedy->stale_list);
    memory_free(greedy->positions);
}

static void take_pinned(Greedy *greedy)
{
    const LabelProblem *problem = greedy->problem;
    for (uint32_t s = 0; s < problem->count; s++) {
        uint32_t c = candidate_of(s, problem->old[s] == NOWHERE ? NE : problem->old[s]);
        if (problem->sites[s].pinned && !greedy->gone[c])
            take(greedy, c);
    }
}

/* The pinned labels, and the old ones that still fit beside them and each other. */
static size_t find_still_valid(const Greedy *greedy, Position *valid)
{
    const LabelProblem *problem = greedy->problem;
    bool *blocked = NEW_ARRAY(bool, candidate_of(problem->count, NE));
    size_t count = greedy->label_count;
    for (uint32_t s = 0; s < problem->count; s++) {
        valid[s] = greedy->positions[s];
        if (problem->old[s] == NOWHERE)
            continue;
        uint32_t c = candidate_of(s, problem->old[s]);
        if (greedy->gone[c] || blocked[c])
            continue;
        valid[s] = problem->old[s];
        count++;
        for (uint32_t k = problem->graph.first[c]; k < problem->graph.first[c + 1]; k++)
            blocked[problem->graph.targets[k]] = true;
    }
    memory_free(blocked);
    return count;
}

Labeling label_greedy(const LabelRequest *request, LabelStats *stats)
{
    LabelProblem problem = problem_build(request, LIMITS, stats);
    Greedy greedy = greedy_start(&problem);
    take_pinned(&greedy);
    Position *valid = NEW_ARRAY(Position, problem.count);
    size_t valid_count = find_still_valid(&greedy, valid);

    for (uint32_t s = 0; request->zoomed && s < problem.count; s++) {
        if (valid[s] != NOWHERE && greedy.positions[s] == NOWHERE)
            take(&greedy, candidate_of(s, valid[s]));
    }
    while (greedy.queue.nodes[1] != UINT64_MAX) {
        uint32_t least = (uint32_t)greedy.queue.nodes[1];
        take(&greedy, candidate_of(greedy.site_by_rank[site_of(least)], position_of(least)));
    }

    Labeling labeling = problem_labeling(&problem, greedy.positions, NULL, true);
    if ((double)labeling.count < WORTH_CHANGING * (double)valid_count) {
        labeling_clear(&labeling);
        labeling = problem_labeling(&problem, valid, NULL, false);
    }
    memory_free(valid);
    greedy_clear(&greedy);
    problem_clear(&problem);
    return labeling;
}
