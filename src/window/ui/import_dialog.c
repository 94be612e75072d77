#include "window/ui/import_dialog.h"

#include "window/app/importer.h"
#include "window/widgets/task_card.h"

#include <math.h>
#include <string.h>

#define CAPTION_WIDTH 86
#define CELL_WIDTH 116
#define FONT_CELL ((Font){12, 400})

static const char *const CAPTIONS[ROLE_COUNT] = {"Longitude", "Latitude", "Time",   "End time",
                                                 "Label",     "Category", "Weight", "Row id"};

static bool has_role(const ImportPreview *preview, const char *column)
{
    for (Role role = 0; role < ROLE_COUNT; role++) {
        if (g_strcmp0(preview->guesses[role], column) == 0)
            return true;
    }
    return false;
}

/* Wider than the dialog, it scrolls sideways by the wheel or by the slider under it. */
static void run_first_rows(App *app, Panel *dialog, const ImportPreview *preview)
{
    Gui *gui = &app->gui;
    Rect box = panel_row(dialog, 20.0 * (preview->rows->len + 1) + 6);
    box = (Rect){box.x + 8, box.y, box.w - 16, box.h};
    gpointer key = GUINT_TO_POINTER(widget_id("first rows", 0));
    double overflow = g_strv_length(preview->columns) * CELL_WIDTH + 8 - box.w,
           scroll = GPOINTER_TO_INT(g_hash_table_lookup(gui->scrolls, key));
    if (overflow > 0) {
        if (rect_contains(box, gui->pointer) && !gui->menu && gui_take(gui, EVENT_WHEEL))
            scroll += CELL_WIDTH * (gui->event.wheel.x - gui->event.wheel.y);
        double part = scroll / overflow;
        slider(gui, widget_id("first rows", 0), rect_grown(panel_row(dialog, 22), -2), &part);
        scroll = round(part * overflow);
        g_hash_table_insert(gui->scrolls, key, GINT_TO_POINTER((int)scroll));
    }
    paint_box(gui->list, box, 6, app->theme->field, app->theme->edge);
    Rect outer = paint_clip(gui->list, rect_intersection(gui->list->clip, rect_grown(box, -2)));
    for (int column = 0; preview->columns[column]; column++) {
        Rect cell = {box.x + 8 + column * CELL_WIDTH - scroll, box.y + 3, CELL_WIDTH - 10, 20};
        if (!rects_meet(cell, box))
            continue;
        const char *name = preview->columns[column];
        paint_text(gui->list, name, (Font){12, 600},
                   has_role(preview, name) ? app->theme->accent : app->theme->text, cell,
                   ALIGN_LEFT);
        for (unsigned row = 0; row < preview->rows->len; row++) {
            cell.y += cell.h;
            paint_text(gui->list, ((GStrv)preview->rows->pdata[row])[column], FONT_CELL,
                       app->theme->quiet_text, cell, ALIGN_LEFT);
        }
    }
    paint_clip(gui->list, outer);
    panel_row(dialog, 6);
}

/* Two captioned controls to a row. */
static Rect next_cell(Panel *dialog, int index, const char *caption)
{
    double top = dialog->y;
    Rect row = panel_form_row(dialog, "", 0);
    Rect cell =
        index % 2 ? cut_right(&row, floor(row.w / 2) - 10) : cut_left(&row, floor(row.w / 2) - 10);
    dialog->y = index % 2 ? dialog->y : top;
    paint_text(dialog->gui->list, caption, FONT_BODY, dialog->gui->theme->text,
               cut_left(&cell, CAPTION_WIDTH), ALIGN_LEFT);
    return cell;
}

static Button role_button(const ImportPreview *preview, Role role)
{
    return (Button){.name = "role",
                    .index = (int)role,
                    .text = preview->guesses[role] ? preview->guesses[role] : "None",
                    .kind = BUTTON_OUTLINED};
}

static void run_role_menu(App *app, Role role, Rect anchor)
{
    Importer *importer = app->importer;
    const ImportPreview *preview = importer->preview;
    Panel menu;
    if (!menu_begin(&app->gui, &menu, button_id(role_button(preview, role)), anchor,
                    greater(anchor.w, 220)))
        return;
    const char *chosen = NULL;
    if (role > ROLE_LAT &&
        menu_item(&menu, (MenuItem){.text = "None", .checked = !preview->guesses[role]}))
        chosen = NO_COLUMN_NAME;
    for (GStrv column = preview->columns; *column; column++) {
        if (menu_item(&menu,
                      (MenuItem){.text = *column,
                                 .checked = g_strcmp0(*column, preview->guesses[role]) == 0}))
            chosen = *column;
    }
    menu_end(&menu);
    if (chosen) {
        dataset_set_text(&importer->options.columns[role], chosen);
        importer_refresh_preview(app);
    }
}

/* An empty field leaves the choice to the import. */
static FieldOutcome run_option_field(Gui *gui, Rect cell, const char *placeholder, char **option)
{
    FieldOutcome outcome =
        text_field(gui, widget_id(placeholder, 0), cell,
                   (Field){.value = *option ? *option : "", .placeholder = placeholder});
    if (outcome != FIELD_IDLE) {
        g_free(*option);
        *option = *gui->edit->str ? g_strdup(gui->edit->str) : NULL;
    }
    return outcome;
}

/* Returns false while the length of time that is typed makes no sense. */
static bool run_window_field(Gui *gui, Rect cell, Seconds *window)
{
    WidgetId id = widget_id("import window", 0);
    Field field = {.value = *window ? list_text(gui->list, "%s", duration_text(*window).text) : "",
                   .placeholder = "automatic, or such as 7d"};
    if (text_field(gui, id, cell, field) != FIELD_IDLE &&
        (!duration_parse(gui->edit->str, window) || *window < 0))
        *window = 0;
    return gui->edited != id || *window || !*gui->edit->str;
}

/* The values are separated by semicolons, as a number may have a comma. */
static FieldOutcome run_missing_field(Gui *gui, Rect cell, ImportOptions *options)
{
    g_autofree char *typed = options->missing ? g_strjoinv(";", options->missing) : NULL;
    FieldOutcome outcome = run_option_field(gui, cell, "none, or such as 0; unknown", &typed);
    if (outcome != FIELD_IDLE) {
        g_strfreev(options->missing);
        options->missing = typed ? g_strsplit(typed, ";", MAX_MISSING_VALUES) : NULL;
    }
    return outcome;
}

static bool run_options(App *app, Panel *dialog)
{
    static const char *const ORDERS[] = {"Detect", "Day first", "Month first"}, *const FORMATS[] = {
                                                                                    NULL,
                                                                                    "%d/%m/%Y",
                                                                                    "%m/%d/%Y"};
    Gui *gui = &app->gui;
    ImportOptions *options = &app->importer->options;
    g_autofree char *default_name = importer_default_name(app->importer->path);
    run_option_field(gui, next_cell(dialog, 0, "Name"), default_name, &options->name);
    bool valid = run_window_field(gui, next_cell(dialog, 1, "Points stay"), &options->window);
    bool changed = run_option_field(gui, next_cell(dialog, 0, "Projection"),
                                    "none, or such as EPSG:25833", &options->crs) == FIELD_ENTERED;
    changed |=
        run_option_field(gui, next_cell(dialog, 1, "Time zone"), "UTC, or such as Europe/Berlin",
                         &options->timezone) == FIELD_ENTERED;
    int current = !options->date_format ? 0 : g_str_has_prefix(options->date_format, "%d") ? 1 : 2;
    int order = segments(gui, "day order", next_cell(dialog, 0, "Dates"), ORDERS, 3, current);
    if (order >= 0) {
        g_free(options->date_format);
        options->date_format = g_strdup(FORMATS[order]);
    }
    changed |= run_option_field(gui, next_cell(dialog, 1, "Encoding"), "detect, or such as cp1251",
                                &options->encoding) == FIELD_ENTERED;
    changed |= run_missing_field(gui, next_cell(dialog, 0, "No value"), options) == FIELD_ENTERED;
    panel_form_row(dialog, "", 0);
    if (changed || order >= 0)
        importer_refresh_preview(app);
    return valid;
}

void import_dialog_run(App *app)
{
    Gui *gui = &app->gui;
    const ImportPreview *preview = app->importer->preview;
    g_autofree char *name = importer_shown_name(app->importer->path);
    Panel dialog = dialog_begin(gui, "import", 760);
    bool closes = panel_title(&dialog, list_text(gui->list, "Import %s", name));
    run_first_rows(app, &dialog, preview);
    Rect anchors[ROLE_COUNT];
    for (Role role = 0; role < ROLE_COUNT; role++) {
        anchors[role] = next_cell(&dialog, (int)role, CAPTIONS[role]);
        menu_button(gui, anchors[role], role_button(preview, role));
    }
    panel_rule(&dialog);
    bool valid = run_options(app, &dialog);
    /* The second line of a message names flags, whose place the controls above take. */
    const char *problem =
        !valid ? "A length of time is written like 90min, 12h, 7d, 2w or 1y." : preview->problem;
    if (problem)
        panel_paragraph(&dialog,
                        list_text(gui->list, "%c%.*s", g_ascii_toupper(*problem),
                                  (int)strcspn(problem + 1, "\n"), problem + 1),
                        app->theme->alert);
    else if (*preview->notes)
        panel_paragraph(&dialog, preview->notes, app->theme->quiet_text);
    int verdict = dialog_buttons(&dialog, "Import");
    closes |= dialog_end(&dialog) || verdict < 0;
    for (Role role = 0; role < ROLE_COUNT; role++)
        run_role_menu(app, role, anchors[role]);
    if (closes)
        app_show_dialog(app, DIALOG_NONE);
    else if (verdict > 0 && valid)
        importer_confirm(app);
}

void import_dialog_run_progress(App *app)
{
    Importer *importer = app->importer;
    if (!importer->importing)
        return;
    g_autofree char *name = importer_shown_name(importer->path);
    if (task_card(&app->gui, 0, list_text(app->gui.list, "Importing %s", name),
                  importer->progress.done))
        importer->progress.cancel = true;
}
