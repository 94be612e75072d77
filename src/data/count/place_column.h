/* The column that best says where a row is. */
#pragma once

#include "data/store/store.h"

/* It goes by the first rows. NO_COLUMN if none does. */
gboolean find_place_column(Store *store, const Dataset *dataset, int *column, GError **error);
