/* Which group each of a dataset's rows is in, whatever the filters and the clock. */
#pragma once

#include "base/geo/areas.h"
#include "data/query/group_choices.h"
#include "data/store/store.h"

enum { MAX_PLACE_GROUPS = 2000000 };

/* Shared, and read-only once made. Groups count from 1, and keep their numbers as rows are added.
 */
typedef struct {
    GroupKind kind;
    uint32_t count, rows;
    uint32_t *of_row;     /* 0 for one that is in no polygon */
    uint32_t *first_rows; /* by group; 0 if it has none */
    LonLat *places;       /* by group */
    Polygons *polygons;   /* by group less one; NULL for places, as is the next */
    Areas *areas;
    double hexagon_width_m;
} Grouping;

/* It is remembered with the dataset. */
Grouping *grouping_get(Store *store, Dataset *dataset, NamedPolygons group, GError **error);
void grouping_unref(Grouping *grouping);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Grouping, grouping_unref)

/* A round one, of which a few dozen span the dataset's first view. */
double usual_hexagon_width_m(const Dataset *dataset);
