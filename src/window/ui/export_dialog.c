#include "window/ui/export_dialog.h"

#include "base/output_file.h"
#include "draw/publish/film.h"
#include "window/app/exporter.h"
#include "window/ui/save_dialogs.h"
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

static void run_formats(App *app, Panel *dialog)
{
    static const char *const TITLES[] = {"PNG", "SVG", "PDF", "Script", "GIF", "MP4"};
    static const char *const EXTENSIONS[] = {".png", ".svg", ".pdf", ".script", ".gif", ".mp4"};
    enum { STILL_FORMATS = 4 };
    Exporter *exporter = app->exporter;
    int count =
            dataset_has_time(state_clock(&app->state)) ? (int)G_N_ELEMENTS(TITLES) : STILL_FORMATS,
        current = count - 1;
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
    Panel dialog = dialog_begin(&app->gui, "export", 520);
    bool closes = panel_title(&dialog, "Export"),
         entered = run_field(&dialog, "File", &exporter->path, NULL);
    run_formats(app, &dialog);
    bool is_film = is_film_path(exporter->path) && dataset_has_time(state_clock(&app->state)),
         is_script = path_has_extension(exporter->path, ".script");
    if (is_film) {
        entered |= run_field(&dialog, "From", &exporter->from, NULL);
        entered |= run_field(&dialog, "To", &exporter->to, NULL);
        entered |= run_field(&dialog, "Length", &exporter->length, "as it comes, or such as 30s");
    }
    entered |= run_field(&dialog, "Title", &exporter->title, "none");
    entered |= run_field(&dialog, "Credit", &exporter->credit, "none");
    if (!is_script)
        entered |= run_size(app, &dialog);
    if (is_film)
        panel_paragraph(
            &dialog, "It shows this view in the present style, in the steps that playback takes.",
            app->theme->quiet_text);
    if (is_script)
        panel_paragraph(&dialog,
                        "A script has the layers, filters, view and time, but not the data. To "
                        "hand the map over, use Save.",
                        app->theme->quiet_text);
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
    if (!worker_is_busy(exporter->worker))
        return;
    g_autofree char *name = g_filename_display_basename(exporter->path);
    if (task_card(&app->gui, 1, list_text(app->gui.list, "Saving %s", name), exporter->done))
        exporter->cancel = true;
}
