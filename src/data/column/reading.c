#include "data/column/reading.h"

#include "data/column/by_row.h"
#include "data/column/by_time.h"
#include "data/column/by_value.h"

Column *column_read(Store *store, const Dataset *dataset, int index, bool needs_distinct_values,
                    const Column *earlier, GError **error)
{
    g_autoptr(Column) column = g_new(Column, 1);
    *column = (Column){.references = 1,
                       .index = index,
                       .time_part = NO_TIME_PART,
                       .revision = dataset->revision,
                       .rows = (uint32_t)dataset->points,
                       .needs_distinct_values =
                           needs_distinct_values || (earlier && earlier->needs_distinct_values)};
    g_autoptr(GArray) revised =
        earlier && earlier->rows <= column->rows && (earlier->codes || !needs_distinct_values)
            ? blocks_revised_since(store, dataset, earlier->revision)
            : NULL;
    ChangedRows changes = revised ? (ChangedRows){earlier->rows + 1, revised} : ALL_ROWS;
    gboolean ok;
    if (index == COLUMN_OF_TIME) {
        ok = column_read_by_time(column, store, dataset, revised ? earlier : NULL, changes, error);
    } else if (revised && earlier->parts) {
        column->as_numbers.mark = earlier->as_numbers.mark;
        ok = column_read_by_row(column, store, dataset, earlier, changes, error);
    } else {
        ok = column_read_by_value(column, store, dataset, revised ? earlier : NULL, changes,
                                  error) &&
             (column->codes || column_read_by_row(column, store, dataset, NULL, ALL_ROWS, error));
    }
    return ok ? g_steal_pointer(&column) : NULL;
}
