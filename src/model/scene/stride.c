#include "model/scene/stride.h"
#include "data/query/histogram.h"
#include "data/query/layer_cache.h"
#include "data/query/track_query.h"
#include "model/scene/layer_query.h"

/* What a typical thing covers in one step. */
#define TRAVEL_PX 14
enum { STEPS_A_WINDOW = 4, FEWEST_STEPS = 40 };

static bool starts_a_month(const Dataset *dataset, Timestamp time)
{
    Timestamp local = dataset_local_time(dataset, time);
    return civil_from_timestamp(local).day == 1 && local % DAY == 0;
}

static Seconds usual_stride(const SceneState *state, const Layer *layer, const LayerData *data)
{
    const Dataset *dataset = layer->dataset;
    TimeSpan span = state_span(state);
    double longest = (double)(span.end - span.first) / FEWEST_STEPS;
    if (data->tracks && data->tracks->facts.speed > 0)
        return duration_rounded(
            greater(1, lesser(longest, TRAVEL_PX / viewport_world_px(state_viewport(state)) /
                                           data->tracks->facts.speed)));
    if (layer->window % MONTH == 0 && starts_a_month(dataset, dataset->first) &&
        starts_a_month(dataset, dataset->last))
        return dataset->window % (12 * MONTH) == 0 ? 12 * MONTH : MONTH;
    /* Nothing happens between one reading and the next. */
    if (data->kind->repeats_places)
        return MIN(layer->window, dataset->window);
    return (Seconds)greater(1, lesser((double)layer->window / STEPS_A_WINDOW, longest));
}

/* What lies between the present and a later time. */
typedef struct {
    const SceneState *state;
    Timestamp to;
    bool never_leaves;                 /* of the layer in hand */
    Timestamp first_start, last_start; /* after the present, up to `to` */
    Timestamp first_missed_end;        /* of those that come and go in between */
    bool is_inhabited;                 /* something that is there now is still there then */
} Stretch;

static void take_lifetime(Lifetime lifetime, void *data)
{
    Stretch *stretch = data;
    if (lifetime.start <= stretch->state->time) {
        stretch->is_inhabited |= !stretch->never_leaves && lifetime.end > stretch->to;
        return;
    }
    if (lifetime.start > stretch->to)
        return;
    stretch->first_start = MIN(stretch->first_start, lifetime.start);
    stretch->last_start = MAX(stretch->last_start, lifetime.start);
    if (lifetime.is_new && !stretch->never_leaves && lifetime.end <= stretch->to)
        stretch->first_missed_end =
            MIN(stretch->first_missed_end, MAX(lifetime.end, lifetime.start + 1));
}

static gboolean look_until(Store *store, const SceneState *state, Timestamp to, Stretch *stretch,
                           GError **error)
{
    *stretch = (Stretch){.state = state,
                         .to = to,
                         .first_start = STILL_GOING,
                         .last_start = NO_TIME,
                         .first_missed_end = STILL_GOING};
    for (const Layer *layer = state->layers; layer < state->layers + state->layer_count; layer++) {
        LayerChoices choices = layer->choices;
        /* Each fix is a time that the data has. */
        choices.track = state->pace.stride == STRIDE_NEXT ? g_intern_static_string(NO_COLUMN_NAME)
                                                          : choices.track;
        g_autoptr(LayerData) data = layer_data_get(store, layer->dataset, &choices, error);
        if (!data)
            return FALSE;
        PointQuery query = layer_query(state, layer, data);
        stretch->never_leaves = state->cumulative && !data->tracks;
        if (!query_lifetimes(store, layer->dataset, &query, state->time, to, take_lifetime, stretch,
                             error))
            return FALSE;
    }
    return TRUE;
}

/* `end` if nothing starts before it. */
static gboolean find_next_start(Store *store, const SceneState *state, Seconds reach, Timestamp end,
                                Timestamp *start, GError **error)
{
    Stretch stretch;
    do {
        if (!look_until(store, state, MIN(state->time + reach, end), &stretch, error))
            return FALSE;
        reach *= 8;
    } while (stretch.first_start == STILL_GOING && stretch.to < end);
    *start = MIN(stretch.first_start, end);
    return TRUE;
}

static gboolean find_stride(Store *store, const SceneState *state, Seconds *stride, GError **error)
{
    *stride = state->pace.stride > 0 ? state->pace.stride : MAX_DURATION;
    for (const Layer *layer = state->layers;
         state->pace.stride <= 0 && layer < state->layers + state->layer_count; layer++) {
        g_autoptr(LayerData) data = layer_data_get(store, layer->dataset, &layer->choices, error);
        if (!data)
            return FALSE;
        if (dataset_has_time(layer->dataset))
            *stride = MIN(*stride, usual_stride(state, layer, data));
    }
    *stride *= MIN(state->pace.haste, MAX_DURATION / *stride);
    return TRUE;
}

/* Steps of whole months stay on their day, if the point is still there by then. */
static Timestamp skip_to(const SceneState *state, Seconds stride, Timestamp start)
{
    if (stride % MONTH != 0 || state_clock_layer(state)->window < stride)
        return start;
    Timestamp time = state->time;
    for (Seconds strides = MAX(1, (start - state->time) / stride); time < start; strides++)
        time = dataset_time_add(state_clock(state), state->time, strides * stride);
    return time;
}

gboolean playback_next(Store *store, const SceneState *state, Timestamp *next, GError **error)
{
    TimeSpan span = state_span(state);
    const Pace *pace = &state->pace;
    Timestamp end = pace->until == NO_TIME ? span.end : pace->until;
    Seconds stride;
    Stretch stretch;
    *next = NO_TIME;
    if (span.first == NO_TIME || state->time >= end)
        return TRUE;
    if (!find_stride(store, state, &stride, error))
        return FALSE;
    if (pace->stride == STRIDE_NEXT)
        return find_next_start(store, state, stride, end, next, error);
    *next = MIN(dataset_time_add(state_clock(state), state->time, stride), end);
    if (!look_until(store, state, *next, &stretch, error))
        return FALSE;
    if (pace->stride == 0 && stretch.first_missed_end != STILL_GOING) {
        if (!look_until(store, state, stretch.first_missed_end - 1, &stretch, error))
            return FALSE;
        *next = stretch.last_start;
    } else if (pace->skips_gaps && !stretch.is_inhabited && stretch.first_start == STILL_GOING) {
        if (!find_next_start(store, state, 8 * stride, end, next, error))
            return FALSE;
        *next = MIN(skip_to(state, stride, *next), end);
    }
    return TRUE;
}

GArray *playback_times(Store *store, const SceneState *state, unsigned limit, GError **error)
{
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(Timestamp));
    SceneState now = *state;
    while (times->len < limit) {
        Timestamp next;
        if (!playback_next(store, &now, &next, error))
            return NULL;
        if (next == NO_TIME)
            break;
        g_array_append_val(times, next);
        now.time = next;
    }
    return g_steal_pointer(&times);
}
