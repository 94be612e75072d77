#include "window/ui/filters.h"

#include "base/number.h"
#include "base/parse/decimal.h"
#include "data/store/fields.h"
#include "window/app/editing.h"
#include "window/ui/chart.h"

#define FONT_FILTER ((Font){12, 400})

/* In the place of the current layer's conditions of that kind; NULL only removes those. */
static void set_condition(App *app, int column, Comparator replaced, Comparator comparator,
                          const char *value)
{
    Layer layer = *state_layer(&app->state);
    layer_choices_drop_conditions(&layer.choices, layer.dataset, column, replaced);
    g_autofree char *text =
        g_strconcat(field_name(layer.dataset, column), comparator_symbol(comparator), value, NULL);
    LayerChoices with = layer.choices;
    layer_choices_add_condition(&with, text);
    if (value && layer_choices_check(&with, layer.dataset, NULL))
        layer.choices = with;
    app_set_as_in(app, "where", &layer);
}

void filter_drop(App *app, int column)
{
    set_condition(app, column, ANY_COMPARATOR, IS, NULL);
}

void filter_to(App *app, int column, const char *value)
{
    g_autoptr(GString) list = g_string_new(NULL);
    condition_append_value(list, value);
    set_condition(app, column, ANY_COMPARATOR, IS, list->str);
}

static void find_ticks(const Layer *layer, const ColumnSummary *summary, bool *ticked)
{
    g_auto(GStrv) texts = layer_choices_conditions(&layer->choices);
    memset(ticked, true, MAX_LISTED_VALUES);
    for (GStrv text = texts; *text; text++) {
        g_auto(Condition) condition;
        bool applies = fields_parse_condition(layer->dataset, *text, &condition, NULL) &&
                       condition.column == summary->index;
        for (unsigned i = 0; applies && i < summary->code_count; i++)
            ticked[i] &= condition_holds(&condition, summary->column->values[summary->codes[i]],
                                         summary->column->numbers[summary->codes[i]]);
    }
}

/* By whichever list is shorter: that of the values to show, or that of the others. */
static void set_ticks(App *app, const ColumnSummary *summary, const bool *ticked)
{
    g_autoptr(GString) list = g_string_new(NULL);
    unsigned count = 0, listed = 0;
    for (unsigned i = 0; i < summary->code_count; i++)
        count += ticked[i];
    bool lists_ticked = count > 0 && 2 * count <= summary->code_count;
    for (unsigned i = 0; i < summary->code_count; i++) {
        if (ticked[i] == lists_ticked)
            condition_append_value(g_string_append(list, listed++ ? "," : ""),
                                   summary->column->values[summary->codes[i]]);
    }
    set_condition(app, summary->index, ANY_COMPARATOR, lists_ticked ? IS : IS_NOT,
                  listed > 0 ? list->str : NULL);
}

static void run_ticks(App *app, Panel *panel, const ColumnSummary *summary)
{
    Gui *gui = &app->gui;
    const Layer *layer = state_layer(&app->state);
    bool ticked[MAX_LISTED_VALUES];
    find_ticks(layer, summary, ticked);
    for (unsigned i = 0; i < summary->code_count; i++) {
        const char *value = summary->column->values[summary->codes[i]];
        Rect row = panel_row(panel, 24);
        WidgetId id = widget_id("tick", summary->index * MAX_LISTED_VALUES + (int)i);
        if (list_row(gui, id, row, false)) {
            for (unsigned k = 0; k < summary->code_count; k++)
                ticked[k] = gui->event.shift ? k == i : ticked[k] != (k == i);
            set_ticks(app, summary, ticked);
        }
        gui_tooltip(gui, id, row, "With Shift, only this one");
        Rect box = rect_around(rect_center(cut_left(&row, 30)), 7);
        paint_box(gui->list, box, 3, ticked[i] ? gui->theme->accent : 0,
                  ticked[i] ? 0 : gui->theme->quiet_text);
        if (ticked[i])
            paint_glyph(gui->list, GLYPH_CHECK, rect_center(box), 12, gui->theme->on_accent);
        cut_right(&row, 8);
        cut_right(&row,
                  paint_text(gui->list, count_text(summary->column->counts[summary->codes[i]]).text,
                             FONT_SMALL, gui->theme->quiet_text, row, ALIGN_RIGHT) +
                      8);
        paint_text(gui->list, *value ? value : "(empty)", FONT_FILTER, gui->theme->text, row,
                   ALIGN_LEFT);
    }
}

static void run_bound(App *app, Rect rect, int column, bool is_upper)
{
    Gui *gui = &app->gui;
    const Layer *layer = state_layer(&app->state);
    Comparator closed = is_upper ? AT_MOST : AT_LEAST, open = is_upper ? BELOW : ABOVE;
    g_auto(Condition) inclusive = layer_condition(layer, column, closed);
    g_auto(Condition) exclusive = layer_condition(layer, column, open);
    Field field = {.value = inclusive.values ? *inclusive.values : "",
                   .placeholder = is_upper ? "to" : "from"};
    if (exclusive.values)
        field.placeholder =
            list_text(gui->list, "%s %s", is_upper ? "under" : "over", *exclusive.values);
    if (text_field(gui, widget_id("bound", 2 * column + is_upper), rect, field) == FIELD_IDLE)
        return;
    set_condition(app, column, open, open, NULL);
    set_condition(app, column, closed, closed, *gui->edit->str ? gui->edit->str : NULL);
}

static FilterOutcome run_range(App *app, Panel *panel, int column)
{
    bool is_closed = chart_run(app, panel, column);
    TimePart part = field_time_part(state_dataset(&app->state), column);
    if (part == TIME_MONTH || part == TIME_WEEKDAY)
        return (FilterOutcome){is_closed, chart_id(panel, column)};
    Rect row = panel_form_row(panel, "", 0);
    run_bound(app, cut_left(&row, 130), column, false);
    run_bound(app, cut_right(&row, 130), column, true);
    return (FilterOutcome){is_closed, widget_id("bound", 2 * column)};
}

static void run_contains(App *app, Panel *panel, int column)
{
    const Layer *layer = state_layer(&app->state);
    g_auto(Condition) condition = layer_condition(layer, column, CONTAINS);
    Gui *gui = &app->gui;
    if (text_field(gui, widget_id("contains", column), panel_form_row(panel, "", 0),
                   (Field){.value = condition.values ? *condition.values : "",
                           .placeholder = "contains"}) != FIELD_IDLE)
        set_condition(app, column, CONTAINS, CONTAINS, *gui->edit->str ? gui->edit->str : NULL);
}

FilterOutcome filter_run(App *app, Panel *panel, int column, Summaries *summaries)
{
    Gui *gui = &app->gui;
    Dataset *dataset = state_dataset(&app->state);
    bool is_of_time = field_time_part(dataset, column) != NO_TIME_PART;
    const ColumnSummary *summary = is_of_time ? NULL : summaries_get(summaries, dataset, column);
    if (is_of_time || (summary && summary->kind == SUMMARY_NUMBERS))
        return run_range(app, panel, column);
    Rect head;
    FilterOutcome outcome = {chart_run_head(app, panel, column, &head)};
    app->awaits_work |= !summary;
    if (!summary) {
        Rect row = panel_row(panel, 16);
        paint_progress(gui, (Rect){row.x + 8, row.y + 6, row.w - 16, 4}, dataset->cache->reading);
        gui_want_frame(gui, gui->now_ms + 100);
    } else if (summary->kind == SUMMARY_VALUES) {
        run_ticks(app, panel, summary);
        outcome.first = widget_id("tick", column * MAX_LISTED_VALUES);
    } else {
        run_contains(app, panel, column);
        outcome.first = widget_id("contains", column);
    }
    return outcome;
}
