#include "window/ui/layer_panel.h"

#include "base/parse/column_list.h"
#include "data/query/layer_cache.h"
#include "data/store/fields.h"
#include "draw/map/legend.h"
#include "window/app/column_summary.h"
#include "window/app/editing.h"
#include "window/ui/filters.h"
#include "window/ui/group_controls.h"
#include "window/ui/key_controls.h"
#include "window/ui/layer_list.h"
#include "window/ui/setting_field.h"
#include "window/ui/suggestions.h"

#include <SDL_clipboard.h>
#include <string.h>

#define CAPTION_WIDTH 58
#define FONT_ROW ((Font){12, 400})

typedef enum {
    PICK_TEXT,
    PICK_CATEGORY,
    PICK_WEIGHT,
    PICK_TRACK,
    PICK_FILTER,
    PICK_QUANTITY,
    PICKER_COUNT
} Picker;

struct LayerPanel {
    Summaries *summaries;
    Thumbnails *thumbnails;

    Dataset *dataset; /* that the next two are of */
    GArray *opened;   /* the columns whose filters are shown, also while they let all pass */
    int added;        /* the column whose new filter is yet to take the keyboard, or NO_COLUMN */
    char *mistake;    /* in the template that is being typed */
};

LayerPanel *layer_panel_new(const App *app)
{
    LayerPanel panel = {.summaries = summaries_new(app->store, app->wake),
                        .opened = g_array_new(FALSE, FALSE, sizeof(int)),
                        .thumbnails = thumbnails_new(app),
                        .added = NO_COLUMN};
    return g_memdup2(&panel, sizeof panel);
}

void layer_panel_free(LayerPanel *panel)
{
    summaries_free(panel->summaries);
    thumbnails_free(panel->thumbnails);
    g_array_unref(panel->opened);
    g_free(panel->mistake);
    dataset_unref(panel->dataset);
    g_free(panel);
}

static Button picker_button(Picker picker, const char *text)
{
    return (Button){.name = "picker",
                    .index = (int)picker,
                    .text = text && !*text ? "None" : text,
                    .glyph = text ? 0 : GLYPH_PLUS,
                    .kind = BUTTON_OUTLINED,
                    .tooltip = text ? NULL : "Choose the columns"};
}

static void run_picker(App *app, Rect rect, Picker picker, const char *text)
{

    menu_button(&app->gui, rect, picker_button(picker, text));
}

/* Some label that the map shows. */
static const char *sample_text(const App *app)
{
    const SceneStep *step = pane_step(app->active);
    for (unsigned i = 0; step && i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        if (dot->layer == app->state.current && *step_point(step, dot)->text)
            return step_point(step, dot)->text;
    }
    return NULL;
}

/* NO_COLUMN unless the layer shows one of several. */
static int quantity_column(const Layer *layer)
{
    return layer_kind(layer)->repeats_places ? dataset_quantity_column(layer->dataset) : NO_COLUMN;
}

static const char *shown_quantity(const App *app)
{
    const SceneStep *step = pane_step(app->active);
    const LayerData *data = step && app->state.current < step->state.layer_count
                                ? step->layers[app->state.current].data
                                : NULL;
    return data && data->quantity ? data->quantity : "";
}

static void fill_quantities(App *app, Panel *menu)
{
    const Layer *layer = state_layer(&app->state);
    int column = quantity_column(layer);
    const ColumnSummary *summary =
        column == NO_COLUMN ? NULL
                            : summaries_get(app->layer_panel->summaries, layer->dataset, column);
    app->awaits_work |= column != NO_COLUMN && !summary;
    if (summary && summary->code_count == 0)
        panel_paragraph(menu, "There are too many to list; a filter can choose one.",
                        app->theme->quiet_text);
    for (unsigned i = 0; summary && i < summary->code_count; i++) {
        const char *value = summary->column->values[summary->codes[i]];
        if (menu_item(menu, (MenuItem){.text = *value ? value : "(empty)",
                                       .checked = g_str_equal(value, shown_quantity(app))})) {
            filter_to(app, column, value);
            app_set(app, "classes", "auto");
        }
    }
}

static void run_text(App *app, Panel *panel)
{
    Gui *gui = &app->gui;
    LayerPanel *own = app->layer_panel;
    const Layer *layer = state_layer(&app->state);
    Rect row = panel_form_row(panel, "Label", CAPTION_WIDTH), picker = cut_right(&row, 30);
    WidgetId id = widget_id("template", 0);
    cut_right(&row, 4);
    FieldOutcome outcome = text_field(
        gui, id, row, (Field){.value = layer_text(layer), .placeholder = "{column} and words"});
    run_picker(app, picker, PICK_TEXT, NULL);
    if (outcome != FIELD_IDLE || gui->focus != id)
        g_clear_pointer(&own->mistake, g_free);
    g_autoptr(GError) error = NULL;
    if (outcome != FIELD_IDLE && !app_try(app, "text", gui->edit->str, &error))
        own->mistake = g_strndup(error->message + strlen("text: "),
                                 strcspn(error->message, "\n") - strlen("text: "));
    const char *sample = sample_text(app);
    row = panel_row(panel, 20);
    cut_left(&row, CAPTION_WIDTH + 10);
    cut_right(&row, 8);
    if (own->mistake)
        panel_paragraph(panel, own->mistake, gui->theme->alert);
    else
        paint_text(gui->list, sample ? list_text(gui->list, "reads “%s”", sample) : "", FONT_ROW,
                   gui->theme->quiet_text, row, ALIGN_LEFT);
}

static void run_classes(App *app, Panel *panel)
{
    const Layer *layer = state_layer(&app->state);
    const GArray *categories = legend_categories(layer, pane_step(app->active));
    bool has_classes = layer->choices.classes != NULL;
    for (unsigned i = 0; categories && i < categories->len; i++)
        has_classes |= hue_is_on_a_ramp(categories_at(categories, i)->hue) &&
                       strstr(categories_at(categories, i)->name, " to ");
    if (has_classes)
        setting_field(app, panel,
                      (SettingField){"classes", "Limits", CAPTION_WIDTH,
                                     "from the values, or such as 0,5,20"});
}

static void open_filter(LayerPanel *own, int column)
{
    for (unsigned i = 0; i < own->opened->len; i++) {
        if (g_array_index(own->opened, int, i) == column)
            return;
    }
    g_array_append_val(own->opened, column);
}

static void run_filters(App *app, Panel *panel)
{
    LayerPanel *own = app->layer_panel;
    const Layer *layer = state_layer(&app->state);
    g_auto(GStrv) texts = layer_choices_conditions(&layer->choices);
    for (GStrv text = texts; *text; text++) {
        g_auto(Condition) condition;
        if (fields_parse_condition(layer->dataset, *text, &condition, NULL) &&
            condition.column != quantity_column(layer))
            open_filter(own, condition.column);
    }
    run_picker(app, panel_form_row(panel, "Filters", CAPTION_WIDTH), PICK_FILTER, "Add a filter");
    for (unsigned i = 0; i < own->opened->len; i++) {
        int column = g_array_index(own->opened, int, i);
        double top = panel_row(panel, 4).y;
        FilterOutcome outcome = filter_run(app, panel, column, own->summaries);
        if (column == own->added && outcome.first) {
            app->gui.focus = outcome.first;
            panel_reveal(panel, top);
            own->added = NO_COLUMN;
        }
        if (outcome.is_closed) {
            filter_drop(app, column);
            g_array_remove_index(own->opened, i);
        }
    }
}

static void run_lost_notes(App *app, Panel *panel)
{
    Layer rest = *state_layer(&app->state);
    const char *notes = rest.notes;
    Note note;
    for (int i = 0; notes_next(&notes, &note) && note.row == 0; i++) {
        if (i == 0)
            panel_heading(panel, "Notes whose rows are gone; click one to copy it");
        Rect row = panel_row(panel, ROW_HEIGHT);
        WidgetId id = widget_id("lost note", i);
        if (button(&app->gui, cut_right(&row, 30),
                   (Button){.name = "drop note",
                            .index = i,
                            .glyph = GLYPH_CLOSE,
                            .tooltip = "Remove this note"}))
            notes_remove(&rest.notes, note);
        if (list_row(&app->gui, id, row, false)) {
            SDL_SetClipboardText(note.text);
            app_notify(app, "Copied the note.");
        }
        gui_tooltip(&app->gui, id, row, note.text);
        paint_text(app->gui.list, note.text, FONT_ROW, app->theme->text,
                   (Rect){row.x + 8, row.y, row.w - 16, row.h}, ALIGN_LEFT);
    }
    if (rest.notes != state_layer(&app->state)->notes)
        app_set_as_in(app, "note", &rest);
}

Rect layer_panel_run(App *app, Rect room)
{
    static const char *const DOTS[] = {"Points", "Auto", "Density", "Areas"};
    LayerPanel *own = app->layer_panel;
    Panel panel = panel_begin(&app->gui, widget_id("layer panel", 0), room, 6);
    if (panel_title(&panel,
                    app->state.layer_count > 1 ? "Layers" : state_dataset(&app->state)->name))
        app_toggle_side(app, SIDE_LAYER);
    run_lost_notes(app, &panel);
    suggestions_run(app, &panel, own->thumbnails);
    layer_list_run(app, &panel);
    const Layer *layer = state_layer(&app->state);
    if (!dataset_has_same_fields(own->dataset, layer->dataset)) {
        g_array_set_size(own->opened, 0);
        app->edited_entry = 0;
        dataset_unref(own->dataset);
        own->dataset = dataset_ref(layer->dataset);
    }
    if (quantity_column(layer) != NO_COLUMN)
        run_picker(app, panel_form_row(&panel, "Shows", CAPTION_WIDTH), PICK_QUANTITY,
                   shown_quantity(app));
    run_text(app, &panel);
    run_picker(app, panel_form_row(&panel, "Colour", CAPTION_WIDTH), PICK_CATEGORY,
               layer_category(layer));
    key_controls_run(app, &panel);
    run_classes(app, &panel);
    run_picker(app, panel_form_row(&panel, "Size", CAPTION_WIDTH), PICK_WEIGHT,
               layer_weight(layer));
    if (dataset_has_time(layer->dataset))
        run_picker(app, panel_form_row(&panel, "Tracks", CAPTION_WIDTH), PICK_TRACK,
                   layer_track(layer));
    int dots = segments(&app->gui, "dots", panel_form_row(&panel, "Dots", CAPTION_WIDTH), DOTS,
                        layer_has_areas(layer) ? DOTS_KIND_COUNT : DOTS_AREAS, (int)layer->dots);
    if (dots >= 0)
        app_set(app, "dots", DOTS[dots]);
    group_controls_run(app, &panel);
    panel_rule(&panel);
    run_filters(app, &panel);
    panel_rule(&panel);
    setting_field(app, &panel, (SettingField){"legend", "Legend", CAPTION_WIDTH, "its title"});
    panel_row(&panel, 4);
    return panel_end(&panel);
}

/* Puts the column at the end of the text, or takes it out. */
static void toggle_in_text(App *app, const char *column)
{
    const Layer *layer = state_layer(&app->state);
    const char *now = layer_text(layer);
    bool is_plain = field_find(layer->dataset, now) != NO_COLUMN;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, is_plain ? "{%s}" : "%s", now);
    g_autofree char *name = g_regex_escape_string(column, -1),
                    *pattern = g_strdup_printf("[^{}]*\\{%s(:\\.\\df?)?\\}", name);
    g_autoptr(GRegex) field = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    g_autofree char *without = g_regex_replace_literal(field, text->str, -1, 0, "", 0, NULL);
    if (g_str_equal(without, text->str))
        g_string_append_printf(text, "%s{%s}", text->len ? ", " : "", column);
    else
        g_string_assign(text,
                        strchr(without, '{') ? without + strspn(without, ", ") : NO_COLUMN_NAME);
    if (!app_try(app, "text", text->str, NULL))
        app_set(app, "text", column);
}

static void pick(App *app, Picker picker, int index)
{
    static const char *const SETTINGS[] = {
        [PICK_CATEGORY] = "category", [PICK_WEIGHT] = "weight", [PICK_TRACK] = "track"};
    const char *column =
        index == NO_COLUMN ? NO_COLUMN_NAME : field_name(state_dataset(&app->state), index);
    if (picker == PICK_TEXT)
        toggle_in_text(app, column);
    else if (picker == PICK_FILTER)
        open_filter(app->layer_panel, app->layer_panel->added = index);
    else
        app_set(app, SETTINGS[picker], column);
}

static void fill_menu(App *app, Panel *menu, Picker picker)
{
    const Layer *layer = state_layer(&app->state);
    g_autofree GStrv columns = columns_with_time_parts(
        layer->dataset->columns, picker == PICK_TRACK ? 0 : dataset_time_parts(layer->dataset));
    const char *current = picker == PICK_CATEGORY ? layer_category(layer)
                          : picker == PICK_WEIGHT ? layer_weight(layer)
                          : picker == PICK_TRACK  ? layer_track(layer)
                                                  : NULL;
    g_autoptr(Template) template =
        picker == PICK_TEXT ? template_parse(layer_text(layer), columns, NULL) : NULL;
    if (current && menu_item(menu, (MenuItem){.text = "None", .checked = !*current}))
        pick(app, picker, NO_COLUMN);
    for (int i = 0; columns[i]; i++) {
        bool checked = current                 ? g_ascii_strcasecmp(current, columns[i]) == 0
                       : picker == PICK_FILTER ? layer_filters_by(layer, i)
                                               : template && template_uses(template, i);
        if (menu_item(menu, (MenuItem){.text = columns[i],
                                       .checked = checked,
                                       .stays_open = picker == PICK_TEXT}))
            pick(app, picker, i);
    }
}

void layer_panel_run_menus(App *app)
{
    if (app->side == SIDE_LAYER)
        layer_list_run_menu(app);
    for (Picker picker = 0; app->side == SIDE_LAYER && picker < PICKER_COUNT; picker++) {
        Panel menu;
        if (!menu_begin_at_button(&app->gui, &menu, picker_button(picker, NULL), 240))
            continue;
        if (picker == PICK_QUANTITY)
            fill_quantities(app, &menu);
        else
            fill_menu(app, &menu, picker);
        menu_end(&menu);
    }
}
