/* The dialogs around a map's file, and the offer of work that an earlier run did not save. */
#pragma once

#include "window/app/app.h"

void save_dialog_run(App *app);
void saving_dialog_run(App *app);
void unsaved_dialog_run(App *app);
/* At the top of that area of maps. */
void recovery_offer_run(App *app, Rect area);

/* What a dialog that writes a file ends with: it says if there is one, which Enter alone then does
 * not replace. Returns as `dialog_buttons` does. */
int file_buttons_run(Panel *dialog, const char *action, bool exists, bool is_entered);
