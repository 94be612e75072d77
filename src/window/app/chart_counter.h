/* The numbers of the current layer's charts, counted in the background. Whatever a pass asks for is
 * kept up to date. */
#pragma once

#include "data/count/bar_counts.h"
#include "window/app/app.h"

enum { MAX_CHARTS = 32 };

typedef struct ChartCounter ChartCounter;

ChartCounter *chart_counter_new(const App *app);
void chart_counter_free(ChartCounter *counter);
void chart_counter_update(App *app);

/* The latest, perhaps under the filters of a moment ago. NULL until there are any. They last for
 * this pass. */
const BarCounts *chart_counts(App *app, int field);
/* Likewise: the rows that pass and are not hidden, at all times; or -1. */
int64_t chart_rows_kept(App *app);
