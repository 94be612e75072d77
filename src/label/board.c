#include "label/board.h"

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
static double typical_weight(const Field *field)
{
    double sum = 0;
    for (uint32_t s = 0; s < field->count; s++)
        sum += log(field->sites[s].weight);
    return exp(sum / greater(1, field->count));
}

static double candidate_value(const Board *board, uint32_t site, Position position)
{
    const Field *field = board->field;
    bool moves = field->old[site] != NOWHERE && field->old[site] != position;
    if (moves && field->request->continuous)
        return FORBIDDEN;
    bool on_screen =
        rect_encloses(field->request->screen, board->rect[candidate_of(site, position)]);
    double weight = field->sites[site].weight;
    double crowding = log1p(conflicts_degree(&field->graph, candidate_of(site, position)) / 4.0);
    return weight - MOVE_PRICE * board->unit * moves -
           (OFF_SCREEN_PRICE * !on_screen + CROWDING_PRICE * crowding) *
               lesser(weight, board->unit);
}

static Adjacency find_old_near(const Field *field)
{
    Rect *reach = NEW_ARRAY(Rect, field->count);
    uint32_t *sites = NEW_ARRAY(uint32_t, field->count);
    size_t count = 0;
    for (uint32_t s = 0; s < field->count && !field->request->continuous; s++) {
        if (field->old[s] != NOWHERE) {
            reach[count] =
                rect_union(site_rect(&field->sites[s], NW), site_rect(&field->sites[s], SE));
            sites[count++] = s;
        }
    }
    Pairs pairs = grid_meeting_pairs(reach, count);
    for (size_t i = 0; i < pairs.count; i++)
        pairs.items[i] = (Pair){sites[pairs.items[i].a], sites[pairs.items[i].b]};
    Adjacency near = adjacency_build(pairs, field->count);
    free(pairs.items);
    free(sites);
    free(reach);
    return near;
}

Board board_build(const Field *field)
{
    uint32_t candidates = candidate_of(field->count, NE);
    Board board = {.field = field,
                   .at = NEW_ARRAY(Position, field->count),
                   .route = NEW_ARRAY(Route, field->count),
                   .kept = NEW_ARRAY(bool, field->count),
                   .fixed = NEW_ARRAY(bool, field->count),
                   .rect = NEW_ARRAY(Rect, candidates),
                   .value = NEW_ARRAY(double, candidates),
                   .blockers = NEW_ARRAY(uint64_t, candidates),
                   .unit = typical_weight(field),
                   .old_near = find_old_near(field)};
    for (uint32_t c = 0; c < candidates; c++) {
        board.at[site_of(c)] = NOWHERE;
        board.rect[c] = site_rect(&field->sites[site_of(c)], position_of(c));
        board.value[c] = candidate_value(&board, site_of(c), position_of(c));
    }
    return board;
}

void board_clear(Board *board)
{
    free(board->at);
    free(board->route);
    free(board->kept);
    free(board->fixed);
    free(board->rect);
    free(board->value);
    free(board->blockers);
    free(board->freed);
    adjacency_clear(&board->old_near);
}

void board_place(Board *board, uint32_t site, Position position)
{
    const Conflicts *graph = &board->field->graph;
    uint32_t c = candidate_of(site, position), degree = conflicts_degree(graph, c);
    const uint32_t *targets = &graph->targets[graph->first[c]];
    uint64_t *blockers = board->blockers;
    for (uint32_t k = 0; k < degree; k++)
        blockers[targets[k]] += blocker_tally(c);
    board->at[site] = position;
    board->work += degree;
}

void board_lift(Board *board, uint32_t site)
{
    const Conflicts *graph = &board->field->graph;
    uint32_t c = candidate_of(site, board->at[site]), degree = conflicts_degree(graph, c);
    const uint32_t *targets = &graph->targets[graph->first[c]];
    board->freed = memory_reserve(board->freed, &board->freed_capacity,
                                  board->freed_count + degree + 1, sizeof(uint32_t));
    uint64_t *blockers = board->blockers;
    uint32_t *freed = &board->freed[board->freed_count];
    for (uint32_t k = 0; k < degree; k++) {
        uint32_t target = targets[k];
        blockers[target] -= blocker_tally(c);
        *freed = target;
        freed += blockers[target] == 0;
    }
    board->freed_count = (size_t)(freed - board->freed);
    board->at[site] = NOWHERE;
    board->work += 2 * (uint64_t)degree;
}

static Motion way_of(const Board *board, uint32_t site)
{
    Position from = board->field->old[site], to = board->at[site];
    return site_motion(&board->field->sites[site], from, route_via(from, to, board->route[site]),
                       to, 1);
}

static Rect swept_by(const Board *board, uint32_t site)
{
    return rect_union(board->rect[candidate_of(site, board->field->old[site])],
                      board->rect[candidate_of(site, board->at[site])]);
}

static bool is_present_while_sliding(const Board *board, uint32_t site)
{
    return board->at[site] != NOWHERE && board->route[site] != ROUTE_FADE;
}

bool board_ways_cross(const Board *board, uint32_t a, uint32_t b)
{
    const Position *old = board->field->old;
    if (!is_present_while_sliding(board, a) || !is_present_while_sliding(board, b) ||
        !rects_meet(swept_by(board, a), swept_by(board, b)))
        return false;
    Rect a_start = board->rect[candidate_of(a, old[a])],
         b_start = board->rect[candidate_of(b, old[b])];
    if (rects_share(a_start, b_start) > 2 * TOUCH_SHARE)
        return false; /* inherited from a zoom */
    Motion first = way_of(board, a), second = way_of(board, b);
    return motion_peak_share(&first, &second) >= GRAZE_SHARE;
}

static bool way_is_clear(Board *board, uint32_t site)
{
    const Adjacency *near = &board->old_near;
    for (uint32_t k = near->first[site]; k < near->first[site + 1]; k++) {
        board->work += 20;
        if (board_ways_cross(board, site, near->neighbors[k].other))
            return false;
    }
    return true;
}

bool board_find_route(Board *board, uint32_t site)
{
    board->route[site] = ROUTE_HORIZONTAL_FIRST;
    if (way_is_clear(board, site))
        return true;
    board->route[site] = ROUTE_VERTICAL_FIRST;
    return is_diagonal(board->field->old[site], board->at[site]) && way_is_clear(board, site);
}

bool board_add_if_free(Board *board, uint32_t site)
{
    if (board->at[site] != NOWHERE)
        return false;
    Position best = NOWHERE;
    Route best_route = ROUTE_HORIZONTAL_FIRST;
    double best_value = FORBIDDEN;
    for (Position p = NE; p <= SW; p++) {
        uint32_t c = candidate_of(site, p);
        if (board->blockers[c] || board->value[c] <= best_value)
            continue;
        board->at[site] = p;
        if (board_find_route(board, site)) {
            best = p;
            best_route = board->route[site];
            best_value = board->value[c];
        }
    }
    board->at[site] = NOWHERE;
    board->route[site] = best_route;
    if (best != NOWHERE)
        board_place(board, site, best);
    return best != NOWHERE;
}

void board_fill_freed(Board *board)
{
    for (size_t i = 0; i < board->freed_count; i++) {
        if (!board->blockers[board->freed[i]])
            board_add_if_free(board, site_of(board->freed[i]));
    }
    board->freed_count = 0;
}
