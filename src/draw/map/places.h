/* Quiet names of countries and cities, for the built-in map. */
#pragma once

#include "draw/map/name_room.h"
#include "draw/paint/display_list.h"
#include "draw/streets/stock.h"

/* None where the tiles of `streets`, which may be NULL, have names of their own at that level. */
void paint_places(DisplayList *list, const NameRoom *room, StreetStock *streets, int level);
