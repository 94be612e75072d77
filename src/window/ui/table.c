#include "window/ui/table.h"

#include "base/number.h"
#include "base/output_file.h"
#include "base/parse/column_list.h"
#include "data/store/fields.h"
#include "window/app/store_worker.h"
#include "window/app/table_saver.h"
#include "window/ui/save_dialogs.h"
#include "window/ui/table_grid.h"
#include "window/widgets/task_card.h"

#define USUAL_HEIGHT 270.0
#define LEAST_HEIGHT 150.0
#define LEAST_MAP_HEIGHT 120.0
#define BAR_HEIGHT 36.0

struct TablePanel {
    double height;
    bool shows_skipped;
    TableGrid grid;
    Dataset *dataset; /* whose columns the grid has, as have the next two */
    ListingKind kind;
    bool has_values;
};

TablePanel *table_panel_new(void)
{
    TablePanel panel = {USUAL_HEIGHT, .grid = {.lines_in_view = 10,
                                               .widths = g_array_new(FALSE, TRUE, sizeof(double))}};
    return g_memdup2(&panel, sizeof panel);
}

void table_panel_free(TablePanel *panel)
{
    g_array_unref(panel->grid.widths);
    dataset_unref(panel->dataset);
    g_free(panel);
}

double table_panel_height(const App *app, double room)
{
    return app->under == UNDER_TABLE
               ? round(clamped(app->table_panel->height, LEAST_HEIGHT, room - LEAST_MAP_HEIGHT))
               : 0;
}

void table_panel_update(App *app)
{
    TablePanel *own = app->table_panel;
    const Layer *layer = state_layer(&app->state);
    table_saver_update(app);
    if (app->under != UNDER_TABLE || app->dialog == DIALOG_SAVE_TABLE)
        return;
    ListingKind kind = own->shows_skipped        ? LIST_SKIPPED
                       : layer_has_groups(layer) ? LIST_GROUPS
                                                 : LIST_ROWS;
    bool has_values = kind == LIST_GROUPS && (layer->choices.measure || layer->choices.per);
    if (!dataset_has_same_fields(own->dataset, layer->dataset) || kind != own->kind ||
        has_values != own->has_values)
        table_grid_reset(&own->grid);
    Dataset *before = own->dataset;
    own->dataset = dataset_ref(layer->dataset);
    dataset_unref(before);
    own->kind = kind;
    own->has_values = has_values;
    table_lines_update(app, (TableRequest){own->shows_skipped, own->grid.sorting,
                                           (uint32_t)greater(0, own->grid.top),
                                           own->grid.lines_in_view, app->state.pinned});
}

static const char *words_for_lines(App *app, const Listing *listing)
{
    static const char *const NOUNS[] = {
        [GROUP_BY_PLACE] = "place", [GROUP_BY_HEXAGON] = "hexagon", [GROUP_BY_POLYGON] = "polygon"};
    DisplayList *list = app->gui.list;
    const SceneState *state = &app->state;
    const Dataset *dataset = listing->dataset;
    if (listing->kind == LIST_SKIPPED && listing->count == dataset->unplaced)
        return listing->count > 0 ? "They are not on the map, and in no count"
                                  : "No row was skipped";
    if (listing->kind == LIST_SKIPPED)
        return listing->count > 0
                   ? list_text(list, "%s of them were kept to be shown here",
                               count_text(listing->count).text)
                   : "They were not kept with this map. Importing their file again lists them";
    uint32_t count = listing->count - (listing->groups && listing->totals[0].rows > 0);
    const char *when =
        !dataset_has_time(dataset) ? ""
        : state->all_time
            ? ", at all times"
            : list_text(list, ", shown at %s", dataset_time_caption(dataset, state->time, 0).text);
    return list_text(list, "%s %s%s%s", count_text(count).text,
                     listing->groups ? NOUNS[listing->groups->grouping->kind] : "row",
                     count == 1 ? "" : "s", when);
}

static bool run_button(Gui *gui, Rect *row, Button spec)
{
    return button(gui, cut_right(row, ceil(button_width(gui, spec))), spec);
}

static void run_bar(App *app, Rect row, const TablePage *page)
{
    Gui *gui = &app->gui;
    TablePanel *own = app->table_panel;
    const Layer *layer = state_layer(&app->state);
    const char *titles[] = {
        layer_has_groups(layer) ? "Totals" : "Rows",
        list_text(gui->list, "%s skipped", count_text(layer->dataset->unplaced).text)};
    int tab = segments(
        gui, "table tab",
        cut_left(&row, 2 * greater(76, text_width(gui->list, titles[1], FONT_MEDIUM) + 12)), titles,
        2, own->shows_skipped);
    own->shows_skipped = tab < 0 ? own->shows_skipped : tab;
    if (button(gui, cut_right(&row, row.h),
               (Button){
                   .name = "close table", .glyph = GLYPH_CLOSE, .tooltip = "Close the table (T)"}))
        app->under = UNDER_NONE;
    bool is_ready = page && table_page_is_current(app);
    if (run_button(gui, &row, (Button){.text = "Save as CSV…"}) && is_ready)
        table_saver_ask(app, page->listing);
    bool copies = run_button(gui, &row,
                             (Button){.name = "copy table",
                                      .text = "Copy",
                                      .tooltip = "Copy all lines, for a spreadsheet"});
    if (copies && is_ready)
        table_saver_copy(app, page->listing);
    cut_left(&row, 12);
    paint_text(gui->list,
               is_ready || (page && app->state.playing) ? words_for_lines(app, page->listing)
                                                        : "Listing…",
               FONT_BODY, gui->theme->quiet_text, row, ALIGN_LEFT);
}

static void run_edge(App *app, Rect room)
{
    Gui *gui = &app->gui;
    WidgetId id = widget_id("table edge", 0);
    if (gui_hit(gui, id, (Rect){room.x, room.y - 3, room.w, 7}) || gui->pressed == id)
        gui->cursor = CURSOR_UP_AND_DOWN;
    if (gui->pressed == id && gui->event.kind == EVENT_MOTION) {
        app->table_panel->height = room.y + room.h - gui->pointer.y;
        app_mark_moving(app);
    }
    paint_fill(gui->list, (Rect){room.x, room.y, room.w, 1}, gui->theme->edge);
}

void table_panel_run(App *app, Rect room)
{
    Gui *gui = &app->gui;
    TablePanel *own = app->table_panel;
    const TablePage *page = table_page(app);
    if (page &&
        (page->listing->kind != own->kind ||
         (page->listing->groups && groups_have_value(page->listing->groups) != own->has_values)))
        page = NULL;
    paint_fill(gui->list, room, gui->theme->panel);
    gui_hit(gui, widget_id("table", 0), room);
    Rect rest = room, bar = cut_top(&rest, BAR_HEIGHT);
    run_bar(app, (Rect){bar.x + 8, bar.y + 5, bar.w - 14, bar.h - 8}, page);
    paint_fill(gui->list, (Rect){rest.x, rest.y, rest.w, 1}, gui->theme->edge);
    TableGrid before = own->grid;
    if (page)
        table_grid_run(app, &own->grid, page, rest);
    if (own->grid.sorting.column != before.sorting.column ||
        own->grid.sorting.descends != before.sorting.descends)
        own->grid.top = 0;
    if (own->grid.top != before.top || own->grid.lines_in_view != before.lines_in_view)
        gui_want_frame(gui, gui->now_ms);
    run_edge(app, room);
}

void table_dialog_run(App *app)
{
    Gui *gui = &app->gui;
    TableSaver *saver = app->table_saver;
    const TablePage *page = table_page(app);
    Panel dialog = dialog_begin(gui, "save table", 520);
    bool closes = panel_title(&dialog, "Save the table");
    FieldOutcome outcome =
        text_field(gui, widget_id("table path", 0), panel_form_row(&dialog, "File", 44),
                   (Field){.value = saver->path});
    if (outcome != FIELD_IDLE)
        dataset_set_text(&saver->path, gui->edit->str);
    g_autofree char *path = path_as_typed(saver->path);
    int verdict = file_buttons_run(&dialog, "Save", g_file_test(path, G_FILE_TEST_EXISTS),
                                   outcome == FIELD_ENTERED);
    if (dialog_end(&dialog) || closes || verdict < 0 || !page)
        app_show_dialog(app, DIALOG_NONE);
    else if (verdict > 0 && !path_has_extension(path, ".csv"))
        app_alert(app, "The name ends with .csv.");
    else if (verdict > 0)
        table_saver_save(app, page->listing);
}

void table_run_progress(App *app)
{
    TableSaver *saver = app->table_saver;
    if (store_worker_is_busy(saver->worker) &&
        task_card(&app->gui, 2, "Writing the table", saver->done))
        store_worker_cancel(saver->worker);
}
