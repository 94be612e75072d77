#include "base/geo/areas.h"

#include "base/geo/rect.h"
#include "base/memory.h"

#include <math.h>
#include <string.h>

/* About half a metre, for the rounding on a row's way through its file and the store. */
#define SAME_ANCHOR (16 * AREA_UNIT)
enum { OUTLINE = 1, FIRST_OWNER = 2, AREA_WORDS = 4, FEWEST_POINTS = 3 };

static double size_of(WorldBox box)
{
    return (box.east - box.west) * (box.south - box.north);
}

static WorldBox box_of(const AreaRing *ring)
{
    WorldBox box = EMPTY_BOX;
    for (size_t i = 0; i < ring->count; i++)
        box = world_box_with(box, ring_point(ring, i));
    return box;
}

/* Counts the areas and the rings, and fills them in if there is room for them. */
static bool walk(Areas *areas, size_t word_count, size_t *ring_count)
{
    const int32_t *at = areas->words, *end = at + word_count;
    for (areas->count = *ring_count = 0; at < end; areas->count++) {
        if (end - at < AREA_WORDS || at[3] < !areas->is_in_plane)
            return false;
        Area area = {{at[0] * AREA_UNIT, at[1] * AREA_UNIT},
                     at[2] == OUTLINE,
                     areas->rings ? areas->rings + *ring_count : NULL,
                     (size_t)at[3]};
        bool has_owner =
            areas->items && at[2] >= FIRST_OWNER && (size_t)(at[2] - FIRST_OWNER) < areas->count;
        area.owner = has_owner ? areas->items[at[2] - FIRST_OWNER].anchor : area.anchor;
        at += AREA_WORDS;
        for (size_t i = 0; i < area.ring_count; i++, ++*ring_count) {
            if (at == end || *at < FEWEST_POINTS || *at > (end - at - 1) / 2)
                return false;
            AreaRing ring = {at + 1, (size_t)*at};
            at += 1 + 2 * ring.count;
            if (!areas->rings)
                continue;
            ring.box = box_of(&ring);
            area.box = i == 0 || size_of(ring.box) > size_of(area.box) ? ring.box : area.box;
            areas->rings[*ring_count] = ring;
        }
        if (areas->items)
            areas->items[areas->count] = area;
    }
    return areas->count <= MAX_AREAS;
}

static int compare_sizes(const void *first, const void *second)
{
    const Area *a = first, *b = second;
    double larger = size_of(b->box) - size_of(a->box);
    return larger != 0 ? (larger > 0) - (larger < 0)
                       : (a->rings > b->rings) - (a->rings < b->rings);
}

static int compare_anchors(const void *first, const void *second)
{
    const Area *a = *(const Area *const *)first, *b = *(const Area *const *)second;
    return (a->anchor.x > b->anchor.x) - (a->anchor.x < b->anchor.x);
}

static Areas *read_in_order(const void *bytes, size_t size, bool is_in_plane)
{
    static atomic_uint last_serial;
    size_t word_count = size / sizeof(int32_t), ring_count;
    Areas *areas = NEW_ARRAY(Areas, 1);
    areas->references = 1;
    areas->serial = ++last_serial;
    areas->is_in_plane = is_in_plane;
    areas->words = memcpy(NEW_ARRAY(int32_t, word_count + 1), bytes, word_count * sizeof(int32_t));
    if (!walk(areas, word_count, &ring_count)) {
        areas_unref(areas);
        return NULL;
    }
    areas->items = NEW_ARRAY(Area, areas->count + 1);
    areas->rings = NEW_ARRAY(AreaRing, ring_count + 1);
    walk(areas, word_count, &ring_count);
    return areas;
}

Areas *areas_read_in_plane(const void *bytes, size_t size)
{
    return read_in_order(bytes, size, true);
}

Areas *areas_read(const void *bytes, size_t size)
{
    Areas *areas = read_in_order(bytes, size, false);
    if (!areas)
        return NULL;
    areas->by_anchor = NEW_ARRAY(const Area *, areas->count + 1);
    qsort(areas->items, areas->count, sizeof(Area), compare_sizes);
    for (size_t i = 0; i < areas->count; i++)
        areas->by_anchor[i] = &areas->items[i];
    qsort(areas->by_anchor, areas->count, sizeof(const Area *), compare_anchors);
    return areas;
}

Areas *areas_ref(Areas *areas)
{
    if (areas)
        atomic_fetch_add(&areas->references, 1);
    return areas;
}

void areas_unref(Areas *areas)
{
    if (!areas || atomic_fetch_sub(&areas->references, 1) > 1)
        return;
    areas_unref(areas->last_projected);
    free(areas->items);
    free(areas->by_anchor);
    free(areas->rings);
    free(areas->words);
    free(areas);
}

ptrdiff_t areas_find(const Areas *areas, World anchor)
{
    size_t low = 0;
    for (size_t high = areas->count; low < high;) {
        size_t middle = (low + high) / 2;
        if (areas->by_anchor[middle]->anchor.x < anchor.x - SAME_ANCHOR)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < areas->count && areas->by_anchor[low]->anchor.x <= anchor.x + SAME_ANCHOR; low++) {
        const Area *area = areas->by_anchor[low];
        if (!area->is_outline && fabs(area->anchor.y - anchor.y) <= SAME_ANCHOR)
            return area - areas->items;
    }
    return -1;
}

size_t area_word_count(const int32_t *words)
{
    size_t count = AREA_WORDS;
    for (int32_t ring = 0; ring < words[AREA_WORDS - 1]; ring++)
        count += 1 + 2 * (size_t)words[count];
    return count;
}

bool area_contains(const Area *area, World point)
{
    bool is_inside = false;
    for (const AreaRing *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        double x = point.x + ceil(ring->box.west - point.x);
        if (x > ring->box.east || point.y < ring->box.north || point.y > ring->box.south)
            continue;
        for (size_t i = 0; i < ring->count; i++) {
            World a = ring_point(ring, i), b = ring_point(ring, (i + 1) % ring->count);
            is_inside ^= (a.y > point.y) != (b.y > point.y) &&
                         x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
        }
    }
    return is_inside;
}
