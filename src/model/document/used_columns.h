/* Which of a dataset's columns a map would miss. */
#pragma once

#include "data/store/copy.h"
#include "model/state/state.h"

/* For all the layers that show the dataset. Its `columns` are the caller's to free. */
gboolean map_used_parts(Store *store, const SceneState *state, const Dataset *dataset,
                        KeptParts *used, GError **error);

typedef struct {
    int all, unused;
    char *unused_names; /* between commas */
} ColumnCount;

/* Over all its datasets. Columns whose use cannot be read count as used. */
ColumnCount map_count_columns(Store *store, const SceneState *state);
void column_count_clear(ColumnCount *count);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ColumnCount, column_count_clear)
