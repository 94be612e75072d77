/* The input of `glidemap plan`: a sequence of point sets in pixels, read from JSON. */
#pragma once

#include "labeling/label/labeling.h"

#include <glib.h>

typedef struct {
    Site *sites; /* by ascending id */
    size_t count;
    bool has_labeling;
    Labeling labeling;
} PointFrame;

typedef struct {
    Size size;
    bool is_moving; /* they are the steps of playback */
    PointFrame *frames;
    size_t count;
} PointFrames;

/* A path of "-" is standard input. Checks the whole file before it returns. */
PointFrames *frames_read(const char *path, GError **error);
void frames_free(PointFrames *frames);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(PointFrames, frames_free)
