#include "window/ui/layout.h"

#include "base/stopwatch.h"
#include "data/store/catalog.h"
#include "draw/map/labels.h"
#include "model/state/layer_stack.h"
#include "window/app/chart_counter.h"
#include "window/app/comparison.h"
#include "window/app/editing.h"
#include "window/app/exporter.h"
#include "window/app/fact_finder.h"
#include "window/app/histogram_counter.h"
#include "window/app/importer.h"
#include "window/app/live.h"
#include "window/app/maps.h"
#include "window/app/saver.h"
#include "window/app/table_lines.h"
#include "window/app/table_saver.h"
#include "window/app/transition_log.h"
#include "window/ui/area_tools.h"
#include "window/ui/chart.h"
#include "window/ui/charts_panel.h"
#include "window/ui/chooser.h"
#include "window/ui/details.h"
#include "window/ui/export_dialog.h"
#include "window/ui/gestures.h"
#include "window/ui/group_controls.h"
#include "window/ui/import_dialog.h"
#include "window/ui/info.h"
#include "window/ui/keys.h"
#include "window/ui/layer_panel.h"
#include "window/ui/mend_dialog.h"
#include "window/ui/metrics_panel.h"
#include "window/ui/open_dialogs.h"
#include "window/ui/overlays.h"
#include "window/ui/save_dialogs.h"
#include "window/ui/scene_strip.h"
#include "window/ui/search.h"
#include "window/ui/table.h"
#include "window/ui/timeline.h"
#include "window/ui/top_bar.h"

#include <math.h>

#define DIVIDER_PX 2

/* Gives the panes their areas, and the state its size. Returns the area of all maps. */
static Rect lay_out(App *app, bool has_timeline)
{
    Size window = app->gui.size;
    Rect area = {0, TOP_BAR_HEIGHT, window.w - (app->shows_charts ? CHARTS_WIDTH : 0),
                 window.h - TOP_BAR_HEIGHT - (has_timeline ? TIMELINE_HEIGHT : 0)};
    area.h -= app->under == UNDER_SCENES ? SCENE_STRIP_HEIGHT : table_panel_height(app, area.h);
    Size size = {clamped(ceil(app_is_split(app) ? (area.w - DIVIDER_PX) / 2 : area.w), MIN_MAP_PX,
                         MAX_MAP_PX),
                 clamped(ceil(area.h), MIN_MAP_PX, MAX_MAP_PX)};
    for (int i = 0; i < 2; i++)
        app->panes[i].area = (Rect){i * (size.w + DIVIDER_PX), area.y, size.w, size.h};
    if (size.w != app->state.size.w || size.h != app->state.size.h) {
        app->state.size = size;
        app->state.paper = (Size){0};
        camera_shift(&app->camera, state_viewport(&app->state));
    }
    return area;
}

static void apply_preferences(App *app)
{
    Preferences *preferences = app->preferences;
    app->state = state_default();
    app->state.amount.kind = AMOUNT_USUAL;
    app->state.theme = THEME_LIGHT;
    preferences_restore_user(preferences, &app->state);
    given_apply_without_data(&app->given, &app->state);
    app_choose_projection(app);
    app->panes[0] = (Pane){.app = app};
    app->panes[1] = (Pane){.app = app, .own_style = style_find("dag")};
    app->theme = theme_chosen(app->state.theme);
    app->reduced_motion = preferences_number(preferences, "reduced-motion", 0, 1, 0) > 0;
    app->playback = (Playback){.speed = preferences_number(preferences, "speed", 0.5, 8, 1),
                               .loops = preferences_number(preferences, "loop", 0, 1, 0) > 0};
}

/* A source that was remembered may have gone since, which is no reason to stop. */
static void update_tiles(App *app)
{
    g_autoptr(GError) problem = NULL;
    if (!app_update_tiles(app, &problem))
        app_alert(app, problem->message);
}

/* For this run only: the user's choice stays what it was. */
static void fall_back_on_osm(App *app)
{
    if (g_ascii_strcasecmp(app->tiles, STREET_TILES) != 0 ||
        !backdrop_is_unavailable(app->backdrop))
        return;
    g_autofree char *problem = backdrop_problem(app->backdrop);
    app_notify(app, "No streets: %s. Trying OpenStreetMap's tiles instead.",
               problem ? problem : "they did not come");
    backdrop_set_source(app->backdrop, OSM_TILES, NULL);
    app->tiles = OSM_TILES;
}

static void create_parts(App *app)
{
    app->gestures = gestures_new();
    app->area_tools = area_tools_new();
    app->timeline = timeline_new();
    app->histogram_counter = histogram_counter_new(app);
    app->chart_counter = chart_counter_new(app);
    app->chart_drag = chart_drag_new();
    app->charts_panel = charts_panel_new();
    app->group_controls = group_controls_new();
    app->table_lines = table_lines_new(app);
    app->fact_finder = fact_finder_new(app);
    app->table_saver = table_saver_new(app);
    app->table_panel = table_panel_new();
    app->scene_strip = scene_strip_new(app);
    app->search = search_new(app);
    app->details = details_new(app);
    app->layer_panel = layer_panel_new(app);
    app->comparison = comparison_new(app);
    app->chooser = chooser_new(app);
    app->importer = importer_new(app);
    app->exporter = exporter_new(app);
    app->saver = saver_new(app);
    app->mends = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    app->live = live_new(app);
}

static void destroy(App *app)
{
    live_free(app->live);
    saver_free(app->saver);
    g_hash_table_unref(app->mends);
    exporter_free(app->exporter);
    importer_free(app->importer);
    chooser_free(app->chooser);
    comparison_free(app->comparison);
    details_free(app->details);
    layer_panel_free(app->layer_panel);
    search_free(app->search);
    scene_strip_free(app->scene_strip);
    table_panel_free(app->table_panel);
    table_saver_free(app->table_saver);
    fact_finder_free(app->fact_finder);
    table_lines_free(app->table_lines);
    group_controls_free(app->group_controls);
    charts_panel_free(app->charts_panel);
    g_free(app->chart_drag);
    chart_counter_free(app->chart_counter);
    histogram_counter_free(app->histogram_counter);
    timeline_free(app->timeline);
    g_free(app->area_tools);
    g_free(app->gestures);
    for (int i = 0; i < 2; i++)
        g_clear_pointer(&app->panes[i].scene, scene_free);
    g_clear_pointer(&app->transition_log, transition_log_free);
    backdrop_free(app->backdrop);
    if (app->left)
        open_map_close(app->left, true);
    if (app->map)
        open_map_close(app->map, true);
    if (app->abandoned)
        recovery_close(app->abandoned, true);
    state_clear(&app->state);
    g_ptr_array_unref(app->datasets);
    preferences_free(app->preferences);
    gui_clear(&app->gui);
    g_free(app->notice);
    g_free(app);
}

static gboolean open_first_map(App *app, const WindowOptions *options, GError **error)
{
    const GPtrArray *datasets = options->datasets;
    bool has_times =
        options->scene ? dataset_has_time(state_clock(options->scene)) : datasets->len == 0;
    for (unsigned i = 0; i < datasets->len; i++)
        has_times |= dataset_has_time(datasets->pdata[i]);
    lay_out(app, has_times);
    if (options->scene)
        app_open_scene(app, options->scene, options->scene_path);
    if (datasets->len > 0)
        app_open_dataset(app, datasets->pdata[0], &app->given);
    for (unsigned i = 1; i < datasets->len; i++)
        state_add_layer(&app->state, datasets->pdata[i], NULL);
    if (datasets->len > 1) {
        state_go_home(&app->state);
        state_show_all_events(&app->state);
    }

    app->state.all_time &= options->followed_count == 0;
    gboolean ok = TRUE;
    for (unsigned i = 0; ok && i < options->followed_count; i++)
        ok = live_follow(app, &options->followed[i], datasets->len + i > 0, error);
    if (options->shapes)
        state_set_shapes(&app->state, shapes_ref(options->shapes));
    return ok;
}

App *app_new(const WindowOptions *options, Preferences *preferences, Size size, double scale,
             Wake *wake, GError **error)
{
    App *app = g_new(App, 1);
    *app = (App){.store = options->store,
                 .preferences = preferences,
                 .wake = wake,
                 .scale = scale,
                 .given = options->given,
                 .may_fetch = options->may_fetch,
                 .datasets = g_ptr_array_new(),
                 .backdrop = backdrop_new(scale, wake)};
    gui_init(&app->gui, scale);
    app->gui.size = size;
    app->gui.now_ms = stopwatch_ms();
    apply_preferences(app);
    app_set_split(app, false);
    create_parts(app);
    app->gui.list->is_hurried = true;
    if (open_first_map(app, options, error) &&
        (options->late_file || options->failure ||
         given_apply(&app->given, &app->state, app->state.current, error)) &&
        (!given_value(&app->given, "tiles") || app_update_tiles(app, error)))
        app->transition_log = transition_log_new(options->trace_path, error);
    if (!app->transition_log ||
        (options->record_path && !app_start_recording(app, options->record_path, error))) {
        destroy(app);
        return NULL;
    }
    update_tiles(app);
    camera_jump(&app->camera, state_viewport(&app->state));
    app_tell_losses(app, options->remarks);
    app->abandoned = recovery_find_abandoned(app->store);
    /* A pass finds where the panels are, so that the first labels keep from them. */
    app_pass(app, (GuiEvent){0}, false, app->gui.now_ms);
    if (options->late_file)
        importer_start(app, options);
    if (g_error_matches(options->failure, GLIDEMAP_ERROR, FAILURE_UNSURE)) {
        importer_ask(app, options->failed_path, options->import);
    } else if (options->failure) {
        app_alert(app, options->failure->message);
        app->notice_until_ms = INFINITY; /* the map under it is not the one that was asked for */
    }

    return app;
}

void app_free(App *app)
{
    g_autoptr(GError) error = NULL;
    player_finish(&app->panes[0].scene->player);
    app_note_changes(app, NULL);
    open_map_keep_safe(app->map, app->store, NULL);
    preferences_remember_map(app->preferences, open_map_state(app->map), &app->given);
    preferences_set_number(app->preferences, "speed", app->playback.speed);
    preferences_set_number(app->preferences, "loop", app->playback.loops);
    if (!preferences_save(app->preferences, &error))
        fprintf(stderr, "glidemap: the settings were not saved: %s\n", error->message);
    destroy(app);
}

/* A query fails when another program has replaced or removed a dataset. The watcher will bring the
 * one that replaces it. */
static void report_problem(App *app, const GError *problem, const SceneState *asked)
{
    for (int i = 0; i < asked->layer_count; i++) {
        const Dataset *open = asked->layers[i].dataset;
        g_autoptr(Dataset) now = NULL;
        if (open->points == 0 || open->image || !catalog_find(app->store, open->name, &now, NULL) ||
            dataset_is_same(now, open))
            continue;
        if (!now || now->bundled)
            app_alert(app,
                      list_text(app->gui.list, "%s has been removed from the store.", open->name));
        return;
    }
    app_alert(app, problem->message);
}

static void update(App *app)
{
    Gui *gui = &app->gui;
    chooser_update(app);
    importer_update(app);
    exporter_update(app);
    live_update(app);
    app_note_changes(app, NULL);
    saver_update(app);
    scene_strip_update(app);
    app_settle_halves(app);
    gestures_update(app);
    lay_out(app, dataset_has_time(state_clock(&app->state)));
    timeline_update(app);
    chart_counter_update(app);
    table_panel_update(app);
    app->state.continuous =
        gui->now_ms < app->moving_until_ms || playback_is_fast(&app->playback, &app->state);
    if (gui->now_ms < app->moving_until_ms)
        gui_want_frame(gui, app->moving_until_ms);
    for (Pane *pane = app->panes; pane < app->panes + 1 + app_is_split(app); pane++) {
        SceneState state = pane_state(pane);
        scene_update(pane->scene, &state, &app->camera, gui->now_ms);
        g_autoptr(GError) problem = g_steal_pointer(&pane->scene->problem);
        if (problem)
            report_problem(app, problem, &pane->scene->requested);
        if (problem || player_is_moving(&pane->scene->player) ||
            gui->now_ms < camera_arrival_ms(&app->camera))
            gui_want_frame(gui, gui->now_ms);
    }
    app_follow_chosen(app);
    app_follow_projection(app);
    update_tiles(app);
    fall_back_on_osm(app);
    backdrop_update(app->backdrop, state_viewport(&app->state),
                    (BackdropStyle){app->theme, app->state.mutes_tiles, !app->reduced_motion},
                    gui->now_ms);
}

static void run_pane(App *app, Pane *pane)
{
    Gui *gui = &app->gui;
    Rect window = paint_clip(gui->list, pane->area);
    MapMoment moment = pane_moment(pane);
    Pixel origin = {pane->area.x, pane->area.y};
    if (gui->drawing) {
        if (backdrop_paint(app->backdrop, gui->list, moment.view, origin))
            gui_want_frame(gui, gui->now_ms);
        if (paint_map(gui->list, moment, origin, app->backdrop))
            gui_want_frame(gui, gui->now_ms);
        if (app->shows_routes && moment.step)
            paint_routes(gui->list, moment.step->plan, map_placement(moment, origin));
    }
    gestures_run(app, pane);
    paint_clip(gui->list, window);
}

/* The parts that lie beside and under that area of maps. */
static void run_docks(App *app, Rect area)
{
    Size window = app->gui.size;
    double bottom = window.h - (dataset_has_time(state_clock(&app->state)) ? TIMELINE_HEIGHT : 0);
    Rect under = {0, area.y + area.h, area.w, bottom - area.y - area.h};
    if (under.h > 0 && app->under == UNDER_SCENES)
        scene_strip_run(app, under, area);
    else if (under.h > 0)
        table_panel_run(app, under);
    if (area.w < window.w)
        charts_panel_run(app, (Rect){area.w, area.y, window.w - area.w, bottom - area.y});
    if (bottom < window.h)
        timeline_run(app, (Rect){0, bottom, window.w, TIMELINE_HEIGHT});
}

static void run_column_progress(App *app)
{
    double done = state_dataset(&app->state)->cache->reading;
    if (scene_is_labeling(app->active->scene, &app->active->scene->requested) &&
        !layer_choices_equal(&state_layer(&app->state)->choices, &(LayerChoices){0}))
        gui_want_frame(&app->gui, app->gui.now_ms + 100);
    if (done > 0)
        paint_progress(&app->gui, (Rect){0, TOP_BAR_HEIGHT, app->gui.size.w, 3}, done);
}

static void run_dialog(App *app)
{
    static void (*const DIALOGS[])(App * app) = {
        [DIALOG_INFO] = info_run_dialog,       [DIALOG_KEYS] = keys_run_dialog,
        [DIALOG_CHOOSER] = chooser_run_dialog, [DIALOG_IMPORT] = import_dialog_run,
        [DIALOG_EXPORT] = export_dialog_run,   [DIALOG_SAVE] = save_dialog_run,
        [DIALOG_SAVING] = saving_dialog_run,   [DIALOG_UNSAVED] = unsaved_dialog_run,
        [DIALOG_MISSING] = missing_dialog_run, [DIALOG_ADDRESS] = address_dialog_run,
        [DIALOG_DROPPED] = dropped_dialog_run, [DIALOG_SAVE_TABLE] = table_dialog_run,
        [DIALOG_MEND] = mend_dialog_run};
    if (app->dialog != DIALOG_NONE)
        DIALOGS[app->dialog](app);
}

void app_pass(App *app, GuiEvent event, bool drawing, double now_ms)
{
    Gui *gui = &app->gui;
    gui->now_ms = now_ms;
    app->theme = theme_chosen(app->state.theme);
    if (drawing) {
        gui->next_frame_ms = INFINITY;
        app->awaits_work = false;
        update(app);
    }
    app_settle_halves(app);
    details_update(app);
    app_count_gesture(app, event);
    gui_begin(gui, app->theme, event, drawing);
    top_bar_run(app);
    Rect area = lay_out(app, dataset_has_time(state_clock(&app->state)));
    for (Pane *pane = app->panes; pane < app->panes + 1 + app_is_split(app); pane++)
        run_pane(app, pane);
    if (app_is_split(app))
        paint_fill(gui->list, (Rect){app->panes[0].area.w, area.y, DIVIDER_PX, area.h},
                   app->theme->quiet_text);
    overlays_run(app, area);
    run_docks(app, area);
    recovery_offer_run(app, area);
    import_dialog_run_progress(app);
    export_dialog_run_progress(app);
    table_run_progress(app);
    run_column_progress(app);
    search_run_results(app);
    top_bar_run_menus(app);
    timeline_run_menu(app);
    layer_panel_run_menus(app);
    charts_panel_run_menu(app);
    group_controls_run_menu(app);
    run_dialog(app);
    overlays_run_notice(app, area);
    keys_run(app);
    gui_end(gui);
    app_note_changes(app, NULL);
    if (event.kind == EVENT_RELEASE)
        gui->pressed = 0;
}
