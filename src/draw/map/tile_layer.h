/* The tiles in memory, and how a view is covered with them: while one is missing its ancestors or
 * children stand in, and a new one fades in. It does not know where tiles come from. */
#pragma once

#include "base/projection/viewport.h"
#include "draw/paint/display_list.h"
#include "draw/tiles/mailbox.h"

typedef enum { TONE_PLAIN, TONE_MUTED, TONE_MUTED_DARK } Tone;

typedef struct TileLayer TileLayer;

typedef struct {
    Viewport view;
    Pixel origin; /* of the view, in the list */
    int level;    /* the zoom of the tiles to show */
    Tone tone;
    double now_ms, fade_ms;
    double transparency; /* of all its tiles */
} TileView;

typedef struct {
    TileId id;
    Rect rect; /* in the view */
} TileSquare;

/* Both give arrays of TileSquare. The second has those nearest the centre first. */
GArray *tile_squares_in(Viewport view, int level, Pixel origin);
GArray *tile_squares_by_urgency(Viewport view, int level);

/* The compositor may read the unused byte of a pixel as its alpha. */
void bitmap_make_opaque(cairo_surface_t *surface);

TileLayer *tile_layer_new(void);
void tile_layer_free(TileLayer *layer);

/* Takes the surface; NULL says that there is no such tile. */
void tile_layer_put(TileLayer *layer, TileId id, cairo_surface_t *surface, double now_ms);

void tile_layer_empty(TileLayer *layer);

/* In pixels; 0 if it does not have the tile. */
int tile_layer_side_of(TileLayer *layer, TileId id);

/* Fills `requested` with the tiles that the view needs, nearest its centre first. For a tile that
 * does not exist that is its parent, down to `min_level`. */
void tile_layer_list_wanted(TileLayer *layer, Viewport view, int level, int min_level,
                            GArray *requested);

/* Lists in `gaps` (of Rect) where what lies under the layer will show. */
void tile_layer_find_gaps(TileLayer *layer, TileView view, GArray *gaps);
/* With `gaps`, only the tiles that meet one. Returns whether a tile is still fading in. */
bool tile_layer_paint(TileLayer *layer, DisplayList *list, TileView view, const GArray *gaps);

/* Call between frames. Drops the least recently used tiles that are out of view, past a budget. */
void tile_layer_trim(TileLayer *layer, size_t budget_bytes);
