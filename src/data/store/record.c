#include "data/store/record.h"

#include "base/parse/zone.h"

#include <string.h>

const char *record_field(const Record *record, size_t column)
{
    size_t at = 0;
    for (; column > 0 && at < record->fields_size; column--)
        at += strlen(record->fields + at) + 1;
    return at < record->fields_size ? record->fields + at : "";
}

const char *record_next_field(const Record *record, size_t *at)
{
    const char *field = *at < record->fields_size ? record->fields + *at : "";
    *at += strlen(field) + 1;
    return field;
}

static void add_time_cells(const Record *record, const RowRules *rules, const char **cells,
                           TimeText texts[TIME_PART_COUNT])
{
    Timestamp time = CLAMP(record->time, -MAX_DURATION, MAX_DURATION),
              local = time + zone_offset(rules->zone, time);
    for (TimePart part = 0; part < TIME_PART_COUNT; part++) {
        if (!(rules->time_parts >> part & 1))
            continue;
        texts[part] = time_part_text(part, time_part_key(part, local));
        *cells++ = texts[part].text;
    }
}

/* Moves those that are a part of the time from `texts` to the end of `room`. */
static void keep_time_cells(RowContent *content, const TimeText texts[TIME_PART_COUNT],
                            GString *room)
{
    if (content->text != room->str)
        g_string_assign(room, content->text);
    size_t start = g_string_append_c(room, '\0')->len;
    if ((uintptr_t)content->category - (uintptr_t)texts < TIME_PART_COUNT * sizeof *texts)
        content->category = g_string_append(room, content->category)->str + start;
    content->text = room->str;
}

void record_apply_rules(Record *record, const RowRules *rules, GString *room)
{
    const char *few[64];
    size_t count = rules->column_count + TIME_PART_COUNT;
    g_autofree const char **many = count > G_N_ELEMENTS(few) ? g_new(const char *, count) : NULL;
    const char **cells = many ? many : few;
    TimeText time_texts[TIME_PART_COUNT];
    for (size_t column = 0, at = 0; column < rules->column_count; column++)
        cells[column] = record_next_field(record, &at);
    if (rules->time_parts)
        add_time_cells(record, rules, cells + rules->column_count, time_texts);
    RowContent content = {record->text, record->category, record->weight};
    row_rules_apply(rules, cells, room, &content);
    if (rules->time_parts)
        keep_time_cells(&content, time_texts, room);
    record->text = content.text;
    record->category = content.category;
    record->weight = content.weight;
}

/* Columns that were added since leave empty cells at the end. */
static size_t size_of_cells(const Record *record)
{
    size_t size = record->fields_size;
    while (size > 0 && !record->fields[size - 1])
        size--;
    return size;
}

bool records_are_alike(const Record *a, const Record *b)
{
    size_t size = size_of_cells(a);
    return size == size_of_cells(b) && (size == 0 || memcmp(a->fields, b->fields, size) == 0) &&
           a->time == b->time && a->until == b->until && a->place.lon == b->place.lon &&
           a->place.lat == b->place.lat && a->weight == b->weight &&
           g_str_equal(a->text, b->text) && g_str_equal(a->category, b->category);
}

size_t record_size(const Record *record)
{
    return sizeof *record + strlen(record->text) + strlen(record->category) +
           (record->key ? strlen(record->key) : 0) + 3 + record->fields_size;
}

Record *record_copy(const Record *record)
{
    Record *copy = g_malloc(record_size(record));
    char *text = (char *)(copy + 1), *category = stpcpy(text, record->text) + 1,
         *key = stpcpy(category, record->category) + 1,
         *fields = stpcpy(key, record->key ? record->key : "") + 1;
    if (record->fields_size > 0)
        memcpy(fields, record->fields, record->fields_size);
    *copy = *record;
    copy->key = record->key ? key : NULL;
    copy->former_keys = NULL;
    copy->text = text;
    copy->category = category;
    copy->fields = fields;
    return copy;
}
