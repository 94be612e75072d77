#include "window/ui/open_dialogs.h"
#include "ingest/feed/address.h"
#include "ingest/feed/follow.h"
#include "window/app/importer.h"
#include "window/app/live.h"
#include "window/ui/chooser.h"

#define CAPTION_WIDTH 68

void follow_from_window(App *app, const char *source, const char *name, bool adds_layer)
{
    g_autoptr(GError) error = NULL;
    g_auto(ImportOptions) options = {.name = g_strdup(name)};
    if (!live_follow(app, &(FollowRequest){source, &options}, adds_layer, &error))
        app_alert(app, error->message);
}

void address_dialog_open(App *app)
{
    dataset_set_text(&app->importer->address, "");
    app_show_dialog(app, DIALOG_ADDRESS);
    app->gui.edited = 0;
    app->gui.focus = widget_id("address", 0);
}

static void run_choice(Panel *dialog, const char *caption, const char *const titles[2],
                       bool *is_second)
{
    int chosen = segments(dialog->gui, caption, panel_form_row(dialog, caption, CAPTION_WIDTH),
                          titles, 2, *is_second);
    *is_second = chosen < 0 ? *is_second : chosen;
}

void address_dialog_run(App *app)
{
    Gui *gui = &app->gui;
    Importer *importer = app->importer;
    Panel dialog = dialog_begin(gui, "open an address", 560);
    bool closes = panel_title(&dialog, "Open an address");
    FieldOutcome outcome =
        text_field(gui, widget_id("address", 0), panel_form_row(&dialog, "Address", CAPTION_WIDTH),
                   (Field){.value = importer->address, .placeholder = "https://…"});
    if (outcome != FIELD_IDLE) {
        dataset_set_text(&importer->address, gui->edit->str);
        g_strstrip(importer->address);
    }
    run_choice(&dialog, "Read it", (const char *[]){"Once", "Every minute"}, &importer->follows);
    run_choice(&dialog, "Show it", (const char *[]){"Alone", "As a layer"}, &importer->adds_layer);
    int verdict = dialog_buttons(&dialog, "Open");
    if (dialog_end(&dialog) || closes || verdict < 0)
        app_show_dialog(app, DIALOG_NONE);
    if (app->dialog == DIALOG_NONE || (verdict == 0 && outcome != FIELD_ENTERED))
        return;
    if (!is_address(importer->address)) {
        app_alert(app, "An address starts with http:// or https://.");
        return;
    }
    app_show_dialog(app, DIALOG_NONE);
    if (importer->follows)
        follow_from_window(app, importer->address, NULL, importer->adds_layer);
    else
        importer_open(app, importer->address, importer->adds_layer ? USE_AS_LAYER : USE_AS_MAP);
}

void dropped_dialog_run(App *app)
{
    static const struct {
        FileUse use;
        char key;
        const char *hint, *text, *detail;
    } USES[] = {
        {USE_AS_MAP, '\r', "Enter", "Replace the map", "Show this alone"},
        {USE_AS_LAYER, 'a', "A", "Add it as a layer",
         "It shares the clock, and its labels make room for the others"},
        {USE_AS_SHAPES, 's', "S", "Draw its shapes", "Its lines and polygons go under the labels"}};
    const WaitingFile *file = g_queue_peek_head(&app->importer->waiting);
    g_autofree char *name = importer_shown_name(file->path);
    Panel dialog = dialog_begin(&app->gui, "dropped", 440);
    bool closes = panel_title(&dialog, name);
    FileUse use = USE_ASK;
    for (size_t i = 0; i < G_N_ELEMENTS(USES); i++)
        use =
            menu_item(&dialog, (MenuItem){USES[i].text, USES[i].detail, USES[i].hint, false, true})
                ? USES[i].use
                : use;
    /* A letter is taken as text, or that would go on to the map's shortcuts. */
    int typed = gui_take_key(&app->gui, SDLK_RETURN) ? '\r'
                : gui_take(&app->gui, EVENT_TEXT)    ? g_ascii_tolower(app->gui.event.shortcut)
                                                     : 0;
    for (size_t i = 0; i < G_N_ELEMENTS(USES); i++)
        use = typed == USES[i].key ? USES[i].use : use;
    if (dialog_end(&dialog) || closes || use != USE_ASK)
        importer_answer(app, use);
}

void missing_dialog_run(App *app)
{
    const Importer *importer = app->importer;
    g_autofree char *script = importer_shown_name(importer->path);
    Panel dialog = dialog_begin(&app->gui, "missing", 460);
    bool closes = panel_title(&dialog, list_text(app->gui.list, "Where is %s?", importer->missing));
    panel_paragraph(
        &dialog,
        list_text(
            app->gui.list,
            "%s is a map of this data, which is neither in your store nor in a file beside it.",
            script),
        app->theme->quiet_text);
    int verdict = dialog_buttons(&dialog, "Find the file…");
    bool cancels = dialog_end(&dialog) || closes || verdict < 0,
         finds = !cancels && (verdict > 0 || gui_take_key(&app->gui, SDLK_RETURN));
    if (cancels || finds)
        app_show_dialog(app, DIALOG_NONE);
    if (finds)
        chooser_open(app, USE_AS_MISSING);
}
