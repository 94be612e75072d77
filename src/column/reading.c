#include "column/reading.h"

#include "column/coding.h"

Column *column_read(Store *store, Dataset *dataset, int index, const Column *earlier,
                    GError **error)
{
    bool goes_on =
        earlier && earlier->revision >= dataset->last_revised && earlier->rows <= dataset->points;
    g_autoptr(Column) column = g_new(Column, 1);
    *column = (Column){.references = 1,
                       .index = index,
                       .revision = dataset->revision,
                       .rows = (uint32_t)dataset->points};
    return column_read_coded(column, store, dataset, goes_on ? earlier : NULL, error)
               ? g_steal_pointer(&column)
               : NULL;
}
