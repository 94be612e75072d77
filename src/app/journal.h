/* What is written down of the transitions that the window plays: the panes' histories, the trace
 * and the recording. With two panes, the files follow the first. */
#pragma once

#include "app/app.h"

typedef struct Journal Journal;

/* `trace_path` may be NULL. */
Journal *journal_new(const char *trace_path, GError **error);
void journal_free(Journal *journal);

PlayerListener journal_listener(Pane *pane);
void journal_add_frame(Journal *journal, double took_ms);

/* A recording starts from no labels, so that its script needs nothing that came before it. */
gboolean journal_start_recording(App *app, const char *path, GError **error);
/* Starts one in the working folder, under a name with the time in it, or stops it. */
void journal_toggle_recording(App *app);
/* NULL while there is none. */
const Recording *journal_recording(const Journal *journal);
