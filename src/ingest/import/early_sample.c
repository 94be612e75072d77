#include "ingest/import/early_sample.h"

#include "base/stopwatch.h"

/* An import that is done before either of these needs no early map. */
#define FIRST_MAP_MS 250.0
#define FIRST_MAP_ROWS 200000
/* Drawing each map takes time from the import, and the later ones tell less that is new. */
#define SHORTEST_WAIT_MS 1000.0
#define LONGEST_WAIT_MS 8000.0
enum { MOST_RECORDS = 60000, MOST_FIELD_BYTES = 400, FEWEST_ROWS = 20000 };

EarlySample early_sample_make(void)
{
    return (EarlySample){g_ptr_array_new_with_free_func(g_free), .stride = 1,
                         .due_ms = stopwatch_ms() + FIRST_MAP_MS};
}

void early_sample_clear(EarlySample *sample)
{
    g_clear_pointer(&sample->records, g_ptr_array_unref);
}

static void halve(EarlySample *sample)
{
    GPtrArray *kept = g_ptr_array_new_with_free_func(g_free);
    for (unsigned i = 0; i < sample->records->len; i += 2)
        g_ptr_array_add(kept, g_steal_pointer(&sample->records->pdata[i]));
    g_ptr_array_unref(sample->records);
    sample->records = kept;
    sample->stride *= 2;
}

bool early_sample_add(EarlySample *sample, const Record *records, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (sample->seen++ & (sample->stride - 1))
            continue;
        /* The details of a wide row are not worth their memory here. */
        Record record = records[i];
        record.rules = 0;
        while (record.fields_size > MOST_FIELD_BYTES ||
               (record.fields_size > 0 && record.fields[record.fields_size - 1]))
            record.fields_size = MIN(record.fields_size - 1, MOST_FIELD_BYTES);
        g_ptr_array_add(sample->records, record_copy(&record));
        if (sample->records->len == MOST_RECORDS)
            halve(sample);
    }
    bool is_due = (sample->seen >= FEWEST_ROWS && stopwatch_ms() >= sample->due_ms) ||
                  (sample->seen >= FIRST_MAP_ROWS && sample->wait_ms == 0);
    if (is_due) {
        sample->wait_ms = CLAMP(2 * sample->wait_ms, SHORTEST_WAIT_MS, LONGEST_WAIT_MS);
        sample->due_ms = stopwatch_ms() + sample->wait_ms;
    }
    return is_due;
}
