/* Importing in the background. Where detection is unsure, the import dialog opens. */
#pragma once

#include "ingest/feed/download.h"
#include "ingest/import/identity.h"
#include "ingest/import/preview.h"
#include "ingest/import/request.h"
#include "window/app/app.h"
#include "window/app/options.h"

/* What is to become of a file. */
typedef enum {
    USE_ASK,
    USE_AS_MAP,
    USE_AS_LAYER,
    USE_AS_SHAPES,
    USE_AS_GROUPS, /* its polygons, for the current layer; as is the next */
    USE_AS_AREA,
    USE_AS_UPDATE, /* of the current layer's data */
    USE_AS_MISSING /* the data that the script in hand lacks */
} FileUse;

typedef struct {
    char *path;
    FileUse use;
} WaitingFile;

typedef struct Importer {
    Store *store; /* the worker's */
    Worker *worker;
    ImportProgress progress;
    bool importing;
    GQueue waiting;           /* of WaitingFile */
    Download *download;       /* the worker's, while the dialog is open on it */
    char *address;            /* as typed in its dialog */
    bool follows, adds_layer; /* as ticked there */
    /* Of the file in hand: */
    char *path;
    FileUse use;
    ImportOptions options;
    const WindowOptions *command_line; /* if that is where it came from; else NULL */
    char *revised;                     /* the name of the dataset that it is to replace, or NULL */
    ImportPreview *preview;
    char *missing;       /* the dataset that a script lacks, while the user is asked; or NULL */
    GHashTable *located; /* from such a name to the file that the user has given */
    Recovery *recovery;  /* that is being restored; or NULL */
    SceneState *before;  /* the map that was there before an early one took its place; else NULL */
    Viewport early_view; /* as it was chosen for that */
} Importer;

Importer *importer_new(const App *app);
void importer_free(Importer *importer);

/* The path may be an address. */
void importer_open(App *app, const char *path, FileUse use);
/* Takes text that was pasted or dropped, if it is an address or names a file. */
void importer_open_text(App *app, const char *text);
/* For the dialog that asks about the first waiting file. USE_ASK drops it. */
void importer_answer(App *app, FileUse use);
/* How to name it on the screen. */
char *importer_shown_name(const char *path);

/* The large file or the script of the command line, as the map and before any other. The options
 * must outlive the importer. */
void importer_start(App *app, const WindowOptions *options);
/* Opens the dialog on a file that needs a choice. */
void importer_ask(App *app, const char *path, const ImportOptions *options);
/* Opens the dialog on the file that a dataset came from. */
void importer_revise(App *app, const Dataset *dataset);

/* Reads the current layer's file again with another column as the time, as Update data would. */
void importer_use_time(App *app, const char *column);

/* Reads it again with these too, each NAME=PLACE. They are kept with its other options. */
void importer_mend(App *app, GStrv mends);
/* Opens the unsaved work that is on offer. */
void importer_recover(App *app);

/* For the dialog, after it has changed the options. */
void importer_refresh_preview(App *app);
void importer_confirm(App *app);

void importer_update(App *app);

char *importer_default_name(const char *path);
