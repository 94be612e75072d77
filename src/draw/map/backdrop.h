/* The map under the labels: the built-in basemap, drawn as tiles on a thread of its own, and over
 * it the tiles of a source, if there is one and the map is Mercator's. */
#pragma once

#include "base/projection/viewport.h"
#include "base/worker.h"
#include "draw/map/name_room.h"
#include "draw/paint/display_list.h"
#include "draw/tiles/source.h"

typedef struct Backdrop Backdrop;

/* With a `wake`, it is live: tiles fade in, and `wake` is called when there is more to show. */
Backdrop *backdrop_new(double scale, Wake *wake);
void backdrop_free(Backdrop *backdrop);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Backdrop, backdrop_free)

/* `spec` is as for `tile_source_open`, or NO_TILES. On a failure the source stays. */
gboolean backdrop_set_source(Backdrop *backdrop, const char *spec, GError **error);

typedef struct {
    const Theme *theme;
    bool muted;
    bool fades;
    double frame_ms;     /* of a film, in which names fade; else 0 */
    bool is_for_vectors; /* so the basemap is not needed as tiles */
} BackdropStyle;

/* Once a frame, before painting: takes in the tiles that have come, and asks for those of `view`,
 * which is where the camera is heading. */
void backdrop_update(Backdrop *backdrop, Viewport view, BackdropStyle style, double now_ms);
/* Waits until all that `view` needs has come or has failed. */
void backdrop_wait(Backdrop *backdrop, Viewport view, BackdropStyle style);

/* Returns whether it wants another frame. */
bool backdrop_paint(Backdrop *backdrop, DisplayList *list, Viewport view, Pixel origin);
/* Over that, the map of the projection that the moment's step is leaving, as it fades. */
void backdrop_paint_former(Backdrop *backdrop, DisplayList *list, MapMoment moment, Pixel origin);
/* For a page: what there is as vectors, and then raster tiles. */
void backdrop_draw_streets(Backdrop *backdrop, cairo_t *cr, Viewport view);
bool backdrop_has_streets(const Backdrop *backdrop);
void backdrop_paint_tiles(Backdrop *backdrop, DisplayList *list, Viewport view);

const char *backdrop_attribution(const Backdrop *backdrop, const Projection *projection);
/* Why tiles are missing, in a few words; NULL if nothing is wrong. */
char *backdrop_problem(Backdrop *backdrop);

/* Raster tiles have their names in them. Returns whether it wants another frame. */
bool backdrop_paint_names(Backdrop *backdrop, DisplayList *list, const NameRoom *room);

/* Waits until a source at an address has said what it is, and so whom to credit, or has failed. */
void backdrop_wait_for_source(Backdrop *backdrop);
/* Whether the source has failed before any of its tiles has come. */
bool backdrop_is_unavailable(Backdrop *backdrop);
