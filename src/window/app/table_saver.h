/* Writes the table's lines to a file or to the clipboard, in the background. */
#pragma once

#include "data/count/listing.h"
#include "window/app/app.h"

enum { MAX_COPIED_LINES = 100000 };

typedef struct TableSaver {
    struct StoreWorker *worker;
    char *path; /* as typed in its dialog */
    _Atomic double done;
} TableSaver;

TableSaver *table_saver_new(const App *app);
void table_saver_free(TableSaver *saver);

/* Opens the dialog, with a name for the file. */
void table_saver_ask(App *app, const Listing *listing);
void table_saver_save(App *app, Listing *listing);
void table_saver_copy(App *app, Listing *listing);
void table_saver_update(App *app);
