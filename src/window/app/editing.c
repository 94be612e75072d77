#include "window/app/editing.h"

#include "data/store/catalog.h"
#include "model/settings/changes.h"
#include "model/settings/renewal.h"
#include "model/settings/table.h"

gboolean app_try(App *app, const char *name, const char *text, GError **error)
{
    const Setting *setting = setting_named(name);
    Words words = {(char *[]){(char *)text}, 1, .is_literal = true, .is_typed = true};
    if (!setting_read(setting, &app->state, words, error))
        return FALSE;
    preferences_remember_for_user(app->preferences, setting, &app->state);
    return TRUE;
}

bool app_set(App *app, const char *name, const char *text)
{
    g_autoptr(GError) error = NULL;
    if (!app_try(app, name, text, &error))
        app_alert(app, error->message);
    return !error;
}

static bool run_lines(App *app, const Setting *setting, const char *lines, NamedPolygons file)
{
    g_autoptr(GError) error = NULL;
    if (setting_read_lines(setting, &app->state, lines, (Words){.file = file}, &error))
        preferences_remember_for_user(app->preferences, setting, &app->state);
    else
        app_alert(app, error->message);
    return !error;
}

bool app_run(App *app, const char *name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *lines = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return run_lines(app, setting_named(name), lines, (NamedPolygons){0});
}

bool app_set_as_in(App *app, const char *name, const Layer *wanted)
{
    SceneState changed = app->state;
    changed.current = wanted->key;
    changed.layers[wanted->key] = *wanted;
    const Setting *setting = setting_named(name);
    g_autofree char *words = setting_words(setting, &changed);
    int current = app->state.current;
    app->state.current = wanted->key;
    bool ok = run_lines(app, setting, words, setting_file(setting, &changed));
    app->state.current = current;
    return ok;
}

void app_pin(App *app, uint32_t row)
{
    g_autofree char *word = g_strdup_printf("%u", row);
    setting_read(setting_named("pin"), &app->state, (Words){&word, 1, .store = app->store}, NULL);
}

bool app_set_of_row(App *app, const char *name, uint32_t row, const char *text)
{
    g_autofree char *word = g_strdup_printf("%u", row);
    Words words = {(char *[]){word, (char *)text}, 2, .is_literal = true, .store = app->store};
    return setting_read(setting_named(name), &app->state, words, NULL);
}

const char *app_words(App *app, const char *name)
{
    g_autofree char *words = setting_words(setting_named(name), &app->state);
    return list_text(app->gui.list, "%s", words);
}

void app_toggle(App *app, const char *name)
{
    app_set(app, name, g_str_equal(app_words(app, name), "on") ? "off" : "on");
}

void app_leave_all_times(App *app)
{
    if (app->state.all_time)
        app_run(app, "time", "+0s");
}

void app_note_changes(App *app, const char *title)
{
    /* The map of an import that is still running is nobody's work. */
    SceneState document = state_of_half(&app->state, false);
    if (!state_dataset(&app->state)->is_sample)
        open_map_note(app->map, &document, app->gesture, title);
}

void app_count_gesture(App *app, GuiEvent event)
{
    bool is_typing = gui_is_typing(&app->gui);
    if (event.kind == EVENT_TEXT && is_typing) {
        app->gesture += app->typed_a_space && *event.text != ' ';
        app->typed_a_space = *event.text == ' ';
    } else if (event.kind == EVENT_KEY && is_typing) {
        app->gesture += event.ctrl || event.key == SDLK_RETURN || event.key == SDLK_TAB;
    } else {
        app->gesture += event.kind == EVENT_PRESS || (event.kind == EVENT_KEY && !event.repeats);
    }
}

void app_renew_layers(App *app)
{
    g_autoptr(GString) remarks = g_string_new(NULL);
    for (int i = 0; i < app->state.layer_count; i++) {
        const Layer *layer = &app->state.layers[i];
        g_autoptr(Dataset) latest = NULL;
        if (catalog_find(app->store, layer->dataset->name, &latest, NULL) && latest &&
            layer_is_outdated_by(layer, latest))
            state_renew_layer(&app->state, i, latest, app->store, remarks);
    }
    app_tell_losses(app, remarks);
    SceneState document = state_of_half(&app->state, false);
    undo_list_amend(app->map->undo, &document);
}

void app_undo(App *app, Direction direction)
{
    app_note_changes(app, NULL);
    state_take_half(&app->state, false);
    SceneState before = app->state;
    const char *title = undo_list_title(app->map->undo, direction);
    if (state_dataset(&app->state)->is_sample ||
        !undo_list_step(app->map->undo, direction, &app->state)) {
        app_notify(app, "There is nothing to %s.", direction == UNDO ? "undo" : "redo");
        return;
    }
    app_notify(app, "%s: %s.", direction == UNDO ? "Undone" : "Redone", title);
    app_renew_layers(app);
    FOR_EACH_SETTING (setting) {
        if (!setting->is_of_layer && setting_differs(setting, &before, &app->state))
            preferences_remember_for_user(app->preferences, setting, &app->state);
    }
    /* A field that is being typed in shows the setting's value again. */
    app->gui.edited = 0;
}

void app_toggle_comparison(App *app)
{
    SceneState *state = &app->state;
    app_note_changes(app, NULL);
    app_activate(app, app->panes);
    app_toggle(app, "compare");
    state->other_time = state->time;
    for (int i = 0; i < state->layer_count; i++) {
        Layer layer = state->layers[i];
        layer.other_where = state->compares ? layer.choices.where : NULL;
        layer.other_within = state->compares ? layer.choices.within : (Within){0};
        app_set_as_in(app, "right-where", &layer);
        app_set_as_in(app, "right-within", &layer);
    }
    app_note_changes(app, "comparison");
    app_settle_halves(app);
    if (state->compares)
        app_activate(app, &app->panes[1]);
}

void app_toggle_split(App *app)
{
    if (app->state.compares)
        app_toggle_comparison(app);
    app_set_split(app, !app_is_split(app));
}

void app_set_style(App *app, const Style *style)
{
    if (app->active->own_style && !app->state.compares)
        app->active->own_style = style;
    else
        app_set(app, "style", style->name);
}

void app_set_labeler(App *app, const Labeler *labeler)
{
    if (app->active->own_labeler && !app->state.compares)
        app->active->own_labeler = labeler;
    else
        app_set(app, "labeler", labeler->name);
}

void app_toggle_theme(App *app)
{
    app_set(app, "theme", app->theme->dark ? "light" : "dark");
}

static gboolean show_tiles(App *app, const char *spec, GError **error)
{
    if (!backdrop_set_source(app->backdrop, spec, error))
        return FALSE;
    app->asked_tiles = app->tiles = g_intern_string(spec);
    return TRUE;
}

bool app_set_tiles(App *app, const char *spec)
{
    g_autoptr(GError) error = NULL;
    if (!show_tiles(app, spec, &error))
        app_alert(app, error->message);
    return !error && app_set(app, "tiles", spec);
}

gboolean app_update_tiles(App *app, GError **error)
{
    const char *wanted = g_intern_string(app->state.tiles ? app->state.tiles : STREET_TILES);
    if (wanted == app->asked_tiles || show_tiles(app, wanted, error))
        return TRUE;
    show_tiles(app, NO_TILES, NULL);
    app->asked_tiles = wanted;
    return FALSE;
}
