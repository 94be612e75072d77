/* Reading a saved map for the window, on the importer's thread. */
#pragma once

#include "ingest/import/request.h"
#include "model/session/script.h"

typedef struct {
    const char *path;
    bool is_recovery;
    GHashTable *located; /* as in a ScriptContext */
    Given given;
} MapRequest;

typedef struct {
    Script *script;
    char *path;       /* of its .glidemap file; NULL if it has none */
    GString *remarks; /* on what no longer fits its data */
    GString *missing; /* the name of a dataset that the user has to find */
} LoadedMap;

/* It needs clearing even after a failure. */
gboolean map_load(Store *store, MapRequest request, ImportProgress *progress, LoadedMap *map,
                  GError **error);
void loaded_map_clear(LoadedMap *map);
