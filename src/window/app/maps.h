/* Putting another map into the window, or another layer. If the one that goes has work that would
 * be lost, the user is then asked about it, and can have it back. */
#pragma once

#include "window/app/app.h"

/* As it was last seen. `given` may be NULL; the caller applies it once all layers are there. */
void app_open_dataset(App *app, Dataset *dataset, const Given *given);
/* A saved map. `path` is that of its .glidemap file, or NULL. */
void app_open_scene(App *app, const SceneState *scene, const char *path);
/* The current layer's data alone, as it was imported. */
void app_start_anew(App *app);
/* Undoes the opening, for the map that is being asked about. */
void app_return_to_left_map(App *app);

/* The view and the time stay as they are. */
void app_add_dataset(App *app, Dataset *dataset);
/* Other rows for a layer, whose settings stay. */
void app_update_data(App *app, const Dataset *old, Dataset *dataset);
