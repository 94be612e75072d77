/* Copying a dataset into a document, whole or without some of its columns. */
#pragma once

#include "data/store/store.h"

typedef struct {
    bool *columns;     /* by column; NULL for all */
    bool has_own_text; /* so the import's text need not stay */
} KeptParts;

/* Marks the columns that the store itself cannot do without: those of the place, the time and the
 * id, and those that the import's rules read. */
gboolean dataset_mark_needed_columns(Store *store, const Dataset *dataset, bool has_own_text,
                                     bool *columns, GError **error);

/* `to` is in memory. Returns the copy. */
Dataset *dataset_copy(Store *from, const Dataset *dataset, Store *to, const char *name,
                      KeptParts kept, GError **error);
