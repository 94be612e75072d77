#include "data/store/record.h"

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

void record_apply_rules(Record *record, const RowRules *rules, GString *room)
{
    const char *few[64];
    g_autofree const char **many =
        rules->column_count > G_N_ELEMENTS(few) ? g_new(const char *, rules->column_count) : NULL;
    const char **cells = many ? many : few;
    for (size_t column = 0, at = 0; column < rules->column_count; column++)
        cells[column] = record_next_field(record, &at);
    RowContent content = {record->text, record->category, record->weight};
    row_rules_apply(rules, cells, room, &content);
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
