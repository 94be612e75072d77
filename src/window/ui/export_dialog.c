#include "window/ui/export_dialog.h"

#include "base/output_file.h"
#include "window/app/exporter.h"
#include "window/widgets/task_card.h"

#define CAPTION_WIDTH 64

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

static void run_formats(App *app, Panel *dialog, bool is_film)
{
    static const char *const TITLES[] = {"PNG", "SVG", "PDF", "GIF", "MP4"}, *const EXTENSIONS[] = {
                                                                                 ".png", ".svg",
                                                                                 ".pdf", ".gif",
                                                                                 ".mp4"};
    Exporter *exporter = app->exporter;
    int first = is_film ? 3 : 0, count = is_film ? 2 : 3, current = count - 1;
    while (current >= 0 && !path_has_extension(exporter->path, EXTENSIONS[first + current]))
        current--;
    int chosen = segments(&app->gui, "format", panel_form_row(dialog, "Format", CAPTION_WIDTH),
                          TITLES + first, count, current);
    if (chosen >= 0) {
        g_autofree char *stem = path_without_extension(exporter->path);
        g_free(exporter->path);
        exporter->path = g_strconcat(stem, EXTENSIONS[first + chosen], NULL);
    }
}

static bool run_size(App *app, Panel *dialog)
{
    static const char *const SCALES[] = {"Screen", "2×", "Print, 3×"};
    Exporter *exporter = app->exporter;
    bool entered = run_field(dialog, "Size", &exporter->size, "such as 1920x1080");
    if (!path_has_extension(exporter->path, ".png"))
        return entered;
    int chosen = segments(&app->gui, "sharpness", panel_form_row(dialog, "Pixels", CAPTION_WIDTH),
                          SCALES, 3, exporter->scale - 1);
    exporter->scale = chosen < 0 ? exporter->scale : chosen + 1;
    return entered;
}

void export_dialog_run(App *app)
{
    Exporter *exporter = app->exporter;
    bool is_film = app->dialog == DIALOG_FILM, is_map = app->dialog == DIALOG_MAP;
    Panel dialog = dialog_begin(&app->gui, "save", 520);
    bool closes = panel_title(&dialog, is_film  ? "Save a film"
                                       : is_map ? "Save the map"
                                                : "Save this view"),
         entered = run_field(&dialog, "File", &exporter->path, NULL);
    if (!is_map)
        run_formats(app, &dialog, is_film);
    if (is_film) {
        entered |= run_field(&dialog, "From", &exporter->from, NULL);
        entered |= run_field(&dialog, "To", &exporter->to, NULL);
        entered |= run_field(&dialog, "Length", &exporter->length, "as it comes, or such as 30s");
    }
    entered |= run_field(&dialog, "Title", &exporter->title, "none");
    entered |= run_field(&dialog, "Credit", &exporter->credit, "none");
    if (!is_map)
        entered |= run_size(app, &dialog);
    if (is_film)
        panel_paragraph(
            &dialog, "It shows this view in the present style, in the steps that playback takes.",
            app->theme->quiet_text);
    if (is_map)
        panel_paragraph(&dialog,
                        "It keeps the layers, filters, view and time. The data stays in the store.",
                        app->theme->quiet_text); /* Enter alone does not replace a file: that takes
                                                    the button, which says so. */
    bool exists = g_file_test(exporter->path, G_FILE_TEST_EXISTS);
    if (exists)
        panel_paragraph(&dialog, "There is a file of that name already.", app->theme->alert);
    int verdict = dialog_buttons(&dialog, exists ? "Replace" : "Save");
    if (dialog_end(&dialog) || closes || verdict < 0)
        app_show_dialog(app, DIALOG_NONE);
    else if (is_map && (verdict > 0 || (entered && !exists)))
        exporter_save_map(app);
    else if (verdict > 0 || (entered && !exists))
        exporter_start(app, is_film);
}

void export_dialog_run_progress(App *app)
{
    Exporter *exporter = app->exporter;
    if (!worker_is_busy(exporter->worker))
        return;
    g_autofree char *name = g_filename_display_basename(exporter->path);
    if (task_card(&app->gui, 1, list_text(app->gui.list, "Saving %s", name), exporter->done))
        exporter->cancel = true;
}
