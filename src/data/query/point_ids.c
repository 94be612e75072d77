#include "data/query/point_ids.h"

#include "base/random.h"
#include "data/store/track_writer.h"

uint32_t point_id_guess(uint64_t key)
{
    return THING_BIT | (uint32_t)hash_mix(key);
}

uint32_t point_id_of(const Dataset *dataset, uint64_t key)
{
    DatasetCache *cache = dataset->cache;
    uint32_t id = point_id_guess(key);
    pthread_mutex_lock(&cache->ids_lock);
    if (!cache->keys_by_id)
        cache->keys_by_id = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    const uint64_t *owner;
    while ((owner = g_hash_table_lookup(cache->keys_by_id, GUINT_TO_POINTER(id))) && *owner != key)
        id = THING_BIT | (id + 1);
    if (!owner)
        g_hash_table_insert(cache->keys_by_id, GUINT_TO_POINTER(id), g_memdup2(&key, sizeof key));
    pthread_mutex_unlock(&cache->ids_lock);
    return id;
}
