/* Film formats. Frames come one by one, all of one size. */
#pragma once

#include "base/output_file.h"
#include "draw/paint/compositor.h"

typedef struct {
    const char *extension;
    int frames_per_second;
    /* May set `*caveat` to what the user should know of the result. */
    void *(*open)(OutputFile *file, int width, int height, const char **caveat, GError **error);
    /* If it is not NULL, it is shown a sample of the frames before the first is added. */
    void (*preview)(void *encoder, Canvas frame);
    gboolean (*add)(void *encoder, Canvas frame, GError **error);
    /* Always frees the encoder. */
    gboolean (*close)(void *encoder, GError **error);
} FilmFormat;

extern const FilmFormat GIF_FORMAT, MP4_FORMAT;
