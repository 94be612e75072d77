#include "data/store/soundness.h"

#include "base/parse/column_list.h"
#include "data/store/writer.h"

#include <math.h>

static bool is_time(Timestamp time)
{
    return time >= -MAX_DURATION && time <= MAX_DURATION;
}

static bool has_sound_times(const Dataset *dataset)
{
    if (dataset->window < 1 || dataset->window > MAX_DURATION || dataset->time_unit < 0 ||
        !is_time(dataset->time_unit) || !is_time(dataset->tracks.usual_gap) ||
        !is_time(dataset->start))
        return false;
    if (!dataset_has_time(dataset))
        return dataset->last == NO_TIME && !*dataset->track_column;
    return is_time(dataset->first) && is_time(dataset->end) && is_time(dataset->origin) &&
           dataset->first <= dataset->last && dataset->last <= dataset->end;
}

static bool has_its_columns(const Dataset *dataset)
{
    bool has_all = *dataset->columns != NULL;
    for (int i = 0; i < 2 && *dataset->end_columns[1]; i++)
        has_all &= columns_find(dataset->columns, dataset->end_columns[i]) != NO_COLUMN;
    return has_all;
}

gboolean dataset_check_soundness(Store *store, const Dataset *dataset, GError **error)
{
    WorldBox home = dataset->home;
    bool is_sound = dataset->points > 0 && dataset->points <= MAX_POINTS &&
                    has_sound_times(dataset) && has_its_columns(dataset) &&
                    dataset->categories->len > 0 && dataset->min_zoom <= dataset->max_zoom &&
                    fabs(home.west) + fabs(home.east) + fabs(home.north) + fabs(home.south) < 10 &&
                    isfinite(dataset->least_weight + dataset->mean_weight + dataset->most_weight +
                             dataset->tracks.speed);
    g_autofree Record *last =
        is_sound ? record_load(store, dataset, (uint32_t)dataset->points, NULL) : NULL;
    return last || fail_damaged(dataset, error);
}
