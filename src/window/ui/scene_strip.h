/* The strip of scenes under the map: adding, changing, reordering and playing them. */
#pragma once

#include "window/app/app.h"

#define SCENE_STRIP_HEIGHT 126.0

typedef struct SceneStrip SceneStrip;

SceneStrip *scene_strip_new(const App *app);
void scene_strip_free(SceneStrip *strip);

/* Keeps the present view, time and filters as a last scene, and opens the strip on it. */
void scene_strip_add(App *app);

void scene_strip_update(App *app);
/* `map` is where a caption goes. */
void scene_strip_run(App *app, Rect room, Rect map);
