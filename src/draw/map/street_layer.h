/* A vector source on the map: its tiles are decoded and drawn into bitmaps on other threads, at the
 * size at which they are shown. */
#pragma once

#include "base/worker.h"
#include "draw/map/tile_layer.h"
#include "draw/streets/stock.h"

typedef struct StreetLayer StreetLayer;

/* The source must outlive it. The bitmaps go into `bitmaps`. */
StreetLayer *street_layer_new(const TileSource *source, TileLayer *bitmaps, double scale,
                              Wake *wake);
void street_layer_free(StreetLayer *layer);

/* Vector tiles are made to be shown at twice the size of raster tiles. */
int street_level(double zoom);

StreetStock *street_layer_stock(StreetLayer *layer);
/* Takes in what has been drawn, and sets more going. Fills `wanted` with the tiles that it needs.
 */
void street_layer_update(StreetLayer *layer, Viewport view, const Theme *theme, double now_ms,
                         GArray *wanted);
bool street_layer_is_busy(const StreetLayer *layer);
/* What was wrong with the first tile that could not be used; NULL if nothing was. */
const char *street_layer_fault(const StreetLayer *layer);

/* Where the view has its tiles, as vectors. */
void street_layer_draw(StreetLayer *layer, cairo_t *cr, Viewport view, const Theme *theme);
