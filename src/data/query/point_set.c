#include "data/query/point_set.h"

#include "data/store/chunk_entry.h"

/* A radix sort of the rows, after which each point is moved only once. */
void point_set_sort(PointSet *set)
{
    enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };
    g_autofree uint64_t *room = g_new0(uint64_t, 2 * set->count + 1);
    uint64_t *keys = room, *spare = room + set->count; /* a row, and its index under it */
    uint32_t highest = 0;
    for (size_t i = 0; i < set->count; i++) {
        keys[i] = (uint64_t)set->points[i].row << 32 | i;
        highest |= set->points[i].row;
    }
    for (int shift = 32; highest > 0; shift += DIGIT_BITS, highest >>= DIGIT_BITS) {
        uint32_t starts[DIGITS + 1] = {0};
        for (size_t i = 0; i < set->count; i++)
            starts[(keys[i] >> shift) % DIGITS + 1]++;
        for (int digit = 0; digit < DIGITS; digit++)
            starts[digit + 1] += starts[digit];
        for (size_t i = 0; i < set->count; i++)
            spare[starts[(keys[i] >> shift) % DIGITS]++] = keys[i];
        uint64_t *sorted = spare;
        spare = keys;
        keys = sorted;
    }
    /* Along each cycle of the new order, as fresh memory costs more than the sorting. */
    for (size_t start = 0; start < set->count; start++) {
        if ((uint32_t)keys[start] == start)
            continue;
        MapPoint first = set->points[start];
        for (size_t at = start, from; (from = (uint32_t)keys[at]) != at; at = from) {
            set->points[at] = from == start ? first : set->points[from];
            keys[at] = at;
        }
    }
}

gboolean point_set_fill_texts(Store *store, const Dataset *dataset, const LayerData *layer,
                              PointSet *set, GError **error)
{
    g_autoptr(RecordReader) reader = record_reader_new(store, dataset, error);
    if (reader)
        record_reader_keep_to_labels(reader, &layer->rules);
    g_autoptr(GString) text = g_string_new(NULL);
    for (MapPoint *point = set->points; reader && point < set->points + set->count; point++) {
        Record record;
        if (point->text)
            continue;
        if (!record_read(reader, point->row, &record, error))
            return FALSE;
        record_apply_rules(&record, &layer->rules, text);
        point->text = g_string_chunk_insert_len(set->texts, record.text,
                                                (gssize)label_text_length(record.text));
    }
    return reader != NULL;
}

void point_set_clear(PointSet *set)
{
    g_free(set->points);
    g_clear_pointer(&set->trails, g_array_unref);
    g_clear_pointer(&set->route, g_array_unref);
    g_clear_pointer(&set->trips, g_array_unref);
    g_clear_pointer(&set->merged_ways, g_array_unref);
    density_unref(set->density);
    g_clear_pointer(&set->texts, g_string_chunk_free);
    *set = (PointSet){0};
}
