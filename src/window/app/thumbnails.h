/* Small pictures of a dataset as it was imported and of its suggestions, drawn in the background.
 */
#pragma once

#include "data/query/suggestions.h"
#include "window/app/app.h"

#define THUMBNAIL_SIZE ((Size){144, 84})

typedef struct {
    Suggestion suggestion;
    cairo_surface_t *picture; /* NULL until it is ready */
} Thumbnail;

typedef struct Thumbnails Thumbnails;

Thumbnails *thumbnails_new(const App *app);
void thumbnails_free(Thumbnails *thumbnails);

/* Of the current layer's dataset; none if it has no suggestions. They last until the next call. */
const Thumbnail *thumbnails_get(Thumbnails *thumbnails, const App *app, int *count);
