#include "data/store/indexer.h"
#include "base/parse/column_list.h"
#include "data/store/chunk_writer.h"
#include "data/store/chunks.h"
#include "data/store/track_writer.h"

struct Indexer {
    Dataset *dataset;
    ChunkWriter *chunks;
    TrackWriter *tracks;
    size_t track_column;
    GHashTable *category_numbers;
    bool lacks_first, lacks_last, lacks_end; /* a row that had it has been revised */
};

static Timestamp end_of(Timestamp time, Timestamp until)
{
    return MAX(time, until == STILL_GOING ? NO_TIME : until);
}

Indexer *indexer_new(sqlite3 *db, Dataset *dataset, int track_column, GError **error)
{
    g_autoptr(ChunkWriter) chunks = chunk_writer_new(db, dataset, error);
    TrackWriter *tracks = chunks && track_column != NO_COLUMN
                              ? track_writer_new(db, dataset, &dataset->tracks, error)
                              : NULL;
    if (!chunks || (!tracks && track_column != NO_COLUMN))
        return NULL;
    Indexer indexer = {dataset, g_steal_pointer(&chunks), tracks, (size_t)track_column,
                       categories_numbers(dataset->categories)};
    return g_memdup2(&indexer, sizeof indexer);
}

void indexer_free(Indexer *indexer)
{
    chunk_writer_free(indexer->chunks);
    g_clear_pointer(&indexer->tracks, track_writer_free);
    g_hash_table_unref(indexer->category_numbers);
    g_free(indexer);
}

/* Past the limit, categories are lumped together; the rows keep their own. */
static uint16_t count_category(Indexer *indexer, const char *name, int change)
{
    GArray *categories = indexer->dataset->categories;
    unsigned number = GPOINTER_TO_UINT(g_hash_table_lookup(indexer->category_numbers, name));
    if (!number && *name && categories->len >= MAX_CATEGORIES)
        return count_category(indexer, "", change);
    if (!number) {
        number = categories_add(categories, name) + 1U;
        g_hash_table_insert(indexer->category_numbers, categories_at(categories, number - 1)->name,
                            GUINT_TO_POINTER(number));
    }
    g_array_index(categories, Category, number - 1).count += change;
    return (uint16_t)(number - 1);
}

gboolean indexer_remove(Indexer *indexer, const Record *record, GError **error)
{
    const Dataset *dataset = indexer->dataset;
    indexer->lacks_first |= record->time == dataset->first;
    indexer->lacks_last |= record->time == dataset->last;
    indexer->lacks_end |= end_of(record->time, record->until) == dataset->end;
    ChunkEntry entry = chunk_entry_of(record, count_category(indexer, record->category, -1));
    return chunk_writer_remove(indexer->chunks, entry, error) &&
           (!indexer->tracks ||
            track_writer_remove(indexer->tracks, record_field(record, indexer->track_column), entry,
                                error));
}

gboolean indexer_add(Indexer *indexer, const Record *record, GError **error)
{
    Dataset *dataset = indexer->dataset;
    dataset->points = MAX(dataset->points, record->row);
    dataset->first = MIN(dataset->first, record->time);
    dataset->last = MAX(dataset->last, record->time);
    dataset->end = MAX(dataset->end, end_of(record->time, record->until));
    indexer->lacks_first &= record->time != dataset->first;
    indexer->lacks_last &= record->time != dataset->last;
    indexer->lacks_end &= end_of(record->time, record->until) != dataset->end;
    ChunkEntry entry = chunk_entry_of(record, count_category(indexer, record->category, 1));
    return chunk_writer_add(indexer->chunks, entry, record->text, error) &&
           (!indexer->tracks ||
            track_writer_add(indexer->tracks, record_field(record, indexer->track_column), entry,
                             error));
}

static void widen_times(const Chunk *chunk, void *data)
{
    Timestamp *times = data;
    for (const ChunkEntry *entry = chunk->entries; entry < chunk->entries + chunk->count; entry++) {
        times[0] = MIN(times[0], entry->time);
        times[1] = MAX(times[1], entry->time);
        times[2] = MAX(times[2], end_of(entry->time, entry->until));
    }
}

static gboolean find_times_anew(Store *store, Dataset *dataset, GError **error)
{
    Timestamp times[] = {STILL_GOING, NO_TIME, NO_TIME};
    if (!chunks_visit(store, dataset, (WorldBox){0, 0, 1, 1}, dataset->first, dataset->last,
                      widen_times, times, error))
        return FALSE;
    dataset->first = times[0];
    dataset->last = times[1];
    dataset->end = times[2];
    dataset->start = CLAMP(dataset->start, dataset->first, dataset->end);
    return TRUE;
}

gboolean indexer_flush(Indexer *indexer, Store *store, GError **error)
{
    return chunk_writer_flush(indexer->chunks, error) &&
           (!indexer->tracks || track_writer_flush(indexer->tracks, error)) &&
           (!(indexer->lacks_first || indexer->lacks_last || indexer->lacks_end) ||
            find_times_anew(store, indexer->dataset, error));
}
