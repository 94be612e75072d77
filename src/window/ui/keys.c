#include "window/ui/keys.h"

#include "window/app/editing.h"
#include "window/app/importer.h"
#include "window/app/live.h"
#include "window/app/saver.h"
#include "window/app/transition_log.h"
#include "window/ui/details.h"
#include "window/ui/file_menus.h"
#include "window/ui/gestures.h"
#include "window/ui/menus.h"
#include "window/ui/search.h"
#include "window/ui/timeline.h"
#include "window/ui/top_bar.h"

#include <SDL.h>
#include <math.h>
#include <string.h>

#define PAN_PX 120

typedef struct {
    const char *keys, *action;
} KeyHelp;

static const KeyHelp HELP[] = {
    {"Arrows", "Pan"},
    {"+  −", "Zoom"},
    {"0", "Show all the data"},
    {",  .", "Step the time"},
    {"Home  End", "First and last time"},
    {"Space", "Play or pause"},
    {"[  ]", "Points stay shorter, longer"},
    {"A  C", "All times; all so far"},
    {"Z  Shift+Z", "Zoom the timeline in, out"},
    {"N  Shift+N", "Choose the next point, or last"},
    {"Ctrl+C", "Copy its fields"},
    {"Ctrl+F", "Search"},
    {"Ctrl+Z", "Undo; with Shift, redo"},
    {"Tab  Enter", "Reach and use any control"},
    {"Esc", "Close"},
    {"1 to 7", "Pick the style"},
    {"L", "Switch the labeler"},
    {"Y", "Layer: text, colour, filters"},
    {"B  T  E", "Bar charts, the table, scenes"},
    {"M", "Metrics"},
    {"G", "Routes and movement graph"},
    {"S  Shift+S", "Two styles, two periods"},
    {"O", "Act on the other map"},
    {"R", "Record"},
    {"D", "Dark or light"},
    {"I", "About this dataset"},
    {"Alt+F E D T L M V", "Open a menu"},
    {"Alt+P", "Playback's menu"},
    {"Ctrl+O  Ctrl+L", "Open a file, an address"},
    {"Ctrl+S", "Save the map; with Shift, as"},
    {"Ctrl+E  Ctrl+M", "Export a picture, a script"},
    {"Ctrl+N  Ctrl+Q", "New map; quit"},
    {"?", "These keys"},
};

/* By the character typed, so that they follow the keyboard's layout. */
static void run_character(App *app, char typed)
{
    SceneState *state = &app->state;
    Pixel center = {state->size.w / 2, state->size.h / 2};
    int direction = g_ascii_isupper(typed) ? -1 : 1;
    if (typed >= '1' && typed < '1' + STYLE_COUNT)
        app_set_style(app, &STYLES[typed - '1']);
    switch (g_ascii_tolower(typed)) {
    case '+':
    case '=':
    case '-':
        gestures_stop(app->gestures);
        app_zoom_by(app, typed == '-' ? -1 : 1, center);
        break;
    case '0':
        app_go_home(app);
        break;
    case ',':
    case '.':
        state_step(state, typed == ',' ? -1 : 1);
        break;
    case '[':
    case ']':
        timeline_resize_window(app, typed == '[' ? -1 : 1);
        break;
    case ' ':
        app_toggle_playback(app);
        break;
    case '?':
        app_show_dialog(app, DIALOG_KEYS);
        break;
    case 'a':
        app_toggle_all_time(app);
        break;
    case 'b':
        app->shows_charts = !app->shows_charts;
        break;
    case 'c':
        app_set(app, "cumulative", !state->cumulative || state->all_time ? "on" : "off");
        app_leave_all_times(app);
        break;
    case 'd':
        app_toggle_theme(app);
        break;
    case 'e':
        app_toggle_under(app, UNDER_SCENES);
        break;
    case 'g':
        app->shows_routes = !app->shows_routes;
        break;
    case 'i':
        app_show_dialog(app, DIALOG_INFO);
        break;
    case 'l':
        app_set_labeler(app, &LABELERS[(pane_labeler(app->active) - LABELERS + 1) % LABELER_COUNT]);
        break;
    case 'm':
        app_toggle_side(app, SIDE_METRICS);
        break;
    case 'n':
        details_select_next(app, direction);
        break;
    case 'o':
        app_activate(app, &app->panes[app_is_split(app) && app->active == app->panes]);
        break;
    case 'r':
        app_toggle_recording(app);
        break;
    case 's':
        if (direction < 0)
            app_toggle_comparison(app);
        else
            app_toggle_split(app);
        break;
    case 't':
        app_toggle_under(app, UNDER_TABLE);
        break;
    case 'y':
        app_toggle_side(app, SIDE_LAYER);
        break;
    case 'z':
        timeline_zoom(app, 2 * direction);
        break;
    default:
        break;
    }
}

static void run_movement_keys(App *app)
{
    Gui *gui = &app->gui;
    Pixel by = {gui_take_key(gui, SDLK_RIGHT) - gui_take_key(gui, SDLK_LEFT),
                gui_take_key(gui, SDLK_DOWN) - gui_take_key(gui, SDLK_UP)};
    if (by.x != 0 || by.y != 0) {
        Viewport view = state_viewport(&app->state);
        view.center = viewport_unproject(
            view, (Pixel){view.size.w / 2 + by.x * PAN_PX, view.size.h / 2 + by.y * PAN_PX});
        if (gui->event.repeats)
            app_mark_moving(app);
        gestures_stop(app->gestures);
        app_glide_to(app, view, ZOOM_MS);
    }
    if (gui_take_key(gui, SDLK_HOME))
        state_set_time(&app->state, state_span(&app->state).first);
    if (gui_take_key(gui, SDLK_END)) {
        state_set_time(&app->state, state_span(&app->state).end);
        app_set(app, "live", live_is_on_offer(app) ? "on" : "off");
    }
}

static void run_commands(App *app)
{
    Gui *gui = &app->gui;
    for (int i = 0; gui->event.alt && i < MENU_COUNT; i++) {
        if (gui->event.key >= SDLK_a && gui->event.key <= SDLK_z &&
            strchr(MENUS[i].letters, gui->event.key) && gui_take(gui, EVENT_KEY))
            top_bar_open_menu(app, i);
    }
    if (gui->event.alt && gui->event.key == SDLK_p && gui_take(gui, EVENT_KEY))
        menu_open(gui, widget_id("Playback", 0));
    file_keys_run(app);
    if (!gui_is_typing(gui) && gui_take_ctrl_key(gui, SDLK_v)) {
        char *text = SDL_GetClipboardText();
        importer_open_text(app, text);
        SDL_free(text);
    }
    if (gui_take_ctrl_key(gui, SDLK_f))
        search_focus(app);
    if (app->side == SIDE_DETAILS && gui_take_ctrl_key(gui, SDLK_c))
        details_copy_all(app);
}

void keys_run(App *app)
{
    Gui *gui = &app->gui;
    if (gui_take_ctrl_key(gui, SDLK_q))
        saver_quit(app);
    if (app->dialog)
        return;
    run_commands(app);
    if (gui_take_key(gui, SDLK_ESCAPE)) {
        if (!gui->focus && app->side)
            app_toggle_side(app, app->side);
        gui->focus = 0;
        app->notice_until_ms = 0;
    }
    if (gui_is_typing(gui))
        return;
    if (!gui->modal)
        run_movement_keys(app);
    if (!gui->event.alt && !gui->event.ctrl && gui_take(gui, EVENT_TEXT))
        run_character(app, gui->event.shortcut);
}

void keys_run_dialog(App *app)
{
    Gui *gui = &app->gui;
    Panel dialog = dialog_begin(gui, "keys", 660);
    bool closes = panel_title(&dialog, "Keys");
    size_t half = (G_N_ELEMENTS(HELP) + 1) / 2;
    for (size_t i = 0; i < half; i++) {
        Rect row = panel_row(&dialog, 25);
        cut_left(&row, 8);
        for (size_t column = 0; column < 2 && i + column * half < G_N_ELEMENTS(HELP); column++) {
            Rect cell = cut_left(&row, column ? row.w : round(row.w * 0.47));
            paint_text(gui->list, HELP[i + column * half].keys, (Font){12, 600}, app->theme->text,
                       cut_left(&cell, column ? 118 : 86), ALIGN_LEFT);
            paint_text(gui->list, HELP[i + column * half].action, (Font){12, 400},
                       app->theme->quiet_text, cell, ALIGN_LEFT);
        }
    }
    if (dialog_end(&dialog) || closes)
        app_show_dialog(app, DIALOG_NONE);
}
