#include "window/ui/export_dialog.h"

#include "base/output_file.h"
#include "draw/publish/film.h"
#include "draw/web/web_page.h"
#include "window/app/editing.h"
#include "window/app/exporter.h"
#include "window/ui/export_preview.h"
#include "window/ui/key_controls.h"
#include "window/ui/save_dialogs.h"
#include "window/ui/setting_field.h"
#include "window/widgets/task_card.h"

#define CAPTION_WIDTH 58
#define FORM_WIDTH 440.0
#define WIDEST_PREVIEW 560.0
#define NARROWEST_PREVIEW 220.0

static bool run_field(Panel *dialog, const char *caption, char **value, const char *placeholder)
{
    Gui *gui = dialog->gui;
    FieldOutcome outcome =
        text_field(gui, widget_id(caption, 0), panel_form_row(dialog, caption, CAPTION_WIDTH),
                   (Field){.value = *value, .placeholder = placeholder});
    if (outcome != FIELD_IDLE)
        dataset_set_text(value, gui->edit->str);
    return outcome == FIELD_ENTERED;
}

static void run_formats(App *app, Panel *dialog)
{
    static const char *const TITLES[] = {"PNG", "SVG", "PDF", "Page", "Script", "GIF", "MP4"};
    static const char *const EXTENSIONS[] = {".png",    ".svg", ".pdf", ".html",
                                             ".script", ".gif", ".mp4"};
    enum { STILL_FORMATS = 5 };
    Exporter *exporter = app->exporter;
    int count = app_can_film(app) ? (int)G_N_ELEMENTS(TITLES) : STILL_FORMATS, current = count - 1;
    while (current >= 0 && !path_has_extension(exporter->path, EXTENSIONS[current]))
        current--;
    int chosen = segments(&app->gui, "format", panel_form_row(dialog, "Format", CAPTION_WIDTH),
                          TITLES, count, current);
    if (chosen >= 0) {
        g_autofree char *stem = path_without_extension(exporter->path);
        g_free(exporter->path);
        exporter->path = g_strconcat(stem, EXTENSIONS[chosen], NULL);
    }
}

static void run_presets(App *app, Panel *dialog)
{
    static const char *const TITLES[] = {"Window", "1 column", "2 columns",
                                         "Slide",  "Square",   "Phone"};
    const char *sizes[] = {
        app_words(app, "size"), "90x120mm", "180x120mm", "1920x1080", "1080x1080", "1080x1920"};
    int current = G_N_ELEMENTS(sizes) - 1;
    while (current >= 0 && !g_str_equal(sizes[current], app->exporter->size))
        current--;
    int chosen = segments(&app->gui, "preset", panel_form_row(dialog, "", 0), TITLES,
                          G_N_ELEMENTS(TITLES), current);
    if (chosen >= 0)
        dataset_set_text(&app->exporter->size, sizes[chosen]);
}

static bool run_page(App *app, Panel *dialog)
{
    static const char *const SCALES[] = {"1×", "2×", "3×"}, *const LAYOUTS[] = {"Figure", "Screen"};
    Gui *gui = &app->gui;
    Exporter *exporter = app->exporter;
    bool entered = run_field(dialog, "Size", &exporter->size, "such as 1920x1080 or 90x120mm");
    run_presets(app, dialog);
    Rect row = panel_form_row(dialog, "Layout", CAPTION_WIDTH);
    int chosen = segments(gui, "layout", cut_left(&row, 160), LAYOUTS, 2,
                          app->state.layout == LAYOUT_SCREEN);
    if (chosen >= 0)
        app_set(app, "layout", chosen ? "screen" : "figure");
    if (!path_has_extension(exporter->path, ".png") ||
        !g_ascii_isdigit(exporter->size[MAX(1, strlen(exporter->size)) - 1]))
        return entered;
    chosen = segments(gui, "sharpness", cut_right(&row, 120), SCALES, 3, exporter->scale - 1);
    exporter->scale = chosen < 0 ? exporter->scale : chosen + 1;
    paint_text(gui->list, "Pixels", FONT_BODY, gui->theme->text,
               (Rect){row.x, row.y, row.w - 8, row.h}, ALIGN_RIGHT);
    return entered;
}

static bool run_words(App *app, Panel *dialog, const char *name, const char *caption,
                      const char *placeholder)
{
    return setting_field(app, dialog, (SettingField){name, caption, CAPTION_WIDTH, placeholder});
}

static bool run_film(App *app, Panel *dialog)
{
    Exporter *exporter = app->exporter;
    if (app->state.scenes && dataset_has_time(state_clock(&app->state))) {
        int chosen = segments(&app->gui, "film", panel_form_row(dialog, "Film", CAPTION_WIDTH),
                              (const char *const[]){"A stretch of time", "The scenes"}, 2,
                              exporter->films_scenes);
        exporter->films_scenes = chosen < 0 ? exporter->films_scenes : chosen;
    }
    if (exporter->films_scenes)
        return false;
    bool entered = run_field(dialog, "From", &exporter->from, NULL);
    entered |= run_field(dialog, "To", &exporter->to, NULL);
    return run_field(dialog, "Length", &exporter->length, "as it comes, or such as 30s") || entered;
}

static bool run_web_page(App *app, Panel *dialog)
{
    bool entered = run_field(dialog, "Details", &app->exporter->details,
                             "more columns, between commas, or all");
    panel_paragraph(dialog,
                    "One file for the web, which fits any width. Whoever gets it can read the rows "
                    "that pass the filters: what the map shows of them, and those details.",
                    app->theme->quiet_text);
    return entered;
}

/* Returns whether Enter was pressed in a field. */
static bool run_form(App *app, Panel *dialog, bool is_script)
{
    bool entered = run_field(dialog, "File", &app->exporter->path, NULL);
    run_formats(app, dialog);
    if (is_film_path(app->exporter->path) && app_can_film(app))
        entered |= run_film(app, dialog);
    if (!is_script)
        entered |= (is_web_page_path(app->exporter->path) ? run_web_page : run_page)(app, dialog);
    panel_rule(dialog);
    entered |= run_words(app, dialog, "title", "Title", "automatic");
    entered |= run_words(app, dialog, "subtitle", "Subtitle", "automatic");
    entered |= run_words(app, dialog, "credit", "Credit", "none");
    if (is_script) {
        panel_paragraph(dialog,
                        "A script has the layers, filters, view and time, but not the data. To "
                        "hand the map over, use Save.",
                        app->theme->quiet_text);
        return entered;
    }
    entered |= run_words(app, dialog, "font", "Font", "automatic");
    entered |= run_words(app, dialog, "legend", "Key", "automatic");
    key_controls_run(app, dialog);
    return entered;
}

void export_dialog_run(App *app)
{
    Gui *gui = &app->gui;
    Exporter *exporter = app->exporter;
    bool is_script = path_has_extension(exporter->path, ".script");
    double preview_px = lesser(WIDEST_PREVIEW, gui->size.w - FORM_WIDTH - 40);
    if (is_script || preview_px < NARROWEST_PREVIEW)
        preview_px = 0;
    Panel dialog = dialog_begin(gui, "export", FORM_WIDTH + preview_px);
    bool closes = panel_title(&dialog, "Export");
    double top = dialog.y;
    dialog.limit.w -= preview_px;
    bool entered = run_form(app, &dialog, is_script);
    dialog.limit.w += preview_px;
    if (preview_px > 0) {
        dialog.y = greater(dialog.y, top + lesser(440, dialog.limit.h - 140));
        export_preview_run(app, (Rect){dialog.limit.x + FORM_WIDTH - 12, top + 2, preview_px - 8,
                                       lesser(440, dialog.y - top)});
    }
    g_autofree char *path = path_as_typed(exporter->path);
    int verdict =
        file_buttons_run(&dialog, "Export", g_file_test(path, G_FILE_TEST_EXISTS), entered);
    if (dialog_end(&dialog) || closes || verdict < 0)
        app_show_dialog(app, DIALOG_NONE);
    else if (verdict > 0)
        exporter_start(app);
}

void export_dialog_run_progress(App *app)
{
    Exporter *exporter = app->exporter;
    if (!store_worker_is_busy(exporter->worker))
        return;
    g_autofree char *name = g_filename_display_basename(exporter->path);
    if (task_card(&app->gui, 1, list_text(app->gui.list, "Saving %s", name), exporter->done))
        exporter_cancel(exporter);
}
