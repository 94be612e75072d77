#include "window/ui/timeline.h"

#include "draw/map/captions.h"
#include "window/app/editing.h"
#include "window/app/histogram_counter.h"
#include "window/app/live.h"
#include "window/ui/setting_field.h"
#include "window/ui/ticks.h"
#include "window/ui/time_plot.h"

#include <math.h>
#include <string.h>

#define SHORTEST_RANGE 30.0
#define TICK_SPACING_PX 64
enum { MAX_TICKS = 64 };
/* A timeline of moving things that is longer than so many trails opens on a part of that length. */
#define TRAILS_IN_RANGE 16

struct Timeline {
    Dataset *dataset;
    double from, to; /* the range that is shown */
    bool is_whole;   /* so it grows with the data */
    Timestamp seen_time;
    bool saw_all_time;
};

static const Button MENU_BUTTON = {
    .name = "Playback", .glyph = GLYPH_MORE, .tooltip = "Playback and relevance (Alt+P)"};

Timeline *timeline_new(void)
{
    return g_new0(Timeline, 1);
}

static void show_range(App *app, double from, double length)
{
    TimeSpan whole = state_span(&app->state);
    double span = greater(1, (double)(whole.end - whole.first));
    length = clamped(length, lesser(span, SHORTEST_RANGE), span);
    app->timeline->from = clamped(from, (double)whole.first, (double)whole.first + span - length);
    app->timeline->to = app->timeline->from + length;
    app->timeline->is_whole = length == span;
}

static void zoom_about(App *app, double time, double notches)
{
    const Timeline *timeline = app->timeline;
    double length = timeline->to - timeline->from,
           factor = greater(pow(0.6, notches), SHORTEST_RANGE / length);
    show_range(app, time - (time - timeline->from) * factor, length * factor);
}

void timeline_free(Timeline *timeline)
{
    dataset_unref(timeline->dataset);
    g_free(timeline);
}

void timeline_zoom(App *app, double notches)
{
    if (dataset_has_time(state_clock(&app->state)))
        zoom_about(app, (double)app->state.time, notches);
}

static void set_window(App *app, Seconds window)
{
    app_set(app, "relevant", duration_text(window).text);
    app_set(app, "cumulative", "off");
}

void timeline_resize_window(App *app, int direction)
{
    Seconds before = state_layer(&app->state)->window, window = before;
    for (int step = 1; step < 30 && (window - before) * direction <= 0; step++)
        window = duration_rounded((double)before * pow(1.15, step * direction));
    set_window(app, window);
    app_leave_all_times(app);
}

/* In playback the state is ahead of what is on the screen. */
static Timestamp shown_time(const App *app)
{
    MapMoment moment = pane_moment(app->active);
    return app->state.playing && moment.step && moment.step->state.playing && !app->gui.pressed
               ? step_clock_at(moment.step, moment.plan_ms)
               : app->state.time;
}

void timeline_update(App *app)
{
    Timeline *timeline = app->timeline;
    Dataset *dataset = state_clock_layer(&app->state)->dataset;
    if (!dataset_has_time(dataset))
        return;
    if (!dataset_is_same(timeline->dataset, dataset)) {
        dataset_unref(timeline->dataset);
        *timeline = (Timeline){dataset_ref(dataset), .is_whole = true};
        const Layer *layer = state_clock_layer(&app->state);
        double length = TRAILS_IN_RANGE * (double)layer->window;
        if (*layer_track(layer) && !app->state.live &&
            (double)(dataset->end - dataset->first) > 8 * length)
            show_range(app, (double)app->state.time - length / 2, length);
    }
    if (timeline->is_whole || (app->state.all_time && !timeline->saw_all_time))
        show_range(app, 0, INFINITY);
    app_advance_playback(app);
    double time = (double)app->state.time, length = timeline->to - timeline->from;
    if (app->state.time != timeline->seen_time &&
        (time < timeline->from - 1 || time > timeline->to + 1))
        show_range(app, time - length / 2, length);
    timeline->seen_time = app->state.time;
    timeline->saw_all_time = app->state.all_time;
    histogram_counter_update(app, (Timestamp)floor(timeline->from), (Timestamp)ceil(timeline->to));
}

static double x_of(const Timeline *timeline, Rect track, double time)
{
    return time_plot_x(&(TimePlot){track, timeline->from, timeline->to}, time);
}

static double time_at(const Timeline *timeline, Rect track, double x)
{
    return timeline->from + (timeline->to - timeline->from) * (x - track.x) / track.w;
}

static void paint_plot(App *app, Rect track, double band_left, double band_right)
{
    Gui *gui = &app->gui;
    TimePlot plot = {track, app->timeline->from, app->timeline->to, band_left, band_right};
    const char *words =
        paint_time_plot(app, &plot, gui->hover == widget_id("time slider", 0) && !gui->pressed);
    if (words)
        gui_tell_at_once(gui, (Rect){gui->pointer.x, track.y - 10, 0, 1000}, words);
}

static void paint_ticks(App *app, Rect track)
{
    const Timeline *timeline = app->timeline;
    const Dataset *dataset = state_clock(&app->state);
    Tick ticks[MAX_TICKS];
    g_autoptr(GTimeZone) zone = dataset_zone(dataset);
    size_t count = ticks_between(zone, (Timestamp)ceil(timeline->from), (Timestamp)timeline->to,
                                 ticks, (size_t)clamped(track.w / TICK_SPACING_PX, 1, MAX_TICKS));
    paint_fill(app->gui.list, (Rect){track.x, track.y + track.h, track.w, 1}, app->theme->edge);
    for (size_t i = 0; i < count; i++) {
        double x = round(x_of(timeline, track, (double)ticks[i].time));
        paint_fill(app->gui.list, (Rect){x, track.y + track.h, 1, 4}, app->theme->quiet_text);
        paint_text(app->gui.list, ticks[i].text, FONT_SMALL, app->theme->quiet_text,
                   (Rect){x - 40, track.y + track.h + 5, 80, 15}, ALIGN_CENTER);
    }
}

static void run_slider(App *app, Rect track)
{
    Gui *gui = &app->gui;
    Timeline *timeline = app->timeline;
    WidgetId id = widget_id("time slider", 0);
    Rect reach = {track.x - 10, track.y - 10, track.w + 20, track.h + 32};
    bool hovered = gui_hit(gui, id, reach);
    double pointed = time_at(timeline, track, clamped(gui->pointer.x, track.x, track.x + track.w)),
           length = timeline->to - timeline->from;
    if (hovered && gui_take(gui, EVENT_WHEEL)) {
        if (gui->event.shift || gui->event.wheel.x != 0)
            show_range(app,
                       timeline->from + length / 10 * (gui->event.wheel.x - gui->event.wheel.y),
                       length);
        else
            zoom_about(app, pointed, gui->event.wheel.y);
    }
    if (gui->pressed == id && (gui->event.kind == EVENT_PRESS || gui->event.kind == EVENT_MOTION)) {
        if (gui->event.kind == EVENT_MOTION)
            app_mark_moving(app);
        state_set_time(&app->state, llround(pointed));
    }
}

static void run_grip(App *app, Rect track, double band_left)
{
    Gui *gui = &app->gui;
    WidgetId id = widget_id("window grip", 0);
    Rect grip = {round(band_left) - 8, track.y - 6, 8, 16};
    if (gui_hit(gui, id, (Rect){grip.x - 3, grip.y - 3, grip.w + 1, grip.h + 3}) ||
        gui->pressed == id)
        gui->cursor = CURSOR_SIDEWAYS;
    if (gui->pressed == id && gui->event.kind == EVENT_PRESS)
        gui->grip_px = band_left - gui->pointer.x;
    if (gui->pressed == id && gui->event.kind == EVENT_MOTION) {
        double length = clamped((double)app->state.time -
                                    time_at(app->timeline, track, gui->pointer.x + gui->grip_px),
                                1, (double)MAX_DURATION);
        Seconds unit = duration_rounded(length / 12);
        set_window(app, MAX(1, llround(length / (double)unit)) * unit);
        app_mark_moving(app);
    }
    paint_box(gui->list, grip, 3, app->theme->panel, app->theme->accent);
    paint_fill(gui->list, (Rect){grip.x + 3.5, grip.y + 4, 1, 8}, app->theme->accent);
    gui_tooltip(gui, id, (Rect){grip.x, grip.y, grip.w, 1000},
                "Drag to change how long points stay ( [ and ] )");
}

static void run_track(App *app, Rect track)
{
    DisplayList *list = app->gui.list;
    const SceneState *state = &app->state;
    run_slider(app, track);
    if (state->all_time) {
        paint_plot(app, track, -INFINITY, INFINITY);
        paint_ticks(app, track);
        return;
    }
    double now = x_of(app->timeline, track, (double)shown_time(app));
    double left =
        clamped(state->cumulative ? 0
                                  : x_of(app->timeline, track,
                                         (double)(shown_time(app) - state_layer(state)->window)),
                track.x, track.x + track.w);
    paint_fill(list,
               rect_intersection(rect_grown(track, 1), (Rect){left, track.y, now - left, track.h}),
               color_with_alpha(app->theme->accent, 0.16));
    paint_plot(app, track, left, now);
    paint_ticks(app, track);
    if (now < track.x - 1 || now > track.x + track.w + 1)
        return;
    run_grip(app, track, left);
    paint_fill(list, (Rect){round(now) - 1, track.y - 4, 2, track.h + 4}, app->theme->accent);
    paint_box(list, rect_around((Pixel){round(now), track.y + track.h}, 6), 6, app->theme->accent,
              app->theme->panel);
}

static void paint_time(App *app, Rect area, Font font)
{
    DisplayList *list = app->gui.list;
    const SceneState *state = &app->state;
    const char *zone = dataset_zone_caption(state_clock(state)), *city = strrchr(zone, '/');
    gui_readout(&app->gui,
                state->all_time ? "All times"
                                : dataset_time_caption(state_clock(state), shown_time(app), 0).text,
                font, app->theme->text, (Rect){area.x, area.y - 3, area.w, 20}, ALIGN_RIGHT);
    paint_text(
        list,
        state->all_time
            ? "Play, or drag the timeline"
            : caption_joined(list, caption_period(list, state, state_clock_layer(state), NULL),
                             g_str_equal(zone, "UTC") ? ""
                             : city                   ? city + 1
                                                      : zone),
        FONT_SMALL, app->theme->quiet_text, (Rect){area.x, area.y + 17, area.w, 16}, ALIGN_RIGHT);
}

static void run_live_button(App *app, Rect rect)
{
    bool is_live = app->state.live;
    if (!button(&app->gui, rect,
                (Button){.text = "Live",
                         .glyph = GLYPH_RECORD,
                         .kind = is_live ? BUTTON_FLAT : BUTTON_OUTLINED,
                         .tint = is_live ? app->theme->alert : app->theme->quiet_text,
                         .tooltip = is_live ? "The clock follows the newest data"
                                            : "Back to the present (End)"}))
        return;
    app_set(app, "live", "on");
    app_set(app, "playing", "off");
    app_leave_all_times(app);
}

void timeline_run(App *app, Rect bar)
{
    Gui *gui = &app->gui;
    const Theme *theme = app->theme;
    paint_fill(gui->list, bar, theme->panel);
    paint_fill(gui->list, (Rect){bar.x, bar.y, bar.w, 1}, theme->edge);
    Rect row = {bar.x + 10, bar.y + 18, bar.w - 24, 32};
    bool playing = app->state.playing;
    if (button(gui, cut_left(&row, 36),
               (Button){.name = "play",
                        .glyph = playing ? GLYPH_PAUSE : GLYPH_PLAY,
                        .kind = BUTTON_PRIMARY,
                        .tooltip = playing ? "Pause (Space)" : "Play (Space)"}))
        app_toggle_playback(app);
    cut_left(&row, 4);
    menu_button(gui, cut_left(&row, 30), MENU_BUTTON);
    g_autofree char *widest = g_strdelimit(
        g_strdup(dataset_time_text(state_clock(&app->state), state_clock(&app->state)->first).text),
        "123456789", '0');
    double now_px =
        text_width(gui->list, dataset_time_text(state_clock(&app->state), shown_time(app)).text,
                   (Font){14, 600});
    Rect clock = cut_right(&row, greater(140, text_width(gui->list, widest, (Font){14, 600}) + 12));
    /* A time with its offset is wider. The track must not jump for that, so the type shrinks. */
    paint_time(app, clock, (Font){(float)lesser(14, floor(28 * (clock.w - 4) / now_px) / 2), 600});
    if (button(gui, cut_right(&row, 46),
               (Button){.text = "All",
                        .kind = BUTTON_OUTLINED,
                        .on = app->state.all_time,
                        .tooltip = app->state.all_time ? "Back to one time (A)"
                                                       : "Show all times at once (A)"}))
        app_toggle_all_time(app);
    cut_right(&row, 4);
    if (live_is_on_offer(app))
        run_live_button(app, cut_right(&row, 72));
    int steps = -button(
        gui, cut_left(&row, 30),
        (Button){.name = "earlier", .glyph = GLYPH_MINUS, .tooltip = "A step earlier ( , )"});
    steps +=
        button(gui, cut_right(&row, 30),
               (Button){.name = "later", .glyph = GLYPH_PLUS, .tooltip = "A step later ( . )"});
    if (steps)
        state_step(&app->state, steps);
    cut_left(&row, TIME_PLOT_AXIS_PX - 10);
    run_track(app, (Rect){row.x + 14, bar.y + 13, row.w - 28, 33});
}

void timeline_run_menu(App *app)
{
    static const char *const TITLES[] = {"½×", "1×", "2×", "4×", "8×"};
    Panel menu;
    if (!dataset_has_time(state_clock(&app->state)) ||
        !menu_begin_at_button(&app->gui, &menu, MENU_BUTTON, 300))
        return;
    Gui *gui = &app->gui;
    Playback *playback = &app->playback;
    int speed = segments(gui, "speed", panel_form_row(&menu, "Speed", 84), TITLES, 5,
                         (int)lround(log2(playback->speed)) + 1);
    if (speed >= 0)
        playback->speed = exp2(speed - 1);
    playback->loops ^= menu_item(
        &menu, (MenuItem){.text = "Loop", .checked = playback->loops, .stays_open = true});
    if (menu_item(&menu, (MenuItem){.text = "Skip stretches with no points",
                                    .checked = app->state.pace.skips_gaps,
                                    .stays_open = true}))
        app_toggle(app, "skipping");
    setting_field(app, &menu, (SettingField){"stride", "Each step", 84});
    panel_rule(&menu);
    setting_field(app, &menu, (SettingField){"relevant", "Points stay", 84});
    if (menu_item(&menu, (MenuItem){.text = "Cumulative: points never leave",
                                    .hint = "C",
                                    .checked = app->state.cumulative,
                                    .stays_open = true}))
        app_toggle(app, "cumulative");
    if (menu_item(&menu, (MenuItem){.text = "Show the whole timeline"}))
        show_range(app, 0, INFINITY);
    menu_end(&menu);
}
