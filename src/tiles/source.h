/* Where tiles come from: an XYZ URL template or an MBTiles file. */
#pragma once

#include "tiles/tile_id.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#define OSM_TILES "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
#define NO_TILES "none"

typedef struct {
    char *template; /* may hold a key, so it is never shown; NULL for a file */
    char *path;     /* NULL for a URL */
    char *name;     /* safe to show: the host, or the file's name */
    char *attribution;
    int port;
    bool has_every_tile; /* down to `max_zoom`, so a refusal never means that one is lacking */
    int min_zoom, max_zoom;
} TileSource;

/* `spec` is a URL template or a path. No message repeats a URL. */
TileSource *tile_source_new(const char *spec, GError **error);
void tile_source_free(TileSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TileSource, tile_source_free)

char *tile_source_url(const TileSource *source, TileId id, bool high_density);
