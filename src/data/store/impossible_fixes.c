#include "data/store/impossible_fixes.h"

#include "base/number.h"

#include <math.h>

#define EQUATOR_METRES 40075016.0
/* In metres a second. Anything slower may be a real trip, however still the thing usually is. */
#define ALWAYS_POSSIBLE_SPEED 60.0
/* In metres. A receiver's noise within a second is no jump. */
#define SHORTEST_JUMP 300.0
enum { TIMES_USUAL_SPEED = 20, LONGEST_EXCURSION = 3, SPEEDS_SAMPLED = 200 };

static double metres_between(const ChunkEntry *from, const ChunkEntry *to)
{
    World way = way_between(from, to);
    double middle = ((double)from->y + to->y) * 0x1p-33;
    return hypot(way.x, way.y) * EQUATOR_METRES / cosh(2 * G_PI * (middle - 0.5));
}

static double speed_between(const ChunkEntry *from, const ChunkEntry *to)
{
    return metres_between(from, to) / greater(1, fabs((double)(to->time - from->time)));
}

static bool is_jump(const ChunkEntry *from, const ChunkEntry *to, double fastest)
{
    return speed_between(from, to) > fastest && metres_between(from, to) > SHORTEST_JUMP;
}

static double fastest_possible(const ChunkEntry *fixes, size_t count)
{
    double speeds[SPEEDS_SAMPLED + 1] = {0};
    size_t taken = 0;
    for (size_t i = 1; i < count; i += 1 + count / SPEEDS_SAMPLED) {
        speeds[taken] = speed_between(&fixes[i - 1], &fixes[i]);
        taken += speeds[taken] > 0;
    }
    doubles_sort(speeds, taken);
    /* Below the middle, as each bad fix makes two fast steps. */
    return greater(ALWAYS_POSSIBLE_SPEED, TIMES_USUAL_SPEED * speeds[taken / 3]);
}

/* A receiver with no fix reports 0° N, 0° E. */
static bool is_at_origin(const ChunkEntry *fix)
{
    return fix->x == 1U << 31 && fix->y == 1U << 31;
}

/* How many of `rest` are away before the thing is back where it could be; 0 if it is not back. */
static size_t length_of_excursion(const ChunkEntry *before, const ChunkEntry *rest, size_t count,
                                  double fastest)
{
    for (size_t length = 1; length < count && length <= LONGEST_EXCURSION; length++) {
        if (!is_jump(before, &rest[length], fastest) &&
            is_jump(&rest[length - 1], &rest[length], fastest))
            return length;
    }
    return 0;
}

unsigned drop_impossible_fixes(GArray *fixes)
{
    ChunkEntry *all = (ChunkEntry *)(void *)fixes->data;
    size_t count = fixes->len, kept = 0, first_real = 0;
    double fastest = fastest_possible(all, count);
    while (first_real < count && is_at_origin(&all[first_real]))
        first_real++;
    bool starts_with_no_fix =
        first_real > 0 && first_real < count && is_jump(all, &all[first_real], fastest);
    for (size_t i = starts_with_no_fix ? first_real : 0; i < count;) {
        size_t away = kept == 0 || !is_jump(&all[kept - 1], &all[i], fastest) ? 0
                      : is_at_origin(&all[i])
                          ? 1
                          : length_of_excursion(&all[kept - 1], all + i, count - i, fastest);
        if (away == 0)
            all[kept++] = all[i];
        i += MAX(away, 1);
    }
    g_array_set_size(fixes, (guint)kept);
    return (unsigned)(count - kept);
}
