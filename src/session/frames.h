/* The input of `glidemap plan`: a sequence of point sets in pixels, read from JSON. */
#pragma once

#include "label/labeling.h"

#include <glib.h>

typedef struct {
    Site *sites; /* by ascending id */
    size_t count;
    bool has_labeling;
    Labeling labeling;
} Frame;

typedef struct {
    Size size;
    Frame *frames;
    size_t count;
} Frames;

/* A path of "-" is standard input. Checks the whole file before it returns. */
Frames *frames_read(const char *path, GError **error);
void frames_free(Frames *frames);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Frames, frames_free)
