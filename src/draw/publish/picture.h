/* Maps for publishing: with their date, legend and credits, and nothing of the interface. */
#pragma once

#include "draw/map/backdrop.h"
#include "draw/paint/compositor.h"
#include "draw/paint/strokes.h"
#include "draw/paint/vector.h"
#include "model/scene/player.h"

#define MAX_PICTURE_PIXELS 140e6

typedef struct {
    const Theme *theme;
    const char *tiles; /* as for `backdrop_set_source` */
    bool muted;
    double scale;
    TimeSpan timeline; /* of a film; empty for none */
    bool is_film;
} PictureOptions;

/* Draws one moment after another, keeping its tiles and sprites. */
typedef struct {
    PictureOptions options;
    Backdrop *backdrop;
    DisplayList *list;
    Compositor *compositor;
    cairo_surface_t *surface;
    const char *caveat; /* of the last film; NULL if there is none */
    char *tile_problem; /* the first that there was, or NULL */
} Renderer;

Renderer *renderer_new(PictureOptions options, GError **error);
void renderer_free(Renderer *renderer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Renderer, renderer_free)

/* The pixels last until the next call. `heading` is the view whose tiles are to be fetched. */
Canvas renderer_draw(Renderer *renderer, MapMoment moment, Viewport heading);

/* The same with nothing around it, as a surface that is the caller's. */
cairo_surface_t *renderer_draw_bare(Renderer *renderer, MapMoment moment);

/* Has the state's labels keep from the edges, and from what this renderer puts around the map. The
 * first of those panels is the heading. */
gboolean renderer_avoid_annotations(Renderer *renderer, const Store *store, SceneState *state,
                                    GError **error);

gboolean picture_check_size(Size size, double scale, GError **error);
bool is_picture_path(const char *path);

/* As PNG, SVG or PDF, by the path's extension. */
gboolean picture_save(Renderer *renderer, MapMoment moment, const char *path, GError **error);
/* The same for whatever the renderer's list holds. */
gboolean picture_save_list(Renderer *renderer, VectorPage page, const char *path, GError **error);
