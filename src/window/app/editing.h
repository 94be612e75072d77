/* How panels, menus and keys change the document: through the table of settings. */
#pragma once

#include "window/app/app.h"

/* As if the text had been given to the flag of that name, for the current layer. */
gboolean app_try(App *app, const char *name, const char *text, GError **error);
/* The same, but a failure is shown. */
bool app_set(App *app, const char *name, const char *text);
/* With a script's words. */
bool app_run(App *app, const char *name, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Gives one of the layers the value that a changed copy of it has. */
bool app_set_as_in(App *app, const char *name, const Layer *wanted);
/* For a row of the current layer. The second fails past a limit. */
void app_pin(App *app, uint32_t row);
bool app_set_of_row(App *app, const char *name, uint32_t row, const char *text);
/* For a setting that is on or off. */
void app_toggle(App *app, const char *name);
/* Back to the time that the clock stands at. */
void app_leave_all_times(App *app);
/* What a field shows of it. It lasts for this pass. */
const char *app_words(App *app, const char *name);

/* Makes a step of whatever has changed since the last call. `title` may be NULL. */
void app_note_changes(App *app, const char *title);
/* So that a drag, a held key or a typed word is one step. */
void app_count_gesture(App *app, GuiEvent event);
void app_undo(App *app, Direction direction);
/* Gives the layers the store's latest data, where they have older. That is no step. */
void app_renew_layers(App *app);

/* Joining the two maps also ends a comparison. */
void app_toggle_split(App *app);
/* The right map starts with the time and the filters of the left, and becomes the active one. */
void app_toggle_comparison(App *app);

/* For the map that menus and keys act on. */
void app_set_style(App *app, const Style *style);
void app_set_labeler(App *app, const Labeler *labeler);

void app_toggle_theme(App *app);
/* Unless they cannot be had. */
bool app_set_tiles(App *app, const char *spec);
/* Gives the backdrop the document's tiles, if those have changed. */
gboolean app_update_tiles(App *app, GError **error);
