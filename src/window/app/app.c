#include "window/app/app.h"

#include "base/output_file.h"
#include "data/store/catalog.h"
#include "draw/map/measurer.h"
#include "model/settings/map_settings.h"

#include <math.h>
#include <string.h>

/* A pause this long in a drag counts as a rest, and the slides come. */
#define REST_AFTER_MS 200
/* The camera flies to a followed thing that is further off than this. */
#define LONGEST_SHIFT_PX 40

const Labeler *pane_labeler(const Pane *pane)
{
    return pane->own_labeler && !pane->app->state.compares ? pane->own_labeler
                                                           : pane->app->state.labeler;
}

const Style *pane_style(const Pane *pane)
{
    return pane->own_style && !pane->app->state.compares ? pane->own_style : pane->app->state.style;
}

SceneState pane_state(const Pane *pane)
{
    SceneState state = state_of_half(&pane->app->state, pane != pane->app->panes);
    state.labeler = pane_labeler(pane);
    state.style = pane_style(pane);
    state.obstacles = pane->obstacles;
    state.font = NULL; /* it is for pictures */
    if (pane->app->reduced_motion && state.style->timing.leg_ms > 0)
        state.style = style_find("fade");
    return state;
}

MapMoment pane_moment(const Pane *pane)
{
    return player_moment(&pane->scene->player, &pane->app->camera);
}

const SceneStep *pane_step(const Pane *pane)
{
    return pane->scene->player.current;
}

void app_avoid(App *app, Rect panel)
{
    for (Pane *pane = app->panes; pane < app->panes + 2; pane++) {
        Rect part = rect_intersection(panel, pane->area);
        obstacles_add(&pane->obstacles,
                      (Rect){part.x - pane->area.x, part.y - pane->area.y, part.w, part.h});
    }
}

static void add_to_history(History *history, const Plan *plan)
{
    StyleTotals *totals = &history->by_style[plan->style - STYLES];
    history->recent[history->count++ % HISTORY_LENGTH] = plan->totals;
    history->overlaps += plan->totals.overlaps;
    totals->transitions++;
    totals->moves += plan->totals.moved;
    totals->overlaps += plan->totals.overlaps;
    totals->duration_ms += plan->totals.duration_ms;
}

static void on_started(const SceneStep *step, void *data)
{
    Pane *pane = data;
    g_autoptr(GError) error = NULL;
    add_to_history(&pane->history, step->plan);
    if (pane == pane->app->panes &&
        !transition_log_started(pane->app->transition_log, step, &error))
        app_alert(pane->app, error->message);
}

static void on_ended(const SceneStep *step, bool interrupted, void *data)
{
    Pane *pane = data;
    g_autoptr(GError) error = NULL;
    if (pane == pane->app->panes &&
        !transition_log_ended(pane->app->transition_log, step, interrupted, &error))
        app_alert(pane->app, error->message);
}

bool app_is_split(const App *app)
{
    return app->panes[1].scene != NULL;
}

void app_activate(App *app, Pane *pane)
{
    app->active = pane;
    state_take_half(&app->state, pane != app->panes);
}

void app_settle_halves(App *app)
{
    if (app->state.compares && !app_is_split(app))
        app_set_split(app, true);
    app_activate(app, app->active);
}

void app_set_split(App *app, bool split)
{
    app_activate(app, &app->panes[0]);
    Pane *right = &app->panes[1];
    /* At first the two differ only in how their labels move. */
    if (split && !right->own_labeler)
        right->own_labeler = app->state.labeler;
    if (split && right->own_labeler == app->state.labeler && right->own_style == app->state.style)
        right->own_style = app->state.style == STYLES ? style_find("dag") : STYLES;
    for (Pane *pane = app->panes; pane < app->panes + 2; pane++) {
        bool wanted = split || pane == app->panes;
        if (wanted && !pane->scene)
            pane->scene = scene_new(app->store, &LABEL_MEASURER,
                                    (PlayerListener){on_started, on_ended, pane}, app->wake);
        else if (!wanted)
            g_clear_pointer(&pane->scene, scene_free);
        /* Counters are only worth comparing if they start together. */
        if (split)
            pane->history = (History){0};
    }
}

void app_refresh_datasets(App *app)
{
    g_autoptr(GError) error = NULL;
    GPtrArray *datasets = catalog_list(app->store, &error);
    if (!datasets) {
        app_alert(app, error->message);
        return;
    }
    g_ptr_array_unref(app->datasets);
    app->datasets = datasets;
}

static void follow_state(App *app, double duration_ms)
{
    camera_glide(&app->camera, state_viewport(&app->state), app->gui.now_ms,
                 app->reduced_motion ? 0 : duration_ms);
}

void app_glide_to(App *app, Viewport view, double duration_ms)
{
    state_set_viewport(&app->state, view);
    follow_state(app, duration_ms);
}

void app_zoom_by(App *app, int levels, Pixel anchor)
{
    /* What is under the cursor now stays there, also in the middle of another zoom. */
    SceneState zoomed = app->state;
    state_set_view(&zoomed, zoomed.center,
                   (levels > 0 ? floor(zoomed.zoom + 0.2) : ceil(zoomed.zoom - 0.2)) + levels);
    double zoom = zoomed.zoom;
    if (zoom == app->state.zoom)
        follow_state(app, ZOOM_MS);
    else
        app_glide_to(
            app, viewport_zoomed_about(camera_view(&app->camera, app->gui.now_ms), anchor, zoom),
            ZOOM_MS);
}

void app_go_home(App *app)
{
    state_go_home(&app->state);
    follow_state(app, FLIGHT_MS);
}

/* Streets are for close views, but the user's own tiles may be of the whole world. */
void app_choose_projection(App *app)
{
    const char *tiles = app->state.tiles;
    bool are_asked_for = given_value(&app->given, "tiles") || !tiles_are_public(tiles);
    app->state.projection = given_projection(&app->given, are_asked_for ? tiles : NULL);
}

void app_follow_projection(App *app)
{
    if (state_viewport(&app->state).projection != app->camera.to.projection)
        follow_state(app, ZOOM_MS);
}

void app_mark_moving(App *app)
{
    app->moving_until_ms = app->gui.now_ms + REST_AFTER_MS;
}

void app_drag_by(App *app, Pixel offset)
{
    Viewport view = state_viewport(&app->state);
    view.center =
        viewport_unproject(view, (Pixel){view.size.w / 2 - offset.x, view.size.h / 2 - offset.y});
    state_set_viewport(&app->state, view);
    camera_shift(&app->camera, state_viewport(&app->state));
    app_mark_moving(app);
}

const Dot *app_chosen_thing(const App *app)
{
    const SceneStep *step = pane_step(app->panes);
    if (!step || !app->state.pinned || step->state.pinned != app->state.pinned ||
        step->state.current != app->state.current ||
        step->layers[step->state.current].points.chosen == app->state.pinned)
        return NULL;
    for (unsigned i = 0; i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        if (dot->layer == step->state.current &&
            step_point(step, dot)->id == step->layers[dot->layer].points.chosen)
            return dot;
    }
    return NULL;
}

/* For a thing that a jump in time has taken out of view. */
static bool find_on_route(const SceneStep *step, Plane *point)
{
    const GArray *route = step->layers[step->state.current].points.route;
    for (unsigned i = 0; route && i < route->len; i++) {
        const TrailPart *part = &g_array_index(route, TrailPart, i);
        if (step->state.time < part->left || step->state.time > part->arrived)
            continue;
        double done =
            (double)(step->state.time - part->left) / (double)(part->arrived - part->left);
        Projected own =
            projection_apply(step->view.projection, world_between(part->from, part->to, done));
        *point = own.at;
        return own.side != NOT_SHOWN;
    }
    return false;
}

void app_follow_chosen(App *app)
{
    MapMoment moment = pane_moment(app->panes);
    const Dot *dot = app->follows_chosen ? app_chosen_thing(app) : NULL;
    Viewport view = state_viewport(&app->state);
    app->follows_chosen &= app->state.pinned != 0;
    if (moment.step && moment.step->view.projection != view.projection)
        return;
    if (dot && moment.step)
        view.center =
            viewport_unproject(moment.step->view, step_dot_at(moment.step, dot, moment.plan_ms));
    else if (!app->follows_chosen || !moment.step || !find_on_route(moment.step, &view.center))
        return;
    SceneState moved = app->state;
    state_set_viewport(&moved, view);
    Pixel from =
        viewport_convert(state_viewport(&app->state), state_viewport(&moved), (Pixel){0, 0});
    double way_px = hypot(from.x, from.y);
    if (way_px < 0.01)
        return;
    if (way_px > LONGEST_SHIFT_PX) {
        app_glide_to(app, view, FLIGHT_MS);
        return;
    }
    state_set_viewport(&app->state, view);
    camera_shift(&app->camera, state_viewport(&app->state));
}

void app_toggle_playback(App *app)
{
    if (app->state.playing)
        app->state.playing = false;
    else
        playback_start(&app->playback, &app->state, app->gui.now_ms);
}

void app_advance_playback(App *app)
{
    bool is_due = app->state.playing;
    app->state.pace.haste = playback_haste(&app->playback);
    for (Pane *pane = app->panes; pane < app->panes + 1 + app_is_split(app); pane++) {
        SceneState state = pane_state(pane);
        pane->scene->player.travel_speed = app->playback.speed / app->state.pace.haste;
        is_due = is_due && playback_may_go_on(&app->playback, pane->scene, &state, app->gui.now_ms);
    }
    SceneState *state = &app->state;
    Timestamp before = state->time;
    if (is_due)
        playback_advance(&app->playback, state, pane_step(app->active), app->gui.now_ms);
    /* Two periods play side by side, and keep their distance. */
    if (state->compares)
        state->other_time =
            CLAMP(state->other_time + state->time - before, -MAX_DURATION, MAX_DURATION);
    if (app->state.playing)
        gui_want_frame(&app->gui, app->playback.next_step_ms);
}

void app_toggle_all_time(App *app)
{
    SceneState *state = &app->state;
    state->all_time = !state->all_time && state_span(state).first != NO_TIME;
    state->playing = state->live = false;
}

gboolean app_start_recording(App *app, const char *path, GError **error)
{
    if (!transition_log_record(app->transition_log, path, app->state.epoch + 1, error))
        return FALSE;
    app->state.epoch++;
    return TRUE;
}

static char *fresh_recording_path(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *stamp = g_date_time_format(now, "%Y-%m-%d-%H%M%S");
    g_autofree char *stem = g_strconcat("glidemap-", stamp, NULL);
    return path_unused(stem, ".csv");
}

void app_toggle_recording(App *app)
{
    TransitionLog *log = app->transition_log;
    if (transition_log_recording(log)) {
        player_finish(&app->panes[0].scene->player);
        if (transition_log_recording(log))
            app_notify(app, "The recording is in %s, with a script beside it.",
                       recording_path(transition_log_recording(log)));
        transition_log_stop_recording(log);
        return;
    }
    g_autofree char *path = fresh_recording_path();
    g_autoptr(GError) error = NULL;
    if (!app_start_recording(app, path, &error))
        app_alert(app, error->message);
}

void app_toggle_side(App *app, SidePanel side)
{
    app->side = app->side == side ? SIDE_NONE : side;
    if (app->side != SIDE_DETAILS)
        app->state.pinned = 0;
}

void app_toggle_under(App *app, UnderPanel under)
{
    app->under = app->under == under ? UNDER_NONE : under;
}

void app_show_dialog(App *app, Dialog dialog)
{
    app->dialog = dialog;
    if (dialog != DIALOG_NONE)
        app->notice_until_ms = 0;
    app->gui.menu = app->gui.focus = 0;
    g_hash_table_remove_all(app->gui.scrolls);
}

void app_notify(App *app, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    /* An alert is not lost to a notice that comes at the same moment. */
    app->notice_is_alert &= app->notice_since_ms == app->gui.now_ms;
    char *notice = g_strjoin("\n", app->notice_is_alert ? app->notice : text,
                             app->notice_is_alert ? text : NULL, NULL);
    g_free(app->notice);
    app->notice = notice;
    app->notice_since_ms = app->gui.now_ms;
    /* Long enough to read it. */
    app->notice_until_ms =
        app->gui.now_ms + lesser(20000, 2000 + 55.0 * (double)strlen(app->notice));
}

void app_tell_losses(App *app, const GString *remarks)
{
    g_autofree char *text = g_strchomp(g_strdup(remarks->str));
    if (*text)
        app_alert(app, text);
}

void app_alert(App *app, const char *message)
{
    app_notify(app, "%s", message);
    app->notice_is_alert = true;
    app->notice_until_ms += 6000;
}
