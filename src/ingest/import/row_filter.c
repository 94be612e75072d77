#include "ingest/import/row_filter.h"

#include "base/parse/decimal.h"
#include "base/parse/time_parts.h"
#include "base/parse/zone.h"
#include "ingest/detect/atlas.h"

#include <math.h>

struct RowFilter {
    GArray *conditions;
    int column_count;
    TimeParts parts;
    GTimeZone *zone;
};

static TimePart part_of(const RowFilter *filter, const Condition *condition)
{
    return time_part_at(filter->parts, condition->column - filter->column_count);
}

RowFilter *row_filter_new(const OpenedFile *file, GStrv conditions, const Dataset *dataset,
                          GError **error)
{
    const Mapping *mapping = &file->mapping;
    g_autoptr(RowFilter) filter = g_new(RowFilter, 1);
    *filter = (RowFilter){g_array_new(FALSE, TRUE, sizeof(Condition)), file->table->column_count, 0,
                          dataset_zone(dataset)};
    if (opened_file_has_time(file))
        filter->parts = ALL_TIME_PARTS & ~atlas_withheld_parts(mapping->atlas);
    g_autofree GStrv fields = columns_with_time_parts(file->table->columns, filter->parts);
    g_array_set_clear_func(filter->conditions, (GDestroyNotify)condition_clear);
    g_array_set_size(filter->conditions, conditions ? g_strv_length(conditions) : 0);
    for (unsigned i = 0; conditions && conditions[i]; i++) {
        Condition *condition = &g_array_index(filter->conditions, Condition, i);
        if (!condition_parse(conditions[i], fields, condition, error) ||
            (part_of(filter, condition) != NO_TIME_PART &&
             !time_part_check_condition(part_of(filter, condition), condition, error))) {
            fail_at(error, "--where");
            return NULL;
        }
    }
    return g_steal_pointer(&filter);
}

void row_filter_free(RowFilter *filter)
{
    g_array_unref(filter->conditions);
    g_time_zone_unref(filter->zone);
    g_free(filter);
}

bool row_filter_passes_cells(const RowFilter *filter, const char *const *cells)
{
    for (unsigned i = 0; i < filter->conditions->len; i++) {
        const Condition *condition = &g_array_index(filter->conditions, Condition, i);
        if (condition->column >= filter->column_count)
            continue;
        const char *cell = cells[condition->column];
        double number;
        if (!condition_holds(condition, cell, decimal_parse(cell, 0, &number) ? number : NAN))
            return false;
    }
    return true;
}

bool row_filter_passes_time(const RowFilter *filter, Timestamp time)
{
    for (unsigned i = 0; i < filter->conditions->len; i++) {
        const Condition *condition = &g_array_index(filter->conditions, Condition, i);
        TimePart part = part_of(filter, condition);
        if (part == NO_TIME_PART)
            continue;
        int32_t key = time_part_key(part, time + zone_offset(filter->zone, time));
        if (!condition_holds(condition, time_part_text(part, key).text,
                             time_part_number(part, key)))
            return false;
    }
    return true;
}
