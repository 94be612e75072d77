/* Looks that have been drawn once, kept as pixels for as long as they are in use. */
#pragma once

#include "draw/paint/look.h"

typedef struct {
    Look look;
    uint32_t *pixels;
    int x, y, w, h; /* in device pixels, from the look's origin */
    unsigned last_frame;
} Sprite;

typedef struct Sprites Sprites;

Sprites *sprites_new(double scale);
void sprites_free(Sprites *sprites);

/* NULL if it has not been drawn yet. */
Sprite *sprites_find(Sprites *sprites, const Look *look);
Sprite *sprites_draw(Sprites *sprites, Typesetter *typesetter, const Look *look);

/* Past its budget of memory, drops those that this frame did not use. */
void sprites_end_frame(Sprites *sprites);
