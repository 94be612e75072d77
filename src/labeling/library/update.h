/* What one call of `glide_update` makes. Read-only once made. */
#pragma once

#include "labeling/library/point_sites.h"
#include "labeling/transition/plan.h"

/* Places in a view are kept within this. It is far enough to be out of any view, and near enough
 * for a label's size to count in a sum. */
#define FURTHEST_PX 1e7

typedef struct {
    int64_t id;
    Pixel on_map;
} Whereabouts;

typedef struct {
    uint64_t number;
    View view;           /* whose pixels the labeling and the plan have */
    Whereabouts *points; /* by ascending id */
    size_t count;
    Labeling after;
    Outlook outlook;
    Plan *plan;
    const Change **by_importance; /* all of the plan's */
} Update;

/* From the end of `last`, which may be NULL. NULL, with the problem set, for bad points. */
Update *update_new(const GlideOptions *options, const View *view, const GlidePoint *points,
                   size_t count, const Update *last, const char **problem);
void update_free(Update *update);

/* The same place of the map, in the pixels of another view. */
Pixel view_convert(const View *from, const View *to, Pixel at);
