/* Reading a file into the store. Every message starts with the file's name. */
#pragma once

#include "data/store/dataset.h"
#include "data/store/store.h"
#include "ingest/import/request.h"

/* Whether the file is large enough to be worth a map of its first rows. */
bool import_takes_long(const char *path);

/* All or nothing. `summary` gets lines that say what was taken for what, and what was skipped. */
Dataset *import_file(Store *store, const ImportRequest *request, GString *summary, GError **error);
