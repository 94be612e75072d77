#include "labeling/geometry/adjacency.h"

#include "base/memory.h"

Adjacency adjacency_build(Pairs pairs, size_t thing_count)
{
    Adjacency lists = {NEW_ARRAY(uint32_t, thing_count + 1), NEW_ARRAY(Neighbor, 2 * pairs.count)};
    for (size_t i = 0; i < pairs.count; i++) {
        lists.first[pairs.items[i].a]++;
        lists.first[pairs.items[i].b]++;
    }
    for (size_t i = 0; i < thing_count; i++)
        lists.first[i + 1] += lists.first[i];
    for (uint32_t i = 0; i < pairs.count; i++) {
        Pair pair = pairs.items[i];
        lists.neighbors[--lists.first[pair.a]] = (Neighbor){pair.b, i};
        lists.neighbors[--lists.first[pair.b]] = (Neighbor){pair.a, i};
    }
    return lists;
}

void adjacency_clear(Adjacency *adjacency)
{
    memory_free(adjacency->first);
    memory_free(adjacency->neighbors);
}

size_t adjacency_component(const Adjacency *adjacency, uint32_t start, bool *seen,
                           uint32_t *members)
{
    if (seen[start])
        return 0;
    size_t count = 0;
    members[count++] = start;
    seen[start] = true;
    for (size_t i = 0; i < count; i++) {
        for (uint32_t k = adjacency->first[members[i]]; k < adjacency->first[members[i] + 1]; k++) {
            uint32_t other = adjacency->neighbors[k].other;
            if (!seen[other])
                members[count++] = other;
            seen[other] = true;
        }
    }
    return count;
}
