/* What stands around a map, in the window and in pictures alike: legend, scale, credits and date.
 */
#pragma once

#include "paint/display_list.h"
#include "scene/state.h"

#define MAP_MARGIN 12.0

typedef struct {
    Rect box;                    /* empty if there is no legend */
    Rect rows[LEGEND_OTHER + 1]; /* by entry; empty where there is none */
} LegendLayout;

/* In the bottom-left corner of `area`. */
LegendLayout legend_layout(DisplayList *list, const Dataset *dataset, Rect area);
void paint_legend_row(DisplayList *list, const SceneState *state, int entry, Rect row);
void paint_legend(DisplayList *list, const SceneState *state, Rect area);

/* In the bottom-right corner of `area`. Returns the room that it takes. */
Rect paint_credits(DisplayList *list, const Dataset *dataset, const char *attribution, Rect area);
/* With its right end at `end`. Returns its left end's x. */
double paint_scale_bar(DisplayList *list, Viewport view, Pixel end);

/* "The week up to this time", for a picture that has no slider to say so. */
void paint_date(DisplayList *list, const SceneState *state, Rect area);
