/* Whether what the catalog says of a dataset can be true. Readers size and divide by those numbers,
 * so a dataset from someone else is checked first. */
#pragma once

#include "data/store/store.h"

gboolean dataset_check_soundness(Store *store, const Dataset *dataset, GError **error);
