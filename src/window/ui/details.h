/* The panel with every field of the chosen point, and the list of points that coincide with it. */
#pragma once

#include "window/app/app.h"

typedef struct Details Details;

Details *details_new(const App *app);
void details_free(Details *details);

/* Chooses and pins the dot's point; with no dot, closes the panel. */
void details_select_at(App *app, const SceneStep *step, const Dot *dot);
void details_select_row(App *app, uint32_t row);
/* The same, and the map goes to it if it is out of sight. */
void details_select_and_show(App *app, uint32_t row);
/* For the keyboard: the next of the points in view, going out from its centre. */
void details_select_next(App *app, int direction);

void details_copy_all(App *app);
/* Returns the room that it takes. */
Rect details_run(App *app, Rect room);
/* They are of the pinned row, however that has come to be: from a saved map, or with newer data. */
void details_update(App *app);
