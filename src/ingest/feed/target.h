/* The dataset that a followed source's rows go into, and what has come of them. */
#pragma once

#include "ingest/import/request.h"

typedef struct {
    Store *store;
    ImportProgress *progress;
    ImportOptions options;
    Dataset *dataset; /* NULL until there is one */

    /* Since they were last cleared: */
    bool has_changes;
    GString *summary; /* of the first import */
    GString *remarks;
} Target;

/* The request is one for the source as a whole. */
gboolean target_init(Target *target, Store *store, const ImportRequest *request, GError **error);
void target_clear(Target *target);
/* A file with no rows is no failure. */
gboolean target_import(Target *target, const char *path, Origin origin, GError **error);
