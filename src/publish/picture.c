#include "publish/picture.h"

#include "base/output_file.h"
#include "paint/basemap.h"
#include "paint/furniture.h"
#include "paint/map.h"

#include <math.h>

Easel *easel_new(PictureOptions options, GError **error)
{
    g_autoptr(Easel) easel = g_new(Easel, 1);
    *easel = (Easel){.options = options,
                     .backdrop = backdrop_new(options.scale, NULL),
                     .list = display_list_new(),
                     .compositor = compositor_new(options.scale)};
    return backdrop_set_source(easel->backdrop, options.tiles, error) ? g_steal_pointer(&easel)
                                                                      : NULL;
}

void easel_free(Easel *easel)
{
    backdrop_free(easel->backdrop);
    compositor_free(easel->compositor);
    display_list_free(easel->list);
    cairo_surface_destroy(easel->surface);
    g_free(easel->tile_problem);
    g_free(easel);
}

static void compose(Easel *easel, MapMoment moment, Viewport heading, bool with_basemap)
{
    DisplayList *list = easel->list;
    const SceneState *state = &moment.transition->state;
    Rect area = {0, 0, moment.view.size.w, moment.view.size.h};
    backdrop_wait(easel->backdrop, heading,
                  (BackdropStyle){easel->options.theme, easel->options.muted, false});
    if (!easel->tile_problem)
        easel->tile_problem = backdrop_problem(easel->backdrop);
    display_list_begin(list, easel->options.theme, moment.view.size);
    if (with_basemap)
        backdrop_paint(easel->backdrop, list, moment.view, (Pixel){0});
    else
        backdrop_paint_tiles(easel->backdrop, list, moment.view);
    paint_map(list, moment, (Pixel){0});
    paint_date(list, state, area);
    Rect credits = paint_credits(list, state->dataset, backdrop_attribution(easel->backdrop), area);
    paint_scale_bar(list, moment.view, (Pixel){area.w - 6, credits.y - 4});
    area.h -= credits.x < 260 ? credits.h : 0;
    paint_legend(list, state, area);
}

static Canvas rasterize(Easel *easel, Size size)
{
    int width = (int)lround(size.w * easel->options.scale),
        height = (int)lround(size.h * easel->options.scale);
    if (!easel->surface || cairo_image_surface_get_width(easel->surface) != width ||
        cairo_image_surface_get_height(easel->surface) != height) {
        cairo_surface_destroy(easel->surface);
        easel->surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    }
    Canvas canvas = {(uint32_t *)(void *)cairo_image_surface_get_data(easel->surface), width,
                     height, cairo_image_surface_get_stride(easel->surface)};
    compositor_draw(easel->compositor, easel->list, canvas, INFINITY);
    cairo_surface_mark_dirty(easel->surface);
    return canvas;
}

Canvas easel_draw(Easel *easel, MapMoment moment, Viewport heading)
{
    compose(easel, moment, heading, true);
    return rasterize(easel, moment.view.size);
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

static gboolean write_png(Easel *easel, Size size, FILE *out, GError **error)
{
    rasterize(easel, size);
    cairo_status_t status =
        cairo_surface_write_to_png_stream(easel->surface, cairo_write_to_file, out);
    return status == CAIRO_STATUS_SUCCESS || fail(error, "%s", cairo_status_to_string(status));
}

gboolean picture_save_list(Easel *easel, VectorPage page, const char *path, GError **error)
{
    g_autoptr(OutputFile) file = output_file_open(path, error);
    if (!file)
        return FALSE;
    gboolean ok = path_has_extension(path, ".svg") ? vector_write_svg(page, file->stream, error)
                  : path_has_extension(path, ".pdf")
                      ? vector_write_pdf(page, file->stream, error)
                      : write_png(easel, page.size, file->stream, error);
    return ok ? output_file_commit(file, error) : fail_at(error, "%s", path);
}

typedef struct {
    Viewport view;
    const Theme *theme;
} BasemapView;

static void draw_basemap(cairo_t *cr, const void *data)
{
    const BasemapView *basemap = data;
    basemap_draw(cr, basemap->view, basemap->theme);
}

gboolean picture_save(Easel *easel, MapMoment moment, const char *path, GError **error)
{
    if (!picture_check_size(moment.view.size, easel->options.scale, error))
        return FALSE;
    compose(easel, moment, moment.view, path_has_extension(path, ".png"));
    BasemapView basemap = {moment.view, easel->options.theme};
    return picture_save_list(
        easel, (VectorPage){easel->list, moment.view.size, draw_basemap, &basemap}, path, error);
}
