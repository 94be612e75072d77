#include "draw/publish/picture.h"

#include "base/output_file.h"
#include "draw/map/annotations.h"
#include "draw/map/basemap.h"
#include "draw/map/labels.h"

#include "draw/paint/png.h"
#include "model/scene/dots.h"
#include "model/scene/layer_points.h"

#include <math.h>

/* A film's key goes up to so many rows on one spot, as one moment has fewer than all times. */
enum { FILMED_ROWS = 10 };
/* Near enough for all formats to fade names by. */
#define FILM_FRAME_MS 36.0

Renderer *renderer_new(PictureOptions options, GError **error)
{
    g_autoptr(Renderer) renderer = g_new(Renderer, 1);
    *renderer = (Renderer){.options = options,
                           .backdrop = backdrop_new(options.scale, NULL),
                           .list = display_list_new(),
                           .compositor = compositor_new(options.scale)};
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
    obstacles_add(
        &taken,
        paint_heading(list, moment.step,
                      moment.step->plan ? step_clock_at(moment.step, moment.plan_ms) : state->time,
                      renderer->options.timeline, area));
    Rect credits = paint_credits(list, state, backdrop_attribution(renderer->backdrop), area);
    Pixel end = {area.w - 6, credits.y - 4};
    paint_scale_bar(list, moment.view, end);
    obstacles_add(&taken, credits);
    obstacles_add(&taken, scale_bar_room(end));
    Legend legend = legend_lay_out(list, state, moment.step,
                                   legend_area(moment.view.size, credits, plan.seat), &plan);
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
    for (plan.seat = 0; plan.seat < LEGEND_SEAT_COUNT && least > 0; plan.seat++) {
        display_list_begin(renderer->list, renderer->options.theme, step->state.size);
        Obstacles taken =
            paint_annotations(renderer, (MapMoment){state_viewport(&step->state), step, 0}, plan);
        Rect box = taken.panels[taken.count - 1];
        double hidden = dots_area_under(overview, rect_grown(box, 4));
        for (int i = 0; plan.seat > 0 && i + 1 < taken.count; i++)
            hidden = rects_meet(box, taken.panels[i]) ? INFINITY : hidden;
        taken.legend.hides_dots = hidden > 0;
        best = hidden < least ? taken : best;
        least = lesser(least, hidden);
    }
    return best;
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
    state->obstacles = seat_the_legend(renderer, step, overview, plan);
    return TRUE;
}

static void compose_map(Renderer *renderer, MapMoment moment, Viewport heading, bool with_basemap)
{
    DisplayList *list = renderer->list;
    backdrop_wait(renderer->backdrop, heading,
                  (BackdropStyle){renderer->options.theme, renderer->options.muted, false,
                                  renderer->options.is_film ? FILM_FRAME_MS : 0});
    if (!renderer->tile_problem)
        renderer->tile_problem = backdrop_problem(renderer->backdrop);
    display_list_begin(list, renderer->options.theme, moment.view.size);
    if (with_basemap)
        backdrop_paint(renderer->backdrop, list, moment.view, (Pixel){0});
    else
        backdrop_paint_tiles(renderer->backdrop, list, moment.view);
    paint_map(list, moment, (Pixel){0}, renderer->backdrop);
}

static void compose(Renderer *renderer, MapMoment moment, Viewport heading, bool with_basemap)
{
    compose_map(renderer, moment, heading, with_basemap);
    paint_annotations(renderer, moment, moment.step->state.obstacles.legend);
}

static Canvas rasterize(Renderer *renderer, Size size)
{
    int width = (int)lround(size.w * renderer->options.scale),
        height = (int)lround(size.h * renderer->options.scale);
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

gboolean picture_check_size(Size size, double scale, GError **error)
{
    return (size.w * size.h * scale * scale <= MAX_PICTURE_PIXELS &&
            fmax(size.w, size.h) * scale < 32000) ||
           fail(error,
                "%.0fx%.0f at a scale of %g is more than the limit of %.0f million pixels, 32,000 "
                "a side",
                size.w, size.h, scale, MAX_PICTURE_PIXELS / 1e6);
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
    if (!picture_check_size(moment.view.size, renderer->options.scale, error))
        return FALSE;
    compose(renderer, moment, moment.view, path_has_extension(path, ".png"));
    BasemapView basemap = {moment.view, renderer->options.theme, renderer->backdrop};
    return picture_save_list(
        renderer,
        (VectorPage){renderer->list, moment.view.size, draw_basemap, &basemap,
                     backdrop_has_streets(renderer->backdrop) ? draw_streets : NULL},
        path, error);
}
