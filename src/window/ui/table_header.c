#include "window/ui/table_header.h"

#include "base/parse/column_list.h"
#include "data/store/fields.h"
#include "window/app/editing.h"
#include "window/app/fact_finder.h"
#include "window/app/importer.h"
#include "window/ui/charts_panel.h"
#include "window/ui/filters.h"

#define NAME_HEIGHT 24.0
#define FACTS_HEIGHT 15.0
#define USES_HEIGHT 27.0
#define USE_WIDTH 26.0

typedef enum { AS_LABEL, AS_COLOUR, AS_SIZE, AS_TIME, AS_FILTER, USE_COUNT } ColumnUse;

static const struct {
    Glyph glyph;
    const char *setting, *tooltip;
} USES[USE_COUNT] = {{GLYPH_TEXT, "text", "Make it the label"},
                     {(Glyph)SYMBOL_RAIN, "category", "Colour by it"},
                     {GLYPH_SIZE, "weight", "Size by it"},
                     {GLYPH_CLOCK, NULL, "Make it the time"},
                     {GLYPH_FILTER, NULL, "Chart it, to filter by it"}};

double table_header_height(const Listing *listing)
{
    return NAME_HEIGHT + 3 + (listing->kind == LIST_ROWS ? FACTS_HEIGHT + USES_HEIGHT : 0);
}

static bool is_used(const Layer *layer, int column, ColumnUse use)
{
    const Dataset *dataset = layer->dataset;
    g_autoptr(Template) label =
        use == AS_LABEL ? fields_parse_template(dataset, layer_text(layer), NULL) : NULL;
    g_auto(GStrv) of_time = g_strsplit(dataset->time_columns, ",", -1);
    switch (use) {
    case AS_LABEL:
        return label && template_uses(label, column);
    case AS_COLOUR:
        return field_find(dataset, layer_category(layer)) == column;
    case AS_SIZE:
        return field_find(dataset, layer_weight(layer)) == column;
    case AS_TIME:
        return g_strv_contains((const char *const *)of_time, dataset->columns[column]);
    default:
        return layer_filters_by(layer, column);
    }
}

/* A second click takes the label, the colour or the size away again. */
static void use_as(App *app, int column, ColumnUse use, const ColumnFacts *facts)
{
    const Layer *layer = state_layer(&app->state);
    const char *name = layer->dataset->columns[column];
    bool is_on = is_used(layer, column, use);
    if (use == AS_FILTER)
        charts_panel_show(app, column);
    else if (use == AS_TIME && !is_on)
        importer_use_time(app, name);
    else if (use == AS_SIZE && !is_on && facts && !facts->are_numbers)
        app_alert(app,
                  list_text(app->gui.list, "\"%s\" holds text, and a size takes numbers.", name));
    else if (use != AS_TIME)
        app_set(app, USES[use].setting,
                is_on &&
                        (use != AS_LABEL || field_find(layer->dataset, layer_text(layer)) == column)
                    ? NO_COLUMN_NAME
                    : name);
}

static void run_name(Gui *gui, const char *name, int column, Rect rect, Alignment alignment,
                     Sorting *sorting)
{
    WidgetId id = widget_id("column name", column);
    bool is_sorted = sorting->column == column;
    if (list_row(gui, id, rect, false))
        *sorting =
            is_sorted && sorting->descends ? (Sorting){NO_COLUMN} : (Sorting){column, is_sorted};
    gui_tooltip(gui, id, rect, list_text(gui->list, "%s. Click to sort by it", name));
    rect = (Rect){rect.x + 6, rect.y, rect.w - 12, rect.h};
    if (is_sorted)
        paint_glyph(gui->list, sorting->descends ? GLYPH_DOWN : GLYPH_UP,
                    rect_center((alignment == ALIGN_LEFT ? cut_right : cut_left)(&rect, 16)), 16,
                    gui->theme->accent);
    paint_text(gui->list, name, (Font){12, 600}, gui->theme->text, rect, alignment);
}

static void run_facts(App *app, int column, const ColumnFacts *facts, Rect line,
                      Alignment alignment)
{
    Gui *gui = &app->gui;
    const Dataset *dataset = state_dataset(&app->state);
    const char *words = "…";
    if (facts && !facts->are_numbers && dataset_has_time(dataset) &&
        g_str_equal(dataset->time_columns, dataset->columns[column]))
        words = list_text(gui->list, "%s to %s",
                          dataset_time_caption(dataset, dataset->first, DAY).text,
                          dataset_time_caption(dataset, dataset->last, DAY).text);
    else if (facts)
        words =
            list_text(gui->list, "%s%s%s", facts->holds, *facts->lacks ? "; " : "", facts->lacks);
    WidgetId id = widget_id("column facts", column);
    gui_hit(gui, id, line);
    gui_tooltip(gui, id, line, list_text(gui->list, "In all rows: %s", words));
    paint_text(gui->list, words, FONT_SMALL, gui->theme->quiet_text,
               (Rect){line.x + 6, line.y, line.w - 12, line.h}, alignment);
}

Alignment table_header_run(App *app, const Listing *listing, int column, Rect rect,
                           Sorting *sorting)
{
    Gui *gui = &app->gui;
    const char *name = listing->columns[column];
    const ColumnFacts *facts = listing->kind == LIST_ROWS ? column_facts(app, column) : NULL;
    bool are_numbers = listing->kind == LIST_GROUPS ? column > 0 : facts && facts->are_numbers;
    Alignment alignment = are_numbers ? ALIGN_RIGHT : ALIGN_LEFT;
    rect = rect_grown(rect, -2);
    run_name(gui, listing->groups && g_str_equal(name, "value") ? listing->groups->title : name,
             column, cut_top(&rect, NAME_HEIGHT - 1), alignment, sorting);
    if (listing->kind != LIST_ROWS)
        return alignment;
    run_facts(app, column, facts, cut_top(&rect, FACTS_HEIGHT), alignment);
    cut_top(&rect, 2);
    cut_left(&rect, are_numbers ? rect.w - USE_COUNT * USE_WIDTH : 0);
    for (ColumnUse use = 0; use < USE_COUNT; use++) {
        bool is_on = is_used(state_layer(&app->state), column, use);
        if (button(gui, cut_left(&rect, USE_WIDTH),
                   (Button){.name = USES[use].tooltip,
                            .index = column,
                            .glyph = USES[use].glyph,
                            .tooltip = USES[use].tooltip,
                            .on = is_on,
                            .tint = is_on ? 0 : color_with_alpha(gui->theme->quiet_text, 0.75)}))
            use_as(app, column, use, facts);
    }
    return alignment;
}
