#include "window/ui/time_plot.h"

#include "base/number.h"
#include "base/parse/titles.h"
#include "data/query/readings.h"
#include "window/app/histogram_counter.h"
#include "window/ui/ticks.h"

#define NARROWEST_BAR_PX 4

static void paint_axis(App *app, Rect track, double low, double high)
{
    for (int end = 0; end < 2; end++)
        gui_readout(&app->gui, short_number_text(end ? low : high).text, (Font){10.5F, 400},
                    app->theme->quiet_text,
                    (Rect){track.x - TIME_PLOT_AXIS_PX - 9, track.y + end * (track.h - 4) - 5,
                           TIME_PLOT_AXIS_PX, 14},
                    ALIGN_RIGHT);
}

static Color colour_between(const App *app, const TimePlot *plot, double left, double right)
{
    return right > plot->band_left && left <= plot->band_right
               ? app->theme->accent
               : color_with_alpha(app->theme->quiet_text, 0.42);
}

static const char *words_for_bar(App *app, double rows, Timestamp from, Seconds length)
{
    const Dataset *clock = state_clock(&app->state);
    /* Times that are written as days, months or years stand at the start of those. */
    TimeText first = dataset_time_caption(
                 clock,
                 clock->time_unit ? dataset_time_add(clock, from - 1, clock->time_unit) : from, 0),
             last = dataset_time_caption(clock, from + length - (length < MINUTE ? 1 : MINUTE), 0);
    int order = strverscmp(first.text, last.text);
    if (rows == 0 && order > 0)
        return NULL;
    return list_text(app->gui.list, "%s row%s in view, %s%s%s", count_text((int64_t)rows).text,
                     rows == 1 ? "" : "s", first.text, order ? " to " : "", order ? last.text : "");
}

static const char *paint_bars(App *app, const TimePlot *plot, const Histogram *histogram,
                              bool is_pointed_at)
{
    Rect track = plot->track;
    double width =
        time_plot_x(plot, (double)histogram->to + 1) - time_plot_x(plot, (double)histogram->from);
    int merged = (int)clamped(ceil(HISTOGRAM_BINS * NARROWEST_BAR_PX / width), 1, HISTOGRAM_BINS),
        bars = (HISTOGRAM_BINS + merged - 1) / merged;
    Seconds bin = (histogram->to - histogram->from + 1) / HISTOGRAM_BINS;
    double counts[HISTOGRAM_BINS] = {0}, most = 1;
    for (int i = 0; i < HISTOGRAM_BINS; i++) {
        counts[i / merged] += histogram->bins[i];
        if ((double)(histogram->from + i * bin) <= plot->to)
            most = greater(most, counts[i / merged]);
    }
    double top = axis_top(most);
    paint_axis(app, track, 0, top);
    const char *words = NULL;
    for (int i = 0; i < bars; i++) {
        Timestamp from = histogram->from + i * bin * merged;
        double left = time_plot_x(plot, (double)from),
               right = time_plot_x(plot, (double)(from + bin * merged)),
               height = counts[i] > 0 ? greater(2, track.h * counts[i] / top) : 0;
        bool is_pointed = is_pointed_at && app->gui.pointer.x >= left && app->gui.pointer.x < right;
        if (is_pointed)
            words = words_for_bar(app, counts[i], from, bin * merged);
        paint_fill(app->gui.list,
                   rect_intersection(
                       track, (Rect){left, track.y + track.h - height, right - left - 1, height}),
                   is_pointed ? app->theme->text : colour_between(app, plot, left, right));
    }
    return words;
}

static const char *words_for_point(App *app, const Curve *curve, const CurvePoint *point)
{
    g_autofree char *column = title_of_column(layer_weight(state_layer(&app->state)));
    return list_text(
        app->gui.list, "%s, %s in view: %s around %s", column, curve->is_mean ? "mean" : "total",
        (fabs(point->value) < 1000 ? short_number_text(point->value)
                                   : count_text(llround(clamped(point->value, -1e18, 1e18))))
            .text,
        dataset_time_caption(state_clock(&app->state), point->time, 0).text);
}

/* A total stands on zero. The line breaks where the map would have no readings. */
static const char *paint_curve(App *app, const TimePlot *plot, const Curve *curve,
                               bool is_pointed_at)
{
    DisplayList *list = app->gui.list;
    Rect track = plot->track;
    const CurvePoint *points = curve->points, *nearest = points;
    double low = curve->is_mean ? points->value : 0, high = low, pointer = app->gui.pointer.x;
    for (const CurvePoint *point = points; point < points + curve->count; point++) {
        low = lesser(low, point->value);
        high = greater(high, point->value);
        if (fabs(time_plot_x(plot, (double)point->time) - pointer) <
            fabs(time_plot_x(plot, (double)nearest->time) - pointer))
            nearest = point;
    }
    paint_axis(app, track, low, high);
    Rect outer = paint_clip(list, rect_grown(track, 4));
    Pixel before = {0};
    for (const CurvePoint *point = points; point < points + curve->count; point++) {
        Pixel at = {time_plot_x(plot, (double)point->time),
                    track.y + track.h * (high > low ? (high - point->value) / (high - low) : 0.5)};
        Color colour = colour_between(app, plot, before.x, at.x) | 0xa0;
        if (point > points && (at.x - before.x < 3 * track.w / HISTOGRAM_BINS ||
                               point->time - point[-1].time <=
                                   LONGEST_GAP_WINDOWS * state_layer(&app->state)->window))
            paint_stroke(list, before, at, 1.6, colour);
        else
            paint_fill(list, rect_around(at, 1), colour);
        if (is_pointed_at && point == nearest)
            paint_box(list, rect_around(at, 3.5), 3.5, app->theme->text, 0);
        before = at;
    }
    paint_clip(list, outer);
    return is_pointed_at ? words_for_point(app, curve, nearest) : NULL;
}

const char *paint_time_plot(App *app, const TimePlot *plot, bool is_pointed_at)
{
    if (curve_latest(app))
        return paint_curve(app, plot, curve_latest(app), is_pointed_at);
    return histogram_latest(app) ? paint_bars(app, plot, histogram_latest(app), is_pointed_at)
                                 : NULL;
}
