/* What a file's ends mean, and where it names its zones. */
#include "base/parse/column_names.h"
#include "base/parse/zone.h"
#include "ingest/detect/steps.h"

void detect_ends(Mapping *mapping, const Table *table, bool is_given, GString *notes)
{
    unsigned starts = 0, ends = 0, at_start = 0, at_midnight = 0;
    for (unsigned row = 0; time_columns_used(&mapping->until) && row < table->sample->len; row++) {
        WrittenTime start, end;
        if (!time_columns_read_sample(mapping->time, table, row, &start))
            continue;
        starts++;
        if (!time_columns_read_sample(mapping->until, table, row, &end))
            continue;
        ends++;
        at_start += end.time == start.time;
        at_midnight += end.time % DAY == 0 && start.time % DAY == 0;
    }
    mapping->open_ends = mapping->is_export || 2 * ends > starts;
    /* Databases write a bare date with 00:00:00. An event that ends as it starts gives that away.
     */
    mapping->ends_include_day = !mapping->is_export && at_midnight == ends && at_start > 0;
    if (is_given || mapping->ends_include_day || 2 * at_start <= ends)
        return;
    g_string_append_printf(
        notes, "Most rows end as they start, so \"%s\" was not used; --until uses it.\n",
        table->columns[time_columns_main(&mapping->until)]);
    mapping->until = NO_TIME_COLUMNS;
}

/* The part of the column's cells that name a zone. */
static double share_of_zones(const Table *table, int column, const TimeClues *clues)
{
    unsigned filled = 0, zones = 0;
    for (unsigned row = 0; row < table->sample->len && filled < 50; row++) {
        const char *cell = table_cell(table, row, column);
        g_autoptr(GTimeZone) zone = zone_find(cell, &clues->center);
        filled += *cell != '\0';
        zones += zone != NULL;
    }
    return (double)zones / MAX(filled, 1);
}

void detect_zones(Mapping *mapping, const Table *table, const TimeClues *clues, GString *notes)
{
    const char *name = table->columns[time_columns_main(&mapping->time)];
    WrittenTime time = {0};
    for (unsigned row = 0;
         row < table->sample->len && !time_columns_read_sample(mapping->time, table, row, &time);)
        row++;
    bool is_utc = name_score(name, NAME_UTC) > 0 ||
                  (mapping->time.clock != NO_COLUMN &&
                   name_score(table->columns[mapping->time.clock], NAME_UTC) > 0);
    for (int i = 0;
         i < table->column_count && !time.zoned && !is_utc && mapping->zone_column == NO_COLUMN;
         i++) {
        int column = table->by_name[i];
        if (name_score(table->columns[column], NAME_ZONE) < NAME_AFFIX ||
            share_of_zones(table, column, clues) <= 0.5)
            continue;
        mapping->zone_column = column;
        g_string_append_printf(notes, "The times are in the zones that \"%s\" names.\n",
                               table->columns[column]);
    }
    g_autofree char *first = NULL;
    for (unsigned row = 0; row < table->sample->len; row++) {
        if (!time_columns_read_sample(mapping->time, table, row, &time))
            continue;
        const char *own = *time.zone || mapping->zone_column == NO_COLUMN
                              ? time.zone
                              : table_cell(table, row, mapping->zone_column);
        if (first && !g_str_equal(first, own))
            return;
        first = first ? first : g_strdup(own);
    }
    g_autoptr(GTimeZone) zone = first ? zone_find(first, &clues->center) : NULL;
    mapping->shown_zone = zone ? g_strdup(g_time_zone_get_identifier(zone)) : NULL;
}
