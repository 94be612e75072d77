#include "draw/publish/picture.h"

#include "base/output_file.h"
#include "draw/map/annotations.h"
#include "draw/map/basemap.h"
#include "draw/map/labels.h"

#include "draw/map/figure.h"
#include "draw/paint/png.h"
#include "model/scene/dots.h"
#include "model/scene/framing.h"
#include "model/scene/layer_points.h"
#include "model/settings/changes.h"

#include <math.h>

/* A film's key goes up to so many rows on one spot, as one moment has fewer than all times. */
enum { FILMED_ROWS = 10 };
/* Near enough for all formats to fade names by. */
#define FILM_FRAME_MS 36.0

/* A figure's words may leave no less for its map. */
#define LEAST_MAP_PX 90
#define LEAST_MAP_SHARE 0.25
#define NARROWEST_FIGURE_PX 200

PictureOptions picture_options_of(const SceneState *state, const char *tiles, double sharpness)
{
    Page page = page_of(state, sharpness);
    return (PictureOptions){theme_chosen(state->theme), tiles,        state->mutes_tiles,
                            page.pixel_scale,           .page = page, .font = state->font};
}

Renderer *renderer_new(PictureOptions options, GError **error)
{
    g_autoptr(Renderer) renderer = g_new(Renderer, 1);
    *renderer = (Renderer){.options = options,
                           .backdrop = backdrop_new(options.scale, NULL),
                           .list = display_list_new(),
                           .compositor = compositor_new(options.scale)};
    if (options.font && !typesetter_has_family(renderer->list->typesetter, options.font)) {
        fail(error, "the font \"%s\" is not installed\n  `fc-list : family` shows those that are",
             options.font);
        return NULL;
    }
    typesetter_set_family(renderer->list->typesetter, options.font);
    if (!backdrop_set_source(renderer->backdrop, options.tiles, error))
        return NULL;
    backdrop_wait_for_source(renderer->backdrop);
    return g_steal_pointer(&renderer);
}

void renderer_free(Renderer *renderer)
{
    backdrop_free(renderer->backdrop);
    compositor_free(renderer->compositor);
    display_list_free(renderer->list);
    cairo_surface_destroy(renderer->surface);
    g_free(renderer->tile_problem);
    g_free(renderer);
}

static Rect legend_area(Size map, Rect credits, LegendSeat seat)
{
    return (Rect){0, 0, map.w,
                  map.h - (seat == BOTTOM_RIGHT ? credits.h - 18
                           : credits.x < 260    ? credits.h
                                                : 0)};
}

static Obstacles paint_annotations(Renderer *renderer, MapMoment moment, LegendPlan plan)
{
    DisplayList *list = renderer->list;
    const SceneState *state = &moment.step->state;
    Rect area = {0, 0, moment.view.size.w, moment.view.size.h};
    Obstacles taken = {.edges = true, .legend = plan};
    paint_group(list, "heading");
    obstacles_add(
        &taken,
        paint_heading(list, moment.step,
                      moment.step->plan ? step_clock_at(moment.step, moment.plan_ms) : state->time,
                      renderer->options.timeline, area));
    obstacles_add(&taken, paint_caption(list, state->caption, area));
    paint_group(list, "notes");
    Rect credits = paint_credits(
        list, state, backdrop_attribution(renderer->backdrop, moment.view.projection), area);
    Pixel end = {area.w - 6, credits.y - 4};
    paint_scale_bar(list, moment.view, end);
    obstacles_add(&taken, credits);
    obstacles_add(&taken, scale_bar_room(end));
    Legend legend = legend_lay_out(list, state, moment.step,
                                   legend_area(moment.view.size, credits, plan.seat), &plan);
    paint_group(list, "key");
    paint_panel(list, legend.box, 4);
    for (int i = 0; i < legend.count; i++)
        paint_legend_row(list, state, &legend.rows[i]);
    obstacles_add(&taken, legend.box);
    return taken;
}

/* The step's points, without the work of labeling them. */
static SceneStep *unlabeled_step(const Store *store, const SceneState *state, GError **error)
{
    g_autoptr(Store) own = store_clone(store);
    g_autoptr(SceneStep) step = step_new(state, "start", NULL);
    step->needs_no_texts = true;
    if (!layer_points_find(own, step, NULL, error))
        return NULL;
    dots_place(step, NULL);
    dots_compare(step, NULL);
    return g_steal_pointer(&step);
}

/* Of the seats where it is clear of the other panels, the first where it hides the least. */
static Obstacles seat_the_legend(Renderer *renderer, const SceneStep *step,
                                 const SceneStep *overview, LegendPlan plan)
{
    Obstacles best = {0};
    double least = INFINITY;
    LegendSeat end = renderer->has_seat ? renderer->seat + 1 : LEGEND_SEAT_COUNT;
    for (plan.seat = renderer->has_seat ? renderer->seat : 0; plan.seat < end && least > 0;
         plan.seat++) {
        display_list_begin(renderer->list, renderer->options.theme, step->state.size);
        Obstacles taken =
            paint_annotations(renderer, (MapMoment){state_viewport(&step->state), step, 0}, plan);
        Rect box = taken.panels[taken.count - 1];
        double hidden = dots_area_under(overview, rect_grown(box, 4));
        for (int i = 0; plan.seat > 0 && !renderer->has_seat && i + 1 < taken.count; i++)
            hidden = rects_meet(box, taken.panels[i]) ? INFINITY : hidden;
        taken.legend.hides_dots = hidden > 0;
        best = hidden < least ? taken : best;
        least = lesser(least, hidden);
    }
    renderer->has_seat = renderer->options.is_film;
    renderer->seat = best.legend.seat;
    return best;
}

static Figure figure_of(const Renderer *renderer, const SceneStep *step, LegendPlan plan)
{
    return (Figure){plan, renderer->options.timeline,
                    backdrop_attribution(renderer->backdrop, step->view.projection)};
}

static gboolean make_room(Renderer *renderer, SceneStep *step, LegendPlan plan, GError **error)
{
    Figure figure = figure_of(renderer, step, plan);
    Size page = step->state.size;
    Rect room = {0};
    /* The notes say how many rows lie beyond the frame, and may take a line from it for that. */
    for (int round = 0; round < 2; round++) {
        display_list_begin(renderer->list, renderer->options.theme, page);
        room = figure_room(renderer->list, step, &figure);
        step->state.obstacles = figure_obstacles(&step->state, plan, room);
    }
    if (page.w < NARROWEST_FIGURE_PX || room.h < greater(LEAST_MAP_PX, LEAST_MAP_SHARE * page.h))
        return fail_as(
            error, FAILURE_NO_ROOM,
            "this size is too small for the figure's words: its title, key and notes would "
            "leave %.0f %% of its height for the map\n"
            "  make it larger, shorten them, or take --layout screen",
            100 * greater(0, room.h) / page.h);
    renderer->room = renderer->options.is_film && renderer->room.w > 0
                         ? rect_intersection(renderer->room, room)
                         : room;
    return TRUE;
}

void renderer_settle_frame(const Renderer *renderer, SceneState *state)
{
    if (state->layout == LAYOUT_FIGURE)
        state->obstacles = figure_obstacles(state, state->obstacles.legend, renderer->room);
}

gboolean renderer_avoid_annotations(Renderer *renderer, const Store *store, SceneState *state,
                                    GError **error)
{
    SceneState all = *state;
    all.all_time = true;
    g_autoptr(SceneStep) step = unlabeled_step(store, state, error);
    g_autoptr(SceneStep) overview =
        step && renderer->options.is_film ? unlabeled_step(store, &all, error) : step_ref(step);
    if (!overview)
        return FALSE;
    LegendPlan plan = {.is_for_film = renderer->options.is_film};
    legend_plan_include(&plan, overview);
    g_autoptr(Store) own = store_clone(store);
    for (int i = 0; !plan.is_for_film && i < state->layer_count; i++) {
        bool are_all;
        if (!layer_points_are_all_in_view(own, step, i, &are_all, error))
            return FALSE;
        plan.wholly_in_view |= (unsigned)are_all << i;
    }
    for (int i = 0; overview != step && !state->cumulative && i < state->layer_count; i++)
        plan.most_rows[i] = MIN(plan.most_rows[i], FILMED_ROWS);
    if (state->layout != LAYOUT_FIGURE) {
        state->obstacles = seat_the_legend(renderer, step, overview, plan);
        return TRUE;
    }
    if (!make_room(renderer, step, plan, error))
        return FALSE;
    state->obstacles = figure_obstacles(state, plan, renderer->room);
    return TRUE;
}

gboolean renderer_frame_rows(Renderer *renderer, const Store *store, SceneState *state,
                             GError **error)
{
    g_autoptr(Store) own = store_clone(store);
    SceneState trial = *state;
    /* A figure's key depends on what is in view, and its room on its key. */
    for (int round = 0; state->layout == LAYOUT_FIGURE && round < 2; round++) {
        renderer->room = (Rect){0};
        if (!renderer_avoid_annotations(renderer, store, &trial, error) ||
            !state_frame_rows(&trial, own, renderer->room, error))
            return FALSE;
        state->projection = trial.projection;
        state_set_view(state, trial.center, trial.zoom);
    }
    if (state->layout == LAYOUT_FIGURE)
        return TRUE;
    if (!renderer_avoid_annotations(renderer, store, &trial, error))
        return FALSE;
    const Obstacles *taken = &trial.obstacles;
    state_go_home_clear_of(state, taken->panels[0],
                           taken->legend.hides_dots ? taken->panels[taken->count - 1] : (Rect){0});
    renderer->has_seat = false;
    if (states_have_same_rows_in_view(state, &trial))
        state->obstacles = trial.obstacles;
    return TRUE;
}

gboolean renderer_frame_view(Renderer *renderer, const Store *store, SceneState *state,
                             Viewport seen, GError **error)
{
    if (seen.size.w == state->size.w && seen.size.h == state->size.h)
        state_set_view(state, projection_nearest_place(seen.projection, seen.center), seen.zoom);
    else
        state_set_viewport(state, viewport_resized(seen, state->size));
    for (int round = 0; state->layout == LAYOUT_FIGURE && round < 2; round++) {
        SceneState trial = *state;
        renderer->room = (Rect){0};
        if (!renderer_avoid_annotations(renderer, store, &trial, error))
            return FALSE;
        Rect room = renderer->room;
        Viewport view = viewport_resized(seen, (Size){room.w, room.h});
        state_set_view(state,
                       viewport_place_near(
                           view, (Pixel){state->size.w / 2 - room.x, state->size.h / 2 - room.y}),
                       view.zoom);
    }
    return TRUE;
}

static void compose_map(Renderer *renderer, MapMoment moment, Viewport heading, bool with_basemap)
{
    DisplayList *list = renderer->list;
    backdrop_wait(renderer->backdrop, heading,
                  (BackdropStyle){renderer->options.theme, renderer->options.muted, false,
                                  renderer->options.is_film ? FILM_FRAME_MS : 0, !with_basemap});
    if (!renderer->tile_problem)
        renderer->tile_problem = backdrop_problem(renderer->backdrop);
    display_list_begin(list, renderer->options.theme, moment.view.size);
    if (moment.step->state.obstacles.frame.w > 0)
        paint_clip(list, moment.step->state.obstacles.frame);
    if (with_basemap)
        backdrop_paint(renderer->backdrop, list, moment.view, (Pixel){0});
    else
        backdrop_paint_tiles(renderer->backdrop, list, moment.view);
    paint_map(list, moment, (Pixel){0}, renderer->backdrop);
}

static void compose(Renderer *renderer, MapMoment moment, Viewport heading, bool with_basemap)
{
    compose_map(renderer, moment, heading, with_basemap);
    const SceneState *state = &moment.step->state;
    Figure figure = figure_of(renderer, moment.step, state->obstacles.legend);
    if (state->obstacles.frame.w > 0)
        paint_figure(renderer->list, moment, &figure);
    else
        paint_annotations(renderer, moment, state->obstacles.legend);
}

Size renderer_pixels(const Renderer *renderer, Size view)
{
    Page page = renderer->options.page;
    if (view.w == page.size.w && view.h == page.size.h)
        return page.pixels;
    return (Size){round(view.w * renderer->options.scale), round(view.h * renderer->options.scale)};
}

static Canvas rasterize(Renderer *renderer, Size size)
{
    int width = (int)renderer_pixels(renderer, size).w,
        height = (int)renderer_pixels(renderer, size).h;
    if (!renderer->surface || cairo_image_surface_get_width(renderer->surface) != width ||
        cairo_image_surface_get_height(renderer->surface) != height) {
        cairo_surface_destroy(renderer->surface);
        renderer->surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    }
    Canvas canvas = {(uint32_t *)(void *)cairo_image_surface_get_data(renderer->surface), width,
                     height, cairo_image_surface_get_stride(renderer->surface)};
    compositor_draw(renderer->compositor, renderer->list, canvas, INFINITY);
    cairo_surface_mark_dirty(renderer->surface);
    return canvas;
}

Canvas renderer_draw(Renderer *renderer, MapMoment moment, Viewport heading)
{
    compose(renderer, moment, heading, true);
    return rasterize(renderer, moment.view.size);
}

cairo_surface_t *renderer_draw_bare(Renderer *renderer, MapMoment moment)
{
    compose_map(renderer, moment, moment.view, true);
    rasterize(renderer, moment.view.size);
    return g_steal_pointer(&renderer->surface);
}

gboolean picture_check_size(Size pixels, GError **error)
{
    return (pixels.w * pixels.h <= MAX_PICTURE_PIXELS && fmax(pixels.w, pixels.h) < 32000) ||
           fail(error,
                "%.0fx%.0f pixels are more than the limit of %.0f million pixels, 32,000 a side",
                pixels.w, pixels.h, MAX_PICTURE_PIXELS / 1e6);
}

bool is_picture_path(const char *path)
{
    return path_has_extension(path, ".png") || path_has_extension(path, ".svg") ||
           path_has_extension(path, ".pdf");
}

gboolean picture_save_list(Renderer *renderer, VectorPage page, const char *path, GError **error)
{
    g_autoptr(OutputFile) file = output_file_open(path, error);
    if (!file)
        return FALSE;
    gboolean ok = path_has_extension(path, ".svg") ? vector_write_svg(page, file->stream, error)
                  : path_has_extension(path, ".pdf")
                      ? vector_write_pdf(page, file->stream, error)
                      : png_write_canvas(rasterize(renderer, page.size), file->stream, error);
    return ok ? output_file_commit(file, error) : fail_at(error, "%s", path);
}

typedef struct {
    Viewport view;
    const Theme *theme;
    Backdrop *backdrop;
} BasemapView;

static void draw_streets(cairo_t *cr, const void *data)
{
    const BasemapView *basemap = data;
    backdrop_draw_streets(basemap->backdrop, cr, basemap->view);
}

static void draw_basemap(cairo_t *cr, const void *data)
{
    const BasemapView *basemap = data;
    basemap_draw(cr, basemap->view, basemap->theme);
}

gboolean picture_save(Renderer *renderer, MapMoment moment, const char *path, GError **error)
{
    Page page = renderer->options.page;
    if (path_has_extension(path, ".png") &&
        !picture_check_size(renderer_pixels(renderer, moment.view.size), error))
        return FALSE;
    compose(renderer, moment, moment.view, path_has_extension(path, ".png"));
    BasemapView basemap = {moment.view, renderer->options.theme, renderer->backdrop};
    return picture_save_list(
        renderer,
        (VectorPage){renderer->list, moment.view.size, draw_basemap, &basemap,
                     backdrop_has_streets(renderer->backdrop) ? draw_streets : NULL, page.vectors,
                     page.vector_scale, page.is_on_paper, renderer->options.font},
        path, error);
}
