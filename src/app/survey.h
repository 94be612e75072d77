/* The histogram of the points in view over time, counted in the background. */
#pragma once

#include "app/app.h"

typedef struct Survey Survey;

Survey *survey_new(const App *app);
void survey_free(Survey *survey);

/* Asks for a new count if the view, the filter or the range has changed. */
void survey_update(App *app, Timestamp from, Timestamp to);

/* The latest, perhaps of an earlier view or range. NULL if there is none for this dataset. */
const Histogram *survey_histogram(const App *app);
/* Only if it is of the present view and time, so that its `before` and `after` hold. */
const Histogram *survey_of_now(const App *app);

/* Whether the first map has been labeled for the present view and time, and has no point in it. */
bool app_view_is_empty(const App *app);
