/* The controls that set the current layer's conditions. */
#pragma once

#include "window/app/app.h"
#include "window/app/column_summary.h"

/* Ticks, a range or a text field, by what the column holds. `summary` is NULL until it is known. */
void filter_run(App *app, Panel *panel, int column, const ColumnSummary *summary);

bool layer_filters_by(const Layer *layer, int column);
/* Leaves only the rows that have this value. */
void filter_to(App *app, int column, const char *value);
void filter_drop(App *app, int column);
