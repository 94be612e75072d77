/* A layer's groups, with their names and what is measured of them. */
#pragma once

#include "base/number.h"
#include "data/count/group_names.h"
#include "data/count/measure.h"

/* Shared, and read-only once made. */
typedef struct {
    Grouping *grouping;
    GroupNames *names;
    Measure measure;
    double *divisors; /* by group; NaN where that is 0 or missing. NULL without `per` */
    char *title;      /* of the value */
    char *remark;     /* on those that have no divisor; or NULL */
} Groups;

/* The choices must have a `group`. */
Groups *groups_get(Store *store, Dataset *dataset, const LayerChoices *choices, GError **error);
Groups *groups_ref(Groups *groups);
void groups_unref(Groups *groups);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Groups, groups_unref)

/* By group, after that of the rows in none. `rows` is NULL for all. */
Total *groups_add_up(const Groups *groups, const RowBits *rows);

/* NaN if it has none. */
double group_value(const Groups *groups, uint32_t group, const Total *total);
/* A polygon is there without any rows, and a place or a hexagon is not. */
bool group_is_there(const Groups *groups, const Total *total);
/* Its name or, if it has none, its coordinates. The result may be in `buffer`. */
const char *group_title(const Groups *groups, uint32_t group, NumberText *buffer);

/* Whether the value is more than the number of rows. */
static inline bool groups_have_value(const Groups *groups)
{
    return groups->measure.kind != MEASURE_COUNT || groups->divisors;
}

/* Whether the value grows with the rows, as a count does and a mean or a rate does not. */
static inline bool groups_have_totals(const Groups *groups)
{
    return groups->measure.kind != MEASURE_MEAN &&
           (!groups->divisors || groups->grouping->kind == GROUP_BY_HEXAGON);
}
