/* What we keep of a vector tile: shapes by class, and names with their places. Any thread may read
 * it. */
#pragma once

#include "base/geo/world.h"
#include "draw/streets/street_name.h"
#include "draw/tiles/tile_id.h"

typedef struct {
    unsigned first, count; /* of the tile's points */
    float left, top, right, bottom;
    bool has_winding;
} StreetShape;

typedef struct {
    TileId id;
    bool is_empty;
    GArray *points, *shapes[STREET_DRAWN_COUNT], *names;
    GStringChunk *texts;
} StreetTile;

/* NULL, and in `*fault` why, for the caller to free. */
StreetTile *street_tile_decode(TileId id, GBytes *bytes, const char *language, char **fault);
StreetTile *street_tile_ref(StreetTile *tile);
void street_tile_unref(StreetTile *tile);
size_t street_tile_bytes(const StreetTile *tile);

/* Of the user's locale, such as "de". Free with g_free. */
char *language_of_names(void);
