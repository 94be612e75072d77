#include "window/app/maps.h"

#include "model/settings/renewal.h"
#include "model/state/layer_stack.h"
#include "window/app/editing.h"

#include <assert.h>

#define ZOOM_WORTH_FITTING 0.2

static void leave_map(App *app)
{
    if (!app->map)
        return;
    app_note_changes(app, NULL);
    preferences_remember_map(app->preferences, open_map_state(app->map), &app->given);
    app->given = (Given){0};
    if (open_map_would_lose_work(app->map) && !app->left) {
        app->left = app->map;
        app_show_dialog(app, DIALOG_UNSAVED);
    } else {
        open_map_close(app->map, true);
    }
    app->map = NULL;
}

static void show_as_imported(App *app, Dataset *dataset)
{
    app_choose_projection(app);
    state_open(&app->state, dataset);
    app->state.title = app->state.credit = NULL;
    state_show_all_events(&app->state);
}

static void begin_map(App *app, const char *path)
{
    assert(!app->map);
    app->map = open_map_new(&app->state, path);
    camera_jump(&app->camera, state_viewport(&app->state));
}

void app_open_dataset(App *app, Dataset *dataset, const Given *given)
{
    Given own = given ? *given : (Given){0};
    leave_map(app);
    app->given = own;
    show_as_imported(app, dataset);
    g_autoptr(GString) remarks = g_string_new(NULL);
    preferences_restore_map(app->preferences, &app->state, &app->given,
                            (Words){.store = app->store, .remarks = remarks});
    app_tell_losses(app, remarks);
    preferences_set_text(app->preferences, "dataset", dataset->name);
    if (*dataset->source)
        preferences_add_recent_file(app->preferences, dataset->source);
    begin_map(app, NULL);
}

static void take_scene(App *app, const SceneState *scene)
{
    Size size = app->state.size;
    unsigned epoch = app->state.epoch;
    state_assign(&app->state, scene);
    app->state.size = size;
    app->state.epoch = epoch + 1;
    app->state.playing = app->state.live = false;
    app->state.pace.until = NO_TIME;
    app->state.caption = app->state.followed = NULL;
    app->state.followed_id = 0;
    app->state.hold_ms = 0;
}

void app_open_scene(App *app, const SceneState *scene, const char *path)
{
    if (scene->scenes)
        app->under = UNDER_SCENES;
    SceneState own = app->state;
    leave_map(app);
    take_scene(app, scene);
    /* In a much smaller window, a saved map would lose what lies near its edges. */
    Viewport fitted = viewport_resized(state_viewport(scene), own.size);
    if (fitted.zoom < state_viewport(scene).zoom - ZOOM_WORTH_FITTING)
        state_set_viewport(&app->state, fitted);
    if (scene->theme == THEME_AUTO)
        app->state.theme = own.theme;
    /* A saved map may be anyone's, so it can turn the tiles off, but not choose whom to ask. */
    if (!scene->tiles || (!app->may_fetch && g_ascii_strcasecmp(scene->tiles, NO_TILES) != 0))
        app->state.tiles = own.tiles;
    begin_map(app, path);
    if (path)
        preferences_add_recent_file(app->preferences, app->map->path);
}

/* What was remembered of the data is written over in the end, so this can be undone. */
void app_start_anew(App *app)
{
    g_autoptr(Dataset) dataset = dataset_ref(state_dataset(&app->state));
    if (app->map->path) {
        leave_map(app);
        begin_map(app, NULL);
    }
    app_note_changes(app, NULL);
    show_as_imported(app, dataset);
    app->state.amount = (LabelAmount){AMOUNT_USUAL, 0};
    camera_jump(&app->camera, state_viewport(&app->state));
    app_note_changes(app, "new map");
    open_map_mark_saved(app->map, NULL);
}

void app_return_to_left_map(App *app)
{
    open_map_close(app->map, true);
    app->map = g_steal_pointer(&app->left);
    take_scene(app, open_map_state(app->map));
    app_renew_layers(app);
    camera_jump(&app->camera, state_viewport(&app->state));
    app->notice_until_ms = 0;
}

void app_add_dataset(App *app, Dataset *dataset)
{
    g_autoptr(GError) error = NULL;
    WorldBox home = dataset->home,
             seen = viewport_world_box(viewport_near(state_viewport(&app->state), home.west), 0);
    preferences_remember_map(app->preferences, open_map_state(app->map), &app->given);
    SceneState *state = &app->state;
    Timestamp time = state->time;
    bool had_times = state_span(state).first != NO_TIME;
    if (!state_add_layer(state, dataset, &error)) {
        app_alert(app, error->message);
        return;
    }
    if (had_times)
        state->time = time;
    else
        state_show_all_events(state);
    if (dataset->points == 0)
        return;
    if (!world_boxes_meet(home, seen))
        app_notify(app, "%s lies outside this view. The key 0 shows all the data.", dataset->name);
    else if (dataset_has_time(dataset) && !state->all_time &&
             (time < dataset->first || time > dataset->end + dataset->window))
        app_notify(app, "%s has no points at this time. The key A shows all times.", dataset->name);
}

/* The import may have guessed other columns this time, but the map is to stay what it was. */
static void keep_columns(App *app, const Layer *old)
{
    const Layer *now = state_layer(&app->state);
    const char *choices[][3] = {{"text", layer_text(old), layer_text(now)},
                                {"category", layer_category(old), layer_category(now)},
                                {"weight", layer_weight(old), layer_weight(now)}};
    for (size_t i = 0; i < G_N_ELEMENTS(choices); i++) {
        if (!g_str_equal(choices[i][1], choices[i][2]))
            app_try(app, choices[i][0], choices[i][1], NULL);
    }
    if (layer_kind(old) != layer_kind(now))
        app_try(app, "kind", layer_kind(old)->name, NULL);
}

void app_update_data(App *app, const Dataset *old, Dataset *dataset)
{
    SceneState *state = &app->state;
    g_auto(SceneState) before = state_copy(state);
    g_autoptr(GString) remarks = g_string_new(NULL);
    preferences_remember_map(app->preferences, open_map_state(app->map), &app->given);
    for (int i = 0; i < state->layer_count; i++) {
        if (!dataset_is_same(state->layers[i].dataset, old))
            continue;
        state_renew_layer(state, i, dataset, app->store, remarks);
        state->current = i;
        keep_columns(app, &before.layers[i]);
        state->current = before.current;
    }
    if (state_span(&before).first == NO_TIME)
        state_show_all_events(state);
    if (!state->all_time)
        state_set_time(state, state->time);
    app_tell_losses(app, remarks);
}
