/* What stands around a map, in the window and in pictures alike: scale, credits and heading. */
#pragma once

#include "draw/map/legend.h"

/* Those of the data. It lasts until the next frame begins. */
const char *caption_credits(DisplayList *list, const SceneState *state);
/* In the bottom-right corner of `area`. Returns the room that it takes. */
Rect paint_credits(DisplayList *list, const SceneState *state, const char *attribution, Rect area);

/* With its right end at `end`. Returns its left end's x. */
double paint_scale_bar(DisplayList *list, Viewport view, Pixel end);
/* The most room that it takes, at any zoom. */
Rect scale_bar_room(Pixel end);

/* A scene's, in the middle near the foot of `area`. Returns the room that it takes. */
Rect paint_caption(DisplayList *list, const char *caption, Rect area);

/* How far a film has come, with the ends of its span under it; 28 pixels high. */
void paint_timeline(DisplayList *list, const Dataset *clock, Timestamp time, TimeSpan span,
                    Rect room);

/* The title, and the time and the filters for a picture that has no slider or panel to show them.
 * A `timeline` of some length is shown under them. Returns the room that it takes. */
Rect paint_heading(DisplayList *list, const SceneStep *step, Timestamp time, TimeSpan timeline,
                   Rect area);
