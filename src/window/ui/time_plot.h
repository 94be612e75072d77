/* What the timeline draws on its track: bars of the rows in view, or the curve of their readings.
 */
#pragma once

#include "window/app/app.h"

/* Its numbers stand in so much room to the left of the track. */
#define TIME_PLOT_AXIS_PX 34.0

typedef struct {
    Rect track;
    double from, to;              /* the times at its ends */
    double band_left, band_right; /* in pixels: the part that the map shows */
} TimePlot;

static inline double time_plot_x(const TimePlot *plot, double time)
{
    return plot->track.x + plot->track.w * (time - plot->from) / (plot->to - plot->from);
}

/* Returns what is under the pointer's x, for a tooltip; NULL if nothing is. */
const char *paint_time_plot(App *app, const TimePlot *plot, bool is_pointed_at);
