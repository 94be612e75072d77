/* A map's scenes as the steps of a film. */
#pragma once

#include "model/session/script.h"

/* It starts on the first scene. The map must have some. */
Script *script_of_scenes(Store *store, const SceneState *map, GError **error);
