#include "data/store/indexer.h"
#include "base/parse/column_list.h"
#include "data/store/chunk_writer.h"
#include "data/store/track_writer.h"

struct Indexer {
    Dataset *dataset;
    ChunkWriter *chunks;
    TrackWriter *tracks;
    size_t track_column;
    GHashTable *category_numbers;
};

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
    dataset->end = MAX(MAX(dataset->end, record->time),
                       record->until == STILL_GOING ? NO_TIME : record->until);
    ChunkEntry entry = chunk_entry_of(record, count_category(indexer, record->category, 1));
    return chunk_writer_add(indexer->chunks, entry, record->text, error) &&
           (!indexer->tracks ||
            track_writer_add(indexer->tracks, record_field(record, indexer->track_column), entry,
                             error));
}

gboolean indexer_flush(Indexer *indexer, GError **error)
{
    return chunk_writer_flush(indexer->chunks, error) &&
           (!indexer->tracks || track_writer_flush(indexer->tracks, error));
}
