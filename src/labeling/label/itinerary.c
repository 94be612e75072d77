#include "labeling/label/itinerary.h"
#include <math.h>

/* In steps for which a label is shown. */
#define SLIDE_PRICE 1.3
#define VANISH_PRICE 5.5
/* Later steps count a little less, so that a label changes no earlier than it has to. */
#define DISCOUNT 0.985
#define TIE_NOISE 1e-3
#define TOUCH 1e-7

enum { STATES = POSITION_COUNT + 1 };

/* A set of changes has a bit for each. */
static uint32_t change_bit(int from, int to)
{
    return 1U << ((from + 1) * STATES + to + 1);
}

/* A part of a step, which runs from 0 to 1. */
typedef struct {
    double from, to;
} Interval;

/* While `offset + drift * t` is between `low` and `high`. */
static Interval while_between(double offset, double drift, double low, double high)
{
    low += TOUCH;
    high -= TOUCH;
    if (fabs(drift) < 1e-12)
        return offset > low && offset < high ? (Interval){0, 1} : (Interval){1, 0};
    double a = (low - offset) / drift, b = (high - offset) / drift;
    return (Interval){lesser(a, b), greater(a, b)};
}

/* The changes of the first label on which it would meet the second, which goes from `from` to `to`.
 */
static uint32_t changes_meeting(const Passage *own, const Passage *other, int from, int to)
{
    Interval shown = {from == NOWHERE ? 0.5 : 0, to == NOWHERE ? 0.5 : 1}, across[2][2], down[2][2];
    from = from == NOWHERE ? to : from;
    to = to == NOWHERE ? from : to;
    /* Of the top-left corners, with the first label at SE. */
    Pixel offset = {own->from.x - other->from.x + other->size.w * (from & 1),
                    own->from.y - other->from.y + other->size.h * !(from & 2)};
    Pixel drift = {own->by.x - other->by.x + other->size.w * ((to & 1) - (from & 1)),
                   own->by.y - other->by.y + other->size.h * (!(to & 2) - !(from & 2))};
    if (lesser(0, drift.x) + offset.x >= own->size.w + other->size.w ||
        greater(0, drift.x) + offset.x <= -own->size.w ||
        lesser(0, drift.y) + offset.y >= own->size.h + other->size.h ||
        greater(0, drift.y) + offset.y <= -own->size.h)
        return 0;
    for (int a = 0; a < 2; a++) {
        for (int b = 0; b < 2; b++) {
            across[a][b] =
                while_between(offset.x - own->size.w * a, drift.x - own->size.w * (b - a),
                              -own->size.w, other->size.w);
            down[a][b] = while_between(offset.y - own->size.h * !a, drift.y - own->size.h * (a - b),
                                       -own->size.h, other->size.h);
        }
    }
    uint32_t meeting = 0;
    for (int start = NE; start <= SW; start++) {
        for (int leg = 0; leg < 3; leg++) {
            int end = start ^ leg;
            Interval x = across[start & 1][end & 1], y = down[start >> 1][end >> 1];
            double first = greater(shown.from, greater(x.from, y.from)),
                   last = lesser(shown.to, lesser(x.to, y.to));
            if (first < last)
                meeting |= change_bit(start, end) |
                           (!leg && first < 0.5) * change_bit(start, NOWHERE) |
                           (!leg && last > 0.5) * change_bit(NOWHERE, start);
        }
    }
    return meeting;
}

static uint32_t blocked_changes(const Horizon *horizon, uint32_t thing, int step)
{
    const Adjacency *near = &horizon->near[step];
    const Passage *passages = horizon->passages[step];
    /* Beyond the horizon nothing is known, so each label has to be able to leave before it. */
    unsigned allowed = step == HORIZON_STEPS - 1 ? 0 : passages[thing].allowed;
    uint32_t blocked = 0;
    for (int to = NE; to <= SW; to++) {
        blocked |= change_bit(to ^ 3, to);
        for (int from = NOWHERE; !(allowed >> to & 1) && from <= SW; from++)
            blocked |= change_bit(from, to);
    }
    for (uint32_t k = near->first[thing]; k < near->first[thing + 1]; k++) {
        uint32_t other = near->neighbors[k].other;
        const int8_t *at = &horizon->itineraries[other].at[step];
        if (at[0] != NOWHERE || at[1] != NOWHERE)
            blocked |= changes_meeting(&passages[thing], &passages[other], at[0], at[1]);
    }
    return blocked;
}

static double change_value(const Horizon *horizon, uint32_t thing, int step, int from, int to)
{
    if (to != NOWHERE)
        return horizon->worth[thing] - (from != NOWHERE && from != to ? SLIDE_PRICE : 0);
    return from != NOWHERE && horizon->passages[step][thing].allowed && step < HORIZON_STEPS - 1
               ? -VANISH_PRICE
               : 0;
}

double itinerary_value(const Horizon *horizon, uint32_t thing)
{
    const int8_t *at = horizon->itineraries[thing].at;
    double value = 0;
    for (int step = horizon->steps; step-- > 0;)
        value = value * DISCOUNT + change_value(horizon, thing, step, at[step], at[step + 1]);
    return value;
}

bool itinerary_is_clear(const Horizon *horizon, uint32_t thing)
{
    const int8_t *at = horizon->itineraries[thing].at;
    for (int step = 0; step < horizon->steps; step++) {
        if ((at[step] != NOWHERE || at[step + 1] != NOWHERE) &&
            blocked_changes(horizon, thing, step) & change_bit(at[step], at[step + 1]))
            return false;
    }
    return true;
}

bool itinerary_choose(Horizon *horizon, uint32_t thing, Random *random)
{
    double ahead[STATES] = {0}, noise[STATES] = {0};
    int8_t next[HORIZON_STEPS][STATES] = {0}, *at = horizon->itineraries[thing].at;
    for (int state = 1; state < STATES; state++)
        noise[state] = TIE_NOISE * random_unit(random);
    for (int step = horizon->steps; step-- > 0;) {
        uint32_t blocked = blocked_changes(horizon, thing, step);
        double best[STATES];
        for (int from = NOWHERE; from <= SW; from++) {
            best[from + 1] = -INFINITY;
            for (int to = NOWHERE; to <= SW; to++) {
                double value = blocked & change_bit(from, to)
                                   ? -INFINITY
                                   : change_value(horizon, thing, step, from, to) + noise[to + 1] +
                                         DISCOUNT * ahead[to + 1];
                if (value > best[from + 1]) {
                    best[from + 1] = value;
                    next[step][from + 1] = (int8_t)to;
                }
            }
        }
        memcpy(ahead, best, sizeof ahead);
    }
    if (isinf(ahead[at[0] + 1]))
        return false;
    for (int step = 0; step < horizon->steps; step++)
        at[step + 1] = next[step][at[step] + 1];
    return true;
}
