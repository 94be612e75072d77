/* Opening a file, which imports it only if need be. */
#pragma once

#include "data/store/dataset.h"
#include "data/store/store.h"
#include "ingest/import/request.h"

/* For opening a file rather than importing it on purpose: gives the dataset that was made from it
 * if it is unchanged, renews that dataset if it has changed, and otherwise takes a free name. */
Dataset *import_unless_stored(Store *store, const ImportRequest *request, GString *summary,
                              GError **error);

/* For a request with an origin: its options, with the name of the dataset that was made from there
 * before, or else a free one, and the mode that renews it. What a feed has gathered is never
 * replaced unasked, so `*is_feed` may get set. */
gboolean origin_choose_target(Store *store, const ImportRequest *request, ImportOptions *options,
                              bool *is_feed, GError **error);
