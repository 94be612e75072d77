/* Maps for publishing: with their date, legend and credits, and nothing of the interface. */
#pragma once

#include "draw/map/backdrop.h"
#include "draw/paint/compositor.h"
#include "draw/paint/strokes.h"
#include "draw/paint/vector.h"
#include "draw/publish/page.h"
#include "model/scene/player.h"

#define MAX_PICTURE_PIXELS 140e6

typedef struct {
    const Theme *theme;
    const char *tiles; /* as for `backdrop_set_source` */
    bool muted;
    double scale;
    TimeSpan timeline; /* of a film; empty for none */
    bool is_film;
    Page page;        /* all 0 if it is just the view, at that scale */
    const char *font; /* as in the state */
} PictureOptions;

/* Those that follow from the state, with `sharpness` as for `page_of`. */
PictureOptions picture_options_of(const SceneState *state, const char *tiles, double sharpness);

/* Draws one moment after another, keeping its tiles and sprites. */
typedef struct {
    PictureOptions options;
    Backdrop *backdrop;
    DisplayList *list;
    Compositor *compositor;
    cairo_surface_t *surface;
    const char *caveat; /* of the last film; NULL if there is none */
    char *tile_problem; /* the first that there was, or NULL */
    bool has_seat;      /* for the legend of its film, which then keeps it */
    LegendSeat seat;
    Rect room; /* that all figures of its film leave for the map, so far */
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

/* Gives the state the view in which its rows fill the room that those leave. */
gboolean renderer_frame_rows(Renderer *renderer, const Store *store, SceneState *state,
                             GError **error);
/* Likewise, the closest view in which that room shows all of `seen`. */
gboolean renderer_frame_view(Renderer *renderer, const Store *store, SceneState *state,
                             Viewport seen, GError **error);
/* For the states of one film, once all have been given their obstacles: the same frame for all. */
void renderer_settle_frame(const Renderer *renderer, SceneState *state);

/* Of a PNG or a film of that view. */
Size renderer_pixels(const Renderer *renderer, Size view);
gboolean picture_check_size(Size pixels, GError **error);
bool is_picture_path(const char *path);

/* As PNG, SVG or PDF, by the path's extension. */
gboolean picture_save(Renderer *renderer, MapMoment moment, const char *path, GError **error);
/* The same for whatever the renderer's list holds. */
gboolean picture_save_list(Renderer *renderer, VectorPage page, const char *path, GError **error);
