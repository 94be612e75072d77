#include "draw/tiles/image.h"

#include <SDL_image.h>
#include <pthread.h>

typedef struct {
    SDL_Surface *(*load)(SDL_RWops *source);
    uint32_t width, height;
    bool whole;
} Header;

static uint32_t number_at(const uint8_t *bytes, int length, bool big_endian)
{
    uint32_t value = 0;
    for (int i = 0; i < length; i++)
        value = value << 8 | bytes[big_endian ? i : length - 1 - i];
    return value;
}

static Header jpeg_header(const uint8_t *bytes, size_t size)
{
    Header header = {.load = IMG_LoadJPG_RW};
    size_t at = 2;
    while (at + 9 < size && bytes[at] == 0xff && bytes[at + 1] != 0xda) {
        uint8_t marker = bytes[at + 1];
        if (marker >= 0xc0 && marker <= 0xcf && marker != 0xc4 && marker != 0xc8 &&
            marker != 0xcc) {
            header.height = MAX(header.height, number_at(bytes + at + 5, 2, true));
            header.width = MAX(header.width, number_at(bytes + at + 7, 2, true));
        }
        at += marker == 0xff ? 1 : 2 + number_at(bytes + at + 2, 2, true);
    }
    /* The decoder would fill a cut-off picture with grey and call it a success. */
    header.whole = at < size && memmem(bytes + at, size - at, "\xff\xd9", 2);
    return header;
}

static Header webp_header(const uint8_t *bytes, size_t size)
{
    Header header = {IMG_LoadWEBP_RW, number_at(bytes + 26, 2, false) & 0x3fff,
                     number_at(bytes + 28, 2, false) & 0x3fff,
                     number_at(bytes + 4, 4, false) <= size - 8};
    if (bytes[15] == 'X') {
        header.width = number_at(bytes + 24, 3, false) + 1;
        header.height = number_at(bytes + 27, 3, false) + 1;
    } else if (bytes[15] == 'L') {
        header.width = (number_at(bytes + 21, 4, false) & 0x3fff) + 1;
        header.height = (number_at(bytes + 21, 4, false) >> 14 & 0x3fff) + 1;
    }
    return header;
}

/* The decoders allocate whatever a header asks for, so its size is checked first. */
static Header read_header(const uint8_t *bytes, size_t size)
{
    if (size < 30)
        return (Header){0};
    if (memcmp(bytes, "\x89PNG", 4) == 0)
        return (Header){IMG_LoadPNG_RW, number_at(bytes + 16, 4, true),
                        number_at(bytes + 20, 4, true), memmem(bytes, size, "IEND", 4)};
    if (memcmp(bytes, "\xff\xd8", 2) == 0)
        return jpeg_header(bytes, size);
    return memcmp(bytes, "RIFF", 4) == 0 && memcmp(bytes + 8, "WEBP", 4) == 0
               ? webp_header(bytes, size)
               : (Header){0};
}

static TileImage *premultiplied(const SDL_Surface *surface)
{
    size_t side = (size_t)surface->w;
    TileImage *image = g_malloc(sizeof *image + side * side * sizeof(uint32_t));
    *image = (TileImage){.size_px = surface->w, .opaque = true};
    for (size_t y = 0; y < side; y++)
        memcpy(image->pixels + y * side, (const char *)surface->pixels + y * (size_t)surface->pitch,
               side * sizeof(uint32_t));
    for (uint32_t *pixel = image->pixels; pixel < image->pixels + side * side; pixel++) {
        uint32_t alpha = *pixel >> 24;
        if (alpha == 255)
            continue;
        *pixel = alpha << 24 | (*pixel >> 16 & 255) * alpha / 255 << 16 |
                 (*pixel >> 8 & 255) * alpha / 255 << 8 | (*pixel & 255) * alpha / 255;
        image->opaque = false;
    }
    return image;
}

static void start_decoders(void)
{
    IMG_Init(IMG_INIT_PNG | IMG_INIT_JPG | IMG_INIT_WEBP);
}

TileImage *tile_image_decode(GBytes *data, const char **fault)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    gsize size;
    const uint8_t *bytes = g_bytes_get_data(data, &size);
    Header header = read_header(bytes, size);
    *fault = !header.load ? "something that is not a PNG, JPEG or WebP image"
             : MAX(header.width, header.height) > MAX_TILE_PX ? "an image larger than 1024 pixels"
             : header.width != header.height                  ? "an image that is not square"
                                                              : "a damaged image";
    if (!header.load || !header.whole || header.width == 0 || header.width > MAX_TILE_PX ||
        header.width != header.height)
        return NULL;
    pthread_once(&once, start_decoders);
    SDL_RWops *stream = SDL_RWFromConstMem(bytes, (int)size);
    SDL_Surface *decoded = header.load(stream);
    SDL_Surface *converted =
        decoded ? SDL_ConvertSurfaceFormat(decoded, SDL_PIXELFORMAT_ARGB8888, 0) : NULL;
    TileImage *image = converted && converted->w == converted->h ? premultiplied(converted) : NULL;
    SDL_FreeSurface(converted);
    SDL_FreeSurface(decoded);
    SDL_RWclose(stream);
    return image;
}
