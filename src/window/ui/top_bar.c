#include "window/ui/top_bar.h"

#include "window/app/editing.h"
#include "window/app/transition_log.h"
#include "window/ui/menus.h"
#include "window/ui/search.h"

#include <math.h>

static Button title_button(int index)
{
    return (Button){.name = "menu", .index = index, .text = MENUS[index].title};
}

static Rect title_rect(Gui *gui, int index)
{
    Rect rect = {6, 6, 0, 32};
    for (int i = 0; i <= index; i++)
        rect = (Rect){rect.x + rect.w, rect.y, ceil(button_width(gui, title_button(i))), rect.h};
    return rect;
}

void top_bar_open_menu(App *app, int index)
{
    /* Another program may have imported something. */
    app_refresh_datasets(app);
    menu_open(&app->gui, button_id(title_button(index)));
}

static void run_tools(App *app, Rect row)
{
    Gui *gui = &app->gui;
    bool recording = transition_log_recording(app->transition_log), roomy = row.w > 440;
    Rect info = cut_right(&row, 34), record = cut_right(&row, roomy ? 92 : 34),
         split = cut_right(&row, 34), metrics = cut_right(&row, 34),
         layer = cut_right(&row, roomy ? 86 : 34);
    cut_right(&row, 8);
    Rect search = cut_right(&row, lesser(220, row.w - 8));
    if (row.w > 90)
        paint_text(gui->list, state_name(&app->state), FONT_BODY, app->theme->quiet_text,
                   rect_grown(row, -12), ALIGN_CENTER);
    search_run_field(app, (Rect){search.x, search.y + 1, search.w, search.h - 2});
    if (button(gui, layer,
               (Button){.name = "layer button",
                        .text = roomy ? "Layer" : NULL,
                        .glyph = GLYPH_LAYERS,
                        .on = app->side == SIDE_LAYER,
                        .tooltip = "Text, colour and filters (Y)"}))
        app_toggle_side(app, SIDE_LAYER);
    if (button(gui, metrics,
               (Button){.name = "metrics button",
                        .glyph = GLYPH_CHART,
                        .on = app->side == SIDE_METRICS,
                        .tooltip = "Metrics (M)"}))
        app_toggle_side(app, SIDE_METRICS);
    if (button(gui, split,
               (Button){.name = "split",
                        .glyph = GLYPH_SPLIT,
                        .on = app_is_split(app),
                        .tooltip = "Side by side (S)"}))
        app_toggle_split(app);
    if (button(gui, record,
               (Button){.name = "record",
                        .text = !roomy      ? NULL
                                : recording ? "Stop"
                                            : "Record",
                        .glyph = GLYPH_RECORD,
                        .tint = app->theme->alert,
                        .on = recording,
                        .tooltip =
                            recording ? "Stop recording (R)" : "Record metrics and a script (R)"}))
        app_toggle_recording(app);
    if (button(gui, info,
               (Button){.name = "info", .glyph = GLYPH_INFO, .tooltip = "About this dataset (I)"}))
        app_show_dialog(app, DIALOG_INFO);
}

void top_bar_run(App *app)
{
    Gui *gui = &app->gui;
    paint_fill(gui->list, (Rect){0, 0, gui->size.w, TOP_BAR_HEIGHT}, app->theme->panel);
    paint_fill(gui->list, (Rect){0, TOP_BAR_HEIGHT - 1, gui->size.w, 1}, app->theme->edge);
    for (int i = 0; i < MENU_COUNT; i++) {
        if (button(gui, title_rect(gui, i), title_button(i)))
            top_bar_open_menu(app, i);
    }
    Rect last = title_rect(gui, MENU_COUNT - 1);
    run_tools(app, (Rect){last.x + last.w, last.y, gui->size.w - last.x - last.w - 8, last.h});
}

/* As on any menu bar, the pointer and the arrows lead from one open menu to the next. */
static void switch_menus(App *app, int open)
{
    Gui *gui = &app->gui;
    int next = (open + MENU_COUNT + gui_take_key(gui, SDLK_RIGHT) - gui_take_key(gui, SDLK_LEFT)) %
               MENU_COUNT;
    for (int i = 0; i < MENU_COUNT && gui->event.kind == EVENT_PRESS; i++)
        next = rect_contains(title_rect(gui, i), gui->pointer) ? i : next;
    if (next != open) {
        gui->event.kind = EVENT_NONE;
        top_bar_open_menu(app, next);
    }
}

void top_bar_run_menus(App *app)
{
    for (int i = 0; i < MENU_COUNT; i++) {
        Panel menu;
        if (!menu_begin(&app->gui, &menu, button_id(title_button(i)), title_rect(&app->gui, i),
                        MENUS[i].menu_width))
            continue;
        MENUS[i].fill(app, &menu);
        switch_menus(app, i);
        menu_end(&menu);
        return;
    }
}
