#include "draw/streets/stretches.h"

#include <math.h>

/* In tiles. */
#define SAME_POINT 1e-3F
#define SHORTEST_STRETCH 0.015
#define LONGEST_STRETCH 0.45
/* How far a line may stray from its chord, as a part of the chord's length. */
#define MOST_BEND 0.045
enum { MOST_PIECES = 100, MOST_VERTICES_A_STRETCH = 60 };

typedef struct {
    StreetName name;
    GPtrArray *pieces; /* each an array of TilePoint */
} Street;

struct Stretches {
    GPtrArray *streets; /* in the tile's order, so that the result is the same each time */
    GHashTable *by_text;
};

static void street_free(void *street)
{
    g_ptr_array_unref(((Street *)street)->pieces);
    g_free(street);
}

Stretches *stretches_new(void)
{
    return g_memdup2(
        &(Stretches){g_ptr_array_new_with_free_func(street_free), g_hash_table_new(NULL, NULL)},
        sizeof(Stretches));
}

void stretches_free(Stretches *stretches)
{
    g_ptr_array_unref(stretches->streets);
    g_hash_table_unref(stretches->by_text);
    g_free(stretches);
}

void stretches_add_lines(Stretches *stretches, StreetName name, const TilePoint *points,
                         size_t count)
{
    Street *street = g_hash_table_lookup(stretches->by_text, name.text);
    if (!street) {
        street = g_memdup2(
            &(Street){name, g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref)},
            sizeof *street);
        g_ptr_array_add(stretches->streets, street);
        g_hash_table_insert(stretches->by_text, (char *)name.text, street);
    }
    street->name.class = MAX(street->name.class, name.class);
    for (size_t first = 0, i = 0; i < count && street->pieces->len < MOST_PIECES; i++) {
        if (!is_path_end(points[i]))
            continue;
        if (i - first > 1)
            g_ptr_array_add(street->pieces,
                            g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(TilePoint)),
                                                points + first, (guint)(i - first)));
        first = i + 1;
    }
}

static TilePoint *point_of(const GArray *line, unsigned index)
{
    return &g_array_index(line, TilePoint, index);
}

static void reverse(GArray *line)
{
    for (unsigned i = 0, k = line->len - 1; i < k; i++, k--) {
        TilePoint point = *point_of(line, i);
        *point_of(line, i) = *point_of(line, k);
        *point_of(line, k) = point;
    }
}

static bool is_same(const TilePoint *a, const TilePoint *b)
{
    return fabsf(a->x - b->x) < SAME_POINT && fabsf(a->y - b->y) < SAME_POINT;
}

/* Whether a piece that leaves the line's end for `next` goes on rather than back. */
static bool goes_on(const GArray *line, const TilePoint *start, const TilePoint *next)
{
    const TilePoint *end = point_of(line, line->len - 1), *before = end - 1;
    return is_same(end, start) &&
           (end->x - before->x) * (next->x - end->x) + (end->y - before->y) * (next->y - end->y) >
               0;
}

/* Moves the pieces that go on from its end onto the line. */
static void extend(GArray *line, GPtrArray *pieces)
{
    for (unsigned i = 0; i < pieces->len;) {
        GArray *piece = pieces->pdata[i++];
        if (goes_on(line, point_of(piece, piece->len - 1), point_of(piece, piece->len - 2)))
            reverse(piece);
        if (!goes_on(line, point_of(piece, 0), point_of(piece, 1)))
            continue;
        g_array_append_vals(line, point_of(piece, 1), piece->len - 1);
        g_ptr_array_remove_index(pieces, i - 1);
        i = 0;
    }
}

static bool is_straight(const TilePoint *from, const TilePoint *to)
{
    double dx = to->x - from->x, dy = to->y - from->y, squared = dx * dx + dy * dy;
    for (const TilePoint *point = from + 1; point < to; point++) {
        if (fabs((point->x - from->x) * dy - (point->y - from->y) * dx) > MOST_BEND * squared)
            return false;
    }
    return true;
}

/* A long one offers a place beside its middle too, in case the middle is taken. */
static void visit_stretch(StreetName name, TilePoint from, TilePoint to, StretchVisitor *visit,
                          void *data)
{
    static const float PLACES[] = {0.5F, 0.25F, 0.75F, 0.125F, 0.875F};
    double length = hypotf(to.x - from.x, to.y - from.y),
           degrees = atan2f(to.y - from.y, to.x - from.x) * 180 / G_PI;
    name.degrees = (int)lround(degrees >= 88   ? degrees - 180
                               : degrees < -92 ? degrees + 180
                                               : degrees);
    for (size_t i = 0; i < G_N_ELEMENTS(PLACES); i++) {
        float along = PLACES[i];
        name.length = 2 * length * MIN(along, 1 - along);
        if (name.length >= SHORTEST_STRETCH * (i ? 3 : 1))
            visit(data, name,
                  (TilePoint){from.x + along * (to.x - from.x), from.y + along * (to.y - from.y)});
    }
}

static void cut_into_stretches(StreetName name, const GArray *line, StretchVisitor *visit,
                               void *data)
{
    for (unsigned first = 0, last; first + 1 < line->len; first = last) {
        const TilePoint *from = point_of(line, first);
        last = first + 1;
        for (unsigned i = first + 2; i < MIN(line->len, first + MOST_VERTICES_A_STRETCH); i++) {
            if (is_straight(from, point_of(line, i)))
                last = i;
            if (hypotf(point_of(line, i)->x - from->x, point_of(line, i)->y - from->y) >
                LONGEST_STRETCH)
                break;
        }
        visit_stretch(name, *from, *point_of(line, last), visit, data);
    }
}

void stretches_visit(Stretches *stretches, StretchVisitor *visit, void *data)
{
    for (unsigned i = 0; i < stretches->streets->len; i++) {
        Street *street = stretches->streets->pdata[i];
        while (street->pieces->len > 0) {
            g_autoptr(GArray) line = g_ptr_array_steal_index(street->pieces, 0);
            extend(line, street->pieces);
            reverse(line);
            extend(line, street->pieces);
            cut_into_stretches(street->name, line, visit, data);
        }
    }
}
