/* Where tiles come from: a template of addresses, a TileJSON address, or an archive. */
#pragma once

#include "base/appearance.h"
#include "base/geo/world.h"
#include "draw/tiles/tile_id.h"

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#define DAMAGED_TILE "a tile that is damaged, cut off or larger than 4 MB"

/* All three common schemas go at least so deep. */
enum { USUAL_VECTOR_DEPTH = 14 };

typedef struct {
    /* The addresses may hold a key, so they are never shown. */
    char *template;
    char *address; /* of TileJSON or an archive, which has to be fetched to know the rest */
    char *path;    /* of a file */
    char *name;    /* safe to show: the host, or the file's name */
    char *attribution;
    bool has_own_credit; /* rather than one that we made of its name */
    int port;
    bool is_archive;     /* the address is that of PMTiles */
    bool has_every_tile; /* down to `max_zoom`, so a refusal never means that one is lacking */
    bool is_vector;
    int min_zoom, max_zoom;
    WorldBox bounds;
    GStrv layers; /* of vector tiles; NULL or empty if it does not say */
} TileSource;

/* `spec` is an address, a path, "streets" or "osm". No message repeats an address. A file is
 * not looked at; see `tile_source_open`. */
TileSource *tile_source_new(const char *spec, GError **error);
TileSource *tile_source_copy(const TileSource *source);
void tile_source_free(TileSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TileSource, tile_source_free)

bool tile_spec_is_osm(const char *spec);
char *tile_source_url(const TileSource *source, TileId id, bool high_density);
