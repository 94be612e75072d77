#include "window/ui/counters.h"

#include "base/number.h"
#include "draw/map/legend.h"
#include "window/app/editing.h"

#include <math.h>

#define WIDTH_PX 212.0
#define FONT_COUNTER ((Font){12, 400})
/* The slider runs up to this number, with small ones further apart, and ends on all. */
#define MOST_ON_SLIDER 300.0
#define SLIDER_POWER 2.3
#define ALL_FROM 0.96

static void paint_counter(Panel *panel, const char *name, const char *value, Color color)
{
    Rect row = panel_row(panel, 18);
    paint_text(panel->gui->list, name, FONT_COUNTER, panel->gui->theme->quiet_text, row,
               ALIGN_LEFT);
    gui_readout(panel->gui, value, (Font){12, 500}, color, row, ALIGN_RIGHT);
}

static void run_amount(App *app, Pane *pane, Rect row)
{
    Gui *gui = &app->gui;
    SceneState state = pane_state(pane);
    WidgetId id = widget_id("amount", pane != app->panes);
    if (button(gui, cut_right(&row, 54),
               (Button){.name = "usual amount",
                        .index = pane != app->panes,
                        .text = "Auto",
                        .on = state_amount(&state).kind == AMOUNT_AUTO,
                        .tooltip = "As many labels as suit the map's size"}))
        app_set(app, "amount", "auto");
    cut_right(&row, 4);
    double at = !state_spares(&state)
                    ? 1
                    : ALL_FROM *
                          lesser(0.999, pow((double)state_label_limit(&state) / MOST_ON_SLIDER,
                                            1 / SLIDER_POWER)),
           before = at;
    if (slider(gui, id, row, &at)) {
        double count = MOST_ON_SLIDER * pow(at / ALL_FROM, SLIDER_POWER);
        /* A key's step is less than one label near the low end. */
        if (gui->pressed != id)
            count = at > before ? ceil(count - 1e-6) : floor(count + 1e-6);
        if (at >= ALL_FROM)
            app_set(app, "amount", "all");
        else
            app_run(app, "amount", "%ld", lround(count));
    }
    gui_tooltip(gui, id, row,
                state_spares(&state)
                    ? list_text(gui->list, "At most %zu labels. Drag from none to all",
                                state_label_limit(&state))
                    : "As many labels as fit. Drag left for fewer that spare the dots");
}

Rect counters_run(App *app, Pane *pane)
{
    Gui *gui = &app->gui;
    DisplayList *list = gui->list;
    const Theme *theme = app->theme;
    MapMoment moment = pane_moment(pane);
    const SceneStep *step = moment.step;
    PlanTotals seen = step ? step->in_view : (PlanTotals){0};
    size_t overlaps = step ? step->plan->totals.overlaps : 0;
    WidgetId id = widget_id("counters", pane != app->panes);
    Panel panel = panel_begin(gui, id,
                              (Rect){pane->area.x + pane->area.w - MAP_MARGIN - WIDTH_PX,
                                     pane->area.y + MAP_MARGIN, WIDTH_PX, 240},
                              10);
    gui_readout(gui,
                !step ? "Labeling…"
                      : list_text(list, "%s of %s labeled", count_text(step->labeled).text,
                                  count_text(step->total).text),
                (Font){13, 600}, theme->text, panel_row(&panel, 20), ALIGN_LEFT);
    if (pane_labeler(pane)->spares)
        run_amount(app, pane, panel_row(&panel, 24));
    if (app_is_split(app) && !app->state.compares)
        paint_counter(
            &panel,
            list_text(list, "%s · %s", pane_labeler(pane)->name, pane_state(pane).style->name), "",
            theme->text);
    paint_counter(&panel, "Dots under labels", count_text(step ? step->hidden : 0).text,
                  theme->text);
    gui_readout(
        gui, list_text(list, "%zu came, %zu moved, %zu left", seen.added, seen.moved, seen.removed),
        FONT_COUNTER, theme->quiet_text, panel_row(&panel, 18), ALIGN_LEFT);
    paint_counter(&panel, "Overlaps",
                  pane->history.overlaps == 0
                      ? "none"
                      : list_text(list, "%zu now, %s so far", overlaps,
                                  count_text((int64_t)pane->history.overlaps).text),
                  overlaps ? theme->alert : theme->text);
    if (step && step_is_thinned(step))
        paint_counter(&panel, "Crowded: the points were thinned", "", theme->text);
    if (pane != app->panes) {
        panel_row(&panel, 4);
        if (button(gui, panel_row(&panel, 26),
                   (Button){.text = "Own time and filters",
                            .kind = BUTTON_OUTLINED,
                            .on = app->state.compares,
                            .tooltip = "Compare two periods, on the same scales (Shift+S)"}))
            app_toggle_comparison(app);
    }
    Rect box = panel_end(&panel);
    app_avoid(app, box);
    if (app_is_split(app) && pane == app->active)
        paint_outline(list, box, 8, 2, theme->accent);
    if (gui->pressed == id)
        app_activate(app, pane);
    gui_tooltip(gui, id, box,
                app_is_split(app) && pane != app->active
                    ? "Click to make the menus and the panels act on this map"
                    : "An overlap is a pair of labels that cross on their way");
    return box;
}
