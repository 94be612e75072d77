/* Our labeler: keep what is there, add what fits, then search for more at a price per move. */
#include "base/memory.h"
#include "base/random.h"
#include "label/promises.h"
#include "label/search.h"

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
        hash = hash_add(hash_add(hash, site->w), site->h);
    }
    return hash | 1;
}

static void place_pinned(Board *board)
{
    const Field *field = board->field;
    for (uint32_t s = 0; s < field->count; s++) {
        if (field->sites[s].pinned)
            board->fixed[s] = board_add_if_free(board, s);
    }
}

/* After zooming out the old labels collide; the heavier ones keep their places. */
static void keep_old_labels(Board *board, Ranked *ranked)
{
    const Field *field = board->field;
    size_t count = 0;
    for (uint32_t s = 0; s < field->count; s++) {
        if (field->old[s] != NOWHERE && board->at[s] == NOWHERE)
            ranked[count++] = (Ranked){field->sites[s].weight, candidate_of(s, field->old[s])};
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    for (size_t i = 0; i < count; i++) {
        uint32_t c = ranked[i].candidate;
        board->kept[site_of(c)] = !board->blockers[c];
        if (board->kept[site_of(c)])
            board_place(board, site_of(c), position_of(c));
    }
}

static void add_what_fits(Board *board, Ranked *ranked)
{
    const Field *field = board->field;
    size_t count = 0;
    for (uint32_t c = 0; c < candidate_of(field->count, NE); c++) {
        if (!board->blockers[c] && field->old[site_of(c)] == NOWHERE)
            ranked[count++] =
                (Ranked){board->value[c] / (conflicts_degree(&field->graph, c) + 4), c};
    }
    qsort(ranked, count, sizeof *ranked, compare_ranked);
    for (size_t i = 0; i < count; i++) {
        uint32_t c = ranked[i].candidate;
        if (!board->blockers[c] && board->at[site_of(c)] == NOWHERE)
            board_place(board, site_of(c), position_of(c));
    }
}

static uint64_t work_for(const Field *field)
{
    const LabelRequest *request = field->request;
    double work = lesser(WORK_PER_SITE * (double)field->count, MAX_WORK);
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
    Field field = field_build(request, limits, stats);
    Board board = board_build(&field);
    Ranked *ranked = NEW_ARRAY(Ranked, candidate_of(field.count, NE));
    place_pinned(&board);
    keep_old_labels(&board, ranked);
    add_what_fits(&board, ranked);
    search_improve(&board, work_for(&field));
    promises_keep(&board);

    Labeling labeling = field_labeling(&field, board.at, board.route, true);
    labeling.settled_for = request->continuous ? 0 : sites_hash;
    free(ranked);
    board_clear(&board);
    field_clear(&field);
    return labeling;
}
