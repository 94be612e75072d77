#include "data/column/by_time.h"

#include "base/memory.h"
#include "base/parse/zone.h"

#include <math.h>

typedef struct {
    TimePart part;
    TimeSpan span;
    ZoneOffsets offsets;
    int32_t *keys; /* by row */
} Reading;

static void find_keys(ScannedBlock *block, void *data)
{
    const Reading *reading = data;
    for (uint32_t row = block->from; row < block->end; row++) {
        Timestamp time = CLAMP(scanned_time(block, row), reading->span.first, reading->span.end);
        reading->keys[row] =
            time_part_key(reading->part, time + zone_offsets_at(&reading->offsets, time));
    }
}

static void add_value(Column *column, int32_t key)
{
    uint32_t code = column->code_count++;
    column->time_keys[code] = key;
    column->values[code] =
        g_string_chunk_insert(column->texts, time_part_text(column->time_part, key).text);
    column->numbers[code] = time_part_number(column->time_part, key);
}

static void start_values(Column *column, size_t most)
{
    column->texts = g_string_chunk_new(4096);
    column->time_keys = g_new0(int32_t, most + 1);
    column->values = NEW_ARRAY(const char *, most + 1);
    column->numbers = g_new(double, most + 1);
    column->values[0] = "";
    column->numbers[0] = NAN;
    column->code_count = 1;
}

/* Turns each row's key into its code. The table has a place for each key in their range, but its
 * pages are touched only where there are some. */
static uint32_t *number_keys(Column *column, int32_t *keys)
{
    int32_t low = column->rows ? keys[1] : 0, high = low;
    for (uint32_t row = 1; row <= column->rows; row++) {
        low = MIN(low, keys[row]);
        high = MAX(high, keys[row]);
    }
    size_t range = (size_t)(high - low) + 1;
    g_autofree uint32_t *code_of = g_new0(uint32_t, range);
    for (uint32_t row = 1; row <= column->rows; row++)
        code_of[keys[row] - low] = 1;
    start_values(column, MIN(range, column->rows));
    for (int32_t key = low; key <= high; key++) {
        if (!code_of[key - low])
            continue;
        code_of[key - low] = column->code_count;
        add_value(column, key);
    }
    for (uint32_t row = 1; row <= column->rows; row++)
        keys[row] = (int32_t)code_of[keys[row] - low];
    return (uint32_t *)keys;
}

gboolean column_read_by_time(Column *column, Store *store, const Dataset *dataset,
                             const Column *earlier, ChangedRows changes, GError **error)
{
    g_autoptr(GTimeZone) zone = dataset_zone(dataset);
    g_auto(ZoneOffsets) offsets = zone_offsets_between(zone, dataset->first, dataset->last);
    g_autofree int32_t *keys = g_new0(int32_t, (size_t)column->rows + 1);
    for (uint32_t row = 1; earlier && row <= earlier->rows; row++)
        keys[row] = earlier->time_keys[column_code(earlier, row)];
    Reading reading = {column->time_part, {dataset->first, dataset->last}, offsets, keys};
    if (!scan_times(store, dataset, &(Scan){changes, find_keys, NULL, &reading}, error))
        return FALSE;
    column_take_codes(column, number_keys(column, g_steal_pointer(&keys)));
    column->as_numbers = number_column_of(column->numbers, column->code_count, '.');
    /* The year 9999 is a year. */
    column->as_numbers.marker_count = 0;
    return TRUE;
}
