#include "labeling/transition/timetable.h"

#include "base/memory.h"

#include <math.h>

#define TICKS_PER_LEG 10
/* Holding up an addition past the deadline is worse than any number of overlaps. */
#define TOO_LATE 100

/* Entries hold their answer plus one, so that 0 means not yet known. */
typedef struct {
    uint8_t overlap[2][2][2 * MAX_DELAYS]; /* by both routes and the difference of the delays */
} PairMemo;

typedef struct {
    uint16_t overlaps[2][MAX_DELAYS];
} OwnMemo;

struct Timetable {
    const Changes *changes;
    Timing timing;
    double deadline_ms, tick_ms;
    Adjacency rivals, bystanders;
    PairMemo *pair_memos;
    OwnMemo *own_memos;
};

static Adjacency pairs_with_movers(const Changes *changes, int movers, size_t *pair_count)
{
    Pairs pairs = {NEW_ARRAY(Pair, changes->near.count), 0};
    for (size_t i = 0; i < changes->near.count; i++) {
        Pair pair = changes->near.items[i];
        if ((changes->items[pair.a].kind == CHANGE_MOVE) +
                (changes->items[pair.b].kind == CHANGE_MOVE) ==
            movers)
            pairs.items[pairs.count++] = pair;
    }
    Adjacency lists = adjacency_build(pairs, changes->count);
    *pair_count = pairs.count;
    memory_free(pairs.items);
    return lists;
}

Timetable *timetable_new(const Changes *changes, Timing timing, double deadline_ms)
{
    Timetable *table = NEW_ARRAY(Timetable, 1);
    size_t pair_count;
    table->changes = changes;
    table->timing = timing;
    table->deadline_ms = deadline_ms;
    table->tick_ms =
        greater(timing.leg_ms / TICKS_PER_LEG, (deadline_ms - timing.leg_ms) / (MAX_DELAYS - 1));
    table->bystanders = pairs_with_movers(changes, 1, &pair_count);
    table->rivals = pairs_with_movers(changes, 2, &pair_count);
    table->pair_memos = NEW_ARRAY(PairMemo, pair_count);
    table->own_memos = NEW_ARRAY(OwnMemo, changes->count);
    return table;
}

void timetable_free(Timetable *table)
{
    adjacency_clear(&table->rivals);
    adjacency_clear(&table->bystanders);
    memory_free(table->pair_memos);
    memory_free(table->own_memos);
    memory_free(table);
}

double timetable_tick_ms(const Timetable *table)
{
    return table->tick_ms;
}

const Adjacency *timetable_rivals(const Timetable *table)
{
    return &table->rivals;
}

int timetable_route_count(const Timetable *table, uint32_t move)
{
    return table->changes->items[move].via == NOWHERE ? 1 : 2;
}

int timetable_delay_count(const Timetable *table, uint32_t move)
{
    double slack_ms =
        table->deadline_ms - change_duration_ms(&table->changes->items[move], table->timing);
    return (int)clamped(floor(slack_ms / table->tick_ms + 1e-9) + 1, 1, MAX_DELAYS);
}

static Change departing(const Timetable *table, uint32_t move, Departure departure)
{
    Change change = change_on_route(table->changes->items[move], (Route)departure.route);
    change.start_ms = departure.delay * table->tick_ms;
    return change;
}

int timetable_own_overlaps(Timetable *table, uint32_t move, Departure departure)
{
    uint16_t *memo = &table->own_memos[move].overlaps[departure.route][departure.delay];
    if (*memo)
        return *memo - 1;
    Change mover = departing(table, move, departure);
    int count = 0;
    for (uint32_t k = table->bystanders.first[move]; k < table->bystanders.first[move + 1]; k++) {
        Change other = table->changes->items[table->bystanders.neighbors[k].other];
        bool added = other.kind == CHANGE_ADD;
        other.start_ms = added ? table->deadline_ms - table->timing.fade_ms : 0;
        if (changes_overlap(&mover, &other, table->timing))
            count += added ? TOO_LATE : 1;
    }
    *memo = (uint16_t)lesser(count + 1, UINT16_MAX);
    return *memo - 1;
}

static bool pair_overlaps(Timetable *table, uint32_t pair, Pair moves, Departure a, Departure b)
{
    uint8_t *memo =
        &table->pair_memos[pair].overlap[a.route][b.route][MAX_DELAYS + a.delay - b.delay];
    if (!*memo) {
        Change first = departing(table, moves.a, a), second = departing(table, moves.b, b);
        *memo = (uint8_t)(1 + changes_overlap(&first, &second, table->timing));
    }
    return *memo == 2;
}

int timetable_rival_overlaps(Timetable *table, uint32_t move, Departure departure,
                             const Departure *departures)
{
    int count = 0;
    for (uint32_t k = table->rivals.first[move]; k < table->rivals.first[move + 1]; k++) {
        Neighbor rival = table->rivals.neighbors[k];
        Departure other = departures[rival.other];
        count +=
            move < rival.other
                ? pair_overlaps(table, rival.pair, (Pair){move, rival.other}, departure, other)
                : pair_overlaps(table, rival.pair, (Pair){rival.other, move}, other, departure);
    }
    return count;
}
