/* The pointer on a map: dragging with inertia, the wheel, double clicks, hovering and picking. */
#pragma once

#include "window/app/app.h"

typedef struct Gestures Gestures;

Gestures *gestures_new(void);

/* Goes on with a fling or a touchpad's zoom. */
void gestures_update(App *app);
void gestures_stop(Gestures *gestures);

/* Also paints the label of the dot under the pointer. */
void gestures_run(App *app, Pane *pane);

/* For a tool that has the pointer in the map's place. */
void gestures_take_wheel(App *app, const Pane *pane);
