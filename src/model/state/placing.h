/* Where the user has put a label or a note. */
#pragma once

#include "base/geo/world.h"
#include "labeling/label/labeling.h"
#include "model/state/notes.h"

enum { MAX_PLACING_PX = 2000 };

/* From the point to one corner of the words, in pixels at the usual size of labels. Its text is as
 * 40,-25,NE. */
typedef struct {
    Pixel offset;
    Position position;
} Placing;

bool placing_parse(const char *text, Placing *placing);
/* It is interned. */
const char *placing_text(Placing placing);
/* For words that the user has dragged to `rect`, with labels at that size. */
Placing placing_of(Rect rect, Pixel point, int label_percent);
/* The site, whose dot has that radius, with its label hung there and in no other position. */
Site site_placed(Site site, Placing placing, double radius, int label_percent);

/* A note on a place with no row is numbered in a list of notes, and its mark is LON,LAT and its
 * placing. */
bool place_mark_parse(const char *mark, LonLat *place, Placing *placing);
const char *place_mark_text(LonLat place, Placing placing);
