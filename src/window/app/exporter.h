/* Exporting the view as a picture or a script, or a stretch of time as a film. */
#pragma once

#include "base/worker.h"
#include "data/store/store.h"
#include "window/app/app.h"

typedef struct Exporter {
    Store *store; /* the worker's */
    Worker *worker;
    _Atomic double done;
    atomic_bool cancel;
    char *path, *from, *to, *length, *title, *credit, *size; /* as typed */
    int scale; /* pixels of a PNG for each of the map's */
} Exporter;

Exporter *exporter_new(const App *app);
void exporter_free(Exporter *exporter);

/* With the size that was last used. `extension` is NULL for the last format too. */
void exporter_open(App *app, const char *extension);
/* In the format that the path ends with. Closes the dialog, unless what is typed in it makes no
 * sense. */
void exporter_start(App *app);
void exporter_update(App *app);
