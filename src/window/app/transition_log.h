/* The trace and the recording of the transitions that the window plays. */
#pragma once

#include "model/scene/step.h"
#include "model/session/recording.h"

typedef struct TransitionLog TransitionLog;

/* `trace_path` may be NULL. */
TransitionLog *transition_log_new(const char *trace_path, GError **error);
void transition_log_free(TransitionLog *log);

/* A file that cannot be written is closed, so each failure is reported once. */
gboolean transition_log_started(TransitionLog *log, const SceneStep *step, GError **error);
gboolean transition_log_ended(TransitionLog *log, const SceneStep *step, bool interrupted,
                              GError **error);
void transition_log_add_frame(TransitionLog *log, double took_ms);

/* Records the steps of `first_epoch` and later ones. */
gboolean transition_log_record(TransitionLog *log, const char *path, unsigned first_epoch,
                               GError **error);
void transition_log_stop_recording(TransitionLog *log);
/* NULL while there is none. */
const Recording *transition_log_recording(const TransitionLog *log);
