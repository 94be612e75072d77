/* A file of frames, labeled through the public library and through the ES module. */
#pragma once

#include "labeling/library/glidelabel.h"

/* Each gives a line "FRAME ID X Y" for every label at rest, in hundredths of a pixel, and sets the
 * time that the updates took. The results last until the test ends. */
const char *label_frames_natively(const char *path, GlideLabeler labeler, int amount, double *ms);
const char *label_frames_in_module(const char *path, GlideLabeler labeler, int amount, double *ms);
