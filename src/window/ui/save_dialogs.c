#include "window/ui/save_dialogs.h"

#include "window/app/importer.h"
#include "window/app/saver.h"

#define CAPTION_WIDTH 72
/* Most maps are saved before a dialog could be read. */
#define SAVING_SHOWN_AFTER_MS 200

int file_buttons_run(Panel *dialog, const char *action, bool exists, bool is_entered)
{
    if (exists)
        panel_paragraph(dialog, "There is a file of that name already.", dialog->gui->theme->alert);
    int verdict = dialog_buttons(dialog, exists ? "Replace" : action);
    return verdict ? verdict : is_entered && !exists;
}

static void run_columns(App *app, Panel *dialog)
{
    Saver *saver = app->saver;
    DisplayList *list = app->gui.list;
    ColumnCount count = saver->columns;
    panel_paragraph(dialog,
                    saver->only_used_columns && count.unused > 0
                        ? "The data goes along: whoever gets the file can read every row, also "
                          "those that a filter hides."
                        : "The data goes along: whoever gets the file can read every row and every "
                          "column, also those that the map does not show.",
                    app->theme->text);
    if (count.unused == 0)
        return;
    const char *titles[] = {
        list_text(list, "All %d", count.all),
        list_text(list, "Only the %d that the map uses", count.all - count.unused)};
    int chosen =
        segments(&app->gui, "saved columns", panel_form_row(dialog, "Columns", CAPTION_WIDTH),
                 titles, 2, saver->only_used_columns);
    if (chosen >= 0)
        saver->only_used_columns = chosen;
    panel_paragraph(dialog,
                    list_text(list, "%s: %s",
                              saver->only_used_columns ? "Left out" : "Not used by the map",
                              count.unused_names),
                    app->theme->quiet_text);
}

void save_dialog_run(App *app)
{
    Gui *gui = &app->gui;
    Saver *saver = app->saver;
    Panel dialog = dialog_begin(gui, "save as", 540);
    bool closes = panel_title(&dialog, "Save the map");
    FieldOutcome outcome =
        text_field(gui, widget_id("File", 0), panel_form_row(&dialog, "File", CAPTION_WIDTH),
                   (Field){.value = saver->path});
    if (outcome != FIELD_IDLE)
        dataset_set_text(&saver->path, gui->edit->str);
    run_columns(app, &dialog);
    g_autofree char *path = saver_typed_path(saver);
    bool is_another =
        g_strcmp0(path, saver_map(app)->path) != 0 && g_file_test(path, G_FILE_TEST_EXISTS);
    int verdict = file_buttons_run(&dialog, "Save", is_another, outcome == FIELD_ENTERED);
    if (dialog_end(&dialog) || closes || verdict < 0)
        saver_cancel(app);
    else if (verdict > 0)
        saver_confirm(app);
}

void saving_dialog_run(App *app)
{
    Gui *gui = &app->gui;
    double shown_ms = app->saver->started_ms + SAVING_SHOWN_AFTER_MS;
    if (gui->now_ms < shown_ms) {
        gui_go_modal(gui, widget_id("saving", 0));
        gui_want_frame(gui, shown_ms);
        return;
    }
    Panel dialog = dialog_begin(gui, "saving", 300);
    panel_paragraph(&dialog, "Saving the map and its data…", app->theme->text);
    panel_end(&dialog);
}

/* From the right. Returns whether it was used. */
static bool run_answer(Gui *gui, Rect *row, const char *text, ButtonKind kind)
{
    Button answer = {.text = text, .kind = kind};
    bool is_used = button(gui, cut_right(row, greater(88, button_width(gui, answer))), answer);
    cut_right(row, 8);
    return is_used;
}

static Rect row_of_answers(Panel *panel)
{
    panel_row(panel, 8);
    Rect row = panel_row(panel, ROW_HEIGHT + 4);
    panel_row(panel, 6);
    cut_right(&row, 8);
    return row;
}

void unsaved_dialog_run(App *app)
{
    Gui *gui = &app->gui;
    const OpenMap *map = saver_map(app);
    g_autofree char *name = open_map_name(map);
    Panel dialog = dialog_begin(gui, "unsaved", 460);
    bool closes = panel_title(&dialog, list_text(gui->list, "Save the changes to %s?", name));
    panel_paragraph(
        &dialog,
        open_map_would_lose_work(map)
            ? "If you do not, they are lost."
            : "If you do not, they are only remembered on this computer, with the dataset.",
        app->theme->quiet_text);
    Rect row = row_of_answers(&dialog);
    bool saves = run_answer(gui, &row, map->path ? "Save" : "Save…", BUTTON_PRIMARY),
         cancels = run_answer(gui, &row, "Cancel", BUTTON_OUTLINED),
         discards = run_answer(gui, &row, "Don’t save", BUTTON_OUTLINED);
    if (dialog_end(&dialog) || closes || cancels)
        saver_cancel(app);
    else if (discards)
        saver_discard(app);
    else if (saves || gui_take_key(gui, SDLK_RETURN))
        saver_save(app);
}

void recovery_offer_run(App *app, Rect area)
{
    Gui *gui = &app->gui;
    if (!app->abandoned)
        return;
    double width = lesser(400, area.w - 32);
    Panel card =
        panel_begin(gui, widget_id("recovery", 0),
                    (Rect){round(area.x + (area.w - width) / 2), area.y + 56, width, 220}, 10);
    bool waits = panel_title(&card, "Unsaved work");
    panel_paragraph(&card,
                    list_text(gui->list, "Glidemap ended before your changes to %s were saved.",
                              recovery_name(app->abandoned)),
                    app->theme->text);
    Rect row = row_of_answers(&card);
    bool restores = run_answer(gui, &row, "Restore", BUTTON_PRIMARY),
         discards = run_answer(gui, &row, "Discard", BUTTON_OUTLINED);
    panel_end(&card);
    if (restores)
        importer_recover(app);
    else if (waits || discards)
        recovery_close(g_steal_pointer(&app->abandoned), waits);
    if (discards)
        app->abandoned = recovery_find_abandoned(app->store);
}
