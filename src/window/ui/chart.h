/* A bar chart of one of the current layer's fields. A click or a drag on its bars is a filter. */
#pragma once

#include "window/app/app.h"

typedef struct ChartDrag ChartDrag;

ChartDrag *chart_drag_new(void);

/* With its title. Returns whether its close button was used. */
bool chart_run(App *app, Panel *panel, int field);

/* That title and button alone. `*rest` is the room between them. */
bool chart_run_head(App *app, Panel *panel, int field, Rect *rest);
WidgetId chart_id(const Panel *panel, int field);
