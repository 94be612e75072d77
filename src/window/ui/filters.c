#include "window/ui/filters.h"

#include "base/number.h"
#include "base/parse/decimal.h"
#include "data/store/fields.h"
#include "window/app/editing.h"

#define FONT_FILTER ((Font){12, 400})

/* The layer's first condition of that kind on that column; with no values if it has none. */
static Condition find_condition(const Layer *layer, int column, Comparator comparator)
{
    g_auto(GStrv) texts = layer_choices_conditions(&layer->choices);
    for (GStrv text = texts; *text; text++) {
        Condition condition;
        if (fields_parse_condition(layer->dataset, *text, &condition, NULL) &&
            condition.column == column &&
            (comparator == ANY_COMPARATOR || condition.comparator == comparator))
            return condition;
        condition_clear(&condition);
    }
    return (Condition){0};
}

bool layer_filters_by(const Layer *layer, int column)
{
    g_auto(Condition) condition = find_condition(layer, column, ANY_COMPARATOR);
    return condition.values != NULL;
}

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

/* Of the lower end, or of the upper; infinite if there is none. */
static double bound_of(const Layer *layer, int column, bool upper)
{
    g_auto(Condition) closed = find_condition(layer, column, upper ? AT_MOST : AT_LEAST);
    g_auto(Condition) open = find_condition(layer, column, upper ? BELOW : ABOVE);
    return closed.values ? *closed.numbers
           : open.values ? *open.numbers
           : upper       ? INFINITY
                         : -INFINITY;
}

static void set_bound(App *app, int column, bool upper, double bound)
{
    char text[32];
    g_snprintf(text, sizeof text, "%.12g", bound);
    Comparator closed = upper ? AT_MOST : AT_LEAST, open = upper ? BELOW : ABOVE;
    set_condition(app, column, open, open, NULL);
    set_condition(app, column, closed, closed, isfinite(bound) ? text : NULL);
}

static void run_handle(App *app, Rect plot, const ColumnSummary *summary, bool upper, double bound)
{
    Gui *gui = &app->gui;
    WidgetId id = widget_id("bound", 2 * summary->index + upper);
    double range = summary->high - summary->low;
    double x = plot.x + plot.w * clamped((bound - summary->low) / range, 0, 1),
           share = (gui->pointer.x - plot.x) / plot.w, unit = pow(10, floor(log10(range / 30)));
    if (gui_hit(gui, id, (Rect){x - 8, plot.y, 16, plot.h + 8}) || gui->pressed == id)
        gui->cursor = CURSOR_SIDEWAYS;
    if (gui->pressed == id && gui->event.kind == EVENT_MOTION) {
        bool is_open = upper ? share >= 1 : share <= 0;
        set_bound(app, summary->index, upper,
                  is_open ? INFINITY
                          : unit * round((summary->low + range * clamped(share, 0, 1)) / unit));
        app_mark_moving(app);
    }
    paint_fill(gui->list, (Rect){round(x) - 1, plot.y, 2, plot.h}, gui->theme->accent);
    paint_box(gui->list, rect_around((Pixel){round(x), plot.y + plot.h}, 6), 6, gui->theme->accent,
              gui->theme->panel);
}

static void run_range(App *app, Panel *panel, const ColumnSummary *summary)
{
    Gui *gui = &app->gui;
    const Layer *layer = state_layer(&app->state);
    Rect row = panel_row(panel, 50), plot = {row.x + 14, row.y + 2, row.w - 28, 38};
    double bounds[] = {bound_of(layer, summary->index, false),
                       bound_of(layer, summary->index, true)},
           most = 1;
    for (int i = 0; i < SUMMARY_BINS; i++)
        most = greater(most, summary->bins[i]);
    for (int i = 0; i < SUMMARY_BINS; i++) {
        double middle = summary->low + (summary->high - summary->low) * (i + 0.5) / SUMMARY_BINS,
               height = summary->bins[i] > 0 ? greater(2, plot.h * summary->bins[i] / most) : 0;
        paint_fill(gui->list,
                   (Rect){plot.x + plot.w * i / SUMMARY_BINS, plot.y + plot.h - height,
                          plot.w / SUMMARY_BINS - 1, height},
                   color_with_alpha(middle >= bounds[0] && middle <= bounds[1]
                                        ? gui->theme->accent
                                        : gui->theme->quiet_text,
                                    0.45));
    }
    row = panel_form_row(panel, "", 0);
    for (int upper = 0; upper < 2; upper++) {
        run_handle(app, plot, summary, upper, bounds[upper]);
        double typed = INFINITY;
        Field field = {
            .value = isfinite(bounds[upper]) ? list_text(gui->list, "%.12g", bounds[upper]) : "",
            .placeholder = list_text(gui->list, "%s %.6g", upper ? "to" : "from",
                                     upper ? summary->high : summary->low)};
        if (text_field(gui, widget_id("typed bound", 2 * summary->index + upper),
                       upper ? cut_right(&row, 110) : cut_left(&row, 110), field) != FIELD_IDLE &&
            (!*gui->edit->str || decimal_parse(gui->edit->str, 0, &typed)))
            set_bound(app, summary->index, upper, typed);
    }
}

static void run_contains(App *app, Panel *panel, int column)
{
    const Layer *layer = state_layer(&app->state);
    g_auto(Condition) condition = find_condition(layer, column, CONTAINS);
    Gui *gui = &app->gui;
    if (text_field(gui, widget_id("contains", column), panel_form_row(panel, "", 0),
                   (Field){.value = condition.values ? *condition.values : "",
                           .placeholder = "contains"}) != FIELD_IDLE)
        set_condition(app, column, CONTAINS, CONTAINS, *gui->edit->str ? gui->edit->str : NULL);
}

void filter_run(App *app, Panel *panel, int column, const ColumnSummary *summary)
{
    if (!summary) {
        Rect row = panel_row(panel, 16);
        paint_progress(&app->gui, (Rect){row.x + 8, row.y + 6, row.w - 16, 4},
                       state_dataset(&app->state)->cache->reading);
        gui_want_frame(&app->gui, app->gui.now_ms + 100);
    } else if (summary->kind == SUMMARY_VALUES) {
        run_ticks(app, panel, summary);
    } else if (summary->kind == SUMMARY_NUMBERS) {
        run_range(app, panel, summary);
    } else {
        run_contains(app, panel, column);
    }
}
