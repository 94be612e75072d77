#include "window/app/live.h"
#include "data/store/chunks.h"
#include "ingest/import/identity.h"
#include "model/settings/renewal.h"
#include "model/state/layer_stack.h"
#include "window/app/editing.h"
#include "window/app/following.h"
#include "window/app/maps.h"

/* A source whose newest row was older than this, and than its window, tells of the past. */
#define CURRENT_WITHIN (10 * MINUTE)
#define STATUS_REFRESH_MS 5000
/* Two clocks may differ by this much. */
#define CLOCK_SKEW (2 * MINUTE)
/* A source that has been ahead of the present so often has a clock that is, not a wrong row. */
enum { TIMES_AHEAD = 3 };

struct Live {
    StoreWatcher *watcher;
    GPtrArray *sources; /* of Following */
    int64_t growing_id; /* of a dataset on the map that another program adds to; else 0 */
    Timestamp newest;   /* of all rows, as last seen */
    bool is_current;    /* that row was about the present when it came */
    Timestamp last;     /* the same, but with those that lie ahead */
    int64_t points;     /* of all sources, as last seen */
    int times_ahead;
    /* The view that was chosen for the sources; a zoom of 0 if none was. It is not kept as a point
     * of the plane, as new rows may bring another projection. */
    LonLat framed_center;
    double framed_zoom;
    char status[512];
};

Live *live_new(const App *app)
{
    Live live = {.watcher = store_watcher_new(app->store, app->wake),
                 .sources = g_ptr_array_new_with_free_func((GDestroyNotify)following_stop),
                 .newest = NO_TIME};
    return g_memdup2(&live, sizeof live);
}

void live_free(Live *live)
{
    g_ptr_array_unref(live->sources);
    store_watcher_free(live->watcher);
    g_free(live);
}

static const Dataset *shown_dataset(const App *app, const char *name)
{
    int index = state_layer_named(&app->state, name);
    return index >= 0 && g_str_equal(app->state.layers[index].dataset->name, name) &&
                   !app->state.layers[index].dataset->image
               ? app->state.layers[index].dataset
               : NULL;
}

/* Whether the user has left the view as it was chosen. */
static bool is_framed(const App *app)
{
    const Live *live = app->live;
    return live->framed_zoom > 0 && app->state.zoom == live->framed_zoom &&
           app->state.center.lon == live->framed_center.lon &&
           app->state.center.lat == live->framed_center.lat;
}

gboolean live_follow(App *app, const FollowRequest *request, bool adds_layer, GError **error)
{
    Live *live = app->live;
    Following *following = following_start(app->store, request, live->watcher, app->wake, error);
    if (!following)
        return FALSE;
    Dataset *dataset = following_first_dataset(following);
    for (unsigned i = live->sources->len; i-- > 0;) {
        if (g_str_equal(following_first_dataset(live->sources->pdata[i])->name, dataset->name))
            g_ptr_array_remove_index(live->sources, i);
    }
    g_ptr_array_add(live->sources, following);
    bool chooses_view = !adds_layer || is_framed(app);
    if (!adds_layer)
        app_open_dataset(app, dataset, app->map ? NULL : &app->given);
    else if (!shown_dataset(app, dataset->name))
        app_add_dataset(app, dataset);
    if (chooses_view && adds_layer) {
        state_go_home(&app->state);
        camera_jump(&app->camera, state_viewport(&app->state));
    }
    live->framed_center = app->state.center;
    live->framed_zoom = chooses_view ? app->state.zoom : 0;
    app->state.live = true;
    app->state.playing = false;
    return TRUE;
}

bool live_is_on_offer(const App *app)
{
    bool is_growing = false;
    for (int i = 0; i < app->state.layer_count; i++)
        is_growing |= !app->state.layers[i].dataset->bundled &&
                      !app->state.layers[i].dataset->image && app->live->growing_id &&
                      app->state.layers[i].dataset->id == app->live->growing_id;
    return is_growing || app->live->sources->len > 0;
}

const char *live_status(const App *app)
{
    return app->live->status;
}

/* Until the user chooses a view, it takes in what a source brings. */
static void keep_in_view(App *app, const Dataset *dataset, bool is_first)
{
    Viewport view = state_viewport(&app->state);
    PlaneBox home = projection_box_in_plane(view.projection, dataset->home),
             seen = viewport_box(viewport_near(view, home.west), 0);
    if (!is_framed(app) || (!is_first && home.west > seen.west && home.east < seen.east &&
                            home.north > seen.north && home.south < seen.south))
        return;
    state_go_home(&app->state);
    app_glide_to(app, state_viewport(&app->state), ZOOM_MS);
    app->live->framed_center = app->state.center;
    app->live->framed_zoom = app->state.zoom;
    if (is_first)
        camera_jump(&app->camera, state_viewport(&app->state));
}

static void take_dataset(App *app, int index, Dataset *dataset)
{
    SceneState *state = &app->state;
    const Dataset *old = state->layers[index].dataset;
    bool is_same = dataset_is_same(old, dataset), is_first = old->points == 0,
         was_at_end = !state->playing && !state->all_time && state->time >= state_span(state).end,
         had_times = state_span(state).first != NO_TIME;
    g_autoptr(GString) remarks = g_string_new(NULL);
    app_note_changes(app, NULL);
    state_renew_layer(state, index, dataset, app->store, remarks);
    app_tell_losses(app, remarks);
    if (is_same && dataset_is_feed(dataset)) {
        app->live->growing_id = dataset->id;
        state->live |= was_at_end;
    }
    if (!had_times)
        state->time = dataset->start;
    if (!is_same && !is_first) {
        if (!state->live && !state->all_time)
            state_set_time(state, state->time);
        app_notify(app, "%s has changed, and was opened anew.", dataset->name);
    }
    keep_in_view(app, dataset, is_first);
    undo_list_amend(app->map->undo, state);
    /* The map's file has the data as it was. */
    if (app->map->path)
        app->map->saved_version = 0;
}

static void take_datasets(App *app)
{
    GPtrArray *datasets = store_watcher_take(app->live->watcher);
    for (unsigned i = 0; datasets && i < datasets->len; i++) {
        Dataset *dataset = datasets->pdata[i];
        for (int k = 0; k < app->state.layer_count; k++) {
            if (layer_is_outdated_by(&app->state.layers[k], dataset))
                take_dataset(app, k, dataset);
        }
    }
    if (datasets) {
        g_ptr_array_unref(app->datasets);
        app->datasets = datasets;
    }
}

static void describe_source(App *app, const FollowingStatus *status, const Dataset *dataset,
                            Timestamp now)
{
    Live *live = app->live;
    Timestamp since = status->heard != NO_TIME ? status->heard : dataset->last;
    if (*status->problem && dataset->points > 0 && since != NO_TIME)
        g_snprintf(live->status, sizeof live->status, "The data is %s old: %s",
                   duration_words(MAX(1, now - since)).text, status->problem);
    else if (*status->problem)
        g_snprintf(live->status, sizeof live->status, "No new data: %s", status->problem);
    else if (dataset->points == 0 && !*live->status)
        g_snprintf(live->status, sizeof live->status, "Waiting for the first rows of %s",
                   dataset->name);
    if (*status->problem)
        gui_want_frame(&app->gui, app->gui.now_ms + STATUS_REFRESH_MS);
}

static void hear_sources(App *app, Timestamp now)
{
    Live *live = app->live;
    live->status[0] = '\0';
    for (unsigned i = live->sources->len; i-- > 0;) {
        Following *following = live->sources->pdata[i];
        FollowingStatus status = following_take_status(following);
        const Dataset *dataset = shown_dataset(app, following_first_dataset(following)->name);
        if (dataset && *status.remarks) {
            g_autofree char *remarks = g_utf8_make_valid(g_strchomp(status.remarks), -1);
            app_notify(app, "%s: %s", dataset->name, remarks);
        }
        if (dataset && (!status.is_done || *status.problem))
            describe_source(app, &status, dataset, now);
        if (dataset && status.is_done && !*status.problem) {
            g_snprintf(live->status, sizeof live->status, "%s has ended", dataset->name);
        }
        if (!dataset)
            g_ptr_array_remove_index(live->sources, i);
    }
}

static void find_latest(const Chunk *chunk, void *data)
{
    Timestamp *latest = data;
    for (size_t i = 0; i < chunk->count; i++)
        *latest = MAX(*latest, chunk->entries[i].time);
}

/* Of the rows that do not lie ahead; of all if there are no others. */
static Timestamp latest_until(App *app, const Dataset *dataset, Timestamp limit)
{
    Timestamp latest = NO_TIME;
    if (dataset->last <= limit || dataset->first > limit)
        return dataset->last;
    Timestamp from = limit;
    for (Seconds back = MINUTE; latest < from && from >= dataset->first; back *= 4) {
        from = limit - back;
        chunks_visit(app->store, dataset, (WorldBox){0, 0, 1, 1}, from, limit, find_latest, &latest,
                     NULL);
    }
    return latest;
}

static void find_newest(App *app, Timestamp now, Seconds window)
{
    Live *live = app->live;
    const SceneState *state = &app->state;
    Timestamp last = NO_TIME, newest = NO_TIME;
    int64_t points = 0;
    for (int i = 0; i < state->layer_count; i++) {
        const Dataset *dataset = state->layers[i].dataset;
        last = dataset_is_feed(dataset) ? MAX(last, dataset->last) : last;
        points += dataset_is_feed(dataset) ? dataset->points : 0;
    }
    if (last == live->last && points == live->points)
        return;
    live->times_ahead = last <= now + CLOCK_SKEW ? 0 : live->times_ahead + (last != live->last);
    live->last = last;
    live->points = points;
    for (int i = 0; i < state->layer_count; i++) {
        if (dataset_is_feed(state->layers[i].dataset)) {
            Timestamp own =
                latest_until(app, state->layers[i].dataset,
                             live->times_ahead >= TIMES_AHEAD ? last : now + CLOCK_SKEW);
            newest = MAX(newest, own);
        }
    }
    if (newest != live->newest && newest != NO_TIME)
        live->is_current = now - newest < MAX(window, CURRENT_WITHIN);
    live->newest = newest;
}

/* The clock goes to the newest row. If that is about the present, it runs on from there. */
static void keep_time(App *app, Timestamp now)
{
    Live *live = app->live;
    SceneState *state = &app->state;
    Seconds window = state_clock_layer(state)->window, tick = CLAMP(window / 60, 5, MINUTE);
    find_newest(app, now, window);
    Timestamp newest = live->newest;
    if (newest == NO_TIME || !state->live)
        return;
    state->time = !live->is_current    ? newest
                  : newest > now + DAY ? timestamp_floor(now, tick)
                                       : MAX(newest, timestamp_floor(now, tick));
    if (live->is_current)
        gui_want_frame(&app->gui, app->gui.now_ms +
                                      1000.0 * (double)(timestamp_floor(now, tick) + tick - now));
}

void live_update(App *app)
{
    Timestamp now = g_get_real_time() / G_USEC_PER_SEC;
    take_datasets(app);
    hear_sources(app, now);
    app->state.live &= live_is_on_offer(app);
    app->state.all_time &= !app->state.live;
    keep_time(app, now);
}
