#include "data/query/row_mark.h"

#include "base/number.h"
#include "base/random.h"
#include "data/store/chunks.h"
#include "data/store/keys.h"

#include <string.h>

/* Among more rows at one place and time, only the very same cells tell a row. */
enum { MOST_COMPARED_LABELS = 64, MAX_KEY_BYTES = 200 };

/* What set it apart from the other rows at its place and time. */
typedef enum { APART_BY_CELLS, APART_BY_LABEL, APART_ALONE } Apartness;

typedef struct {
    LonLat place;
    Timestamp time;
    uint32_t cells, label;
    Apartness apartness;
    const char *key; /* interned; NULL if it has none */
} Mark;

/* It leaves out empty cells, and the names and order of the columns. */
static uint32_t hash_of_cells(const Record *record)
{
    uint64_t sum = 0;
    for (size_t at = 0; at < record->fields_size; at += strlen(record->fields + at) + 1)
        sum += record->fields[at] ? hash_mix(g_str_hash(record->fields + at)) : 0;
    return (uint32_t)sum;
}

/* Of its letters alone, as a number in it may be revised. */
static uint32_t hash_of_label(const Record *record)
{
    uint64_t hash = 0;
    for (const char *at = record->text; *at; at++) {
        if (g_ascii_isalpha(*at) || *at & 0x80)
            hash = hash_mix(hash + (unsigned char)g_ascii_tolower(*at));
    }
    return (uint32_t)hash;
}

static bool mark_parse(const char *text, Mark *mark)
{
    g_auto(GStrv) parts = g_strsplit(text, ",", -1);
    unsigned count = g_strv_length(parts);
    guint64 numbers[3];
    *mark = (Mark){.time = NO_TIME};
    bool ok = (count == 6 || count == 7) && !strpbrk(text, " \t\r\n") &&
              number_parse(parts[0], -360, 360, &mark->place.lon) &&
              number_parse(parts[1], -90, 90, &mark->place.lat) &&
              (!*parts[2] || timestamp_parse_iso(parts[2], &mark->time, &(bool){false}));
    for (int i = 0; ok && i < 3; i++)
        ok = g_ascii_string_to_unsigned(parts[3 + i], 16, 0, i < 2 ? UINT32_MAX : APART_ALONE,
                                        &numbers[i], NULL);
    if (!ok)
        return false;
    g_autofree char *key = count == 7 ? g_uri_unescape_string(parts[6], NULL) : NULL;
    *mark = (Mark){mark->place,           mark->time,
                   (uint32_t)numbers[0],  (uint32_t)numbers[1],
                   (Apartness)numbers[2], g_intern_string(key)};
    return true;
}

bool row_mark_is_valid(const char *mark)
{
    return mark_parse(mark, &(Mark){0});
}

typedef struct {
    ChunkEntry wanted;
    bool is_at_any_time;
    GArray *rows;
} Gathering;

static bool is_at(const ChunkEntry *entry, const ChunkEntry *wanted)
{
    return entry->x == wanted->x && entry->y == wanted->y;
}

static void gather(const Chunk *chunk, void *data)
{
    Gathering *gathering = data;
    for (const ChunkEntry *entry = chunk->entries; entry < chunk->entries + chunk->count; entry++) {
        if (is_at(entry, &gathering->wanted) &&
            (gathering->is_at_any_time || entry->time == gathering->wanted.time))
            g_array_append_val(gathering->rows, entry->row);
    }
}

static int compare_rows(const void *first, const void *second)
{
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    return (a > b) - (a < b);
}

static ChunkEntry entry_of(const Mark *mark)
{
    return chunk_entry_of(&(Record){.place = mark->place, .time = mark->time}, 0);
}

/* In their order. */
static GArray *rows_at(Store *store, const Dataset *dataset, const Mark *mark, bool is_at_any_time)
{
    Gathering gathering = {entry_of(mark), is_at_any_time,
                           g_array_new(FALSE, FALSE, sizeof(uint32_t))};
    World place = chunk_entry_place(&gathering.wanted);
    WorldBox box = {place.x - 0x1p-30, place.y - 0x1p-30, place.x + 0x1p-30, place.y + 0x1p-30};
    if (dataset->points > 0)
        chunks_visit(store, dataset, box, is_at_any_time ? dataset->first : mark->time,
                     is_at_any_time ? dataset->last : mark->time, gather, &gathering, NULL);
    g_array_sort(gathering.rows, compare_rows);
    return gathering.rows;
}

/* 0 unless just one of the rows has the mark's label. */
static uint32_t only_row_with_label(Store *store, const Dataset *dataset, const GArray *rows,
                                    const Mark *mark)
{
    g_autoptr(RecordReader) reader =
        rows->len <= MOST_COMPARED_LABELS ? record_reader_new(store, dataset, NULL) : NULL;
    if (!reader)
        return 0;
    RowRules none = row_rules_make(0);
    record_reader_keep_to_labels(reader, &none);
    uint32_t found = 0;
    for (unsigned i = 0; i < rows->len; i++) {
        Record record;
        if (!record_read(reader, g_array_index(rows, uint32_t, i), &record, NULL))
            return 0;
        if (hash_of_label(&record) != mark->label)
            continue;
        if (found)
            return 0;
        found = record.row;
    }
    return found;
}

const char *row_mark_of(Store *store, const Dataset *dataset, uint32_t row)
{
    g_autofree Record *record = record_load(store, dataset, row, NULL);
    if (!record)
        return NULL;
    Mark mark = {record->place, record->time, hash_of_cells(record), hash_of_label(record)};
    g_autoptr(GArray) rows = rows_at(store, dataset, &mark, false);
    if (rows->len == 1)
        mark.apartness = APART_ALONE;
    else if (only_row_with_label(store, dataset, rows, &mark))
        mark.apartness = APART_BY_LABEL;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%s,%s,%s,%x,%x,%x", number_text(mark.place.lon).text,
                    number_text(mark.place.lat).text,
                    mark.time == NO_TIME ? "" : timestamp_text(mark.time).text, mark.cells,
                    mark.label, mark.apartness);
    if (record->key && strlen(record->key) <= MAX_KEY_BYTES &&
        !g_str_equal(dataset->key_column, KEY_BY_CONTENT))
        g_string_append_uri_escaped(g_string_append_c(text, ','), record->key, NULL, FALSE);
    return g_intern_string(text->str);
}

static bool is_free(RowSearch search, uint32_t row)
{
    for (unsigned i = 0; search.taken && i < search.taken->len; i++) {
        if (g_array_index(search.taken, uint32_t, i) == row)
            return false;
    }
    return row > 0;
}

static bool is_unchanged(RecordReader *reader, RowSearch search, const Mark *mark, uint32_t row)
{
    Record record;
    return is_free(search, row) && record_read(reader, row, &record, NULL) &&
           hash_of_cells(&record) == mark->cells;
}

/* An id that merely counts the rows may now be that of another, which has nothing else in common.
 */
static uint32_t row_with_id(Store *store, const Dataset *dataset, RecordReader *reader,
                            const Mark *mark)
{
    uint32_t row = mark->key ? row_with_key(store, dataset, mark->key) : 0;
    Record record;
    if (!row || !record_read(reader, row, &record, NULL))
        return 0;
    ChunkEntry now = chunk_entry_of(&record, 0), then = entry_of(mark);
    return is_at(&now, &then) || (now.time != NO_TIME && now.time == then.time) ||
                   hash_of_label(&record) == mark->label
               ? row
               : 0;
}

/* Some of its cells have changed, or the table has other columns. */
static uint32_t revised_row(Store *store, const Dataset *dataset, const GArray *rows,
                            const Mark *mark)
{
    bool has_clock = dataset_has_time(dataset) && dataset->time_unit == 0;
    if (mark->apartness == APART_ALONE && rows->len == 1 && has_clock)
        return g_array_index(rows, uint32_t, 0);
    return mark->apartness == APART_BY_CELLS ? 0 : only_row_with_label(store, dataset, rows, mark);
}

uint32_t row_mark_find(Store *store, const Dataset *dataset, RowSearch search)
{
    Mark mark;
    g_autoptr(RecordReader) reader =
        mark_parse(search.mark, &mark) ? record_reader_new(store, dataset, NULL) : NULL;
    if (!reader)
        return 0;
    g_autoptr(GArray) rows = rows_at(store, dataset, &mark, false);
    if (g_array_binary_search(rows, &search.last_row, compare_rows, NULL) &&
        is_unchanged(reader, search, &mark, search.last_row))
        return search.last_row;
    for (unsigned i = 0; i < rows->len; i++) {
        if (is_unchanged(reader, search, &mark, g_array_index(rows, uint32_t, i)))
            return g_array_index(rows, uint32_t, i);
    }
    uint32_t row = revised_row(store, dataset, rows, &mark),
             by_id = row_with_id(store, dataset, reader, &mark);
    if (by_id)
        row = by_id;
    if (!row && search.is_of_place) {
        g_autoptr(GArray) there = rows_at(store, dataset, &mark, true);
        row = there->len > 0 ? g_array_index(there, uint32_t, there->len - 1) : 0;
    }
    return is_free(search, row) ? row : 0;
}
