#include "window/ui/metrics_panel.h"

#include "window/app/comparison.h"

#include <math.h>

#define FONT_TABLE ((Font){12, 400})
#define TABLE_ROW 22.0

static void paint_cells(Gui *gui, Rect row, Font font, Color color, const char *const *cells,
                        int count)
{
    row = (Rect){row.x + 8, row.y, row.w - 16, row.h};
    for (int i = count - 1; i > 0; i--)
        paint_text(gui->list, cells[i], font, color, cut_right(&row, 58), ALIGN_RIGHT);
    paint_text(gui->list, cells[0], font, color, row, ALIGN_LEFT);
}

static void paint_header(Panel *panel, const char *const *cells, int count)
{
    paint_cells(panel->gui, panel_row(panel, TABLE_ROW), (Font){11, 600},
                panel->gui->theme->quiet_text, cells, count);
}

static const char *seconds_text(DisplayList *list, double duration_ms)
{
    return list_text(list, "%.*f s", duration_ms < 10000 ? 2 : 0, duration_ms / 1000);
}

static void run_alternatives(App *app, Panel *panel)
{
    Gui *gui = &app->gui;
    Player *player = &app->active->scene->player;
    const Alternatives *alternatives = comparison_current(app);
    paint_header(panel, (const char *[]){"Last change; click to replay", "overlaps", "takes"}, 3);
    for (int i = 0; i < STYLE_COUNT; i++) {
        Rect row = panel_row(panel, TABLE_ROW);
        const PlanTotals *totals = alternatives ? &alternatives->replays[i]->plan->totals : NULL;
        bool shown = player->current && player->current->plan->style == &STYLES[i];
        if (list_row(gui, widget_id("alternative", i), row, shown) && alternatives &&
            !player->waiting)
            player_offer(player, step_ref(alternatives->replays[i]), gui->now_ms);
        paint_cells(gui, row, FONT_TABLE, gui->theme->text,
                    (const char *[]){STYLES[i].name,
                                     totals ? list_text(gui->list, "%zu", totals->overlaps) : "…",
                                     totals ? seconds_text(gui->list, totals->duration_ms) : "…"},
                    3);
    }
}

static void run_transport(App *app, Panel *panel)
{
    static const char *const TITLES[] = {"1×", "¼×", "⅒×"};
    static const double SPEEDS[] = {1, 0.25, 0.1};
    Gui *gui = &app->gui;
    Player *player = &app->active->scene->player;
    double duration_ms = player->current ? step_duration_ms(player->current) : 0;
    panel_row(panel, 6);
    Rect row = panel_row(panel, ROW_HEIGHT);
    bool running = player_is_moving(player);
    if (button(gui, cut_left(&row, 32),
               (Button){.name = "transport",
                        .glyph = running ? GLYPH_PAUSE : GLYPH_PLAY,
                        .tooltip = running ? "Pause this transition" : "Play this transition"})) {
        player_scrub(player, !running && player->plan_ms >= duration_ms ? 0 : player->plan_ms);
        player->paused = running;
    }
    cut_right(&row, 8);
    Rect speeds = cut_right(&row, 112);
    cut_right(&row, 6);
    double done = duration_ms > 0 ? player->plan_ms / duration_ms : 1;
    if (slider(gui, widget_id("scrub", 0), row, &done))
        player_scrub(player, done * duration_ms);
    int speed = segments(gui, "slow motion", speeds, TITLES, 3,
                         (player->speed < 1) + (player->speed < 0.2));
    for (Pane *pane = app->panes; speed >= 0 && pane < app->panes + 1 + app_is_split(app); pane++)
        pane->scene->player.speed = SPEEDS[speed];
    app->shows_routes ^= menu_item(panel, (MenuItem){.text = "Show routes and movement graph",
                                                     .hint = "G",
                                                     .checked = app->shows_routes,
                                                     .stays_open = true});
}

static void paint_plot(Panel *panel, const History *history, bool of_overlaps)
{
    Gui *gui = panel->gui;
    unsigned count = MIN(history->count, HISTORY_LENGTH);
    double values[HISTORY_LENGTH] = {0}, most = 0;
    for (unsigned i = 0; i < count; i++) {
        const PlanTotals *totals = &history->recent[(history->count - count + i) % HISTORY_LENGTH];
        values[i] = of_overlaps ? (double)totals->overlaps : totals->duration_ms;
        most = greater(most, values[i]);
    }
    paint_header(
        panel,
        (const char *[]){
            of_overlaps ? "Overlaps per transition" : "Duration per transition", "highest",
            of_overlaps ? list_text(gui->list, "%.0f", most) : seconds_text(gui->list, most)},
        3);
    Rect plot = panel_row(panel, 38);
    plot = (Rect){plot.x + 8, plot.y, plot.w - 16, 32};
    paint_fill(gui->list, plot, gui->theme->field);
    double bar_px = plot.w / MAX(count, 20);
    for (unsigned i = 0; i < count; i++) {
        double height = greater(1, plot.h * values[i] / greater(most, 1));
        paint_fill(gui->list,
                   (Rect){plot.x + i * bar_px, plot.y + plot.h - height, bar_px - 1, height},
                   values[i] == 0 ? gui->theme->quiet_text
                   : of_overlaps  ? gui->theme->alert
                                  : gui->theme->accent);
    }
}

static void paint_totals(Panel *panel, const History *history)
{
    DisplayList *list = panel->gui->list;
    paint_header(panel, (const char *[]){"So far", "moves", "overlaps", "mean"}, 4);
    for (int i = 0; i < STYLE_COUNT; i++) {
        const StyleTotals *totals = &history->by_style[i];
        if (totals->transitions > 0)
            paint_cells(
                panel->gui, panel_row(panel, TABLE_ROW), FONT_TABLE, panel->gui->theme->text,
                (const char *[]){list_text(list, "%s × %u", STYLES[i].name, totals->transitions),
                                 list_text(list, "%zu", totals->moves),
                                 list_text(list, "%zu", totals->overlaps),
                                 seconds_text(list, totals->duration_ms / totals->transitions)},
                4);
    }
}

Rect metrics_panel_run(App *app, Rect room)
{
    Panel panel = panel_begin(&app->gui, widget_id("metrics", 0), room, 6);
    const char *title = !app_is_split(app)          ? "Metrics"
                        : app->active == app->panes ? "Metrics of the left map"
                                                    : "Metrics of the right map";
    if (panel_title(&panel, title))
        app_toggle_side(app, SIDE_METRICS);
    run_alternatives(app, &panel);
    run_transport(app, &panel);
    panel_rule(&panel);
    paint_plot(&panel, &app->active->history, true);
    paint_plot(&panel, &app->active->history, false);
    panel_rule(&panel);
    paint_totals(&panel, &app->active->history);
    panel_end(&panel);
    /* It grows with the totals, and labels that made way for that would add to them. */
    return room;
}
