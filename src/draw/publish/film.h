/* A sequence of states as a film. Frame n shows the virtual clock at exactly n / rate seconds. */
#pragma once

#include "draw/publish/picture.h"

enum { MAX_FILM_MINUTES = 30 };

/* Of a film of playback, unless it would miss something. */
#define USUAL_LONGEST_MS 60000.0

typedef struct {
    const Store *store;
    const SceneState *states; /* each makes one transition, played to its end */
    size_t count;
    double duration_ms; /* it is sped up or slowed to that; 0 for as long as it takes */
    /* Shared with another thread; either may be NULL. */
    _Atomic double *done;
    atomic_bool *cancel;
} FilmRequest;

bool is_film_path(const char *path);

/* As GIF or MP4, by the path's extension. */
gboolean film_save(Renderer *renderer, const FilmRequest *request, const char *path,
                   GError **error);
