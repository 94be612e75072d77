#include "query/trips.h"

#include "parse/column_list.h"
#include "parse/coordinates.h"

#include <math.h>

/* More would only darken the picture. */
enum { MOST_TRIPS = 1500 };

static int compare_ways(const void *first, const void *second)
{
    const Trip *a = first, *b = second;
    const double order[] = {a->from.x - b->from.x, a->from.y - b->from.y, a->to.x - b->to.x,
                            a->to.y - b->to.y, a->category - b->category};
    for (size_t i = 0; i < G_N_ELEMENTS(order); i++) {
        if (order[i] != 0)
            return order[i] < 0 ? -1 : 1;
    }
    return 0;
}

/* Of those that are as common, the longer stay, wherever on the map they are. */
static int compare_counts(const void *first, const void *second)
{
    const Trip *a = first, *b = second;
    double longer = hypot(a->to.x - a->from.x, a->to.y - a->from.y) -
                    hypot(b->to.x - b->from.x, b->to.y - b->from.y);
    return a->count != b->count ? (a->count > b->count) - (a->count < b->count)
                                : (longer > 0) - (longer < 0);
}

static void merge_equal(GArray *trips)
{
    unsigned kept = 0;
    g_array_sort(trips, compare_ways);
    for (unsigned i = 0; i < trips->len; i++) {
        Trip trip = g_array_index(trips, Trip, i);
        if (kept > 0 && compare_ways(&g_array_index(trips, Trip, kept - 1), &trip) == 0)
            g_array_index(trips, Trip, kept - 1).count++;
        else
            g_array_index(trips, Trip, kept++) = trip;
    }
    g_array_sort(g_array_set_size(trips, kept), compare_counts);
    if (kept > MOST_TRIPS)
        g_array_remove_range(trips, 0, kept - MOST_TRIPS);
}

gboolean query_trips(Store *store, const Dataset *dataset, PointSet *set, GError **error)
{
    int lon = columns_find(dataset->columns, dataset->end_columns[0]),
        lat = columns_find(dataset->columns, dataset->end_columns[1]);
    if (lon == NO_COLUMN || lat == NO_COLUMN)
        return TRUE;
    g_autoptr(RecordReader) reader = record_reader_new(store, dataset, error);
    if (!reader)
        return FALSE;
    record_reader_keep_to_labels(reader, NULL);
    record_reader_also_read(reader, (size_t)lon);
    record_reader_also_read(reader, (size_t)lat);
    set->trips = g_array_new(FALSE, FALSE, sizeof(Trip));
    for (const MapPoint *point = set->points; point < set->points + set->count; point++) {
        Record record;
        LonLat end;
        if (!record_read(reader, point->row, &record, error))
            return FALSE;
        /* 0°, 0° stands for an end that is not known. */
        if (!coordinate_parse(record_field(&record, (size_t)lon), &end.lon) ||
            !coordinate_parse(record_field(&record, (size_t)lat), &end.lat) || fabs(end.lat) > 90 ||
            fabs(end.lon) > 360 || (end.lon == 0 && end.lat == 0))
            continue;
        Trip trip = {point->place, world_from_lonlat(end), 1, point->category};
        trip.to.x += round(trip.from.x - trip.to.x);
        g_array_append_val(set->trips, trip);
    }
    merge_equal(set->trips);
    return TRUE;
}
