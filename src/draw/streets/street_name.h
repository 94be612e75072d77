/* The name of a place, street or river, and where it may stand. */
#pragma once

#include "base/geo/world.h"
#include "draw/streets/schemas.h"

typedef struct {
    const char *text;
    StreetClass class;
    double importance;
    World place;
    double length; /* of the straight stretch that it lies on, in worlds; 0 at a point */
    int degrees;   /* of that stretch, from -90 to 90 */
} StreetName;
