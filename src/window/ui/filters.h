/* The controls that set the current layer's conditions. */
#pragma once

#include "window/app/app.h"
#include "window/app/column_summary.h"

typedef struct {
    bool is_closed;
    WidgetId first; /* the control that a new filter starts in; 0 until that is known */
} FilterOutcome;

/* Ticks, a chart with a range, or a text field, by what the column holds. */
FilterOutcome filter_run(App *app, Panel *panel, int column, Summaries *summaries);

/* Leaves only the rows that have this value. */
void filter_to(App *app, int column, const char *value);
void filter_drop(App *app, int column);
