/* From states to the commands that lead to them. */
#pragma once

#include "model/state/state.h"

enum { SCRIPT_FORMAT = 3 };

/* The lines that lead from one state to the next with exactly one transition. `before` is NULL
 * for the first. */
void script_describe_step(const SceneState *before, const SceneState *after, GString *out);

/* A script that sets up this map, for the window to open and for `render` to draw. */
typedef enum {
    SCRIPT_IN_A_DOCUMENT, /* its scenes are only kept */
    SCRIPT_IN_A_FILE,     /* it names its sources, and goes through its scenes */
    SCRIPT_OF_SCENES      /* it goes through them */
} ScriptUse;

char *script_of_map(const SceneState *state, ScriptUse use);
gboolean script_save_map(const SceneState *state, const char *path, GError **error);
