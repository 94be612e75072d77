#include "ingest/detect/own_areas.h"

#include "base/geo/areas.h"

/* Of the larger one's size. Two that are further apart merely share a name, as counties do. */
#define FURTHEST_PART 3.0

static double size_of(const Area *area)
{
    return greater(area->box.east - area->box.west, area->box.south - area->box.north);
}

static bool are_near(const Area *a, const Area *b)
{
    double reach = FURTHEST_PART * greater(size_of(a), size_of(b));
    return world_boxes_meet((WorldBox){a->box.west - reach, a->box.north - reach,
                                       a->box.east + reach, a->box.south + reach},
                            b->box);
}

typedef struct {
    Gazetteer *old, *joined;
    int level;
    const Areas *areas;
    size_t *main_part; /* by area */
    GHashTable *done;  /* keys */
} Joining;

static ptrdiff_t area_of(const Joining *joining, const Place *place)
{
    return areas_find(joining->areas, world_from_lonlat((LonLat){
                                          longitude_wrapped(place->place.lon), place->place.lat}));
}

/* Whether each can be reached from the first by way of near ones. It reorders them. */
static bool hang_together(const Areas *areas, ptrdiff_t *parts, int count)
{
    int reached = 1;
    for (int from = 0; from < reached; from++) {
        for (int i = reached; i < count; i++) {
            ptrdiff_t part = parts[i];
            if (!are_near(&areas->items[parts[from]], &areas->items[part]))
                continue;
            parts[i] = parts[reached];
            parts[reached++] = part;
        }
    }
    return reached == count;
}

static void join_name(const char *key, const Place *any, void *data)
{
    Joining *joining = data;
    Namesakes found;
    ptrdiff_t parts[MOST_NAMESAKES] = {0};
    int largest = 0;
    bool are_areas = true;
    if (!g_hash_table_add(joining->done, (char *)key))
        return;
    gazetteer_find(joining->old, (PlaceList){joining->level}, (PlaceName){any->name, "", ""},
                   &found);
    for (int i = 0; i < found.count; i++) {
        are_areas &= (parts[i] = area_of(joining, found.items[i])) >= 0;
        largest = parts[i] < parts[largest] ? i : largest;
    }
    size_t main_part = (size_t)parts[largest];
    bool is_one = found.count > 1 && are_areas && hang_together(joining->areas, parts, found.count);
    for (int i = 0; i < found.count; i++) {
        if (is_one)
            joining->main_part[parts[i]] = main_part;
        gazetteer_add(joining->joined, 0, found.items[i]->name,
                      found.items[is_one ? largest : i]->place);
    }
}

static void append_rings(GArray *words, const Area *area)
{
    for (const AreaRing *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        g_array_append_vals(words, &(int32_t){(int32_t)ring->count}, 1);
        g_array_append_vals(words, ring->xy, (guint)(2 * ring->count));
    }
}

/* A main part comes before its others, which are smaller. */
static GBytes *pack(const Areas *areas, const size_t *main_part)
{
    g_autoptr(GArray) words = g_array_sized_new(FALSE, FALSE, sizeof(int32_t), 1);
    g_autofree size_t *next_part = g_new0(size_t, areas->count + 1);
    for (size_t i = 0; i < areas->count; i++) {
        if (main_part[i] < i) {
            next_part[i] = next_part[main_part[i]];
            next_part[main_part[i]] = i;
        }
    }
    for (size_t i = 0; i < areas->count; i++) {
        if (main_part[i] != i)
            continue;
        World anchor = areas->items[i].anchor;
        g_array_append_vals(
            words,
            (int32_t[]){(int32_t)(anchor.x / AREA_UNIT), (int32_t)(anchor.y / AREA_UNIT), 0, 0}, 4);
        unsigned ring_count = words->len - 1;
        size_t part = i;
        do {
            g_array_index(words, int32_t, ring_count) += (int32_t)areas->items[part].ring_count;
            append_rings(words, &areas->items[part]);
        } while ((part = next_part[part]));
    }
    return g_bytes_new(words->data, words->len * sizeof(int32_t));
}

void own_areas_join_parts(Gazetteer **gazetteer, int level, GBytes **bytes)
{
    Areas *areas = areas_read(g_bytes_get_data(*bytes, NULL), g_bytes_get_size(*bytes));
    areas = areas ? areas : areas_read("", 0);
    g_autofree size_t *main_part = g_new(size_t, areas->count + 1);
    for (size_t i = 0; i < areas->count; i++)
        main_part[i] = i;
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    Joining joining = {*gazetteer, gazetteer_new(), level, areas, main_part, done};
    gazetteer_visit(*gazetteer, (PlaceList){level}, join_name, &joining);
    gazetteer_free(*gazetteer);
    *gazetteer = joining.joined;
    g_bytes_unref(*bytes);
    *bytes = pack(areas, main_part);
    areas_unref(areas);
}

GBytes *own_areas_without_repeats(GBytes *areas, size_t *count)
{
    size_t size;
    const int32_t *words = g_bytes_get_data(areas, &size), *end = words + size / sizeof *words;
    g_autoptr(GHashTable) anchors =
        g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    GByteArray *kept = g_byte_array_new();
    for (*count = 0; words < end; words += area_word_count(words), ++*count) {
        if (g_hash_table_add(anchors, g_memdup2(words, sizeof(int64_t))))
            g_byte_array_append(kept, (const guint8 *)words,
                                (guint)(area_word_count(words) * sizeof *words));
    }
    return g_byte_array_free_to_bytes(kept);
}
