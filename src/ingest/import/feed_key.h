/* What tells a feed's rows apart, where the user has named nothing. */
#pragma once

#include "data/store/dataset.h"
#include "data/store/store.h"
#include "ingest/detect/mapping.h"

/* Sets the mapping's id, former ids and unstable id. `stored` may be NULL. */
gboolean feed_key_choose(Mapping *mapping, const Table *table, Store *store, const Dataset *stored,
                         GString *notes, GError **error);
