/* A display list in an SDL window. */
#pragma once

#include "draw/paint/compositor.h"

#include <SDL.h>

#define FRAME_INTERVAL_MS 16.0

/* Draws the list into the window, and shows that. `*spare` starts as NULL, and is for the caller to
 * free. The budget and the result are those of `compositor_draw`. */
bool present(SDL_Window *window, SDL_Surface **spare, Compositor *compositor, DisplayList *list,
             double budget_ms);
