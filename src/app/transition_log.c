#include "app/transition_log.h"

#include "base/output_file.h"
#include "session/trace.h"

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

static void add_to_history(History *history, const Plan *plan)
{
    StyleTotals *totals = &history->by_style[plan->style - STYLES];
    history->recent[history->count++ % HISTORY_LENGTH] = plan->totals;
    history->overlaps += plan->totals.overlaps;
    totals->transitions++;
    totals->moves += plan->totals.moved;
    totals->overlaps += plan->totals.overlaps;
    totals->duration_ms += plan->totals.duration_ms;
}

static void on_started(const SceneStep *step, void *data)
{
    Pane *pane = data;
    TransitionLog *log = pane->app->transition_log;
    add_to_history(&pane->history, step->plan);
    if (pane != pane->app->panes)
        return;
    g_array_set_size(log->frame_times, 0);
    if (!log->trace)
        return;
    trace_write(log->trace, step->plan, step->state.labeler, step->label_ms, step->plan_ms);
    if (fflush(log->trace) != 0) {
        g_autoptr(GError) error = NULL;
        fail_errno(&error, log->trace_path);
        app_alert(pane->app, error->message);
        g_clear_pointer(&log->trace, fclose);
    }
}

static void on_ended(const SceneStep *step, bool interrupted, void *data)
{
    Pane *pane = data;
    TransitionLog *log = pane->app->transition_log;
    g_autoptr(GError) error = NULL;
    if (pane != pane->app->panes || !log->recording || step->state.epoch < log->recorded_epoch)
        return;
    if (!recording_add(log->recording, step,
                       (Playing){interrupted, percentile_99(log->frame_times)}, &error)) {
        fail_at(&error, "The recording has stopped");
        app_alert(pane->app, error->message);
        g_clear_pointer(&log->recording, recording_free);
    }
}

PlayerListener transition_log_listener(Pane *pane)
{
    return (PlayerListener){on_started, on_ended, pane};
}

void transition_log_add_frame(TransitionLog *log, double took_ms)
{
    if (log->recording && log->frame_times->len < 100000)
        g_array_append_val(log->frame_times, took_ms);
}

gboolean transition_log_start_recording(App *app, const char *path, GError **error)
{
    app->transition_log->recording = recording_start(path, true, error);
    if (app->transition_log->recording)
        app->transition_log->recorded_epoch = ++app->state.epoch;
    return app->transition_log->recording != NULL;
}

static char *fresh_path(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *stamp = g_date_time_format(now, "%Y-%m-%d-%H%M%S");
    g_autofree char *stem = g_strconcat("glidemap-", stamp, NULL);
    return path_unused(stem, ".csv");
}

void transition_log_toggle_recording(App *app)
{
    TransitionLog *log = app->transition_log;
    if (log->recording) {
        player_finish(&app->panes[0].scene->player);
        if (log->recording)
            app_notify(app, "The recording is in %s, with a script beside it.",
                       recording_path(log->recording));
        g_clear_pointer(&log->recording, recording_free);
        return;
    }
    g_autofree char *path = fresh_path();
    g_autoptr(GError) error = NULL;
    if (!transition_log_start_recording(app, path, &error))
        app_alert(app, error->message);
}

const Recording *transition_log_recording(const TransitionLog *log)
{
    return log->recording;
}
