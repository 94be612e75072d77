/* A script, checked and worked out into the state of each of its transitions. */
#pragma once

#include "base/geo/shapes.h"
#include "model/state/state.h"

typedef struct {
    SceneState state;
    const char *trigger;
} ScriptStep;

typedef GArray Script; /* of ScriptStep */

/* What the command line says; it holds whatever the script says. Zero leaves a part to the script.
 */
typedef struct {
    const Style *style;
    const Labeler *labeler;
    Timing timing; /* negative parts are left to the script */
    Size size;
    LabelAmount amount;
} Overrides;

/* Where the command line wants a dataset opened. */
typedef struct {
    bool has_center;
    LonLat center;
    double zoom;      /* negative if not given */
    const char *time; /* NULL if not given */
    Seconds window;   /* 0 if not given */
    LabelKind labels; /* LABEL_KIND_COUNT if not given */
    DotsKind dots;    /* DOTS_KIND_COUNT if not given */
    LayerChoices choices;
    const char *classes;                 /* interned; NULL if not given */
    Seconds stride;                      /* 0 if not given */
    Shapes *shapes;                      /* NULL if not given */
    const char *title, *credit, *legend; /* NULL if not given */
} ViewRequest;

typedef struct ScriptContext {
    /* Gives the dataset that `open` names. `folder` is the script's, for relative paths. */
    Dataset *(*open)(const char *name, const char *folder, const struct ScriptContext *context,
                     GError **error);
    Shapes *(*open_shapes)(const char *name, const char *folder,
                           const struct ScriptContext *context, GError **error);
    Store *store;
    Overrides overrides;
    bool may_fetch; /* the user has agreed to the script's addresses */
    void *data;
} ScriptContext;

/* A mistake is reported with its line. No file is opened until every line's spelling is right. */
Script *script_read(const char *path, const ScriptContext *context, GError **error);
Script *script_parse(const char *text, const char *path, const ScriptContext *context,
                     GError **error);

Script *script_new(void);
void script_add(Script *script, const SceneState *state, const char *trigger);
const ScriptStep *script_step(const Script *script, unsigned index);

void overrides_apply(const Overrides *overrides, SceneState *state);

gboolean view_request_apply(const ViewRequest *request, SceneState *state, GError **error);

/* Whether the file's first command is `open` or another that only a script has. */
bool file_is_script(const char *path);

/* The lines that lead from one state to the next with exactly one transition. `before` is NULL
 * for the first. */
void script_describe_step(const SceneState *before, const SceneState *after, GString *out);

/* Writes a script that sets up this map, for the window to open and for `render` to draw. */
gboolean script_save_map(const SceneState *state, const char *path, GError **error);
