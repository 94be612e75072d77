/* What the command line says to the window. */
#pragma once

#include "data/store/store.h"
#include "ingest/detect/options.h"
#include "ingest/feed/follow.h"
#include "model/session/script.h"

/* Whatever is NULL or 0 is left to the preferences. */
typedef struct {
    Store *store;
    GPtrArray *datasets;           /* a layer each */
    const SceneState *scene;       /* of a saved map, instead */
    const char *scene_path;        /* its .glidemap file; or NULL */
    GString *remarks;              /* on what it no longer finds in its data */
    const FollowRequest *followed; /* one more layer each */
    unsigned followed_count;
    Given given;
    Size size; /* of the whole window */
    Shapes *shapes;
    bool may_fetch; /* the tiles that a saved map names */
    double scale;
    const char *trace_path, *record_path;
    /* The window opens this one itself: a large file, so as to show its first rows at once, or a
     * script whose data it has to ask for. */
    const char *late_file;
    GError **late_failure; /* gets why it could not be read */
    /* A file that could not be opened without the user; the window shows why. */
    const char *failed_path;
    const GError *failure;
    const ImportOptions *import;
} WindowOptions;
