/* Live readouts, such as counters and the clock, through SDL2_ttf. They are our own plain text and
 * change with every frame, so they need none of Pango's shaping. The font and the baseline are
 * those of `paint_text`. */
#pragma once

#include "draw/paint/display_list.h"
#include "draw/paint/typesetter.h"

typedef struct Readouts Readouts;

/* `scale` is device pixels for each of the list's. */
Readouts *readouts_new(double scale);
void readouts_free(Readouts *readouts);

/* Call when the list has begun. Drops the texts that the list before it did not have. */
void readouts_begin(Readouts *readouts);

double readout_width(Readouts *readouts, const char *text, Font font);
/* One line, centred on the height of `rect`, and cut off at its width. */
void paint_readout(Readouts *readouts, DisplayList *list, const char *text, Font font, Color color,
                   Rect rect, Alignment alignment);
