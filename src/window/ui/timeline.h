/* The bar at the foot of the window: playback, the slider over its histogram, and the time. */
#pragma once

#include "window/app/app.h"

#define TIMELINE_HEIGHT 72.0

typedef struct Timeline Timeline;

Timeline *timeline_new(void);
void timeline_free(Timeline *timeline);

/* Keeps the time within the range that is shown, and playback going. */
void timeline_update(App *app);
void timeline_run(App *app, Rect bar);
void timeline_run_menu(App *app);

/* Positive notches close in on the current time. */
void timeline_zoom(App *app, double notches);
/* To the next round length of the relevance window, up or down. */
void timeline_resize_window(App *app, int direction);
