/* One picture, film, page or preview that the window has asked for, made on a worker. */
#pragma once

#include "draw/publish/picture.h"

typedef enum {
    EXPORT_PICTURE,
    EXPORT_PLAYBACK,
    EXPORT_SCENES,
    EXPORT_PAGE,
    EXPORT_PREVIEW
} ExportKind;

typedef struct {
    ExportKind kind;
    char *path, *tiles, *details;
    SceneState state; /* at the picture's size */
    double sharpness;
    bool fits_rows; /* or else it shows at least `seen` */
    Viewport seen;
    SceneStep *step; /* the window's, if its labels are to stay where they are; or NULL */
    double plan_ms;  /* of that */
    TimeSpan span;   /* of playback */
    double duration_ms;
    _Atomic double *done;
    atomic_bool *cancel;

    const char *caveat;
    char *account; /* of what a page holds */
    GError *error;
    cairo_surface_t *preview;
    Rect frame; /* of the map, in the pixels of `page` */
    Size page;
    Viewport framed; /* what the frame shows */
} ExportJob;

/* Both take an ExportJob. */
void export_job_run(void *data, Store *store);
void export_job_free(void *data);
