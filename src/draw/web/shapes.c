#include "draw/web/shapes.h"

#include "base/projection/paths.h"
#include "base/projection/projected_shapes.h"
#include "base/random.h"
#include "draw/map/trails.h"
#include "model/scene/ways.h"

#include <math.h>

/* In pixels of the closest view. Borders stay smooth when they are seen a few times as large. */
#define AREA_DETAIL 0.4
#define LINE_DETAIL 0.05
enum { TRIP_PARTS = 24, CURVED_PX = 14 };
/* From the bottom up. */
enum { DEPTH_OF_AREAS, DEPTH_OF_OUTLINES = MAX_LAYERS, DEPTH_OF_LINES };

#define COLUMN(name, is_running)                    \
    {                                               \
#name, offsetof(WebShape, name), is_running \
    }
const WebColumn WEB_SHAPE_COLUMNS[] = {
    COLUMN(kind, false),  COLUMN(path, true), COLUMN(color, false),   COLUMN(width, false),
    COLUMN(entry, false), COLUMN(id, true),   COLUMN(lingers, false), {0}};

static unsigned color_text(WebContent *content, Color color)
{
    return web_text(content, web_color(color).text);
}

static unsigned path_of_area(WebPlane *plane, const StepLayer *found, size_t index)
{
    uint64_t key = hash_add(hash_mix(found->areas->serial), (double)index);
    unsigned number;
    if (web_path_find(plane, key, &number))
        return number;
    const Area *area = &found->areas_in_plane->items[index];
    WebPath path = web_path_begin(plane, AREA_DETAIL * plane->pixel);
    PlaneBox world = {plane->origin.x - 0.5, 0, plane->origin.x + 0.5, 1};
    for (const AreaRing *ring = area->rings; ring < area->rings + area->ring_count; ring++) {
        Copies copies = plane->projection ? (Copies){0, 0}
                                          : copies_in(true, world, ring->box.west, ring->box.east);
        for (int copy = copies.first; copy <= copies.last; copy++) {
            for (size_t i = 0; i < ring->count; i++) {
                Plane point = ring_point(ring, i);
                (i ? web_path_line
                   : web_path_move)(&path, (Plane){point.x + copy, clamped(point.y, 0, 1)});
            }
        }
    }
    return web_path_end(&path, key);
}

static void add_areas(WebContent *content, WebPlane *plane, const SceneStep *step, int layer,
                      TimeSpan period, WebRows *shapes)
{
    const StepLayer *found = &step->layers[layer];
    const Areas *areas = found->areas;
    g_autofree const MapPoint **fillers = g_new0(const MapPoint *, areas->count + 1);
    for (const MapPoint *point = found->points.points;
         point < found->points.points + found->points.count; point++) {
        ptrdiff_t index = areas_find(areas, point->place);
        if (index >= 0 && (!fillers[index] || point->weight >= fillers[index]->weight))
            fillers[index] = point;
    }
    for (size_t i = 0; i < areas->count; i++) {
        uint32_t fill = found->fills[i];
        if (areas->items[i].is_outline || found->areas_in_plane->items[i].ring_count == 0 ||
            (areas->is_grid && !fill))
            continue;
        ptrdiff_t owner = fill && !fillers[i] ? areas_find(areas, areas->items[i].owner) : -1;
        const MapPoint *point = fillers[owner < 0 ? i : (size_t)owner];
        WebShape shape = {
            web_row(period, DEPTH_OF_AREAS + layer),
            WEB_AREA,
            path_of_area(plane, found, i),
            .color = fill ? color_text(content, color_with_alpha(theme_hue(content->list->theme,
                                                                           (Hue)(fill - 1)),
                                                                 AREA_OPACITY))
                          : 0,
            .width = AREA_BORDER_PX,
            .entry =
                fill && point
                    ? web_entry(layer,
                                categories_at(found->data->categories, point->category)->legend)
                    : -1,
            .id = point ? web_id(content, &step->state.layers[layer], point->id) : 0};
        web_rows_add(shapes, &shape.row);
    }
}

static void add_edge(WebPath *path, const SceneStep *step, World from, World to, double shift)
{
    if (step->table)
        projection_trace_edge(step->table, from, to,
                              greater(FINEST_STEP, CURVED_PX * path->plane->pixel), web_path_stroke,
                              path);
    else
        web_path_stroke((Plane){from.x + shift, from.y}, (Plane){to.x + shift, to.y}, path);
}

static unsigned path_of_trip(WebPlane *plane, const SceneStep *step, const Way *way)
{
    uint64_t key = hash_mix(way_key(&way->entry, way->end));
    unsigned number;
    if (web_path_find(plane, key, &number))
        return number;
    WebPath path = web_path_begin(plane, AREA_DETAIL * plane->pixel);
    World start = trip_point_at(way, 0);
    Projected own = projection_apply(plane->projection, start);
    double shift = web_plane_shift(plane, start.x);
    if (way->is_loop && own.side != NOT_SHOWN)
        web_path_move(&path, (Plane){own.at.x + shift, own.at.y});
    for (int i = 0; !way->is_loop && i < TRIP_PARTS; i++)
        add_edge(&path, step, trip_point_at(way, (double)i / TRIP_PARTS),
                 trip_point_at(way, (i + 1.0) / TRIP_PARTS), shift);
    return web_path_end(&path, key);
}

void web_shapes_add(WebContent *content, WebPlane *plane, const SceneStep *step, int layer,
                    const StepLayer *scaled, TimeSpan period, WebRows *shapes)
{
    const StepLayer *found = &step->layers[layer];
    if (found->areas)
        add_areas(content, plane, step, layer, period, shapes);
    for (unsigned i = 0; found->points.trips && i < found->points.trips->len; i++) {
        const Way *way = &g_array_index(found->points.trips, Way, i);
        const GArray *categories = found->data->categories;
        double width = way_width_px(scaled, way->entry.weight);
        WebShape shape = {
            web_row(period, DEPTH_OF_LINES + width),
            way->is_loop                ? WEB_LOOP
            : trip_has_head(found, way) ? WEB_TRIP_WITH_HEAD
                                        : WEB_TRIP,
            path_of_trip(plane, step, way),
            color_text(content, trip_color(content->list->theme, step, layer, way)),
            width,
            web_entry(
                layer,
                categories_at(categories, MIN(way->entry.category, categories->len - 1))->legend)};
        web_rows_add(shapes, &shape.row);
    }
}

static void add_outline(WebContent *content, unsigned path, Color color, double width,
                        TimeSpan period, WebRows *shapes)
{
    WebShape shape = {web_row(period, DEPTH_OF_OUTLINES), WEB_OUTLINE, path,
                      color_text(content, color),         width,       -1};
    web_rows_add(shapes, &shape.row);
}

static unsigned path_of_lines(WebPlane *plane, Shapes *in_world)
{
    Shapes *lines = shapes_in_plane(in_world, plane->projection);
    double detail = AREA_DETAIL * plane->pixel;
    WebPath path = web_path_begin(plane, detail);
    for (const ShapeRun *run = lines->runs; run < lines->runs + lines->run_count; run++) {
        double shift = web_plane_shift(plane, world_box_middle(run->box).x);
        for (size_t i = run->first; i < run->first + run->count; i++) {
            Plane point = {lines->points[i].x + shift, clamped(lines->points[i].y, 0, 1)};
            if (i == run->first || lines->detail[i] > detail / 4)
                (i > run->first ? web_path_line : web_path_move)(&path, point);
        }
    }
    shapes_unref(lines);
    return web_path_end(&path, 0);
}

void web_shapes_add_outlines(WebContent *content, WebPlane *plane, const SceneStep *step,
                             TimeSpan period, WebRows *shapes)
{
    const Theme *theme = content->list->theme;
    Color quiet = color_with_alpha(theme->outline, 0.85);
    if (step->state.shapes)
        add_outline(content, path_of_lines(plane, step->state.shapes), quiet, 1, period, shapes);
    for (const StepLayer *found = step->layers; found < step->layers + step->state.layer_count;
         found++) {
        for (size_t i = 0; found->areas && i < found->areas->count; i++) {
            if (found->areas->items[i].is_outline)
                add_outline(content, path_of_area(plane, found, i), theme->panel, AREA_OUTLINE_PX,
                            period, shapes);
        }
        if (found->borders)
            add_outline(content, path_of_lines(plane, found->borders), quiet, 1, period, shapes);
        if (found->within)
            add_outline(content, path_of_lines(plane, found->within), theme->text, 1.5, period,
                        shapes);
    }
}

static unsigned path_of_trail(WebPlane *plane, const SceneStep *step, const TrailPart *part)
{
    uint64_t key = hash_add(hash_add(hash_add(hash_add(1, part->from.x), part->from.y), part->to.x),
                            part->to.y);
    unsigned number;
    if (web_path_find(plane, key, &number))
        return number;
    WebPath path = web_path_begin(plane, LINE_DETAIL * plane->pixel);
    add_edge(&path, step, part->from, part->to, web_plane_shift(plane, part->from.x));
    return web_path_end(&path, key);
}

void web_shapes_add_trails(WebContent *content, WebPlane *plane, const SceneStep *all,
                           const SceneState *state, WebRows *shapes)
{
    for (int index = 0; index < state->layer_count; index++) {
        const Layer *layer = &state->layers[index];
        const StepLayer *found = &all->layers[index];
        for (unsigned i = 0; found->points.trails && i < found->points.trails->len; i++) {
            const TrailPart *part = &g_array_index(found->points.trails, TrailPart, i);
            const Category *category = categories_at(found->data->categories, part->category);
            WebShape shape = {
                web_row((TimeSpan){part->left, MAX(part->arrived, part->left + 1)}, DEPTH_OF_LINES),
                WEB_TRAIL,
                path_of_trail(plane, all, part),
                color_text(content, theme_hue(content->list->theme, layer_hue(layer, category))),
                TRAIL_PX,
                web_entry(index, category->legend),
                .lingers = state->cumulative || state->all_time ? 0 : (double)layer->window};
            web_rows_add(shapes, &shape.row);
        }
    }
}
