/* The histogram of the points in view over time, counted in the background. */
#pragma once

#include "data/query/curve.h"
#include "window/app/app.h"

typedef struct HistogramCounter HistogramCounter;

HistogramCounter *histogram_counter_new(const App *app);
void histogram_counter_free(HistogramCounter *counter);

/* Asks for a new count if the view, the filter or the range has changed. */
void histogram_counter_update(App *app, Timestamp from, Timestamp to);

/* The latest, perhaps of an earlier view or range. NULL if there is none for this dataset. */
const Histogram *histogram_latest(const App *app);
/* Likewise, of the current layer. NULL unless that has one. */
const Curve *curve_latest(const App *app);
/* Only if it is of the present view and time, so that its `before` and `after` hold. */
const Histogram *histogram_of_now(const App *app);

/* Whether the active map has been labeled for the present view and time, and has no point in it. */
bool app_view_is_empty(const App *app);
