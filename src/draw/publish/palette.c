#include "draw/publish/palette.h"

#include <math.h>
#include <string.h>

enum { BITS = 6, BINS = 1 << 3 * BITS };

typedef struct {
    double count, sums[3];
} Bin;

typedef struct {
    double color[3];
    double weight;
} Shade;

typedef struct {
    Shade *shades;
    size_t count;
    double mean[3];
    int widest_channel;
    double error; /* along that channel */
} Box;

struct Palette {
    Bin bins[BINS];
    uint8_t nearest[BINS]; /* an index plus one, or 0 until it is needed */
    uint8_t rgb[PALETTE_COLORS][3];
};

Palette *palette_new(void)
{
    return g_new0(Palette, 1);
}

void palette_free(Palette *palette)
{
    g_free(palette);
}

static unsigned bin_of(uint32_t pixel)
{
    return (pixel >> 6 & 0x3f000) | (pixel >> 4 & 0xfc0) | (pixel >> 2 & 0x3f);
}

static unsigned channel_of(uint32_t pixel, int channel)
{
    return pixel >> (16 - 8 * channel) & 255;
}

/* A map is mostly long runs of one colour, which are dealt with at once. */
static int run_length(const uint32_t *row, int x, int width)
{
    uint32_t pixel = row[x];
    int end = x + 1;
    while (end < width && row[end] == pixel)
        end++;
    return end - x;
}

void palette_count(Palette *palette, Canvas picture)
{
    for (int y = 0; y < picture.height; y++) {
        const uint32_t *row = canvas_row(picture, y);
        for (int x = 0, length; x < picture.width; x += length) {
            length = run_length(row, x, picture.width);
            Bin *bin = &palette->bins[bin_of(row[x])];
            bin->count += length;
            for (int channel = 0; channel < 3; channel++)
                bin->sums[channel] += (double)length * channel_of(row[x], channel);
        }
    }
}

static Box box_of(Shade *shades, size_t count)
{
    Box box = {.shades = shades, .count = count};
    for (int channel = 0; channel < 3; channel++) {
        double weight = 0, sum = 0, squares = 0;
        for (size_t i = 0; i < count; i++) {
            weight += shades[i].weight;
            sum += shades[i].weight * shades[i].color[channel];
            squares += shades[i].weight * shades[i].color[channel] * shades[i].color[channel];
        }
        box.mean[channel] = sum / greater(weight, 1e-9);
        if (count > 1 && squares - sum * box.mean[channel] > box.error) {
            box.error = squares - sum * box.mean[channel];
            box.widest_channel = channel;
        }
    }
    return box;
}

static size_t split(const Box *box)
{
    size_t below = 0;
    for (size_t i = 0; i < box->count; i++) {
        if (box->shades[i].color[box->widest_channel] < box->mean[box->widest_channel]) {
            Shade swapped = box->shades[below];
            box->shades[below++] = box->shades[i];
            box->shades[i] = swapped;
        }
    }
    return below;
}

void palette_choose(Palette *palette, uint8_t rgb[3 * PALETTE_COLORS])
{
    g_autofree Shade *shades = g_new0(Shade, BINS);
    size_t count = 0;
    for (const Bin *bin = palette->bins; bin < palette->bins + BINS; bin++) {
        /* The root keeps the sea from taking the colours that text and icons need. */
        if (bin->count > 0)
            shades[count++] = (Shade){
                {bin->sums[0] / bin->count, bin->sums[1] / bin->count, bin->sums[2] / bin->count},
                sqrt(bin->count)};
    }
    Box boxes[PALETTE_COLORS] = {box_of(shades, count)};
    for (int used = 1; used < PALETTE_COLORS; used++) {
        Box *worst = boxes;
        for (int i = 1; i < used; i++)
            worst = boxes[i].error > worst->error ? &boxes[i] : worst;
        size_t below = split(worst);
        boxes[used] = box_of(worst->shades, below);
        *worst = box_of(worst->shades + below, worst->count - below);
    }
    for (int i = 0; i < 3 * PALETTE_COLORS; i++)
        rgb[i] = palette->rgb[i / 3][i % 3] = (uint8_t)lround(boxes[i / 3].mean[i % 3]);
}

static uint8_t nearest_color(const Palette *palette, uint32_t pixel)
{
    int best = 0, best_distance = INT_MAX;
    for (int i = 0; i < PALETTE_COLORS; i++) {
        int distance = 0;
        for (int channel = 0; channel < 3; channel++) {
            int difference = palette->rgb[i][channel] - (int)channel_of(pixel, channel);
            distance += difference * difference;
        }
        best = distance < best_distance ? i : best;
        best_distance = MIN(distance, best_distance);
    }
    return (uint8_t)best;
}

void palette_map(Palette *palette, Canvas picture, uint8_t *indices)
{
    for (int y = 0; y < picture.height; y++) {
        const uint32_t *row = canvas_row(picture, y);
        for (int x = 0, length; x < picture.width; x += length, indices += length) {
            length = run_length(row, x, picture.width);
            uint8_t *known = &palette->nearest[bin_of(row[x])];
            if (!*known)
                *known = nearest_color(palette, row[x]) + 1;
            memset(indices, *known - 1, (size_t)length);
        }
    }
}
