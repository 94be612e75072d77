/* Saving a map as a .glidemap file, and ending the program without losing one. */
#pragma once

#include "base/worker.h"
#include "model/document/used_columns.h"
#include "window/app/app.h"

typedef struct Saver {
    Store *store; /* the worker's */
    Worker *worker;
    double started_ms;
    bool then_quits;
    /* In the dialog: */
    char *path; /* as typed */
    bool only_used_columns;
    ColumnCount columns;
} Saver;

Saver *saver_new(const App *app);
void saver_free(Saver *saver);

/* The one that was left, while there is one; otherwise the one that is shown. */
OpenMap *saver_map(const App *app);

/* To its file. The dialog opens if it has none, or if other columns would go along. */
void saver_save(App *app);
void saver_open_dialog(App *app);
/* Where what is typed leads. */
char *saver_typed_path(const Saver *saver);
void saver_confirm(App *app);

/* Asks first if the map has changed. */
void saver_quit(App *app);
/* The other two answers to that question, or to the one on a map that was left. */
void saver_discard(App *app);
void saver_cancel(App *app);

void saver_update(App *app);
