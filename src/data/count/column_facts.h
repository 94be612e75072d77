/* What a column holds, in a few words. */
#pragma once

#include "data/store/store.h"

typedef struct {
    bool are_numbers;
    char holds[64]; /* such as "0.5 to 7.8", or "12 values" */
    char lacks[32]; /* such as "3 missing"; or empty */
} ColumnFacts;

/* Of all rows. The column is not remembered, as most are never used again. */
gboolean column_facts_get(Store *store, const Dataset *dataset, int index, ColumnFacts *facts,
                          GError **error);
