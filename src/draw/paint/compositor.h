/* A display list as pixels. Each look is drawn once with cairo and from then on only blended, which
 * needs no GPU. */
#pragma once

#include "draw/paint/display_list.h"
#include "draw/paint/strokes.h"

typedef struct Compositor Compositor;

/* `scale` is device pixels for each of the list's. */
Compositor *compositor_new(double scale);
void compositor_free(Compositor *compositor);

/* Spends at most `budget_ms` on drawing new labels, and leaves out those that do not fit in it.
 * Returns whether the picture is complete. */
bool compositor_draw(Compositor *compositor, const DisplayList *list, Canvas canvas,
                     double budget_ms);
