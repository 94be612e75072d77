#include "detect/mapping.h"

bool role_is_off(const Table *table, const ImportOptions *options, Role role)
{
    const char *name = options->columns[role];
    return name && (!*name || g_str_equal(name, NO_COLUMN_NAME)) &&
           table_find(table, name) == NO_COLUMN;
}

void mapping_clear(Mapping *mapping)
{
    projection_free(mapping->projection);
    g_clear_pointer(&mapping->zone, g_time_zone_unref);
    g_clear_pointer(&mapping->spellings, g_hash_table_unref);
    g_free(mapping->atlas);
    *mapping = (Mapping){0};
}

bool time_columns_used(const TimeColumns *columns)
{
    return columns->date != NO_COLUMN || columns->parts[PART_YEAR] != NO_COLUMN;
}

enum { MAX_ROLE_COLUMNS = PART_COUNT + 2 };

static int columns_of(const Mapping *mapping, Role role, int *columns)
{
    const int singles[ROLE_COUNT] = {mapping->lon,        mapping->lat,  mapping->time.date,
                                     mapping->until.date, mapping->text, mapping->category,
                                     mapping->weight,     mapping->id};
    int count = 0;
    columns[count++] = singles[role];
    if (role == ROLE_TIME || role == ROLE_UNTIL) {
        const TimeColumns *time = role == ROLE_TIME ? &mapping->time : &mapping->until;
        for (int part = 0; part < PART_COUNT; part++)
            columns[count++] = time->parts[part];
        columns[count++] = time->clock;
    }
    return count;
}

bool mapping_uses(const Mapping *mapping, int column)
{
    int columns[MAX_ROLE_COLUMNS];
    for (Role role = 0; role < ROLE_COUNT; role++) {
        for (int i = columns_of(mapping, role, columns); i-- > 0;) {
            if (columns[i] == column)
                return true;
        }
    }
    return false;
}

char *mapping_describe(const Mapping *mapping, const Table *table, Role role)
{
    int columns[MAX_ROLE_COLUMNS], count = columns_of(mapping, role, columns);
    GString *text = g_string_new(NULL);
    for (int i = 0; i < count; i++) {
        if (columns[i] != NO_COLUMN)
            g_string_append_printf(text, "%s%s", text->len ? "," : "", table->columns[columns[i]]);
    }
    return g_string_free(text, text->len == 0);
}
