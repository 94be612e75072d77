/* A script, checked and worked out into the state of each of its transitions. */
#pragma once

#include "base/geo/shapes.h"
#include "ingest/detect/options.h"
#include "model/settings/given.h"

typedef struct {
    SceneState state;
    const char *trigger;
} ScriptStep;

typedef GArray Script; /* of ScriptStep */

typedef struct ScriptContext {
    /* Gives the dataset that `open` names. `folder` is the script's, for relative paths. */
    Dataset *(*open)(const char *name, const char *folder, const ImportOptions *options,
                     const struct ScriptContext *context, GError **error);
    Shapes *(*open_shapes)(const char *name, const char *folder,
                           const struct ScriptContext *context, GError **error);
    gboolean (*open_polygons)(const char *name, const char *folder,
                              const struct ScriptContext *context, NamedPolygons *file,
                              GError **error);
    Store *store;
    Given given;
    GString *remarks;    /* gets a line for each row that is gone; may be NULL */
    GHashTable *located; /* from the name of a missing dataset to the user's file for it; or NULL */
    GString *missing;    /* gets that name with FAILURE_MISSING; may be NULL */
    bool is_one_map;     /* it has one `open` and one `start`, and names no file */
    bool forgives_misfits; /* a layer's setting that names a missing column is only remarked on */
    bool may_fetch;        /* the user has agreed to the script's addresses */
    void *data;
} ScriptContext;

/* A mistake is reported with its line. No file is opened until every line's spelling is right. */
Script *script_read(const char *path, const ScriptContext *context, GError **error);
Script *script_parse(const char *text, const char *path, const ScriptContext *context,
                     GError **error);

Script *script_new(void);
void script_add(Script *script, const SceneState *state, const char *trigger);
const ScriptStep *script_step(const Script *script, unsigned index);

/* Whether the file's first command is `open` or another that only a script has. */
bool file_is_script(const char *path);
