#include "window/ui/overlays.h"

#include "base/number.h"
#include "data/query/histogram.h"
#include "draw/map/annotations.h"
#include "window/app/editing.h"
#include "window/app/histogram_counter.h"
#include "window/app/live.h"
#include "window/app/transition_log.h"
#include "window/ui/area_tools.h"
#include "window/ui/chips.h"
#include "window/ui/counters.h"
#include "window/ui/details.h"
#include "window/ui/layer_panel.h"
#include "window/ui/metrics_panel.h"

#include <math.h>
#include <string.h>

#define SIDE_WIDTH 324.0
/* On a lower map, a panel takes the counters' place. */
#define LOWEST_WITH_BOTH 360.0
#define FONT_COUNTER ((Font){12, 400})

/* With the tools under them. Returns the room that they take. */
static Rect run_zoom_buttons(App *app, Rect area)
{
    Gui *gui = &app->gui;
    Rect box = {area.x + MAP_MARGIN, area.y + MAP_MARGIN, 36, 100}, column = rect_grown(box, -2);
    gui_hit(gui, widget_id("zoom buttons", 0), box);
    paint_panel(gui->list, box, 4);
    int levels = button(gui, cut_top(&column, 32),
                        (Button){.name = "zoom in", .glyph = GLYPH_PLUS, .tooltip = "Zoom in (+)"});
    levels -= button(gui, cut_top(&column, 32),
                     (Button){.name = "zoom out", .glyph = GLYPH_MINUS, .tooltip = "Zoom out (−)"});
    if (levels)
        app_zoom_by(app, levels, (Pixel){app->state.size.w / 2, app->state.size.h / 2});
    if (button(gui, column,
               (Button){.name = "home", .glyph = GLYPH_HOME, .tooltip = "Show all the data (0)"}))
        app_go_home(app);
    box = rect_union(box, area_tools_run_buttons(app, (Pixel){box.x, box.y + box.h + 8}));
    app_avoid(app, box);
    return box;
}

static void run_legend(App *app, Rect area, Rect buttons)
{
    Gui *gui = &app->gui;
    Legend legend = legend_lay_out(gui->list, &app->state, pane_step(app->panes), area, NULL);
    if (rects_meet(legend.box, buttons)) {
        cut_left(&area, buttons.w + 8);
        legend = legend_lay_out(gui->list, &app->state, pane_step(app->panes), area, NULL);
    }
    gui_hit(gui, widget_id("legend", -1), legend.box);
    paint_panel(gui->list, legend.box, 4);
    app_avoid(app, legend.box);
    for (const LegendRow *row = legend.rows; row < legend.rows + legend.count; row++) {
        Layer layer = app->state.layers[row->layer];
        WidgetId id = widget_id("legend", (int)(row - legend.rows));
        unsigned bit = 1U << row->entry, others = 0;
        for (const LegendRow *other = legend.rows; other < legend.rows + legend.count; other++)
            others |= other->kind == LEGEND_ENTRY && other->layer == row->layer && other != row
                          ? 1U << other->entry
                          : 0;
        if (row->kind == LEGEND_ENTRY && list_row(gui, id, row->rect, false)) {
            layer.hidden = !gui->event.shift        ? layer.hidden ^ bit
                           : layer.hidden == others ? 0
                                                    : others;
            app_set_as_in(app, "hide", &layer);
        }
        paint_legend_row(gui->list, &app->state, row);
        gui_tooltip(gui, id, (Rect){legend.box.x, legend.box.y, legend.box.w, 1000},
                    "Points in view. Click to hide or show; with Shift, show only this");
    }
}

/* The ground for a quiet line that ends at `end`. Returns the room for its text. */
static Rect paint_status_ground(App *app, double text_px, Pixel end)
{
    Rect strip = {end.x - text_px - 12, end.y - 18, text_px + 12, 18};
    paint_fill(app->gui.list, strip, color_with_alpha(app->theme->panel, 0.86));
    return (Rect){strip.x + 6, strip.y, text_px, strip.h};
}

static void paint_status(App *app, const char *text, Pixel end, double room)
{
    DisplayList *list = app->gui.list;
    Rect rect =
        paint_status_ground(app, lesser(room - 12, text_width(list, text, FONT_SMALL)), end);
    paint_text(list, text, FONT_SMALL, app->theme->quiet_text, rect, ALIGN_LEFT);
}

static void paint_coordinates(App *app, LonLat place, double zoom, Pixel end)
{
    Gui *gui = &app->gui;
    int decimals = (int)clamped(0.5 + zoom * 0.3, 1, 6);
    const char *text =
        list_text(gui->list, "%.*f° %c, %.*f° %c", decimals, fabs(place.lat),
                  place.lat < 0 ? 'S' : 'N', decimals, fabs(place.lon), place.lon < 0 ? 'W' : 'E');
    Rect rect = paint_status_ground(app, readout_width(gui->readouts, text, FONT_SMALL), end);
    gui_readout(gui, text, FONT_SMALL, app->theme->quiet_text, rect, ALIGN_LEFT);
}

/* Returns the top of what it paints. */
static double paint_footnotes(App *app, Rect area, Rect credits)
{
    Gui *gui = &app->gui;
    Viewport view = camera_view(&app->camera, gui->now_ms);
    Pixel end = {area.x + area.w - 6, credits.y - 4};
    double left = paint_scale_bar(gui->list, view, end);
    app_avoid(app, scale_bar_room(end));
    for (const Pane *pane = app->panes; pane < app->panes + 1 + app_is_split(app); pane++) {
        LonLat place;
        Plane point = viewport_unproject(
            view, (Pixel){gui->pointer.x - pane->area.x, gui->pointer.y - pane->area.y});
        if (gui->hover == widget_id("map", pane != app->panes) &&
            projection_invert(view.projection, point, &place))
            paint_coordinates(app, place, view.zoom, (Pixel){left - 6, end.y});
    }
    g_autofree char *problem = view.projection ? NULL : backdrop_problem(app->backdrop);
    if (problem)
        paint_status(app, list_text(gui->list, "No new tiles: %s", problem),
                     (Pixel){end.x, end.y - 22}, area.w - 12);
    end.y -= problem ? 22 : 0;
    const char *live =
        *live_status(app) || dataset_has_time(state_clock(&app->state)) || !live_is_on_offer(app)
            ? live_status(app)
            : "Live";
    if (*live)
        paint_status(app, live, (Pixel){end.x, end.y - 22}, area.w - 12);
    return end.y - (*live ? 40 : 18);
}

static void run_empty_note(App *app, Rect area)
{
    Gui *gui = &app->gui;
    const SceneState *state = &app->state;
    const Histogram *around = histogram_of_now(app);
    app->awaits_work |= app_view_is_empty(app) && dataset_has_time(state_clock(state)) && !around;
    if (!app_view_is_empty(app) || state->continuous || app->state.playing || state->live ||
        (dataset_has_time(state_clock(state)) && !around))
        return;
    Timestamp nearest = around ? around->before : NO_TIME;
    if (around && around->after != NO_TIME &&
        (nearest == NO_TIME || around->after - state->time < state->time - nearest))
        nearest = around->after;
    Panel panel = panel_begin(
        gui, widget_id("empty view", 0),
        (Rect){round(area.x + area.w / 2 - 140), round(area.y + area.h / 2 - 45), 280, 200}, 12);
    paint_text(gui->list,
               nearest == NO_TIME ? "No points in this view" : "No points here at this time",
               FONT_MEDIUM, app->theme->text, panel_row(&panel, 22), ALIGN_CENTER);
    panel_row(&panel, 8);
    const char *offer = nearest != NO_TIME
                            ? list_text(gui->list, "Go to %s",
                                        dataset_time_caption(state_clock(state), nearest, 0).text)
                            : "Show all the data";
    bool accepted =
        button(gui, panel_row(&panel, 32),
               (Button){.name = "leave the empty view", .text = offer, .kind = BUTTON_PRIMARY});
    panel_end(&panel);
    if (accepted && nearest != NO_TIME) {
        state_set_time(&app->state, nearest);
    } else if (accepted) {
        app_run(app, "hide", "none");
        app_run(app, "visible", "on");
        app_run(app, "where", "none");
        app_run(app, "within", "none");
        app_go_home(app);
    }
}

static void paint_recording_note(App *app, Rect area, double right)
{
    const Recording *recording = transition_log_recording(app->transition_log);
    if (!recording)
        return;
    DisplayList *list = app->gui.list;
    const char *path = recording_path(recording), *slash = strrchr(path, '/');
    const char *text = list_text(list, "Recording to %s", path);
    /* Beside the zoom buttons, or under them where the counters leave no room. */
    bool beside = right - area.x > 330;
    double room = beside ? right - area.x - 68 : 300;
    if (slash && text_width(list, text, FONT_COUNTER) + 38 > room)
        text = list_text(list, "Recording to …%s", slash);
    Rect box = {area.x + 58, area.y + (beside ? MAP_MARGIN : 146),
                lesser(room, text_width(list, text, FONT_COUNTER) + 38), 28};
    WidgetId id = widget_id("recording", 0);
    gui_hit(&app->gui, id, box);
    gui_tooltip(&app->gui, id, box, path);
    paint_panel(list, box, 4);
    app_avoid(app, box);
    paint_glyph(list, GLYPH_RECORD, rect_center(cut_left(&box, 28)), 16, app->theme->alert);
    paint_text(list, text, FONT_COUNTER, app->theme->text, (Rect){box.x, box.y, box.w - 8, box.h},
               ALIGN_LEFT);
}

void overlays_run(App *app, Rect area)
{
    app->panes[0].obstacles = app->panes[1].obstacles = (Obstacles){.edges = true};
    area_tools_run(app);
    Rect credits =
        paint_credits(app->gui.list, &app->state,
                      backdrop_attribution(app->backdrop, app->camera.to.projection), area);
    app_avoid(app, credits);
    double footnotes_top = paint_footnotes(app, area, credits);
    run_legend(app, (Rect){area.x, area.y, area.w, area.h - (credits.x < 260 ? credits.h : 0)},
               run_zoom_buttons(app, area));
    bool is_low = app->side != SIDE_NONE && footnotes_top - area.y < LOWEST_WITH_BOTH;
    Rect corner = {area.x + area.w - MAP_MARGIN - SIDE_WIDTH, area.y + MAP_MARGIN - 8};
    Rect counters = is_low && !app_is_split(app) ? corner : counters_run(app, &app->panes[0]);
    paint_recording_note(app, area, counters.x);
    chips_run(app, &app->panes[0],
              (Rect){area.x + 58,
                     area.y + MAP_MARGIN + (transition_log_recording(app->transition_log) ? 34 : 0),
                     counters.x - area.x - 66, 28});
    if (app_is_split(app))
        counters = is_low ? corner : counters_run(app, &app->panes[1]);
    if (app->state.compares) {
        double left = app->panes[1].area.x + MAP_MARGIN;
        chips_run(app, &app->panes[1],
                  (Rect){left, area.y + MAP_MARGIN, counters.x - left - 8, 28});
    }
    run_empty_note(app, app->state.compares ? app->active->area : area);
    double top = counters.y + counters.h + 8;

    Rect side = {area.x + area.w - MAP_MARGIN - SIDE_WIDTH, top, SIDE_WIDTH,
                 footnotes_top - top - 6};
    static Rect (*const PANELS[])(App * app, Rect room) = {[SIDE_DETAILS] = details_run,
                                                           [SIDE_METRICS] = metrics_panel_run,
                                                           [SIDE_LAYER] = layer_panel_run};
    if (app->side != SIDE_NONE)
        app_avoid(app, PANELS[app->side](app, side));
}

void overlays_run_notice(App *app, Rect area)
{
    Gui *gui = &app->gui;
    if (!app->notice || gui->now_ms >= app->notice_until_ms)
        return;
    gui_want_frame(gui, app->notice_until_ms);
    double width =
        lesser(lesser(560, area.w - 80), text_width(gui->list, app->notice, FONT_BODY) + 2);
    double height = paragraph_height(gui->list, app->notice, FONT_BODY, width, 10);
    Rect box = {round(area.x + (area.w - width) / 2 - 14), area.y + area.h - 56 - height - 20,
                width + 28, height + 20};
    if (gui_hit(gui, widget_id("notice", 0), box) && gui->event.kind == EVENT_PRESS)
        app->notice_until_ms = 0;
    paint_panel(gui->list, box, 8);
    if (app->notice_is_alert)
        paint_outline(gui->list, box, 8, 1.5, app->theme->alert);
    paint_paragraph(gui->list, app->notice, FONT_BODY, app->theme->text,
                    (Pixel){box.x + 14, box.y + 10}, width, 10);
}
