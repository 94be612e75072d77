#include "window/ui/charts_panel.h"

#include "base/number.h"
#include "base/parse/column_list.h"
#include "data/store/fields.h"
#include "window/app/chart_counter.h"
#include "window/ui/chart.h"
#include "window/ui/filters.h"
#include "window/ui/group_controls.h"

enum { MOST_IN_PANEL = 12 };

struct ChartsPanel {
    Dataset *dataset;                  /* that the rest are of */
    const char *colour, *size, *where; /* interned; the layer's, as of the last pass */
    int fields[MOST_IN_PANEL];
    int count;
    int revealed; /* the field whose chart is to be scrolled into view, or NO_COLUMN */
};

static const Button ADD_BUTTON = {.text = "Add a chart", .glyph = GLYPH_PLUS};

ChartsPanel *charts_panel_new(void)
{
    return g_new0(ChartsPanel, 1);
}

void charts_panel_free(ChartsPanel *panel)
{
    dataset_unref(panel->dataset);
    g_free(panel);
}

static bool has_chart(const ChartsPanel *own, int field)
{
    for (int i = 0; i < own->count; i++) {
        if (own->fields[i] == field)
            return true;
    }
    return false;
}

static void add_chart(ChartsPanel *own, int field)
{
    if (field != NO_COLUMN && own->count < MOST_IN_PANEL && !has_chart(own, field))
        own->fields[own->count++] = field;
}

/* Each only where the times are long enough to tell several of its values apart. */
static void add_time_charts(ChartsPanel *own, const Dataset *dataset)
{
    Seconds span = dataset_has_time(dataset) ? dataset->last - dataset->first : 0;
    if (span > 13 * MONTH)
        add_chart(own, field_of_time_part(dataset, TIME_YEAR));
    if (span > 2 * MONTH && span <= 13 * MONTH)
        add_chart(own, field_of_time_part(dataset, TIME_MONTH));
    if (span > WEEK && span <= 2 * MONTH)
        add_chart(own, field_of_time_part(dataset, TIME_DATE));
    if (span >= DAY)
        add_chart(own, field_of_time_part(dataset, TIME_WEEKDAY));
    if (span >= HOUR)
        add_chart(own, field_of_time_part(dataset, TIME_HOUR));
}

/* Returns whether it has changed. */
static bool take_text(const char **seen, const char *text)
{
    const char *before = *seen;
    *seen = g_intern_string(text);
    return *seen != before;
}

/* A column that becomes the colour, the size or a filter gets a chart. */
static void follow_layer(ChartsPanel *own, const Layer *layer)
{
    Dataset *dataset = layer->dataset;
    if (!dataset_has_same_fields(own->dataset, dataset)) {
        dataset_unref(own->dataset);
        *own = (ChartsPanel){dataset_ref(dataset), .revealed = NO_COLUMN};
        add_time_charts(own, dataset);
    }
    if (take_text(&own->colour, layer_category(layer)))
        add_chart(own, field_find(dataset, own->colour));
    if (take_text(&own->size, layer_weight(layer)))
        add_chart(own, field_find(dataset, own->size));
    if (!take_text(&own->where, layer->choices.where))
        return;
    g_auto(GStrv) texts = layer_choices_conditions(&layer->choices);
    for (GStrv text = texts; *text; text++) {
        g_auto(Condition) condition;
        if (fields_parse_condition(dataset, *text, &condition, NULL))
            add_chart(own, condition.column);
    }
}

void charts_panel_show(App *app, int field)
{
    ChartsPanel *own = app->charts_panel;
    follow_layer(own, state_layer(&app->state));
    add_chart(own, field);
    if (!has_chart(own, field))
        app_notify(app, "The panel has at most %d charts. Remove one first.", MOST_IN_PANEL);
    own->revealed = field;
    app->shows_charts = true;
}

static void paint_total(App *app, Panel *panel)
{
    Gui *gui = &app->gui;
    const Dataset *dataset = state_dataset(&app->state);
    int64_t kept = chart_rows_kept(app);
    Rect row = panel_row(panel, 20);
    cut_left(&row, 8);
    if (kept < 0)
        return;
    cut_left(&row, paint_text(gui->list, count_text(kept).text, (Font){13, 600}, gui->theme->text,
                              row, ALIGN_LEFT) +
                       4);
    paint_text(gui->list,
               list_text(gui->list, "%s%s%s%s%s", kept < dataset->points ? "of " : "",
                         kept < dataset->points ? count_text(dataset->points).text : "",
                         kept < dataset->points ? " " : "", dataset->points == 1 ? "row" : "rows",
                         dataset_has_time(dataset) ? ", at all times" : ""),
               FONT_BODY, gui->theme->quiet_text, row, ALIGN_LEFT);
}

static void run_chart(App *app, Panel *panel, int index)
{
    ChartsPanel *own = app->charts_panel;
    int field = own->fields[index];
    Rect start = panel_row(panel, 4);
    bool closes = chart_run(app, panel, field);
    if (field == own->revealed) {
        panel_reveal(panel, start.y);
        own->revealed = chart_counts(app, field) ? NO_COLUMN : field;
    }
    if (!closes)
        return;
    filter_drop(app, field);
    memmove(own->fields + index, own->fields + index + 1,
            (size_t)(--own->count - index) * sizeof *own->fields);
}

void charts_panel_run(App *app, Rect room)
{
    Gui *gui = &app->gui;
    ChartsPanel *own = app->charts_panel;
    const SceneState *state = &app->state;
    follow_layer(own, state_layer(state));
    Panel panel = panel_begin_docked(gui, widget_id("charts panel", 0), room, 6);
    if (panel_title(&panel, state->compares ? (state->is_right_half ? "Charts of the right map"
                                                                    : "Charts of the left map")
                            : state->layer_count > 1 ? state_dataset(state)->name
                                                     : "Charts"))
        app->shows_charts = false;
    paint_total(app, &panel);
    panel_row(&panel, 6);
    group_controls_run(app, &panel);
    panel_rule(&panel);
    for (int i = 0; i < own->count; i++)
        run_chart(app, &panel, i);
    panel_row(&panel, 6);
    Rect row = panel_row(&panel, ROW_HEIGHT);
    menu_button(gui, cut_left(&row, button_width(gui, ADD_BUTTON) + 24), ADD_BUTTON);
    panel_paragraph(&panel, "Click or drag on bars to keep their rows; with Shift, to add to them.",
                    gui->theme->quiet_text);
    panel_end(&panel);
}

void charts_panel_run_menu(App *app)
{
    Panel menu;
    if (!app->shows_charts || !menu_begin_at_button(&app->gui, &menu, ADD_BUTTON, 260))
        return;
    const Dataset *dataset = state_dataset(&app->state);
    g_autofree GStrv fields = dataset_fields(dataset);
    int count = (int)g_strv_length(fields), columns = (int)g_strv_length(dataset->columns);
    for (int i = 0; i < count; i++) {
        int field = (i + columns) % count;
        if (field == 0 && i > 0)
            panel_rule(&menu);
        if (menu_item(&menu, (MenuItem){.text = fields[field],
                                        .checked = has_chart(app->charts_panel, field)}))
            charts_panel_show(app, field);
    }
    menu_end(&menu);
}
