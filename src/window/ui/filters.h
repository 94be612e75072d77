/* A layer's conditions: the controls that set them, and the chips that keep them in sight. */
#pragma once

#include "window/app/app.h"
#include "window/app/column_summary.h"

/* Ticks, a range or a text field, by what the column holds. `summary` is NULL until it is known. */
void filter_run(App *app, Panel *panel, int column, const ColumnSummary *summary);

bool layer_filters_by(const Layer *layer, int column);
/* Leaves only the rows that have this value. */
void filter_to(App *app, int column, const char *value);
void filter_drop(App *app, int column);

/* On the map, from the top left of `room` on. */
void filter_chips_run(App *app, Rect room);
