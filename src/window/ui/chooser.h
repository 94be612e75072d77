/* Choosing a file to open: through zenity or kdialog if there is one, else in a dialog of our own.
 */
#pragma once

#include "window/app/app.h"
#include "window/app/importer.h"

typedef struct Chooser Chooser;

Chooser *chooser_new(const App *app);
void chooser_free(Chooser *chooser);

void chooser_open(App *app, FileUse use);
/* Opens the file that the desktop's dialog has given, if it has. */
void chooser_update(App *app);
void chooser_run_dialog(App *app);
