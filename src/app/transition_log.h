/* What is written down of the transitions that the window plays: the panes' histories, the trace
 * and the recording. With two panes, the files follow the first. */
#pragma once

#include "app/app.h"

typedef struct TransitionLog TransitionLog;

/* `trace_path` may be NULL. */
TransitionLog *transition_log_new(const char *trace_path, GError **error);
void transition_log_free(TransitionLog *log);

PlayerListener transition_log_listener(Pane *pane);
void transition_log_add_frame(TransitionLog *log, double took_ms);

/* A recording starts from no labels, so that its script needs nothing that came before it. */
gboolean transition_log_start_recording(App *app, const char *path, GError **error);
/* Starts one in the working folder, under a name with the time in it, or stops it. */
void transition_log_toggle_recording(App *app);
/* NULL while there is none. */
const Recording *transition_log_recording(const TransitionLog *log);
