#include "window/app/transition_log.h"

#include "base/output_file.h"
#include "model/session/trace.h"

#include <unistd.h>

struct TransitionLog {
    FILE *trace;
    char *trace_path;
    Recording *recording;
    unsigned recorded_epoch; /* earlier transitions were under way before the recording began */
    GArray *frame_times;     /* since the current transition started */
};

TransitionLog *transition_log_new(const char *trace_path, GError **error)
{
    FILE *trace = !trace_path                    ? NULL
                  : g_str_equal(trace_path, "-") ? fdopen(dup(STDOUT_FILENO), "w")
                                                 : fopen(trace_path, "we");
    if (trace_path && !trace) {
        fail_errno(error, trace_path);
        return NULL;
    }
    TransitionLog log = {.trace = trace,
                         .trace_path = g_strdup(trace_path),
                         .frame_times = g_array_new(FALSE, FALSE, sizeof(double))};
    return g_memdup2(&log, sizeof log);
}

void transition_log_free(TransitionLog *log)
{
    g_clear_pointer(&log->trace, fclose);
    g_clear_pointer(&log->recording, recording_free);
    g_array_unref(log->frame_times);
    g_free(log->trace_path);
    g_free(log);
}

gboolean transition_log_started(TransitionLog *log, const SceneStep *step, GError **error)
{
    g_array_set_size(log->frame_times, 0);
    if (!log->trace)
        return TRUE;
    trace_write_step(log->trace, step);
    if (fflush(log->trace) == 0)
        return TRUE;
    fail_errno(error, log->trace_path);
    g_clear_pointer(&log->trace, fclose);
    return FALSE;
}

gboolean transition_log_ended(TransitionLog *log, const SceneStep *step, bool interrupted,
                              GError **error)
{
    if (!log->recording || step->state.epoch < log->recorded_epoch ||
        recording_add(log->recording, step, (Playing){interrupted, percentile_99(log->frame_times)},
                      error))
        return TRUE;
    transition_log_stop_recording(log);
    return fail_at(error, "The recording has stopped");
}

void transition_log_add_frame(TransitionLog *log, double took_ms)
{
    if (log->recording && log->frame_times->len < 100000)
        g_array_append_val(log->frame_times, took_ms);
}

gboolean transition_log_record(TransitionLog *log, const char *path, unsigned first_epoch,
                               GError **error)
{
    log->recording = recording_start(path, true, error);
    log->recorded_epoch = first_epoch;
    return log->recording != NULL;
}

void transition_log_stop_recording(TransitionLog *log)
{
    g_clear_pointer(&log->recording, recording_free);
}

const Recording *transition_log_recording(const TransitionLog *log)
{
    return log->recording;
}
