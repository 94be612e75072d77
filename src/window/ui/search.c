#include "window/ui/search.h"

#include "data/store/reader.h"
#include "window/app/editing.h"
#include "window/app/searcher.h"
#include "window/ui/details.h"

enum { CLOSER_BY = 2 };

struct Search {
    Searcher *searcher;
    char *text;
    int chosen;
    bool open, goes_when_found;
    Rect anchor;
};

Search *search_new(const App *app)
{
    Search *search = g_new0(Search, 1);
    search->text = g_strdup("");
    search->searcher = searcher_new(app->store, app->wake);
    return search;
}

void search_free(Search *search)
{
    searcher_free(search->searcher);
    g_free(search->text);
    g_free(search);
}

static WidgetId field_id(void)
{
    return widget_id("search", 0);
}

void search_focus(App *app)
{
    app->gui.focus = field_id();
    app->gui.menu = 0;
}

static void go_to(App *app, const Record *record)
{
    const Dataset *dataset = state_dataset(&app->state);
    Viewport view = state_viewport(&app->state);
    view.center = projection_nearest_point(view.projection, record->place);
    view.zoom =
        greater(view.zoom, viewport_fitting(NULL, dataset->home, view.size, 14).zoom + CLOSER_BY);
    app_run(app, "hide", "none");
    app_set(app, "playing", "off");
    bool all_time = app->state.all_time && !*layer_track(state_layer(&app->state));
    state_set_time(&app->state, record->time);
    if (all_time)
        app_set(app, "time", "all");
    app_glide_to(app, view, FLIGHT_MS);
    details_select_row(app, record->row);
    app->search->open = app->search->goes_when_found = false;
    app->gui.focus = 0;
    /* A result that comes after Enter is taken while drawing, when no event asks for a frame. */
    gui_want_frame(&app->gui, app->gui.now_ms);
}

void search_run_field(App *app, Rect rect)
{
    Gui *gui = &app->gui;
    Search *search = app->search;
    bool was_editing = gui->edited == field_id();
    search->anchor = rect;
    FieldOutcome outcome =
        text_field(gui, field_id(), rect, (Field){search->text, "Search", GLYPH_SEARCH});
    gui_tooltip(gui, field_id(), rect, "Find text in any field (Ctrl+F)");
    if (outcome == FIELD_CHANGED)
        dataset_set_text(&search->text, gui->edit->str);
    if (gui->focus == field_id() && (outcome == FIELD_CHANGED || !was_editing)) {
        search->open = *search->text;
        search->goes_when_found = false;
        search->chosen = 0;
        if (search->open)
            searcher_ask(search->searcher, &app->state, search->text);
    }
    search->goes_when_found |= outcome == FIELD_ENTERED && search->open;
}

static void run_result(App *app, Panel *panel, const Record *record, int index)
{
    Gui *gui = &app->gui;
    DisplayList *list = gui->list;
    Rect row = panel_row(panel, ROW_HEIGHT);
    if (list_row(gui, widget_id("result", index), row, index == app->search->chosen))
        go_to(app, record);
    if (index == app->search->chosen && gui->focus == field_id())
        panel_keep_in_view(panel, row);
    row = (Rect){row.x + 8, row.y, row.w - 16, row.h};
    if (record->time != NO_TIME)
        cut_right(&row,
                  paint_text(list, dataset_time_text(state_dataset(&app->state), record->time).text,
                             FONT_SMALL, gui->theme->quiet_text, row, ALIGN_RIGHT) +
                      10);
    paint_text(list, *record->text ? record->text : list_text(list, "Row %u", record->row),
               FONT_BODY, gui->theme->text, row, ALIGN_LEFT);
}

void search_run_results(App *app)
{
    Gui *gui = &app->gui;
    Search *search = app->search;
    if (!search->open)
        return;
    GPtrArray *records = searcher_results(search->searcher, &app->state);
    bool busy = searcher_is_busy(search->searcher);
    app->awaits_work |= busy;
    int count = records ? (int)records->len : 0,
        by = gui_take_key(gui, SDLK_DOWN) - gui_take_key(gui, SDLK_UP);
    search->chosen = CLAMP(search->chosen + by, 0, MAX(0, count - 1));
    gui->focus_moved |= by != 0;

    Rect limit = {greater(8, search->anchor.x + search->anchor.w - 400),
                  search->anchor.y + search->anchor.h + 5, 400, lesser(400, gui->size.h - 140)};
    Panel panel = panel_begin(gui, widget_id("results", 0), limit, 6);
    if (count == 0)
        panel_paragraph(&panel, busy ? "Searching…" : "Nothing in this dataset has that text.",
                        gui->theme->quiet_text);
    for (int i = 0; i < count; i++)
        run_result(app, &panel, records->pdata[i], i);
    if (count == MAX_RESULTS)
        panel_heading(&panel, "These are the first; type more to narrow them down");
    Rect box = panel_end(&panel);

    if (search->goes_when_found && !busy && count > 0)
        go_to(app, records->pdata[search->chosen]);
    bool pressed_elsewhere =
        gui->pressed && gui->pressed != field_id() && !rect_contains(box, gui->pointer);
    if (pressed_elsewhere || gui->menu || app->dialog || gui_take_key(gui, SDLK_ESCAPE)) {
        search->open = false;
        gui->focus = gui->focus == field_id() ? 0 : gui->focus;
    }
}
