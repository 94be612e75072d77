/* A map as one HTML file, in which the reader pans, zooms and plays, and labels glide. Everything
 * about the data is decided here; web/page only draws and listens. */
#pragma once

#include "draw/publish/picture.h"

typedef struct {
    Store *store;
    const char *details; /* columns between commas, or "all", for a mark's details; may be NULL */
    atomic_bool *cancel; /* may be NULL */
} WebPageRequest;

bool is_web_page_path(const char *path);

/* A page always has the figure's layout and bare labels. Call this before the map is framed. */
void web_page_take_state(SceneState *state);

/* The state has the size at which it is laid out. If it has scenes, the page shows those. Returns
 * sentences that tell the author what the page holds, for the caller to free; or NULL. */
char *web_page_save(Renderer *renderer, const SceneState *state, WebPageRequest request,
                    const char *path, GError **error);
