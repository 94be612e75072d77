#include "ingest/detect/defaults.h"

#include "base/geo/areas.h"
#include "base/geo/drawn_area.h"
#include "base/number.h"
#include "data/gazetteer/built_in.h"
#include "data/query/layer_cache.h"
#include "data/query/points.h"
#include "data/query/track_query.h"

#include <math.h>
#include <stdlib.h>

/* The share of points at either end that may be strays, and how far out a stray has to be, in
 * widths of the rest. */
#define STRAY_SHARE 0.02
#define STRAY_DISTANCE 0.6
/* More points than this at a time make a worse first sight, not a better one. */
#define PLENTY 1000
#define MOST_PLACES 0.6
#define NEAREST_OVERSEAS_METERS 2.5e6
enum { FEW_TRACKS = 10, TRIED_TIMES = 20 };

typedef double Reader(const SamplePoint *point);

static double x_of(const SamplePoint *point)
{
    return point->place.x;
}

static double y_of(const SamplePoint *point)
{
    return point->place.y;
}

static double time_of(const SamplePoint *point)
{
    return (double)point->time;
}

static double text_length_of(const SamplePoint *point)
{
    return point->text_length;
}

static double *sorted_values(const GArray *sample, Reader *read)
{
    double *values = g_new0(double, sample->len);
    for (unsigned i = 0; i < sample->len; i++)
        values[i] = read(&g_array_index(sample, SamplePoint, i));
    doubles_sort(values, sample->len);
    return values;
}

static void range_without_strays(const double *sorted, size_t count, double *low, double *high)
{
    size_t first = count < 8 ? 0 : (size_t)ceil(STRAY_SHARE * (double)count),
           last = count - 1 - first;
    double width = sorted[last] - sorted[first];
    /* In a handful of points, only one that is very far from the rest is a stray. */
    double reach = width * (count < 50 ? 10 : count < 1000 ? 2 : STRAY_DISTANCE);
    double least = sorted[first] - reach, most = sorted[last] + reach;
    /* A long thin tail is cut too, or the view would be all margin. */
    size_t tail = count / 400;
    while (first > tail && sorted[first - 1] >= least)
        first--;
    while (last + 1 + tail < count && sorted[last + 1] <= most)
        last++;
    *low = sorted[first];
    *high = sorted[last];
}

/* Cuts the world at the widest gap between points rather than at the antimeridian. */
static void unroll_at_widest_gap(double *sorted, size_t count)
{
    size_t after_gap = 0;
    double widest = fmax(0.15, sorted[0] + 1 - sorted[count - 1]);
    for (size_t i = 1; i < count; i++) {
        if (sorted[i] - sorted[i - 1] > widest) {
            widest = sorted[i] - sorted[i - 1];
            after_gap = i;
        }
    }
    for (size_t i = 0; i < after_gap; i++)
        sorted[i] += 1;
    doubles_sort(sorted, count);
}

/* Rows whose place is unknown often say 0°, 0°, and may be too many to count as strays. */
static GArray *placed_points(const GArray *sample)
{
    GArray *placed = g_array_new(FALSE, FALSE, sizeof(SamplePoint));
    for (unsigned i = 0; i < sample->len; i++) {
        const SamplePoint *point = &g_array_index(sample, SamplePoint, i);
        if (hypot(point->place.x - 0.5, point->place.y - 0.5) > 1e-9)
            g_array_append_vals(placed, point, 1);
    }
    return placed;
}

WorldBox defaults_home(const GArray *sample)
{
    g_autoptr(GArray) placed = placed_points(sample);
    if (placed->len > 0 && placed->len + 1 < sample->len)
        sample = placed;
    g_autofree double *xs = sorted_values(sample, x_of), *ys = sorted_values(sample, y_of);
    WorldBox box;
    unroll_at_widest_gap(xs, sample->len);
    range_without_strays(xs, sample->len, &box.west, &box.east);
    range_without_strays(ys, sample->len, &box.north, &box.south);
    return box;
}

static WorldBox with_areas(WorldBox box, const GArray *sample, GBytes *bytes)
{
    Areas *areas =
        bytes ? areas_read(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes)) : NULL;
    WorldBox whole = box;
    for (unsigned i = 0; areas && i < sample->len; i++) {
        World place = g_array_index(sample, SamplePoint, i).place;
        ptrdiff_t index = areas_find(areas, place);
        double x = place.x + ceil(box.west - place.x);
        if (index < 0 || x > box.east || place.y < box.north || place.y > box.south)
            continue;
        WorldBox own = areas->items[index].box;
        double turns = round(x - (own.west + own.east) / 2);
        whole = (WorldBox){lesser(whole.west, own.west + turns), lesser(whole.north, own.north),
                           greater(whole.east, own.east + turns), greater(whole.south, own.south)};
    }
    areas_unref(areas);
    return whole;
}

/* Without a country's regions overseas, beside which the rest would be a speck. */
static GArray *mainland_of(const GArray *sample)
{
    g_autofree double *xs = sorted_values(sample, x_of), *ys = sorted_values(sample, y_of),
                      *meters = g_new(double, sample->len);
    LonLat middle = lonlat_from_world((World){xs[sample->len / 2], ys[sample->len / 2]});
    for (unsigned i = 0; i < sample->len; i++)
        meters[i] =
            distance_m(middle, lonlat_from_world(g_array_index(sample, SamplePoint, i).place));
    g_autofree double *sorted = g_memdup2(meters, sample->len * sizeof *meters);
    doubles_sort(sorted, sample->len);
    double reach = greater(NEAREST_OVERSEAS_METERS, 5 * sorted[sample->len * 2 / 3]);
    GArray *mainland = g_array_new(FALSE, FALSE, sizeof(SamplePoint));
    for (unsigned i = 0; i < sample->len; i++)
        g_array_append_vals(mainland, &g_array_index(sample, SamplePoint, i), meters[i] <= reach);
    return mainland;
}

WorldBox defaults_home_of_named(const GArray *sample, const char *placed_among, GBytes *areas)
{
    g_autoptr(GArray) near = *place_list_named(placed_among).country ? mainland_of(sample) : NULL;
    sample = near ? near : sample;
    WorldBox box = defaults_home(sample);
    World north_west = world_from_lonlat((LonLat){-125, 49.5}),
          south_east = world_from_lonlat((LonLat){-67, 24.5});
    if (place_list_named(placed_among).level == LEVEL_COUNTRY && box.east - box.west > 0.6)
        return (WorldBox){0.03, world_from_lonlat((LonLat){0, 76}).y, 1.03,
                          world_from_lonlat((LonLat){0, -50}).y};
    bool is_of_counties = place_list_named(placed_among).level == LEVEL_COUNTY;
    g_autoptr(GArray) mainland = g_array_new(FALSE, FALSE, sizeof(SamplePoint));
    for (unsigned i = 0; is_of_counties && i < sample->len; i++) {
        const SamplePoint *point = &g_array_index(sample, SamplePoint, i);
        if (point->place.x > north_west.x && point->place.x < south_east.x &&
            point->place.y > north_west.y && point->place.y < south_east.y)
            g_array_append_vals(mainland, point, 1);
    }
    if (mainland->len < 0.9 * sample->len)
        return with_areas(box, sample, areas);
    box = defaults_home(mainland);
    /* Of so many, the outermost count as strays. */
    double margin = 0.04 * (box.east - box.west);
    return (WorldBox){box.west - margin, box.north - margin, box.east + margin, box.south + margin};
}

/* Dates without a time of day need a window of a day at least, and bare years one of a year. */
static Seconds resolution_of(const double *times, size_t count)
{
    double least_gap = INFINITY;
    for (size_t i = 1; i < count; i++) {
        if (times[i] > times[i - 1])
            least_gap = fmin(least_gap, times[i] - times[i - 1]);
    }
    return isinf(least_gap) ? DAY : (Seconds)least_gap;
}

static int whole_months_of(const Dataset *dataset, const GArray *sample)
{
    int months = dataset->first < dataset->last ? 12 : 0;
    for (unsigned i = 0; i < sample->len && months; i++) {
        Civil c = civil_from_timestamp(
            dataset_local_time(dataset, g_array_index(sample, SamplePoint, i).time));
        months = c.day != 1 || c.hour || c.minute || c.second ? 0 : c.month != 1 ? 1 : months;
    }
    return months;
}

double defaults_mean_weight(const GArray *sample)
{
    double sum = 0;
    for (unsigned i = 0; i < sample->len; i++)
        sum += g_array_index(sample, SamplePoint, i).weight;
    return sum / sample->len;
}

Seconds defaults_window(const Dataset *dataset, const GArray *sample, int months)
{
    months = months ? months : whole_months_of(dataset, sample);
    /* Over centuries, a single year would leave the map empty. */
    if (months &&
        (dataset->last - dataset->first) / (months * MONTH) <= MAX(60, 2 * dataset->points))
        return months * MONTH;
    static const double READABLE[LABEL_KIND_COUNT] = {400, 200, 100};
    g_autofree double *times = sorted_values(sample, time_of);
    double wanted = fmin(READABLE[dataset->labels], fmax(10, (double)dataset->points / 4));
    double wanted_in_sample = wanted * sample->len / (double)dataset->points;
    /* How long a run of points typically takes; runs are long enough to even out chance. */
    size_t run = (size_t)fmin(sample->len - 1, fmax(wanted_in_sample, 50)),
           runs = sample->len - run;
    g_autofree double *lengths = g_new0(double, runs);
    for (size_t i = 0; i < runs; i++)
        lengths[i] = times[i + run] - times[i];
    doubles_sort(lengths, runs);
    double length = lengths[runs / 2] * wanted_in_sample / fmax(1, (double)run);
    /* Points that come in bursts would leave the map empty between them. */
    length = fmax(length, (times[sample->len * 3 / 4] - times[sample->len / 4]) * 2 * wanted /
                              (double)dataset->points);
    length = fmin(length, (double)(dataset->last - dataset->first));
    /* A thin sample overstates the gaps between times, unless they repeat. */
    bool complete =
        sample->len == dataset->points || lengths[0] == 0 || times[0] == times[sample->len > 1];
    Seconds resolution = complete ? resolution_of(times, sample->len) : 1;
    return duration_rounded(fmax(length, (double)resolution));
}

Timestamp defaults_start(const Dataset *dataset, const GArray *sample)
{
    g_autofree double *times = sorted_values(sample, time_of);
    double plenty = PLENTY * (double)sample->len / (double)dataset->points, best_score = 0;
    size_t best = 0;
    for (size_t last = 0, first = 0; last < sample->len; last++) {
        while (times[first] <= times[last] - (double)dataset->window)
            first++;
        double count = (double)(last - first + 1), score = fmin(count, plenty * plenty / count);
        /* A window that reaches back before the data would show only a part of what it names. */
        score *= times[last] - times[0] < 0.9 * (double)dataset->window ? 1e-6 : 1;
        if (score > best_score && (last + 1 == sample->len || times[last + 1] > times[last])) {
            best_score = score;
            best = last;
        }
    }
    return (Timestamp)times[best];
}

static int compare_times(const void *first, const void *second)
{
    const SamplePoint *a = first, *b = second;
    return (a->time > b->time) - (a->time < b->time);
}

Timestamp defaults_start_of_readings(const Dataset *dataset, const GArray *sample)
{
    g_autoptr(GArray) sorted = g_array_copy((GArray *)sample);
    g_array_sort(sorted, compare_times);
    const SamplePoint *points = (SamplePoint *)(void *)sorted->data;
    g_autofree size_t *counts = g_new0(size_t, sample->len);
    g_autofree double *sums =
        g_new0(double, sample->len + 1); /* of roots, so that one spike counts little */
    size_t most = 0, best = 0;
    for (size_t last = 0, first = 0; last < sample->len; last++) {
        while ((double)(points[last].time - points[first].time) >= 0.9 * (double)dataset->window)
            first++;
        bool ends_its_time = last + 1 == sample->len || points[last + 1].time > points[last].time;
        counts[last] = ends_its_time ? last - first + 1 : 0;
        sums[last + 1] = sums[last] + sqrt(points[last].weight);
        most = MAX(most, counts[last]);
    }
    double highest = 0;
    for (size_t i = 0; i < sample->len; i++) {
        if ((double)counts[i] < MOST_PLACES * (double)most)
            continue;
        double level = (sums[i + 1] - sums[i + 1 - counts[i]]) / (double)counts[i];
        best = level >= highest || !dataset->is_rate || *dataset->placed_among ? i : best;
        highest = greater(highest, level);
    }
    return points[best].time;
}

LabelKind defaults_labels(const GArray *sample)
{
    g_autofree double *lengths = sorted_values(sample, text_length_of);
    if (lengths[sample->len * 2 / 3] == 0)
        return LABELS_ICON;
    return lengths[sample->len / 2] > 40 ? LABELS_CARD : LABELS_NAME;
}

Seconds defaults_trail(const Dataset *dataset)
{
    double span = (double)(dataset->last - dataset->first),
           across = hypot(dataset->home.east - dataset->home.west,
                          dataset->home.south - dataset->home.north);
    double length = dataset->tracks.speed > 0 && dataset->tracks.count > FEW_TRACKS
                        ? lesser(span, across / dataset->tracks.speed /
                                           clamped(sqrt((double)dataset->tracks.count), 4, 30))
                        : 1.5 * span;
    return duration_rounded(
        greater(length, greater(4 * (double)dataset->tracks.usual_gap, span > 0 ? 0 : 5 * MINUTE)));
}

Timestamp defaults_start_of_tracks(Store *store, Dataset *dataset, const GArray *sample)
{
    g_autofree double *times = sorted_values(sample, time_of);
    g_autoptr(LayerData) layer = layer_data_get(store, dataset, &(LayerChoices){0}, NULL);
    PointQuery query = {.box = {0, 0, 1, 1}, .counted = {0, 0, 1, 1}, .window = 1, .layer = layer};
    Timestamp best = dataset->last;
    int64_t most = 0;
    for (unsigned part = TRIED_TIMES; part >= TRIED_TIMES / 5; part--) {
        PointSet set;
        query.time = (Timestamp)times[(sample->len - 1) * part / TRIED_TIMES];
        if (query_tracks(store, dataset, &query, &set, NULL) && set.total > most) {
            most = set.total;
            best = query.time;
        }
        point_set_clear(&set);
    }
    return best;
}
