/* Exporting the view as a picture, a page or a script, or a stretch of time as a film. */
#pragma once

#include "window/app/app.h"
#include "window/app/export_job.h"
#include "window/app/store_worker.h"

typedef struct Exporter {
    StoreWorker *worker, *previewer;
    _Atomic double done;
    atomic_bool cancel;
    char *path, *from, *to, *length, *size, *details; /* as typed */
    bool films_scenes;
    bool fits_rows; /* or else the picture shows at least `seen` */
    Viewport seen;
    ExportJob asked;          /* of the preview; it owns only its state */
    const ExportJob *preview; /* the latest; or NULL */
    int scale;                /* pixels of a PNG for each of the map's */
} Exporter;

Exporter *exporter_new(const App *app);
void exporter_free(Exporter *exporter);

bool app_can_film(const App *app);
/* With the size that was last used. `extension` is NULL for the last format too. */
void exporter_open(App *app, const char *extension);
/* In the format that the path ends with. Closes the dialog, unless what is typed in it makes no
 * sense. */
void exporter_start(App *app);
void exporter_update(App *app);
/* Keeps the preview, which has that many pixels of room, up to date. Returns whether it is. */
bool exporter_preview(App *app, Size room);
void exporter_cancel(Exporter *exporter);
