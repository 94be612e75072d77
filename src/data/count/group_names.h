/* What places and hexagons are called: by what most of their rows say in one column. */
#pragma once

#include "data/count/grouping.h"

/* Shared, and read-only once made. */
typedef struct {
    const char **names; /* by group; empty if it has none */
    GStringChunk *texts;
} GroupNames;

/* By the first column of the layer's own text, or else by the one that best says where a row is.
 * They are remembered with the dataset. */
GroupNames *group_names_get(Store *store, Dataset *dataset, const LayerChoices *choices,
                            const Grouping *grouping, GError **error);
void group_names_unref(GroupNames *names);
