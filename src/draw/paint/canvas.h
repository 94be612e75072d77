/* Pixels in memory, which belong to somebody else. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint32_t *pixels; /* xRGB where it is drawn on; premultiplied ARGB where it is drawn from */
    int width, height, stride_bytes;
} Canvas;

static inline uint32_t *canvas_row(Canvas canvas, int y)
{
    return canvas.pixels + (ptrdiff_t)y * (canvas.stride_bytes / 4);
}
