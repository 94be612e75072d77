/* From a state to a scene that is kept, and back; and scenes as a script's commands. */
#pragma once

#include "model/settings/setting.h"
#include "model/state/scenes.h"

/* Its view, time, filters and followed thing, with no caption. */
KeptScene scene_of_state(const SceneState *state);
/* Gives the state all of those, and the caption. Its view then shows at least what the scene's did.
 * After a failure it is as it was. */
gboolean state_take_scene(SceneState *state, const KeptScene *scene, GError **error);

/* The commands that go through the state's scenes, after its `start`. */
void scenes_describe(const SceneState *state, GString *out);

/* Those that one of its settings or its shapes have under that name; all NULL if none has. */
NamedPolygons state_polygons_named(const SceneState *state, const char *name);
