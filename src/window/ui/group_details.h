/* In the details of a layer that shows totals: the numbers of the chosen row's group. */
#pragma once

#include "window/app/app.h"

typedef struct {
    const char *title;
    LonLat place;
    GPtrArray *fields; /* names and values in turn */
    Within polygon;    /* all NULL unless the group is one of a file's */
} GroupDetails;

/* As of the active map's step. False, with nothing to clear, if the row is in no group there. The
 * title lasts for this pass. */
bool group_details_find(App *app, uint32_t row, GroupDetails *details);
void group_details_clear(GroupDetails *details);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(GroupDetails, group_details_clear)
