/* The 255 colours that suit a set of pictures best, by median cut. */
#pragma once

#include "draw/paint/compositor.h"

enum { PALETTE_COLORS = 255 };

typedef struct Palette Palette;

Palette *palette_new(void);
void palette_free(Palette *palette);

void palette_count(Palette *palette, Canvas picture);
/* After the counting. Writes red, green and blue for each colour. */
void palette_choose(Palette *palette, uint8_t rgb[3 * PALETTE_COLORS]);
/* After the choosing. Writes the index of the nearest colour for each pixel. */
void palette_map(Palette *palette, Canvas picture, uint8_t *indices);
