/* Saving the view as a picture, or a stretch of time as a film, in the background. */
#pragma once

#include "app/app.h"

typedef struct Exporter Exporter;

Exporter *exporter_new(const App *app);
void exporter_free(Exporter *exporter);

/* `kind` is DIALOG_PICTURE or DIALOG_FILM. */
void exporter_open(App *app, Dialog kind);
void exporter_run_dialog(App *app);

void exporter_update(App *app);
void exporter_run_progress(App *app);
