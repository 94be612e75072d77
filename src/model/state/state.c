#include "model/state/state.h"
#include "base/geo/shapes.h"
#include "labeling/label/sparing.h"
#include "model/state/projection_choice.h"

enum { CLOSEST_FIRST_ZOOM = 15, FEW_POINTS = 1000 };

/* Room beside the outermost points, for their labels and the panels. */
#define HOME_MARGIN_PX 56
/* Of a handful, none may lie under the legend or the counters. */
#define HANDFUL 100
#define PANEL_ROOM_PX 230

SceneState state_default(void)
{
    SceneState state = {.size = {1920, 1080},
                        .label_percent = 100,
                        .amount.kind = AMOUNT_ALL,
                        .pace = {.haste = 1, .skips_gaps = true, .until = NO_TIME},
                        .labeler = &LABELERS[0],
                        .style = &STYLES[0]};
    for (int i = 0; i < STYLE_COUNT; i++)
        state.user_timings[i] = DEFAULT_TIMING;
    return state;
}

SceneState state_copy(const SceneState *state)
{
    for (int i = 0; i < state->layer_count; i++)
        dataset_ref(state->layers[i].dataset);
    shapes_ref(state->shapes);
    return *state;
}

void state_assign(SceneState *state, const SceneState *from)
{
    SceneState copy = state_copy(from);
    state_clear(state);
    *state = copy;
}

void state_clear(SceneState *state)
{
    for (int i = 0; i < state->layer_count; i++)
        g_clear_pointer(&state->layers[i].dataset, dataset_unref);
    g_clear_pointer(&state->shapes, shapes_unref);
    state->layer_count = state->current = 0;
}

void state_set_shapes(SceneState *state, Shapes *shapes)
{
    shapes_unref(state->shapes);
    state->shapes = shapes;
}

void obstacles_add(Obstacles *obstacles, Rect panel)
{
    double x = floor(panel.x), y = floor(panel.y);
    if (panel.w > 0 && panel.h > 0 && obstacles->count < MAX_PANELS)
        obstacles->panels[obstacles->count++] =
            (Rect){x, y, ceil(panel.x + panel.w) - x, ceil(panel.y + panel.h) - y};
}

bool obstacles_equal(const Obstacles *a, const Obstacles *b)
{
    bool equal = a->edges == b->edges && a->count == b->count &&
                 rect_encloses(a->frame, b->frame) && rect_encloses(b->frame, a->frame);
    for (int i = 0; equal && i < a->count; i++)
        equal =
            rect_encloses(a->panels[i], b->panels[i]) && rect_encloses(b->panels[i], a->panels[i]);
    return equal;
}

const Projection *state_home_projection(const SceneState *state)
{
    int64_t points;
    return state->projection
               ? projection_chosen(state->projection, state->layers, state->layer_count,
                                   state->layer_count ? state_home(state, &points) : WHOLE_WORLD)
               : NULL;
}

Viewport state_viewport(const SceneState *state)
{
    const Projection *projection = state_home_projection(state);
    if (projection_gives_way(state->projection, projection, state->zoom, state->size))
        projection = NULL;
    return (Viewport){projection_nearest_point(projection, state->center), state->zoom, state->size,
                      projection};
}

Rect state_frame(const SceneState *state)
{
    return state->obstacles.frame.w > 0 ? state->obstacles.frame
                                        : (Rect){0, 0, state->size.w, state->size.h};
}

Timing state_timing(const SceneState *state, const Style *style)
{
    return style_timing(style, state->user_timings[style - STYLES]);
}

LabelAmount state_amount(const SceneState *state)
{
    if (state->amount.kind != AMOUNT_USUAL)
        return state->amount;
    bool has_icons = false, has_words = false;
    for (const Layer *layer = state->layers; layer < state->layers + state->layer_count; layer++) {
        has_icons |= layer->labels == LABELS_ICON;
        has_words |= layer->labels != LABELS_ICON && layer->labels != LABELS_NONE;
    }
    return (LabelAmount){has_icons && !has_words ? AMOUNT_ALL : AMOUNT_AUTO, 0};
}

bool state_spares(const SceneState *state)
{
    return state->labeler->spares && state_amount(state).kind != AMOUNT_ALL;
}

double state_label_scale(const SceneState *state)
{
    /* Every label hides a part of an area or of a line, and few are needed to read the map by. */
    bool hide_much = false;
    for (int i = 0; i < state->layer_count; i++)
        hide_much |=
            layer_fills_areas(&state->layers[i]) || layer_kind(&state->layers[i])->has_two_ends;
    return state->label_percent / 100.0 / (hide_much ? 0.6 : 1);
}

size_t state_label_limit(const SceneState *state)
{
    double scale = 1 / state_label_scale(state);
    return !state_spares(state) ? SIZE_MAX
           : state->amount.kind == AMOUNT_COUNT
               ? (size_t)state->amount.count
               : sparing_amount_for(
                     (Size){state_frame(state).w * scale, state_frame(state).h * scale});
}

int state_first_layer_of(const SceneState *state, const Dataset *dataset)
{
    for (int i = 0; i < state->layer_count; i++) {
        if (dataset_is_same(state->layers[i].dataset, dataset))
            return i;
    }
    return -1;
}

const Layer *state_find_layer(const SceneState *state, int key)
{
    for (int i = 0; i < state->layer_count; i++) {
        if (state->layers[i].key == key)
            return &state->layers[i];
    }
    return NULL;
}

const Layer *state_clock_layer(const SceneState *state)
{
    const Layer *layer = state_layer(state);
    for (int i = 0; i < state->layer_count && !dataset_has_time(layer->dataset); i++)
        layer = dataset_has_time(state->layers[i].dataset) ? &state->layers[i] : layer;
    return layer;
}

void state_swap_halves(SceneState *state)
{
    Timestamp time = state->time;
    state->time = state->other_time;
    state->other_time = time;
    for (Layer *layer = state->layers; layer < state->layers + state->layer_count; layer++) {
        LayerChoices own = layer->choices;
        layer->choices.where = layer->other_where;
        layer->choices.within = layer->other_within;
        layer->other_where = own.where;
        layer->other_within = own.within;
    }
}

void state_take_half(SceneState *state, bool right)
{
    right &= state->compares;
    if (right != state->is_right_half)
        state_swap_halves(state);
    state->is_right_half = right;
}

SceneState state_of_half(const SceneState *state, bool right)
{
    SceneState half = *state;
    state_take_half(&half, right);
    return half;
}

TimeSpan state_span(const SceneState *state)
{
    TimeSpan span = {state_clock(state)->first, state_clock(state)->end};
    for (int i = 0; i < state->layer_count; i++) {
        const Dataset *dataset = state->layers[i].dataset;
        if (dataset_has_time(dataset))
            span = (TimeSpan){MIN(span.first, dataset->first), MAX(span.end, dataset->end)};
    }
    span.end = state->live && span.first != NO_TIME ? MAX(span.end, state->time) : span.end;
    return span;
}

NamedPolygons state_shapes_as_polygons(const SceneState *state)
{
    const Shapes *shapes = state->shapes;
    if (!shapes || !shapes->polygons)
        return (NamedPolygons){0};
    return (NamedPolygons){g_intern_string(*shapes->path ? shapes->path : "./shapes"),
                           shapes->polygons};
}

void state_open(SceneState *state, Dataset *dataset)
{
    dataset_ref(dataset);
    state_clear(state);
    state->layers[state->layer_count++] = layer_make(dataset, 0);
    state->time = state->other_time = dataset->start;
    state->compares = state->is_right_half = false;
    state->all_time = state->cumulative = state->playing = state->live = false;
    state->pace.stride = 0;
    state->place_notes = state->scenes = state->followed = NULL;
    state->pinned = 0;
    state_go_home(state);
}

void state_show_all_events(SceneState *state)
{
    state->all_time = !state->live && state_span(state).first != NO_TIME;
    for (int i = 0; i < state->layer_count; i++)
        state->all_time &= !layer_kind(&state->layers[i])->moves &&
                           !layer_kind(&state->layers[i])->repeats_places &&
                           state->layers[i].dataset->points > 0;
}

WorldBox state_home(const SceneState *state, int64_t *points)
{
    WorldBox box = state->layers[0].dataset->home;
    *points = 0;
    for (int i = 0; i < state->layer_count; i++) {
        WorldBox home = state->layers[i].dataset->home;
        /* A source that has sent nothing yet is nowhere. */
        if (state->layers[i].dataset->points == 0)
            continue;
        box = *points > 0 ? box : home;
        double turns = round((box.west + box.east - home.west - home.east) / 2);
        box = (WorldBox){fmin(box.west, home.west + turns), fmin(box.north, home.north),
                         fmax(box.east, home.east + turns), fmax(box.south, home.south)};
        *points += state->layers[i].dataset->points;
    }
    return box;
}

PlaneBox state_home_in_plane(const SceneState *state, int64_t *points)
{
    const Projection *projection = state_home_projection(state);
    PlaneBox box = projection_home(projection, state_home(state, points));
    return !projection || box.west <= box.east ? box : projection->bounds;
}

void state_go_home(SceneState *state)
{
    int64_t points;
    const Projection *projection = state_home_projection(state);
    PlaneBox box = state_home_in_plane(state, &points);
    double square_px = viewport_world_px((Viewport){.projection = projection});
    Size size = state->size;
    double margin =
        lesser(HOME_MARGIN_PX, lesser(size.w, size.h) / 8) * (points > FEW_POINTS ? 0.5 : 1);
    bool is_outline = projection && box.west == projection->bounds.west;
    double beside = is_outline         ? margin / 2
                    : points > HANDFUL ? 1.5 * margin
                                       : lesser(PANEL_ROOM_PX, size.w / 3);
    double by_width = log2((size.w - 2 * beside) / square_px / (box.east - box.west)),
           by_height = log2((size.h - 2 * margin) / square_px / (box.south - box.north));
    /* The world is shown at most once, unless that would hide some of a few points. */
    double once = projection ? MIN_ZOOM : ceil(100 * log2(size.w / TILE_PX)) / 100,
           zoom =
               greater(floor(100 * lesser(lesser(by_width, by_height), CLOSEST_FIRST_ZOOM)) / 100,
                       points > FEW_POINTS ? once : lesser(once, by_height));
    state_set_viewport(state, (Viewport){world_box_middle(box), zoom, size, projection});
}

void state_go_home_clear_of(SceneState *state, Rect heading, Rect legend)
{
    int64_t points;
    PlaneBox box = state_home_in_plane(state, &points);
    Size size = state->size;
    state_go_home(state);
    Viewport home = state_viewport(state);
    Pixel corner = viewport_project(
        viewport_near(viewport_reprojected(home, state_home_projection(state), home.center),
                      box.west),
        (World){box.west, box.north});
    double top = heading.y + heading.h;
    if (points > HANDFUL || corner.x > heading.x + heading.w || corner.y > top || 2 * top > size.h)
        top = 0;
    /* A map of the whole world has no room to spare. */
    double side = legend.w > 0 && box.east - box.west < 0.5 && 2 * legend.w < size.w ? legend.w : 0;
    if (top == 0 && side == 0)
        return;
    state->size = (Size){size.w - side, size.h - top};
    state_go_home(state);
    state->size = size;
    Viewport view = state_viewport(state);
    view.center.x +=
        (2 * legend.x < size.w - legend.w ? -side : side) / 2 / viewport_world_px(view);
    view.center.y -= top / 2 / viewport_world_px(view);
    state_set_viewport(state, view);
}

void state_go_home_wholly(SceneState *state)
{
    int64_t points;
    PlaneBox box = state_home_in_plane(state, &points);
    /* Zoom levels are a factor of two apart, so for a crowd, cropping its fringe beats a view of
     * half the size. Of a few points, each has to be seen. */
    double fill = points > FEW_POINTS ? 1.08 : 0.92;
    Viewport view =
        viewport_fitting(state_home_projection(state), box,
                         (Size){state->size.w * fill, state->size.h * fill}, CLOSEST_FIRST_ZOOM);
    view.size = state->size;
    state_set_viewport(state, view);
}

static double allowed_zoom(const SceneState *state, double zoom)
{
    return state->layer_count == 1
               ? clamped(zoom, state_dataset(state)->min_zoom, state_dataset(state)->max_zoom)
               : clamped(zoom, MIN_ZOOM, MAX_ZOOM);
}

void state_set_view(SceneState *state, LonLat center, double zoom)
{
    double last_lat = state->projection ? 90 : MAX_LATITUDE;
    state->center =
        (LonLat){longitude_wrapped(center.lon), clamped(center.lat, -last_lat, last_lat)};
    state->zoom = allowed_zoom(state, zoom);
}

/* A map that does not repeat can be pushed aside by a quarter of the view, from under a panel. */
static double kept_in_view(double center, double first, double last, double half_view)
{
    return clamped(center, lesser(first + half_view, last - half_view) - half_view / 2,
                   greater(first + half_view, last - half_view) + half_view / 2);
}

void state_set_viewport(SceneState *state, Viewport view)
{
    view.zoom = allowed_zoom(state, view.zoom);
    double half = view.size.h / 2 / viewport_world_px(view);
    if (view.projection) {
        PlaneBox bounds = view.projection->bounds;
        view.center = (Plane){
            kept_in_view(view.center.x, bounds.west, bounds.east, half * view.size.w / view.size.h),
            kept_in_view(view.center.y, bounds.north, bounds.south, half)};
    } else {
        view.center.y = clamped(view.center.y, lesser(0.5, half), 1 - lesser(0.5, half));
    }
    state_set_view(state, projection_nearest_place(view.projection, view.center), view.zoom);
}

void state_set_time(SceneState *state, Timestamp time)
{
    TimeSpan span = state_span(state);
    if (span.first != NO_TIME)
        state->time = CLAMP(time, span.first, span.end);
    state->live = state->all_time = false;
}

void state_step(SceneState *state, int steps)
{
    TimeSpan span = state_span(state);
    if (span.first != NO_TIME)
        state_set_time(state, state->time + steps * MAX(1, (span.end - span.first + 50) / 100));
}
