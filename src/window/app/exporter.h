/* Saving the view as a picture, or a stretch of time as a film, in the background. */
#pragma once

#include "base/worker.h"
#include "data/store/store.h"
#include "window/app/app.h"

typedef struct Exporter {
    Store *store; /* the worker's */
    Worker *worker;
    _Atomic double done;
    atomic_bool cancel;
    char *path, *from, *to, *length, *title, *credit, *size;
    int scale; /* pixels of a PNG for each of the map's */ /* as typed */
} Exporter;

Exporter *exporter_new(const App *app);
void exporter_free(Exporter *exporter);

/* `kind` is DIALOG_PICTURE, DIALOG_FILM or DIALOG_MAP. */
void exporter_open(App *app, Dialog kind);
/* Closes the dialog, unless what is typed in it makes no sense. */
void exporter_start(App *app, bool is_film);
void exporter_save_map(App *app);
void exporter_update(App *app);
