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

/* From the left. In a narrow window they lose their words, and then the last are left out. */
typedef enum {
    TOOL_LAYER,
    TOOL_CHARTS,
    TOOL_TABLE,
    TOOL_METRICS,
    TOOL_SPLIT,
    TOOL_RECORD,
    TOOL_INFO,
    TOOL_COUNT
} Tool;

#define BARE_TOOL_PX 34
#define NARROWEST_SEARCH_PX 44
#define SEARCH_PX 190

static Button tool_button(const App *app, Tool tool)
{
    bool recording = transition_log_recording(app->transition_log);
    const Button buttons[TOOL_COUNT] = {
        [TOOL_LAYER] = {"layer button", 0, "Layer", GLYPH_LAYERS, "Text, colour and filters (Y)",
                        .on = app->side == SIDE_LAYER},
        [TOOL_CHARTS] = {"charts button", 0, "Charts", GLYPH_CHART,
                         "Count and filter by time and column (B)", .on = app->shows_charts},
        [TOOL_TABLE] = {"table button", 0, "Table", GLYPH_TABLE, "The rows and their columns (T)",
                        .on = app->under == UNDER_TABLE},
        [TOOL_METRICS] = {"metrics button", 0, NULL, GLYPH_GAUGE, "Metrics of the transitions (M)",
                          .on = app->side == SIDE_METRICS},
        [TOOL_SPLIT] = {"split", 0, NULL, GLYPH_SPLIT, "Side by side (S)", .on = app_is_split(app)},
        [TOOL_RECORD] = {"record", 0, recording ? "Stop" : NULL, GLYPH_RECORD,
                         recording ? "Stop recording (R)" : "Record metrics and a script (R)",
                         .on = recording, .tint = app->theme->alert},
        [TOOL_INFO] = {"info", 0, NULL, GLYPH_INFO, "About this dataset (I)"}};
    return buttons[tool];
}

static void use_tool(App *app, Tool tool)
{
    switch (tool) {
    case TOOL_LAYER:
    case TOOL_METRICS:
        app_toggle_side(app, tool == TOOL_LAYER ? SIDE_LAYER : SIDE_METRICS);
        break;
    case TOOL_CHARTS:
        app->shows_charts = !app->shows_charts;
        break;
    case TOOL_TABLE:
        app_toggle_under(app, UNDER_TABLE);
        break;
    case TOOL_SPLIT:
        app_toggle_split(app);
        break;
    case TOOL_RECORD:
        app_toggle_recording(app);
        break;
    default:
        app_show_dialog(app, DIALOG_INFO);
    }
}

static double tool_width(Gui *gui, Button spec)
{
    return spec.text ? ceil(button_width(gui, spec)) + 2 : BARE_TOOL_PX;
}

static void run_tools(App *app, Rect row)
{
    Gui *gui = &app->gui;
    double with_words = 0;
    for (Tool tool = 0; tool < TOOL_COUNT; tool++)
        with_words += tool_width(gui, tool_button(app, tool));
    bool is_roomy = row.w >= with_words + SEARCH_PX / 2.0;
    int count = (int)clamped((row.w - NARROWEST_SEARCH_PX) / BARE_TOOL_PX, 0, TOOL_COUNT);
    Rect tools = cut_right(&row, is_roomy ? with_words : count * BARE_TOOL_PX);
    cut_right(&row, 8);
    Rect search = cut_right(&row, lesser(SEARCH_PX, row.w - 8));
    if (row.w > 90)
        paint_text(gui->list, state_name(&app->state), FONT_BODY, app->theme->quiet_text,
                   rect_grown(row, -12), ALIGN_CENTER);
    search_run_field(app, (Rect){search.x, search.y + 1, search.w, search.h - 2});
    for (Tool tool = 0; (int)tool < count; tool++) {
        Button spec = tool_button(app, tool);
        if (!is_roomy)
            spec.text = NULL;
        Rect place = cut_left(&tools, tool_width(gui, spec));
        if (button(gui, (Rect){place.x + 1, place.y, place.w - 2, place.h}, spec))
            use_tool(app, tool);
    }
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
