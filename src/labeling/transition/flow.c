/* No phases: removals start at once, moves get the routes and delays with the fewest overlaps, and
 * each addition starts as soon as its place is clear. */
#include "base/memory.h"
#include "base/random.h"
#include "labeling/transition/style.h"
#include "labeling/transition/timetable.h"

#include <math.h>

/* How much longer than `simultaneous` a transition may take to avoid overlaps. Few need to. */
#define TIME_ALLOWANCE 1.4
#define FIRST_TEMPERATURE 0.30
#define LAST_TEMPERATURE 0.10
enum { SWEEPS = 200, MAX_DRAWS = 100000 };

typedef struct {
    Timetable *table;
    Departure *now, *best; /* by change */
    uint32_t *members;     /* moves that can only get in each other's way */
    size_t member_count;
    int sweeps;
    Random random;
} Flow;

static int overlaps_of(Flow *flow, uint32_t move, Departure departure)
{
    return timetable_own_overlaps(flow->table, move, departure) +
           timetable_rival_overlaps(flow->table, move, departure, flow->now);
}

static int overlaps_of_group(Flow *flow)
{
    int twice = 0;
    for (size_t i = 0; i < flow->member_count; i++) {
        uint32_t move = flow->members[i];
        twice += overlaps_of(flow, move, flow->now[move]) +
                 timetable_own_overlaps(flow->table, move, flow->now[move]);
    }
    return twice / 2;
}

static void copy_group(const Flow *flow, Departure *to, const Departure *from)
{
    for (size_t i = 0; i < flow->member_count; i++)
        to[flow->members[i]] = from[flow->members[i]];
}

/* Draws a departure, each overlap making one less likely by `odds`. Returns the change in overlaps.
 */
static int redraw(Flow *flow, uint32_t move, double odds)
{
    int delays = timetable_delay_count(flow->table, move);
    int count = delays * timetable_route_count(flow->table, move);
    int before = overlaps_of(flow, move, flow->now[move]), least = before;
    int overlaps[2 * MAX_DELAYS] = {0};
    for (int i = 0; i < count; i++) {
        overlaps[i] = overlaps_of(flow, move, (Departure){i / delays, i % delays});
        least = overlaps[i] < least ? overlaps[i] : least;
    }
    const double chances[] = {1, odds, odds * odds};
    double running[2 * MAX_DELAYS] = {0}, total = 0;
    for (int i = 0; i < count; i++) {
        total += overlaps[i] - least < 3 ? chances[overlaps[i] - least] : 0;
        running[i] = total;
    }
    double drawn = random_unit(&flow->random) * total;
    int pick = 0;
    while (pick < count - 1 && running[pick] < drawn)
        pick++;
    flow->now[move] = (Departure){pick / delays, pick % delays};
    return overlaps[pick] - before;
}

/* Improving one move at a time gets stuck where two must change together, hence the annealing. */
static void avoid_overlaps(Flow *flow)
{
    int overlaps = overlaps_of_group(flow), fewest = overlaps;
    int sweeps = flow->member_count == 1 ? 2 : flow->sweeps;
    copy_group(flow, flow->best, flow->now);
    for (int sweep = 0; sweep < sweeps && fewest > 0; sweep++) {
        double temperature =
            FIRST_TEMPERATURE + (LAST_TEMPERATURE - FIRST_TEMPERATURE) * sweep / sweeps;
        double odds = sweep == sweeps - 1 ? 0 : exp(-1 / temperature);
        for (size_t i = 0; i < flow->member_count; i++)
            overlaps += redraw(flow, flow->members[i], odds);
        if (overlaps < fewest) {
            fewest = overlaps;
            copy_group(flow, flow->best, flow->now);
        }
    }
    copy_group(flow, flow->now, flow->best);
}

static bool advance_move(Flow *flow, uint32_t move)
{
    Departure *departure = &flow->now[move];
    int allowed = overlaps_of(flow, move, *departure);
    for (int delay = 0; delay < departure->delay; delay++) {
        if (overlaps_of(flow, move, (Departure){departure->route, delay}) <= allowed) {
            departure->delay = delay;
            return true;
        }
    }
    return false;
}

/* Moves that have to keep step can only be advanced all together. */
static bool advance_group(Flow *flow)
{
    int added = 0;
    for (size_t i = 0; i < flow->member_count; i++) {
        uint32_t move = flow->members[i];
        Departure now = flow->now[move];
        if (now.delay == 0)
            return false;
        added += timetable_own_overlaps(flow->table, move, (Departure){now.route, now.delay - 1}) -
                 timetable_own_overlaps(flow->table, move, now);
    }
    for (size_t i = 0; i < flow->member_count && added <= 0; i++)
        flow->now[flow->members[i]].delay--;
    return added <= 0;
}

static void start_early(Flow *flow)
{
    for (bool advanced = true; advanced;) {
        advanced = advance_group(flow);
        for (size_t i = 0; i < flow->member_count; i++)
            advanced |= advance_move(flow, flow->members[i]);
    }
}

static void start_additions(Changes *changes, Timing timing, double tick_ms)
{
    changes_start_together(changes, CHANGE_ADD, 0, timing);
    for (size_t i = 0; i < changes->near.count; i++) {
        Change *a = &changes->items[changes->near.items[i].a],
               *b = &changes->items[changes->near.items[i].b];
        if ((a->kind == CHANGE_ADD) == (b->kind == CHANGE_ADD))
            continue;
        Change *added = a->kind == CHANGE_ADD ? a : b, *other = added == a ? b : a;
        double end_ms = change_end_ms(other, timing);
        while (added->start_ms < end_ms && changes_overlap(added, other, timing))
            added->start_ms = lesser(end_ms, added->start_ms + tick_ms / 8);
    }
}

/* The search starts from the three phases on the labeler's routes and never ends worse, so what
 * the stable labeler has made free of overlaps stays so. */
void schedule_flow(Changes *changes, Timing timing)
{
    double deadline_ms = TIME_ALLOWANCE * schedule_in_three_phases(changes, timing);
    Flow flow = {.table = timetable_new(changes, timing, deadline_ms),
                 .now = NEW_ARRAY(Departure, changes->count),
                 .best = NEW_ARRAY(Departure, changes->count),
                 .members = NEW_ARRAY(uint32_t, changes->count)};
    double tick_ms = timetable_tick_ms(flow.table), move_count = 0;
    for (size_t i = 0; i < changes->count; i++) {
        const Change *change = &changes->items[i];
        if (change->kind != CHANGE_MOVE)
            continue;
        flow.now[i] =
            (Departure){change->via != route_via(change->from, change->to, ROUTE_HORIZONTAL_FIRST),
                        (int)ceil(change->start_ms / tick_ms - 1e-9)};
        move_count++;
    }
    flow.sweeps = (int)clamped(MAX_DRAWS / (move_count + 1), 4, SWEEPS);

    bool *seen = NEW_ARRAY(bool, changes->count);
    for (uint32_t i = 0; i < changes->count; i++) {
        if (changes->items[i].kind != CHANGE_MOVE)
            continue;
        flow.member_count =
            adjacency_component(timetable_rivals(flow.table), i, seen, flow.members);
        if (flow.member_count > 0) {
            avoid_overlaps(&flow);
            start_early(&flow);
        }
        changes->items[i] = change_on_route(changes->items[i], (Route)flow.now[i].route);
        changes->items[i].start_ms = flow.now[i].delay * tick_ms;
    }
    start_additions(changes, timing, tick_ms);
    memory_free(seen);
    memory_free(flow.now);
    memory_free(flow.best);
    memory_free(flow.members);
    timetable_free(flow.table);
}
