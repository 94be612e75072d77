/* The controls that make the current layer show totals in the place of rows. */
#pragma once

#include "window/app/app.h"

typedef struct GroupControls GroupControls;

GroupControls *group_controls_new(void);
void group_controls_free(GroupControls *controls);

/* They may be in several panels at once. */
void group_controls_run(App *app, Panel *panel);
/* Later in the pass, so that an open menu lies over all else. */
void group_controls_run_menu(App *app);
