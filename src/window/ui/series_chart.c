#include "window/ui/series_chart.h"

#include "base/number.h"
#include "data/query/readings.h"
#include "data/query/series.h"
#include "draw/map/captions.h"
#include "window/app/editing.h"

#define CHART_HEIGHT 112
#define VALUES_WIDTH 40
#define CAPTION_PX 16
/* A series that comes this close to zero, as a share of its range, is drawn from there. */
#define NEAR_ZERO 0.6

typedef struct {
    Rect plot;
    TimeSpan span;
    double low, high;
} Axes;

static Axes axes_for(const GArray *series, TimeSpan span, Rect plot)
{
    Axes axes = {plot, span, INFINITY, -INFINITY};
    for (unsigned i = 0; i < series->len; i++) {
        axes.low = lesser(axes.low, g_array_index(series, SeriesPoint, i).value);
        axes.high = greater(axes.high, g_array_index(series, SeriesPoint, i).value);
    }
    if (axes.low == axes.high || (axes.low > 0 && axes.low < NEAR_ZERO * (axes.high - axes.low)))
        axes = (Axes){plot, span, lesser(0, axes.low), greater(axes.high, axes.high == 0)};
    axes.high = axes.high > axes.low ? axes.high : 0;
    return axes;
}

static Pixel pixel_of(const Axes *axes, SeriesPoint point)
{
    double along = (double)(point.time - axes->span.first) /
                   greater(1, (double)(axes->span.end - axes->span.first));
    return (Pixel){axes->plot.x + axes->plot.w * clamped(along, 0, 1),
                   axes->plot.y +
                       axes->plot.h * (axes->high - point.value) / (axes->high - axes->low)};
}

static void paint_axes(Gui *gui, const Dataset *dataset, const Axes *axes)
{
    Rect plot = axes->plot;
    for (int end = 0; end < 2; end++) {
        double y = plot.y + end * plot.h;
        paint_fill(gui->list, (Rect){plot.x, round(y), plot.w, 1}, gui->theme->edge);
        paint_text(gui->list, short_number_text(end ? axes->low : axes->high).text, FONT_SMALL,
                   gui->theme->quiet_text,
                   (Rect){plot.x - VALUES_WIDTH - 5, y - 8, VALUES_WIDTH, 16}, ALIGN_RIGHT);
        paint_text(
            gui->list,
            caption_end_of(dataset, axes->span, end ? axes->span.end : axes->span.first).text,
            FONT_SMALL, gui->theme->quiet_text,
            (Rect){plot.x, plot.y + plot.h + 3, plot.w, CAPTION_PX},
            end ? ALIGN_RIGHT : ALIGN_LEFT);
    }
}

/* The line breaks where the map would have no reading. */
static void paint_line(Gui *gui, const Axes *axes, const GArray *series, Seconds longest_gap)
{
    const SeriesPoint *points = (SeriesPoint *)(void *)series->data;
    for (unsigned i = 0; i < series->len; i++) {
        Pixel at = pixel_of(axes, points[i]), before = pixel_of(axes, points[i - (i > 0)]);
        if (i > 0 && (points[i].time - points[i - 1].time <= longest_gap || at.x - before.x < 3))
            paint_stroke(gui->list, before, at, 1.4, gui->theme->accent);
        else
            paint_fill(gui->list, rect_around(at, 1), gui->theme->accent);
    }
}

static void paint_present(Gui *gui, const Axes *axes, const GArray *series, Timestamp time,
                          Seconds longest_gap)
{
    const SeriesPoint *latest = NULL;
    for (unsigned i = 0; i < series->len && g_array_index(series, SeriesPoint, i).time <= time; i++)
        latest = &g_array_index(series, SeriesPoint, i);
    double x = pixel_of(axes, (SeriesPoint){time, axes->low}).x;
    paint_fill(gui->list, (Rect){round(x), axes->plot.y, 1, axes->plot.h}, gui->theme->quiet_text);
    if (latest && time - latest->time <= longest_gap)
        paint_box(gui->list, rect_around(pixel_of(axes, *latest), 4), 4, gui->theme->accent,
                  gui->theme->panel);
}

void series_chart_run(App *app, Panel *panel, const GArray *series)
{
    Gui *gui = &app->gui;
    const Layer *layer = state_layer(&app->state);
    Rect room = panel_row(panel, CHART_HEIGHT),
         plot = {room.x + VALUES_WIDTH + 8, room.y + 12, room.w - VALUES_WIDTH - 20,
                 room.h - 18 - CAPTION_PX};
    app->awaits_work |= !series;
    if (!series || series->len == 0)
        return;
    Axes axes = axes_for(series, (TimeSpan){layer->dataset->first, layer->dataset->last}, plot);
    WidgetId id = widget_id("series", 0);
    if (gui_hit(gui, id, rect_grown(plot, 4)))
        gui->cursor = CURSOR_SIDEWAYS;
    if (gui->pressed == id && (gui_take(gui, EVENT_PRESS) || gui->event.kind == EVENT_MOTION)) {
        double share = clamped((gui->pointer.x - plot.x) / plot.w, 0, 1);
        app_set(app, "playing", "off");
        state_set_time(&app->state, axes.span.first +
                                        llround(share * (double)(axes.span.end - axes.span.first)));
    }
    Seconds longest_gap = LONGEST_GAP_WINDOWS * layer->window;
    paint_axes(gui, layer->dataset, &axes);
    paint_line(gui, &axes, series, longest_gap);
    paint_present(gui, &axes, series, app->state.time, longest_gap);
}
