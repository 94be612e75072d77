/* The current layer's area on the active map: how many rows it holds, and the handles that move and
 * reshape one that was drawn. */
#pragma once

#include "base/geo/drawn_area.h"
#include "window/app/app.h"

/* As it was when a drag began. */
typedef struct {
    DrawnArea area;
    Pixel pointer;
} AreaGrip;

void area_handles_run(App *app, AreaGrip *grip, bool takes_input);

/* Between the window's pixels and the active map. A place is rounded to about a pixel. */
LonLat place_under(const App *app, Pixel pixel);
Pixel pixel_of_place(const App *app, LonLat place);
/* A round distance, within a circle's limits. */
double radius_to(LonLat center, LonLat rim);
/* False, with nothing changed, if it encloses nothing. */
bool keep_to_area(App *app, const DrawnArea *area);
void paint_handle(Gui *gui, Pixel at);
