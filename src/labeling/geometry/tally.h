/* Amounts spread over a view, whose sum in any rectangle is known at once: a summed-area table.
 * A rectangle takes all the cells that it touches. */
#pragma once

#include "base/geo/rect.h"

#include <stdint.h>

typedef struct Tally Tally;

/* In a large view the cells are wider than asked for. */
Tally *tally_new(Size view, double cell_px);
void tally_free(Tally *tally);

/* What lies outside the view is left out. */
void tally_add(Tally *tally, Pixel at, double amount);
/* Adds the area of the disc, in square pixels, where it lies. */
void tally_add_disc(Tally *tally, Pixel center, double radius);
/* Once all has been added, and before the first sum. */
void tally_close(Tally *tally);

/* A NULL tally is an empty one. */
double tally_sum(const Tally *tally, Rect rect);
double tally_sum_around(const Tally *tally, Rect rect, Rect hole);
