#include "label/promises.h"

#include "base/memory.h"
#include "label/search.h"

static uint32_t home_of(const Board *board, uint32_t site)
{
    return candidate_of(site, board->field->old[site]);
}

static bool is_placed(const Board *board, uint32_t candidate)
{
    return board->at[site_of(candidate)] == position_of(candidate);
}

static bool has_moved(const Board *board, uint32_t site)
{
    return board->kept[site] && board->at[site] != NOWHERE &&
           board->at[site] != board->field->old[site];
}

/* Lists the placed sites that keep a label from staying at home, by their end or by their way. */
static size_t find_intruders(Board *board, uint32_t site, uint32_t *intruders)
{
    const Conflicts *graph = &board->field->graph;
    const Adjacency *near = &board->old_near;
    uint32_t home = home_of(board, site);
    size_t count = 0;
    for (uint32_t k = graph->first[home]; k < graph->first[home + 1]; k++) {
        if (is_placed(board, graph->targets[k]))
            intruders[count++] = site_of(graph->targets[k]);
    }
    Position actual = board->at[site];
    board->at[site] = board->field->old[site];
    for (uint32_t k = near->first[site]; k < near->first[site + 1]; k++) {
        if (board_ways_cross(board, site, near->neighbors[k].other))
            intruders[count++] = near->neighbors[k].other;
    }
    board->at[site] = actual;
    return count;
}

/* A move is needed if a new label is in its way, or a move that is needed. */
static void undo_needless_moves(Board *board, uint32_t *intruders)
{
    uint32_t count = board->field->count;
    bool *needless = NEW_ARRAY(bool, count);
    for (uint32_t s = 0; s < count; s++)
        needless[s] = has_moved(board, s);
    for (bool changed = true; changed;) {
        changed = false;
        for (uint32_t s = 0; s < count; s++) {
            size_t found = needless[s] ? find_intruders(board, s, intruders) : 0;
            for (size_t i = 0; i < found && needless[s]; i++)
                needless[s] = needless[intruders[i]];
            changed |= found > 0 && !needless[s];
        }
    }
    for (uint32_t s = 0; s < count; s++) {
        if (needless[s]) {
            board_lift(board, s);
            board_place(board, s, board->field->old[s]);
        }
    }
    free(needless);
}

static bool is_outweighed(const Board *board, uint32_t site)
{
    const Field *field = board->field;
    uint32_t home = home_of(board, site);
    for (uint32_t k = field->graph.first[home]; k < field->graph.first[home + 1]; k++) {
        uint32_t other = field->graph.targets[k];
        if (is_placed(board, other) && !board->kept[site_of(other)] &&
            field->sites[site_of(other)].weight >= OUTWEIGHS * field->sites[site].weight)
            return true;
    }
    return false;
}

static Position first_free_position(const Board *board, uint32_t site)
{
    for (Position p = NE; p <= SW; p++) {
        uint32_t c = candidate_of(site, p);
        if (!board->blockers[c] && board->value[c] > FORBIDDEN)
            return p;
    }
    return NOWHERE;
}

/* Kept labels all fit at home together, so none that is at home is ever lifted for another. */
static void send_home(Board *board, uint32_t site, uint32_t *intruders)
{
    size_t count = find_intruders(board, site, intruders);
    for (size_t i = 0; i < count; i++) {
        if (board->at[intruders[i]] != NOWHERE)
            board_lift(board, intruders[i]);
    }
    board_place(board, site, board->field->old[site]);
}

/* Returns whether any kept label had to be put back. */
static bool restore_vanished(Board *board, uint32_t *intruders)
{
    bool restored = false;
    for (uint32_t s = 0; s < board->field->count; s++) {
        if (board->kept[s] && board->at[s] == NOWHERE &&
            (!is_outweighed(board, s) || first_free_position(board, s) != NOWHERE)) {
            send_home(board, s, intruders);
            restored = true;
        }
    }
    return restored;
}

void promises_keep(Board *board)
{
    uint32_t count = board->field->count;
    uint32_t *intruders = NEW_ARRAY(uint32_t, 2 * (size_t)count);
    /* Each round that restores a label leaves more labels at home, so the rounds end. */
    do {
        undo_needless_moves(board, intruders);
        for (uint32_t s = 0; s < count; s++)
            board_add_if_free(board, s);
    } while (restore_vanished(board, intruders));

    /* Only a label that a zoom pushed out can be left with a free position but no way to it. */
    for (uint32_t s = 0; s < count; s++) {
        Position position = board->at[s] == NOWHERE ? first_free_position(board, s) : NOWHERE;
        if (position != NOWHERE) {
            board->route[s] = ROUTE_FADE;
            board_place(board, s, position);
        }
    }
    free(intruders);
}
