/* Small pictures of the map's scenes, drawn in the background, one at a time. */
#pragma once

#include "model/state/scenes.h"
#include "window/app/app.h"

#define SCENE_PICTURE_SIZE ((Size){120, 68})

typedef struct ScenePictures ScenePictures;

ScenePictures *scene_pictures_new(const App *app);
void scene_pictures_free(ScenePictures *pictures);

/* At the start of a frame, as it may drop pictures. */
void scene_pictures_update(ScenePictures *pictures, App *app);
/* NULL until it is drawn, or if it cannot be; asking starts the work. */
cairo_surface_t *scene_picture(ScenePictures *pictures, App *app, const KeptScene *scene);
