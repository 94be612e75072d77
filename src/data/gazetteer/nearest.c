#include "data/gazetteer/nearest.h"

#include "data/gazetteer/name_keys.h"

#include <stdint.h>
#include <string.h>

#define LEAST_LIKENESS 0.45
enum { PAIR_WORDS = 8 };

/* A bit for each pair of neighbouring bytes, by a hash. */
typedef struct {
    uint64_t bits[PAIR_WORDS];
    int count;
} Pairs;

typedef struct {
    Pairs pairs;
    const Place *place;
} IndexedName;

struct NameIndex {
    GArray *names;
};

static Pairs pairs_of(const char *key)
{
    Pairs pairs = {0};
    for (size_t i = 0, length = strlen(key); i <= length; i++) {
        unsigned bit = ((i ? (unsigned char)key[i - 1] : 0U) * 149U + (unsigned char)key[i] * 7U) %
                       (64 * PAIR_WORDS);
        pairs.count += !(pairs.bits[bit / 64] >> bit % 64 & 1);
        pairs.bits[bit / 64] |= UINT64_C(1) << bit % 64;
    }
    return pairs;
}

/* Dice's coefficient. */
static double likeness_of(const Pairs *a, const Pairs *b)
{
    int shared = 0;
    for (int i = 0; i < PAIR_WORDS; i++) {
        for (uint64_t both = a->bits[i] & b->bits[i]; both; both &= both - 1)
            shared++;
    }
    return 2.0 * shared / (a->count + b->count);
}

static void add_name(const char *key, const Place *place, void *names)
{
    g_array_append_vals(names, &(IndexedName){pairs_of(key), place}, 1);
}

NameIndex *name_index_new(Gazetteer *gazetteer, PlaceList list)
{
    NameIndex index = {g_array_new(FALSE, FALSE, sizeof(IndexedName))};
    gazetteer_visit(gazetteer, list, add_name, index.names);
    return g_memdup2(&index, sizeof index);
}

void name_index_free(NameIndex *index)
{
    g_array_unref(index->names);
    g_free(index);
}

void name_index_find(const NameIndex *index, const char *name, const char *country,
                     Namesakes *found)
{
    Pairs own = pairs_of(key_spelled_out(name).text);
    double scores[MOST_OFFERS + 1];
    found->count = 0;
    for (unsigned i = 0; i < index->names->len; i++) {
        const IndexedName *other = &g_array_index(index->names, IndexedName, i);
        double score = likeness_of(&own, &other->pairs);
        if (score < LEAST_LIKENESS || (*country && !g_str_equal(country, other->place->country)))
            continue;
        score += 1e-11 * place_population(other->place) + 1e-15 * other->place->place.lon;
        int at = 0;
        while (at < found->count && found->items[at] != other->place)
            at++;
        if (at < found->count && scores[at] >= score)
            continue;
        found->count = MIN(MOST_OFFERS, MAX(found->count, at + 1));
        for (; at > 0 && scores[at - 1] < score; at--) {
            scores[at] = scores[at - 1];
            found->items[at] = found->items[at - 1];
        }
        scores[at] = score;
        found->items[at] = other->place;
    }
}

char *place_full_name(const Place *place)
{
    return g_strjoin(", ", place->name, *place->around ? place->around : NULL, NULL);
}

double place_population(const Place *place)
{
    return g_ascii_strtod(place->remark, NULL);
}
