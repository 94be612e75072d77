/* Importing in the background. Where detection is unsure, the import dialog opens. */
#pragma once

#include "app/app.h"
#include "import/identity.h"
#include "import/preview.h"
#include "import/request.h"

typedef struct Importer {
    Store *store; /* the worker's */
    Worker *worker;
    ImportProgress progress;
    bool importing;
    GQueue dropped; /* paths that wait their turn */
    /* Of the file in hand: */
    char *path;
    ImportOptions options;
    char *revised; /* the name of the dataset that it is to replace, or NULL */
    ImportPreview *preview;
} Importer;

Importer *importer_new(const App *app);
void importer_free(Importer *importer);

void importer_open(App *app, const char *path);

/* Opens the dialog on a file that needs a choice. */
void importer_ask(App *app, const char *path, const ImportOptions *options);
/* Opens the dialog on the file that a dataset came from. */
void importer_revise(App *app, const Dataset *dataset);

/* For the dialog, after it has changed the options. */
void importer_refresh_preview(App *app);
void importer_confirm(App *app);

void importer_update(App *app);
