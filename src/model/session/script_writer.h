/* From states to the commands that lead to them. */
#pragma once

#include "model/state/state.h"

enum { SCRIPT_FORMAT = 3 };

/* The lines that lead from one state to the next with exactly one transition. `before` is NULL
 * for the first. */
void script_describe_step(const SceneState *before, const SceneState *after, GString *out);

/* A script that sets up this map, for the window to open and for `render` to draw. */
char *script_of_map(const SceneState *state, bool names_sources);
gboolean script_save_map(const SceneState *state, const char *path, GError **error);
