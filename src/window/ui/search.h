/* The search field of the top bar and its results. Choosing one flies to its place and time. */
#pragma once

#include "window/app/app.h"

typedef struct Search Search;

Search *search_new(const App *app);
void search_free(Search *search);

void search_focus(App *app);
void search_run_field(App *app, Rect rect);
/* Later in the pass, so that it lies over the map. */
void search_run_results(App *app);
