#include "column/reading.h"

#include "column/coding.h"

Column *column_read(Store *store, Dataset *dataset, int index, const Column *earlier,
                    GError **error)
{
    g_autoptr(GArray) revised = earlier && earlier->rows <= dataset->points
                                    ? blocks_revised_since(store, dataset, earlier->revision)
                                    : NULL;
    ChangedRows changes = revised ? (ChangedRows){earlier->rows + 1, revised} : ALL_ROWS;
    g_autoptr(Column) column = g_new(Column, 1);
    *column = (Column){.references = 1,
                       .index = index,
                       .revision = dataset->revision,
                       .rows = (uint32_t)dataset->points};
    return column_read_coded(column, store, dataset, revised ? earlier : NULL, changes, error)
               ? g_steal_pointer(&column)
               : NULL;
}
