/* The tools on the map: those that draw or pick the current layer's area, and that for a note. */
#pragma once

#include "window/app/app.h"

typedef enum { TOOL_NO_AREA, TOOL_CIRCLE, TOOL_POLYGON, TOOL_PICK, TOOL_NOTE } AreaTool;

typedef struct AreaTools AreaTools;

AreaTools *area_tools_new(void);

/* Or puts it down, if it is in hand. */
void area_tools_take(App *app, AreaTool tool);
/* Whether there are polygons on the map, of which one could be picked. */
bool area_tools_can_pick(const App *app);

/* A column of them, from that corner. Returns the room that they take. */
Rect area_tools_run_buttons(App *app, Pixel corner);
/* Over the maps and under their panels: the tool in hand, or else the handles of the area. */
void area_tools_run(App *app);
