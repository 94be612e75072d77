#include "window/ui/chart.h"

#include "base/number.h"
#include "base/parse/titles.h"
#include "data/store/fields.h"
#include "draw/map/legend.h"
#include "window/app/chart_counter.h"
#include "window/app/editing.h"
#include "window/ui/ticks.h"

#define PLOT_HEIGHT 54.0
#define AXIS_WIDTH 36.0
#define TICKS_HEIGHT 18.0
#define NAMED_BAR_HEIGHT 21.0
#define FONT_TICK ((Font){10.5F, 400})
#define FONT_NAME ((Font){12, 400})

struct ChartDrag {
    int from, to;
    BarSet before; /* those that Shift adds to */
    bool adds;
};

typedef struct {
    App *app;
    WidgetId id;
    const BarCounts *counts;
    const Bars *bars;
    Rect plot;
    int pointed; /* the nearest bar */
    bool is_pointed_at;
    uint32_t most;
} Chart;

ChartDrag *chart_drag_new(void)
{
    return g_new0(ChartDrag, 1);
}

static bool gives_colours(const Layer *layer, int field)
{
    return !layer_has_groups(layer) && field == field_find(layer->dataset, layer_category(layer));
}

static void keep_bars(const Chart *chart, BarSet wanted)
{
    Layer layer = *state_layer(&chart->app->state);
    bars_keep(chart->bars, layer.dataset, wanted, &layer.choices);
    app_set_as_in(chart->app, "where", &layer);
    if (layer.hidden && gives_colours(&layer, chart->bars->field))
        app_run(chart->app, "hide", "none");
}

/* None while it has no filter. */
static BarSet chosen_bars(const Chart *chart)
{
    const Layer *layer = state_layer(&chart->app->state);
    return layer_filters_by(layer, chart->bars->field)
               ? bars_kept_by(chart->bars, layer->dataset, &layer->choices)
               : 0;
}

static void run_pointer(const Chart *chart)
{
    Gui *gui = &chart->app->gui;
    ChartDrag *drag = chart->app->chart_drag;
    BarSet bar = bars_between(chart->pointed, chart->pointed);
    if (gui_take(gui, EVENT_PRESS)) {
        BarSet chosen = chosen_bars(chart);
        *drag = (ChartDrag){chart->pointed, chart->pointed, gui->event.shift ? chosen : 0,
                            gui->event.shift ? !(chosen & bar) : chosen != bar};
    } else if (gui->event.kind == EVENT_MOTION && chart->pointed != drag->to) {
        drag->to = chart->pointed;
        drag->adds |= !drag->before;
        app_mark_moving(chart->app);
    } else {
        return;
    }
    BarSet dragged = bars_between(MIN(drag->from, drag->to), MAX(drag->from, drag->to));
    keep_bars(chart, drag->adds ? drag->before | dragged : drag->before & ~dragged);
}

static void run_keys(const Chart *chart)
{
    Gui *gui = &chart->app->gui;
    int by = chart->bars->are_names ? gui_take_key(gui, SDLK_DOWN) - gui_take_key(gui, SDLK_UP)
                                    : gui_take_key(gui, SDLK_RIGHT) - gui_take_key(gui, SDLK_LEFT);
    if (!by)
        return;
    BarSet chosen = chosen_bars(chart);
    int end = !chosen  ? -by
              : by > 0 ? 63 - __builtin_clzll(chosen)
                       : __builtin_ctzll(chosen),
        next = CLAMP(end + by, 0, chart->bars->count - 1);
    keep_bars(chart, (gui->event.shift ? chosen : 0) | bars_between(next, next));
}

static void run_input(Chart *chart, Rect reach, double share)
{
    Gui *gui = &chart->app->gui;
    chart->pointed = (int)clamped(share * chart->bars->count, 0, chart->bars->count - 1);
    chart->is_pointed_at = gui_hit(gui, chart->id, reach) || gui->pressed == chart->id;
    if (chart->is_pointed_at)
        gui->cursor = CURSOR_HAND;
    if (gui->pressed == chart->id)
        run_pointer(chart);
    if (gui_focusable(gui, chart->id, reach))
        run_keys(chart);
    paint_focus_ring(gui, chart->id, reach);
    for (int i = 0; i < chart->bars->count; i++)
        chart->most = MAX(chart->most, chart->counts->all[i]);
}

/* That of its dots on the map, if it has one. */
static Color colour_of(const Chart *chart, const Bar *bar)
{
    const App *app = chart->app;
    const Layer *layer = state_layer(&app->state);
    const GArray *categories = gives_colours(layer, chart->bars->field)
                                   ? legend_categories(layer, pane_step(app->active))
                                   : NULL;
    if (categories && chart->bars->last_is_other && bar->title != bar->value && *bar->value)
        return theme_hue(app->theme, HUE_GREY);
    for (unsigned i = 0; categories && i < categories->len; i++) {
        if (g_ascii_strcasecmp(categories_at(categories, i)->name, bar->value) == 0)
            return theme_hue(app->theme, layer_hue(layer, categories_at(categories, i)));
    }
    return app->theme->accent;
}

/* A bar that has any rows can be seen. */
static double length_of(uint32_t rows, double top, double longest)
{
    return rows > 0 ? greater(1.5, longest * rows / top) : 0;
}

static Color dropped_colour(const Theme *theme)
{
    return color_with_alpha(theme->quiet_text, 0.3);
}

static void run_named_bars(Chart *chart, Panel *panel)
{
    Gui *gui = &chart->app->gui;
    Rect room = panel_row(panel, NAMED_BAR_HEIGHT * chart->bars->count);
    run_input(chart, room, (gui->pointer.y - room.y) / room.h);
    for (int i = 0; i < chart->bars->count; i++) {
        const Bar *bar = &chart->bars->bars[i];
        uint32_t all = chart->counts->all[i], kept = chart->counts->kept[i];
        Rect row = cut_top(&room, NAMED_BAR_HEIGHT);
        if (chart->is_pointed_at && i == chart->pointed) {
            paint_box(gui->list, row, 4, gui->theme->hover, 0);
            if (text_width(gui->list, bar->title, FONT_NAME) > 0.46 * (row.w - 8) - 6)
                gui_tooltip(gui, chart->id, row, bar->title);
        }
        cut_left(&row, 8);
        Rect name = cut_left(&row, round(0.46 * row.w)), number = cut_right(&row, 8);
        name.w -= 6;
        number =
            cut_right(&row, text_width(gui->list, count_text(chart->most).text, FONT_SMALL) + 8);
        paint_text(gui->list, bar->title, FONT_NAME,
                   kept > 0 ? gui->theme->text : gui->theme->quiet_text, name, ALIGN_LEFT);
        gui_readout(gui, count_text(all).text, FONT_SMALL, gui->theme->quiet_text, number,
                    ALIGN_RIGHT);
        paint_fill(gui->list,
                   (Rect){row.x, row.y + 5, length_of(all, chart->most, row.w), row.h - 10},
                   dropped_colour(gui->theme));
        paint_fill(gui->list,
                   (Rect){row.x, row.y + 5, length_of(kept, chart->most, row.w), row.h - 10},
                   colour_of(chart, bar));
    }
}

/* Every so many, at a step that divides the hours of a day and the months of a year. */
static void paint_ticks(const Chart *chart)
{
    static const int STEPS[] = {1, 2, 3, 6, 12, 24}, ROUND_STEPS[] = {1, 2, 5, 10, 20, 30};
    Gui *gui = &chart->app->gui;
    const Bars *bars = chart->bars;
    Rect plot = chart->plot;
    double widest = 0, width = plot.w / bars->count;
    for (int i = 0; i < bars->count; i++)
        widest = greater(widest, text_width(gui->list, bars->bars[i].tick, FONT_TICK));
    TimePart part = bars->column->time_part;
    const int *steps = part == NO_TIME_PART || part == TIME_YEAR ? ROUND_STEPS : STEPS,
              *step = steps;
    while (step < steps + G_N_ELEMENTS(STEPS) - 1 && *step * width < widest + 7)
        step++;
    for (int i = !*bars->bars[0].tick; i < bars->count; i += *step) {
        double x = plot.x + width * (i + (bars->ticks_at_ends ? 0 : 0.5));
        if (*step > 1 || bars->ticks_at_ends)
            paint_fill(gui->list, (Rect){round(x - 0.5), plot.y + plot.h, 1, 3},
                       gui->theme->quiet_text);
        paint_text(
            gui->list, bars->bars[i].tick, FONT_TICK, gui->theme->quiet_text,
            (Rect){lesser(x, plot.x + plot.w + 8 - widest / 2) - 40, plot.y + plot.h + 3, 80, 14},
            ALIGN_CENTER);
    }
}

static void run_upright_bars(Chart *chart, Panel *panel)
{
    Gui *gui = &chart->app->gui;
    Rect room = panel_row(panel, PLOT_HEIGHT + TICKS_HEIGHT + 6),
         plot = chart->plot =
             (Rect){room.x + AXIS_WIDTH + 4, room.y + 6, room.w - AXIS_WIDTH - 12, PLOT_HEIGHT};
    run_input(chart, room, (gui->pointer.x - plot.x) / plot.w);
    double top = axis_top(greater(1, chart->most)), width = plot.w / chart->bars->count,
           gap = clamped(round(width / 8), 1, 8);
    for (int end = 0; end < 2; end++) {
        double y = plot.y + end * plot.h;
        paint_fill(gui->list, (Rect){plot.x, y, plot.w, 1}, gui->theme->edge);
        gui_readout(gui, short_number_text(end ? 0 : top).text, FONT_TICK, gui->theme->quiet_text,
                    (Rect){room.x, y - 7, AXIS_WIDTH, 14}, ALIGN_RIGHT);
    }
    for (int i = 0; i < chart->bars->count; i++) {
        double left = round(plot.x + i * width + gap / 2),
               wide = round(plot.x + (i + 1) * width - gap / 2) - left,
               all = length_of(chart->counts->all[i], top, plot.h),
               kept = length_of(chart->counts->kept[i], top, plot.h);
        if (chart->is_pointed_at && i == chart->pointed)
            paint_fill(gui->list, (Rect){left, plot.y, wide, plot.h},
                       color_with_alpha(gui->theme->accent, 0.14));
        paint_fill(gui->list, (Rect){left, plot.y + plot.h - all, wide, all},
                   dropped_colour(gui->theme));
        paint_fill(gui->list, (Rect){left, plot.y + plot.h - kept, wide, kept},
                   colour_of(chart, &chart->bars->bars[i]));
    }
    paint_ticks(chart);
}

/* Beside the title. */
static void paint_remark(const Chart *chart, Rect room)
{
    Gui *gui = &chart->app->gui;
    uint32_t all = chart->counts->all[chart->pointed], kept = chart->counts->kept[chart->pointed],
             in_none = chart->counts->all[chart->bars->count];
    if (chart->is_pointed_at && !chart->bars->are_names) {
        const char *number =
            kept > 0 && kept < all
                ? list_text(gui->list, "%s of %s", count_text(kept).text, count_text(all).text)
                : list_text(gui->list, "%s", count_text(all).text);
        cut_right(&room, paint_text(gui->list, number, (Font){12, 600}, gui->theme->text, room,
                                    ALIGN_RIGHT) +
                             6);
        paint_text(gui->list, chart->bars->bars[chart->pointed].title, FONT_NAME,
                   gui->theme->quiet_text, room, ALIGN_RIGHT);
    } else if (in_none > 0) {
        paint_text(gui->list, list_text(gui->list, "%s with no number", count_text(in_none).text),
                   FONT_SMALL, gui->theme->quiet_text, room, ALIGN_RIGHT);
    }
}

WidgetId chart_id(const Panel *panel, int field)
{
    return widget_id("chart", (int)(panel->id >> 2) + field);
}

bool chart_run_head(App *app, Panel *panel, int field, Rect *rest)
{
    Gui *gui = &app->gui;
    *rest = panel_row(panel, 24);
    bool closes = button(gui, cut_right(rest, 28),
                         (Button){.name = "close chart",
                                  .index = (int)(chart_id(panel, field) >> 1),
                                  .glyph = GLYPH_CLOSE,
                                  .tint = gui->theme->quiet_text,
                                  .tooltip = "Remove this, with its filter"});
    g_autofree char *title = title_of_column(field_name(state_dataset(&app->state), field));
    cut_left(rest, 8);
    cut_left(rest, paint_text(gui->list, title, (Font){12, 600}, gui->theme->text,
                              (Rect){rest->x, rest->y, 0.7 * rest->w, rest->h}, ALIGN_LEFT) +
                       8);
    return closes;
}

bool chart_run(App *app, Panel *panel, int field)
{
    Gui *gui = &app->gui;
    Chart chart = {app, chart_id(panel, field), chart_counts(app, field)};
    Rect head;
    bool closes = chart_run_head(app, panel, field, &head);
    if (!chart.counts) {
        Rect row = panel_row(panel, PLOT_HEIGHT + TICKS_HEIGHT + 6);
        gui_focusable(gui, chart.id, row);
        paint_progress(gui, (Rect){row.x + 8, row.y + 30, row.w - 16, 4},
                       state_dataset(&app->state)->cache->reading);
        if (app->awaits_work)
            gui_want_frame(gui, gui->now_ms + 100);
        return closes;
    }
    chart.bars = chart.counts->bars;
    if (chart.bars->count > 0)
        (chart.bars->are_names ? run_named_bars : run_upright_bars)(&chart, panel);
    paint_remark(&chart, head);
    return closes;
}
