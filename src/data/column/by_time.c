#include "data/column/by_time.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/parse/zone.h"

#include <math.h>

enum { ROWS_A_TASK = 1 << 19 };

typedef struct {
    TimeSpan span;
    ZoneOffsets offsets;
    int32_t *hours;
} Reading;

static void find_hours(ScannedBlock *block, void *data)
{
    const Reading *reading = data;
    for (uint32_t row = block->from; row < block->end; row++) {
        Timestamp time = CLAMP(scanned_time(block, row), reading->span.first, reading->span.end),
                  local = time + zone_offsets_at(&reading->offsets, time);
        reading->hours[row] = (int32_t)(local / HOUR - (local % HOUR < 0));
    }
}

gboolean column_read_by_time(Column *column, Store *store, const Dataset *dataset,
                             const Column *earlier, ChangedRows changes, GError **error)
{
    g_autoptr(GTimeZone) zone = dataset_zone(dataset);
    g_auto(ZoneOffsets) offsets = zone_offsets_between(zone, dataset->first, dataset->last);
    column->hours = g_new0(int32_t, (size_t)column->rows + 1);
    if (earlier)
        memcpy(column->hours, earlier->hours, ((size_t)earlier->rows + 1) * sizeof *column->hours);
    Reading reading = {{dataset->first, dataset->last}, offsets, column->hours};
    return scan_times(store, dataset, &(Scan){changes, find_hours, NULL, &reading}, error);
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
static uint32_t *number_keys(Column *column, int32_t *restrict keys)
{
    uint32_t rows = column->rows;
    int32_t low = rows ? keys[1] : 0, high = low;
    for (size_t row = 1; row <= rows; row++) {
        low = MIN(low, keys[row]);
        high = MAX(high, keys[row]);
    }
    size_t range = (size_t)(high - low) + 1;
    g_autofree uint32_t *code_of = g_new0(uint32_t, range);
    for (size_t row = 1; row <= rows; row++)
        code_of[keys[row] - low] = 1;
    start_values(column, MIN(range, column->rows));
    for (int32_t key = low; key <= high; key++) {
        if (!code_of[key - low])
            continue;
        code_of[key - low] = column->code_count;
        add_value(column, key);
    }
    for (size_t row = 1; row <= rows; row++)
        keys[row] = (int32_t)code_of[keys[row] - low];
    return (uint32_t *)keys;
}

typedef struct {
    const Column *times;
    TimePart part;
    int32_t *keys; /* by row */
} Parting;

/* The calendar is slow, and most hours come many times. */
static void find_keys(int task, void *data)
{
    enum { REMEMBERED = 1 << 14 };
    const Parting *parting = data;
    struct {
        int32_t hour, key;
    } *known = g_malloc0(REMEMBERED * sizeof *known);
    known->key = time_part_key(parting->part, 0);
    uint32_t first = (uint32_t)task * ROWS_A_TASK;
    for (uint32_t row = MAX(1, first); row < MIN(first + ROWS_A_TASK, parting->times->rows + 1);
         row++) {
        int32_t hour = parting->times->hours[row];
        uint32_t slot = (uint32_t)hour % REMEMBERED;
        if (known[slot].hour != hour) {
            known[slot].hour = hour;
            known[slot].key = time_part_key(parting->part, hour * HOUR);
        }
        parting->keys[row] = known[slot].key;
    }
    g_free(known);
}

Column *column_of_time_part(const Column *times, TimePart part, int index)
{
    Column *column = g_new(Column, 1);
    *column = (Column){.references = 1,
                       .index = index,
                       .time_part = part,
                       .revision = times->revision,
                       .rows = times->rows};
    Parting parting = {times, part, g_new0(int32_t, (size_t)times->rows + 1)};
    run_on_all_cores((int)(times->rows / ROWS_A_TASK + 1), find_keys, &parting);
    column_take_codes(column, number_keys(column, parting.keys));
    column->as_numbers = number_column_of(column->numbers, column->code_count, '.');
    /* The year 9999 is a year. */
    column->as_numbers.marker_count = 0;
    return column;
}
