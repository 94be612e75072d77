/* Writing a .glidemap file. Until it is whole, a file that was there stays as it was. */
#pragma once

#include "data/store/store.h"
#include "model/document/format.h"
#include "model/state/state.h"

typedef struct {
    bool only_used_columns;
    /* For work that is to be recovered on this machine. Datasets of the user's store stay there,
     * with an empty line in `layers`. */
    bool is_local;
    const char *saved_path; /* with that: where the work was last saved, or NULL */
} SaveOptions;

gboolean document_save(Store *store, const SceneState *state, const char *path, SaveOptions options,
                       GError **error);
/* For one that `is_local`, and has had the same datasets, shapes and polygons saved in it. */
gboolean document_save_settings(const SceneState *state, const char *path, GError **error);
