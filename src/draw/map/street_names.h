/* The names of a vector source, placed after the data's labels. One that is shown keeps its place
 * for as long as it has room, so a pan changes none. */
#pragma once

#include "draw/map/name_room.h"
#include "draw/paint/display_list.h"
#include "draw/streets/stock.h"

typedef struct StreetNames StreetNames;

StreetNames *street_names_new(void);
void street_names_free(StreetNames *names);

/* From the tiles of that level. `elapsed_ms` is infinite for no fading. Returns whether any name is
 * still to come or to go. */
bool street_names_paint(StreetNames *names, StreetStock *stock, int level, DisplayList *list,
                        const NameRoom *room, double elapsed_ms);
