/* The vector tiles in memory, and which of them a square of the map is drawn from. */
#pragma once

#include "draw/streets/street_tile.h"
#include "draw/tiles/mailbox.h"

typedef struct StreetStock StreetStock;

/* The source must outlive it. */
StreetStock *street_stock_new(const TileSource *source);
void street_stock_free(StreetStock *stock);

/* Takes the bytes, which wait to be decoded. NULL says that there is no such tile. */
void street_stock_receive(StreetStock *stock, TileId id, GBytes *bytes);
/* Hands over the bytes of one that is in use, once. False if there are none. */
bool street_stock_take_undecoded(StreetStock *stock, TileId *id, GBytes **bytes);
/* Takes the tile; NULL if it could not be decoded. */
void street_stock_put(StreetStock *stock, TileId id, StreetTile *tile);

typedef struct {
    bool is_known;    /* or else its tile has yet to come */
    StreetTile *tile; /* the square's own, or an ancestor; NULL where the source has nothing */
} StreetCover;

/* Adds the tiles that this takes to `wanted`, an array of WantedTile, unless that is NULL. */
StreetCover street_stock_find(StreetStock *stock, TileId square, GArray *wanted);
/* The part of the world in which a tile of that level is to be believed. */
WorldBox street_stock_area(const StreetStock *stock, int level);
/* Call between frames. Drops the least recently used past a budget. */
void street_stock_trim(StreetStock *stock);
