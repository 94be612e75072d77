#include "draw/map/figure.h"

#include "draw/map/annotations.h"
#include "draw/map/figure_key.h"
#include "draw/map/figure_words.h"

#define FONT_FIGURE_TITLE ((Font){22, 700})
#define FONT_NARROW_TITLE ((Font){18, 700})
#define FONT_SUBTITLE ((Font){14, 400})
#define FONT_CAPTION ((Font){16, 500})
#define FONT_MOMENT ((Font){14, 600})
#define NARROW_PX 520
#define TIMELINE_PX 28
#define WIDEST_TIMELINE_PX 280.0
/* Of the page's height, for the heading with its key. */
#define MOST_ABOVE 0.5

enum { MOST_LINES = 40 };

static Rect inside_margins(Size page)
{
    return rect_grown((Rect){0, 0, page.w, page.h}, page.w < NARROW_PX ? -12 : -20);
}

static void add_words(DisplayList *list, Rect *room, const char *text, Font font, Color color)
{
    room->y +=
        paint_paragraph(list, text, font, color, (Pixel){room->x, room->y}, room->w, MOST_LINES) +
        (*text ? 3 : 0);
}

/* Side by side where there is room. Neither changes its height as a film plays. */
static void add_moment(DisplayList *list, Rect *room, const SceneState *state, Timestamp time,
                       TimeSpan timeline)
{
    const char *moment = figure_moment(list, state, time);
    bool plays = *moment && timeline.end > timeline.first,
         is_beside = room->w >= NARROW_PX + WIDEST_TIMELINE_PX / 2;
    double top = room->y, width = lesser(room->w, WIDEST_TIMELINE_PX);
    add_words(list, room, moment, FONT_MOMENT, list->theme->text);
    if (!plays)
        return;
    paint_timeline(list, state_clock(state), time, timeline,
                   is_beside ? (Rect){room->x + room->w - width, top - 6, width, TIMELINE_PX}
                             : (Rect){room->x, room->y, room->w, TIMELINE_PX});
    room->y += is_beside ? 2 : TIMELINE_PX + 3;
}

/* Returns where it ends. */
static double paint_head(DisplayList *list, const SceneStep *step, Timestamp time,
                         const Figure *figure)
{
    const SceneState *state = &step->state;
    Rect room = inside_margins(state->size);
    room.y -= 5;
    paint_group(list, "heading");
    add_words(list, &room, figure_title(list, state),
              state->size.w < NARROW_PX ? FONT_NARROW_TITLE : FONT_FIGURE_TITLE, list->theme->text);
    add_words(list, &room, state->caption ? state->caption : "", FONT_CAPTION, list->theme->text);
    add_moment(list, &room, state, time, figure->timeline);
    add_words(list, &room, figure_subtitle(list, step), FONT_SUBTITLE, list->theme->quiet_text);
    paint_group(list, "key");
    room.y += 3;
    room.h = MOST_ABOVE * state->size.h - room.y;
    return ceil(room.y + paint_figure_key(list, step, &figure->plan, room) + 6);
}

/* Returns where it starts. */
static double paint_foot(DisplayList *list, const SceneStep *step, const Figure *figure)
{
    Rect room = inside_margins(step->state.size);
    const char *lines[] = {figure_sources(list, &step->state, figure->attribution),
                           figure_notes(list, step)};
    double top = room.y + room.h + 6;
    paint_group(list, "notes");
    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        top -= paragraph_height(list, lines[i], FONT_SMALL, room.w, MOST_LINES);
        paint_paragraph(list, lines[i], FONT_SMALL, list->theme->quiet_text, (Pixel){room.x, top},
                        room.w, MOST_LINES);
    }
    return floor(top - 7);
}

Rect figure_room(DisplayList *list, const SceneStep *step, const Figure *figure)
{
    Rect room = inside_margins(step->state.size);
    room.y = paint_head(list, step, step->state.time, figure);
    room.h = paint_foot(list, step, figure) - room.y;
    return room;
}

static Pixel end_of_scale(Rect frame)
{
    return (Pixel){frame.x + frame.w - 8, frame.y + frame.h - 8};
}

/* The world is shown once, and with nothing beyond its ends. */
Obstacles figure_obstacles(const SceneState *state, LegendPlan plan, Rect room)
{
    Viewport view = state_viewport(state);
    double world_px = floor(viewport_world_px(view));
    Rect world = {round(rect_center(room).x - world_px / 2),
                  ceil(viewport_project(view, (World){0, 0}).y), world_px, world_px};
    Obstacles obstacles = {.edges = true, .legend = plan};
    obstacles.frame = plan.is_for_film || view.projection || !rects_meet(room, world)
                          ? room
                          : rect_intersection(room, world);
    if (!isnan(viewport_meters_per_px(viewport_part(view, obstacles.frame))))
        obstacles_add(&obstacles, scale_bar_room(end_of_scale(obstacles.frame)));
    return obstacles;
}

void paint_figure(DisplayList *list, MapMoment moment, const Figure *figure)
{
    const SceneStep *step = moment.step;
    Size page = moment.view.size;
    Rect frame = state_frame(&step->state);
    const Rect margins[] = {{0, 0, page.w, frame.y},
                            {0, frame.y + frame.h, page.w, page.h},
                            {0, 0, frame.x, page.h},
                            {frame.x + frame.w, 0, page.w, page.h}};
    paint_clip(list, (Rect){0, 0, page.w, page.h});
    paint_group(list, "frame");
    for (size_t i = 0; i < G_N_ELEMENTS(margins); i++)
        paint_fill(list, margins[i], list->theme->panel);
    paint_scale_bar(list, viewport_part(moment.view, frame), end_of_scale(frame));
    paint_head(list, step, step->plan ? step_clock_at(step, moment.plan_ms) : step->state.time,
               figure);
    paint_foot(list, step, figure);
}
