#include "window/ui/gestures.h"

#include "draw/map/labels.h"
#include "model/scene/area_fills.h"
#include "model/settings/changes.h"
#include "model/state/layer_stack.h"
#include "model/state/placing.h"
#include "window/ui/details.h"
#include "window/ui/note_tools.h"

#include <math.h>

#define DRAG_THRESHOLD_PX 4
#define PICK_RADIUS_PX 8
#define FRICTION_MS 220    /* in which a fling slows to 1/e */
#define SLOWEST_FLING 0.25 /* pixels a millisecond */
#define FASTEST_FLING 3.0
#define STOPPED_SPEED 0.02
#define HELD_STILL_MS 60
/* A touchpad that poses as a wheel sends notches far faster than a finger turns one. */
#define NOTCH_INTERVAL_MS 45

struct Gestures {
    Pixel last;
    bool dragging, flinging;
    Pixel velocity;
    double last_ms;
    double notch_time_ms;
    LabelDrag label;
};

Gestures *gestures_new(void)
{
    return g_new0(Gestures, 1);
}

void gestures_stop(Gestures *gestures)
{
    gestures->flinging = false;
}

void gestures_update(App *app)
{
    Gestures *gestures = app->gestures;
    double now_ms = app->gui.now_ms;
    if (gestures->flinging) {
        double kept = exp(-(now_ms - gestures->last_ms) / FRICTION_MS),
               way_ms = FRICTION_MS * (1 - kept);
        app_drag_by(app, (Pixel){gestures->velocity.x * way_ms, gestures->velocity.y * way_ms});
        gestures->velocity = (Pixel){gestures->velocity.x * kept, gestures->velocity.y * kept};
        gestures->last_ms = now_ms;
        gestures->flinging = hypot(gestures->velocity.x, gestures->velocity.y) > STOPPED_SPEED;
        gui_want_frame(&app->gui, now_ms);
    }
}

/* A wheel's notch goes to the next whole level; a touchpad's parts of one zoom by just as much. */
static void turn_wheel(App *app, Pixel wheel, Pixel anchor)
{
    Gestures *gestures = app->gestures;
    if (fabs(wheel.x) > fabs(wheel.y)) {
        app_drag_by(app, (Pixel){-40 * wheel.x, 0});
        return;
    }
    if (wheel.y == trunc(wheel.y) &&
        app->gui.event.time_ms - gestures->notch_time_ms < NOTCH_INTERVAL_MS)
        return;
    gestures->flinging = false;
    gestures->notch_time_ms = app->gui.event.time_ms;
    if (wheel.y == trunc(wheel.y)) {
        app_zoom_by(app, (int)clamped(wheel.y, -2, 2), anchor);
        return;
    }
    SceneState zoomed = app->state;
    state_set_view(&zoomed, zoomed.center, zoomed.zoom + clamped(wheel.y, -2, 2));
    app_glide_to(
        app, viewport_zoomed_about(camera_view(&app->camera, app->gui.now_ms), anchor, zoomed.zoom),
        ZOOM_MS / 3);
    app_mark_moving(app);
}

static void drag(App *app)
{
    Gestures *gestures = app->gestures;
    Gui *gui = &app->gui;
    Pixel moved = {gui->pointer.x - gestures->last.x, gui->pointer.y - gestures->last.y};
    if (hypot(moved.x, moved.y) < (gestures->dragging ? 1e-9 : DRAG_THRESHOLD_PX))
        return;
    double elapsed_ms = greater(4, gui->now_ms - gestures->last_ms),
           share = 1 - exp(-elapsed_ms / 40);
    gestures->velocity.x += (moved.x / elapsed_ms - gestures->velocity.x) * share;
    gestures->velocity.y += (moved.y / elapsed_ms - gestures->velocity.y) * share;
    gestures->dragging = true;
    gestures->last = gui->pointer;
    gestures->last_ms = gui->now_ms;
    app->follows_chosen = false;
    app_drag_by(app, moved);
}

static void let_go(App *app)
{
    Gestures *gestures = app->gestures;
    double speed = hypot(gestures->velocity.x, gestures->velocity.y),
           tamed = lesser(1, FASTEST_FLING / greater(speed, 1e-9));
    gestures->flinging = !app->reduced_motion && speed > SLOWEST_FLING &&
                         app->gui.now_ms - gestures->last_ms < HELD_STILL_MS;
    gestures->velocity = (Pixel){gestures->velocity.x * tamed, gestures->velocity.y * tamed};
    gestures->last_ms = app->gui.now_ms;
    gestures->dragging = false;
}

/* The nearest dot; failing that, the dot of the label that the pointer is on. */
static const Dot *pick(MapMoment moment, Placement placement, Pixel pointer, bool *on_label)
{
    const SceneStep *step = moment.step;
    const Dot *best = NULL;
    double best_distance = PICK_RADIUS_PX;
    const Site *labeled = NULL;
    Pixel own = pointer;
    for (size_t i = 0; i < step->plan->changes.count; i++) {
        LabelSample sample = map_label_at(moment, placement, i);
        const Site *site = &step->plan->changes.items[i].site;
        /* Labels' dots are drawn over all labels, so they are picked before them too. */
        Pixel point = placed(placement, plan_point_at(step->plan, i, moment.plan_ms));
        bool on_dot = rect_contains(rect_around(point, PICK_RADIUS_PX / 2.0), pointer);
        if (sample.opacity > 0.5 && (on_dot || rect_contains(sample.rect, pointer))) {
            labeled = site;
            own = point;
        }
        if (sample.opacity > 0.5 && on_dot)
            break;
    }

    for (unsigned i = 0; i < step->dots->len; i++) {
        const Dot *dot = &g_array_index(step->dots, Dot, i);
        Pixel at = placed(placement, step_dot_at(step, dot, moment.plan_ms));
        double distance =
            fabs(at.x - own.x) > PICK_RADIUS_PX ? INFINITY : hypot(at.x - own.x, at.y - own.y);
        if (distance < best_distance && (!labeled || dot->id == labeled->id)) {
            best = dot;
            best_distance = distance;
        }
    }
    *on_label = labeled != NULL;
    return best;
}

/* Where labels fill the map, a drag on one still pans. */
static LabelDrag label_in_reach(App *app, const Pane *pane)
{
    MapMoment moment = pane_moment(pane);
    const SceneStep *step = moment.step;
    if (!step || state_starts_afresh(&step->state, &app->state))
        return (LabelDrag){0};
    Placement placement = map_placement(moment, (Pixel){pane->area.x, pane->area.y});
    for (size_t i = 0; i < step->plan->changes.count; i++) {
        const Site *site = &step->plan->changes.items[i].site;
        LabelSample sample = map_label_at(moment, placement, i);
        const Dot *dot = sample.opacity > 0.5 && rect_contains(sample.rect, app->gui.pointer)
                             ? step_dot(step, site->id)
                             : NULL;
        if (dot && dot->layer < app->state.layer_count && (step_spares(step) || site->pinned)) {
            state_choose_layer(&app->state, dot->layer);
            const MapPoint *point = step_point(step, dot);
            const char *others = state_layer(&app->state)->placed;
            Note own = {point->row};
            /* A thing that has moved on was placed by an earlier row. */
            for (Note note; dot->is_thing && notes_next(&others, &note);)
                own = note.text == point->placed ? note : own;
            return (LabelDrag){sample.rect,
                               placed(placement, plan_point_at(step->plan, i, moment.plan_ms)),
                               own.row};
        }
    }
    return (LabelDrag){0};
}

static void hover(App *app, Pane *pane, bool clicked)
{
    Gui *gui = &app->gui;
    MapMoment moment = pane_moment(pane);
    if (!moment.step || state_starts_afresh(&moment.step->state, &app->state))
        return;
    Placement placement = map_placement(moment, (Pixel){pane->area.x, pane->area.y});
    bool on_label;
    const Dot *dot = pick(moment, placement, gui->pointer, &on_label);
    Pixel in_pane = {gui->pointer.x - pane->area.x, gui->pointer.y - pane->area.y};
    const Dot *of_area =
        on_label ? NULL : area_dot_at(moment.step, viewport_unproject(moment.view, in_pane));
    dot = of_area && (!dot || dot->covered) ? of_area : dot;
    if (clicked)
        details_select_at(app, moment.step, dot);
    if (!dot)
        return;
    gui->cursor = CURSOR_HAND;
    LabelContent content = step_dot_content(moment.step, dot);
    if (!on_label || (content.kind == LABELS_ICON && *content.text))
        paint_raised_label(gui->list, &moment.step->state, content,
                           placed(placement, step_dot_at(moment.step, dot, moment.plan_ms)),
                           pane->area);
}

void gestures_take_wheel(App *app, const Pane *pane)
{
    Gui *gui = &app->gui;
    if (gui_take(gui, EVENT_WHEEL))
        turn_wheel(app, gui->event.wheel,
                   (Pixel){gui->pointer.x - pane->area.x, gui->pointer.y - pane->area.y});
}

void gestures_run(App *app, Pane *pane)
{
    Gui *gui = &app->gui;
    Gestures *gestures = app->gestures;
    WidgetId id = widget_id("map", pane != app->panes);
    bool hovered = gui_hit(gui, id, pane->area), clicked = false;
    Pixel anchor = {gui->pointer.x - pane->area.x, gui->pointer.y - pane->area.y};
    if (hovered)
        gestures_take_wheel(app, pane);
    if (gui->pressed == id && gui_take(gui, EVENT_PRESS)) {
        app_activate(app, pane);
        *gestures = (Gestures){
            .last = gui->pointer, .last_ms = gui->now_ms, .label = label_in_reach(app, pane)};
    } else if (gui->pressed == id && gestures->label.row &&
               label_drag_run(app, &gestures->label, gui->event.kind == EVENT_RELEASE)) {
        return;
    } else if (gui->pressed == id && gui_take(gui, EVENT_RELEASE)) {
        clicked = !gestures->dragging && gui->event.clicks < 2;
        if (gestures->dragging)
            let_go(app);
        else if (gui->event.clicks % 2 == 0)
            app_zoom_by(app, gui->event.shift ? -1 : 1, anchor);
    } else if (gui->pressed == id) {
        drag(app);
    }
    if (gui->pressed == id && gestures->dragging)
        gui->cursor = CURSOR_MOVE;
    else if (hovered && (clicked || gui->drawing))
        hover(app, pane, clicked);
}
