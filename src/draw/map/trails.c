#include "draw/map/trails.h"
#include "base/projection/paths.h"
#include "data/query/trips.h"
#include "model/scene/layer_query.h"
#include "model/scene/ways.h"

#define ROUTE_PX 2.5
#define TRIP_BEND 0.4
#define LOOP_PX 4
enum { LOOP_PARTS = 24 };
/* With so few lines, each has an arrowhead; among more, only the widest do. */
enum { FEW_WAYS = 150 };

#define NEWEST_OPACITY 0.8
#define CUMULATIVE_OPACITY 0.6
/* A long part is cut up, so that it fades along its length. */
#define FADE_STEPS 10

/* A projection bends a line of this length by no part of a pixel that shows. */
#define STRAIGHT_PX 14

typedef struct {
    DisplayList *list;
    const ProjectionTable *table; /* NULL for Mercator */
    WorldBox seen;
    Pixel corner; /* of the plane, in the list */
    double world_px;
} Pen;

typedef struct {
    const Pen *pen;
    double width;
    Color color;
} Ink;

static void paint_in_plane(Plane from, Plane to, void *data)
{
    const Ink *ink = data;
    const Pen *pen = ink->pen;
    Copies copies = pen->table
                        ? (Copies){0, 0}
                        : copies_in(true, pen->seen, lesser(from.x, to.x), greater(from.x, to.x));
    for (int copy = copies.first; copy <= copies.last; copy++)
        paint_stroke(pen->list,
                     (Pixel){pen->corner.x + (from.x + copy) * pen->world_px,
                             pen->corner.y + from.y * pen->world_px},
                     (Pixel){pen->corner.x + (to.x + copy) * pen->world_px,
                             pen->corner.y + to.y * pen->world_px},
                     ink->width, ink->color);
}

static void paint_line(const Pen *pen, World from, World to, double width, Color color)
{
    Ink ink = {pen, width, color};
    WorldBox box = {lesser(from.x, to.x), lesser(lesser(from.y, to.y), 1), greater(from.x, to.x),
                    greater(greater(from.y, to.y), 0)};
    if (!pen->table)
        paint_in_plane(from, to, &ink);
    else if (world_boxes_meet(box, pen->seen))
        projection_trace_edge(pen->table, from, to,
                              greater(FINEST_STEP, STRAIGHT_PX / pen->world_px), paint_in_plane,
                              &ink);
}

/* It has no clamp in Mercator, where a trip may bend out of the square. */
static Projected in_plane(const Pen *pen, World place)
{
    return pen->table ? projection_table_apply(pen->table, place) : (Projected){place};
}

static void paint_layer(const Pen *pen, const SceneStep *step, int index, const GArray *trails,
                        double now, double opacity)
{
    const Layer *layer = &step->state.layers[index];
    const GArray *categories = step->layers[index].data->categories;
    bool never_fades = step->state.cumulative || step->state.all_time;
    double window = never_fades ? INFINITY : (double)layer->window;
    now = step->state.all_time ? (double)layer->dataset->end : now;
    opacity *= never_fades ? CUMULATIVE_OPACITY : NEWEST_OPACITY;
    bool is_crowded = step->layers[index].points.count > CROWD_OF_THINGS;
    int category = -1;
    Color color = 0;
    for (unsigned i = 0; trails && opacity > 0 && i < trails->len; i++) {
        const TrailPart *part = &g_array_index(trails, TrailPart, i);
        double left = (double)part->left, length = (double)(part->arrived - part->left),
               from = greater(left, now - window), to = lesser(left + length, now);
        if (to <= from)
            continue;
        if (part->category != category)
            color = theme_hue(pen->list->theme,
                              layer_hue(layer, categories_at(categories, part->category))) &
                    ~255U;
        category = part->category;
        int cuts = 1 + (int)((to - from) / window * (is_crowded ? FADE_STEPS / 2.0 : FADE_STEPS));
        double each = (to - from) / cuts;
        for (int cut = 0; cut < cuts; cut++) {
            double start = from + cut * each, age = (now - start - each / 2) / window;
            paint_line(pen, world_between(part->from, part->to, (start - left) / length),
                       world_between(part->from, part->to, (start + each - left) / length),
                       is_crowded ? 1 : TRAIL_PX, color | (Color)(255 * opacity * (1 - age * age)));
        }
    }
}

/* A ring that stands on its start. It is made of thin ones, as wide strokes leave notches in so
 * tight a bend. */
static void paint_loop(const Pen *pen, World place, double width, Color color)
{
    Plane start = in_plane(pen, place).at;
    if (in_plane(pen, place).side == NOT_SHOWN)
        return;
    double radius = LOOP_PX + width, scale = 1 / pen->world_px;
    int rings = (int)ceil(width / 2);
    for (int ring = 0; ring < rings; ring++) {
        double own = (radius + width * ((ring + 0.5) / rings - 0.5)) * scale;
        TrailPart part = {.to = {start.x, start.y - radius * scale + own}};
        for (int i = 1; i <= LOOP_PARTS; i++) {
            double angle = 2 * G_PI * i / LOOP_PARTS;
            part = (TrailPart){
                part.to, {start.x + own * sin(angle), start.y - radius * scale + own * cos(angle)}};
            paint_in_plane(part.from, part.to, &(Ink){pen, width / rings, color});
        }
    }
}

static void paint_arrowhead(const Pen *pen, World from, World to, double width, Color color)
{
    Projected start = in_plane(pen, from), end = in_plane(pen, to);
    if (end.side == NOT_SHOWN || start.side != end.side)
        return;
    Plane before = start.at, tip = end.at;
    double angle = atan2(tip.y - before.y, tip.x - before.x),
           reach = (4 + 1.6 * width) / pen->world_px;
    for (int side = -1; side <= 1; side += 2) {
        Plane back = {tip.x - reach * cos(angle + side * 0.45),
                      tip.y - reach * sin(angle + side * 0.45)};
        paint_in_plane(back, tip, &(Ink){pen, greater(1, 0.7 * width), color});
    }
}

Color trip_color(const Theme *theme, const SceneStep *step, int index, const Way *way)
{
    const StepLayer *found = &step->layers[index];
    const GArray *categories = found->data->categories;
    Hue hue = layer_hue(&step->state.layers[index],
                        categories_at(categories, MIN(way->entry.category, categories->len - 1)));
    double faintest = clamped(25 / pow(found->points.trips->len + 1, 0.72), 0.1, 0.8);
    return color_with_alpha(
        theme_hue(theme, hue),
        faintest +
            (0.9 - faintest) * lesser(1, 1.5 * pow(way->entry.weight / found->widest_weight, 0.8)));
}

World trip_point_at(const Way *way, double along)
{
    World from = chunk_entry_place(&way->entry), to = way_end(way),
          by = {to.x - from.x, to.y - from.y};
    double aside = TRIP_BEND * along * (1 - along);
    return (World){from.x + by.x * along - by.y * aside, from.y + by.y * along + by.x * aside};
}

bool trip_has_head(const StepLayer *found, const Way *way)
{
    return found->points.trips->len <= FEW_WAYS || way_width_px(found, way->entry.weight) >= 2;
}

/* It bends to its right and grows stronger, which both show its direction. */
static void paint_trip(const Pen *pen, const SceneStep *step, int index, const Way *way,
                       double opacity, bool has_head)
{
    Color color = trip_color(pen->list->theme, step, index, way);
    World from = chunk_entry_place(&way->entry), to = way_end(way);
    double length_px = hypot(to.x - from.x, to.y - from.y) * pen->world_px,
           width = way_width_px(&step->layers[index], way->entry.weight);
    opacity *= (color & 255) / 255.0;
    if (way->is_loop) {
        paint_loop(pen, from, width, color_with_alpha(color, 0.8 * opacity));
        return;
    }
    int parts = (int)clamped(sqrt(length_px) * (width > 1 ? 1.5 : 0.8), 1, 40);
    TrailPart part = {.to = from};
    for (int i = 1; i <= parts; i++) {
        part = (TrailPart){part.to, trip_point_at(way, (double)i / parts)};
        paint_line(pen, part.from, part.to, width,
                   color_with_alpha(color, opacity * (0.4 + 0.6 * i / parts)));
    }
    if (has_head && length_px > 6 * width + 10)
        paint_arrowhead(pen, part.from, part.to, width, color_with_alpha(color, opacity));
}

static void paint_trips(const Pen *pen, const SceneStep *step, int index, double fade)
{
    const GArray *ways = step->layers[index].points.trips,
                 *leaving = step->layers[index].leaving_ways;
    for (unsigned i = 0; leaving && fade < 1 && i < leaving->len; i++)
        paint_trip(pen, step, index, &g_array_index(leaving, Way, i), 1 - fade, false);
    for (unsigned i = 0; ways && i < ways->len; i++) {
        const Way *way = &g_array_index(ways, Way, i);
        paint_trip(pen, step, index, way, way->is_new ? fade : 1,
                   trip_has_head(&step->layers[index], way));
    }
}

void paint_trails(DisplayList *list, MapMoment moment, Pixel origin)
{
    const SceneStep *step = moment.step;
    Pixel corner = viewport_project(moment.view, (World){0, 0});
    Pen pen = {list,
               step->table,
               viewport_world_box(moment.view, ROUTE_PX),
               {origin.x + corner.x, origin.y + corner.y},
               viewport_world_px(moment.view)};
    double fade = step_fade_at(step, moment.plan_ms);
    for (int i = 0; i < step->state.layer_count; i++) {
        const StepLayer *found = &step->layers[i];
        const GArray *route = found->points.route;
        for (unsigned k = 0; route && k < route->len; k++)
            paint_line(&pen, g_array_index(route, TrailPart, k).from,
                       g_array_index(route, TrailPart, k).to, ROUTE_PX,
                       color_with_alpha(list->theme->accent, 0.6));
        if (found->points.density)
            continue;
        paint_trips(&pen, step, i, fade);
        if (found->trails_before) {
            paint_layer(&pen, step, i, found->trails_before, (double)step->time_before, 1 - fade);
            paint_layer(&pen, step, i, found->points.trails, (double)step->state.time,
                        step->plan->timing.travel_ms > 0
                            ? pow(1 - plan_travel_left(step->plan, moment.plan_ms), 2)
                            : fade);
        } else {
            paint_layer(&pen, step, i, found->points.trails, step_time_at(step, moment.plan_ms), 1);
        }
    }
}
