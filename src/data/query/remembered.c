#include "data/query/remembered.h"

#include "data/column/by_time.h"
#include "data/column/reading.h"
#include "data/gazetteer/built_in.h"
#include "data/store/catalog.h"
#include "data/store/fields.h"

typedef struct {
    const Sort *sort;
    char *key;
    int64_t revision;
    void *thing;
} Entry;

static void entry_free(void *data)
{
    Entry *entry = data;
    entry->sort->unref(entry->thing);
    g_free(entry->key);
    g_free(entry);
}

static void entries_free(void *entries)
{
    g_queue_free_full(entries, entry_free);
}

void remembered_lock(Dataset *dataset)
{
    pthread_mutex_lock(&dataset->cache->lock);
    if (!dataset->cache->contents) {
        dataset->cache->contents = g_queue_new();
        dataset->cache->free_contents = entries_free;
    }
}

void remembered_unlock(Dataset *dataset)
{
    pthread_mutex_unlock(&dataset->cache->lock);
}

/* Of any revision. It becomes the first, as the latest used. */
static Entry *use_entry(Dataset *dataset, const Sort *sort, const char *key)
{
    GQueue *entries = dataset->cache->contents;
    for (GList *link = entries->head; link; link = link->next) {
        Entry *entry = link->data;
        if (entry->sort != sort || !g_str_equal(entry->key, key))
            continue;
        g_queue_unlink(entries, link);
        g_queue_push_head_link(entries, link);
        return entry;
    }
    return NULL;
}

void *remembered_find(Dataset *dataset, const Sort *sort, const char *key)
{
    remembered_lock(dataset);
    Entry *entry = use_entry(dataset, sort, key);
    void *thing = entry && entry->revision == dataset->revision ? sort->ref(entry->thing) : NULL;
    remembered_unlock(dataset);
    return thing;
}

void remembered_keep(Dataset *dataset, const Sort *sort, const char *key, void *thing)
{
    remembered_lock(dataset);
    GQueue *entries = dataset->cache->contents;
    unsigned count = 1;
    for (GList *link = entries->head, *next; link; link = next) {
        Entry *entry = link->data;
        next = link->next;
        if (entry->sort == sort && (g_str_equal(entry->key, key) || ++count > sort->most)) {
            entry_free(entry);
            g_queue_delete_link(entries, link);
        }
    }
    Entry entry = {sort, g_strdup(key), dataset->revision, sort->ref(thing)};
    g_queue_push_head(entries, g_memdup2(&entry, sizeof entry));
    remembered_unlock(dataset);
}

static const Sort COLUMNS = {14, (void *(*)(void *))column_ref, (GDestroyNotify)column_unref};

/* One of an earlier revision spares most of the reading, and one of a later serves as it is. */
static Column *column_with(Store *store, Dataset *dataset, int field, bool needs_distinct_values,
                           GError **error)
{
    /* An append may add columns, which then have the numbers that parts of the time had. */
    TimePart part = field == COLUMN_OF_TIME ? NO_TIME_PART : field_time_part(dataset, field);
    g_autofree char *key =
        part == NO_TIME_PART ? g_strdup_printf("%d", field) : g_strdup(TIME_PART_NAMES[part]);
    remembered_lock(dataset);
    const Entry *entry = use_entry(dataset, &COLUMNS, key);
    Column *known = entry ? entry->thing : NULL, *column;
    if (known && known->revision >= dataset->revision && known->rows >= dataset->points &&
        (known->codes || !needs_distinct_values)) {
        column = column_ref(known);
    } else if (part != NO_TIME_PART) {
        g_autoptr(Column) times = column_with(store, dataset, COLUMN_OF_TIME, false, error);
        column = times ? column_of_time_part(times, part, field) : NULL;
    } else {
        column = column_read(store, dataset, field, needs_distinct_values, known, error);
    }
    if (column && column != known)
        remembered_keep(dataset, &COLUMNS, key, column);
    remembered_unlock(dataset);
    return column;
}

Column *remembered_column(Store *store, Dataset *dataset, int field, GError **error)
{
    return column_with(store, dataset, field, false, error);
}

Column *remembered_distinct_column(Store *store, Dataset *dataset, int field, GError **error)
{
    return column_with(store, dataset, field, true, error);
}

bool dataset_has_areas(const Dataset *dataset)
{
    return places_have_areas(dataset->placed_among);
}

static Areas *read_areas(Store *store, const Dataset *dataset, GError **error)
{
    g_autoptr(GBytes) bytes = g_str_equal(dataset->placed_among, OWN_AREAS)
                                  ? catalog_areas(store, dataset, error)
                                  : built_in_areas(place_list_named(dataset->placed_among));
    Areas *areas =
        bytes ? areas_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
    if (!areas)
        fail_damaged(dataset, error);
    return areas;
}

/* They are the same in every revision. */
Areas *remembered_areas(Store *store, Dataset *dataset, GError **error)
{
    static const Sort AREAS = {1, (void *(*)(void *))areas_ref, (GDestroyNotify)areas_unref};
    remembered_lock(dataset);
    const Entry *entry = use_entry(dataset, &AREAS, "");
    Areas *areas = entry ? areas_ref(entry->thing) : read_areas(store, dataset, error);
    if (areas && !entry)
        remembered_keep(dataset, &AREAS, "", areas);
    remembered_unlock(dataset);
    return areas;
}
