#include "window/ui/file_menus.h"

#include "window/app/editing.h"
#include "window/app/exporter.h"
#include "window/app/importer.h"
#include "window/app/maps.h"
#include "window/app/saver.h"
#include "window/ui/chooser.h"
#include "window/ui/open_dialogs.h"
#include "window/ui/setting_field.h"

static void open_file(App *app)
{
    chooser_open(app, USE_AS_MAP);
}

static void update_data(App *app)
{
    chooser_open(app, USE_AS_UPDATE);
}

static void export_as_last(App *app)
{
    exporter_open(app, NULL);
}

static void export_script(App *app)
{
    exporter_open(app, ".script");
}

typedef struct {
    const char *text, *hint;
    SDL_Keycode key; /* with Ctrl; 0 for none */
    void (*run)(App *app);
    bool with_shift, needs_whole_map, ends_group;
} FileAction;

static const FileAction ACTIONS[] = {
    {"New map of this data", "Ctrl+N", SDLK_n, app_start_anew, .needs_whole_map = true},
    {"Open…", "Ctrl+O", SDLK_o, open_file},
    {"Open an address…", "Ctrl+L", SDLK_l, address_dialog_open, .ends_group = true},
    {"Save", "Ctrl+S", SDLK_s, saver_save, .needs_whole_map = true},
    {"Save as…", "Ctrl+Shift+S", SDLK_s, saver_open_dialog, .with_shift = true,
     .needs_whole_map = true},
    {"Update data…", NULL, 0, update_data, .needs_whole_map = true, .ends_group = true},
    {"Export a picture, film or page…", "Ctrl+E", SDLK_e, export_as_last},
    {"Export a script…", "Ctrl+M", SDLK_m, export_script, .needs_whole_map = true},
};

static void run_action(App *app, const FileAction *action)
{
    if (action->needs_whole_map && state_dataset(&app->state)->is_sample)
        app_alert(app, "The file is still being imported.");
    else
        action->run(app);
}

void file_menu_fill(App *app, Panel *menu)
{
    for (const FileAction *action = ACTIONS; action < ACTIONS + G_N_ELEMENTS(ACTIONS); action++) {
        if (menu_item(menu, (MenuItem){.text = action->text, .hint = action->hint}))
            run_action(app, action);
        if (action->ends_group)
            panel_rule(menu);
    }
    if (app->abandoned && menu_item(menu, (MenuItem){.text = "Restore unsaved work"}))
        importer_recover(app);
    g_auto(GStrv) recent = preferences_recent_files(app->preferences);
    if (*recent) {
        panel_rule(menu);
        panel_heading(menu, "Recent");
    }
    for (GStrv path = recent; *path; path++) {
        g_autofree char *name = g_path_get_basename(*path);
        if (menu_item(menu, (MenuItem){.text = name}))
            importer_open(app, *path, USE_AS_MAP);
    }
    panel_rule(menu);
    if (menu_item(menu, (MenuItem){.text = "Quit", .hint = "Ctrl+Q"}))
        saver_quit(app);
}

static void run_undo_item(App *app, Panel *menu, Direction direction)
{
    const char *verb = direction == UNDO ? "Undo" : "Redo",
               *title = undo_list_title(app->map->undo, direction);
    if (menu_item(menu,
                  (MenuItem){.text = title ? list_text(app->gui.list, "%s %s", verb, title) : verb,
                             .hint = direction == UNDO ? "Ctrl+Z" : "Ctrl+Shift+Z",
                             .is_disabled = !title}))
        app_undo(app, direction);
}

void edit_menu_fill(App *app, Panel *menu)
{
    run_undo_item(app, menu, UNDO);
    run_undo_item(app, menu, REDO);
    panel_rule(menu);
    setting_field(app, menu, (SettingField){"title", "Title", 56, "for pictures and films"});
    setting_field(app, menu, (SettingField){"credit", "Credit", 56, "for pictures and films"});
}

void file_keys_run(App *app)
{
    Gui *gui = &app->gui;
    for (const FileAction *action = ACTIONS; action < ACTIONS + G_N_ELEMENTS(ACTIONS); action++) {
        if (action->key && action->with_shift == gui->event.shift &&
            gui_take_ctrl_key(gui, action->key))
            run_action(app, action);
    }
    if (gui_take_ctrl_key(gui, SDLK_z))
        app_undo(app, gui->event.shift ? REDO : UNDO);
    if (gui_take_ctrl_key(gui, SDLK_y))
        app_undo(app, REDO);
}
