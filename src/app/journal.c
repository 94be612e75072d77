#include "app/journal.h"

#include "base/output_file.h"
#include "session/trace.h"

#include <unistd.h>

struct Journal {
    FILE *trace;
    char *trace_path;
    Recording *recording;
    unsigned recorded_epoch; /* earlier transitions were under way before the recording began */
    GArray *frame_times;     /* since the current transition started */
};

Journal *journal_new(const char *trace_path, GError **error)
{
    FILE *trace = !trace_path                    ? NULL
                  : g_str_equal(trace_path, "-") ? fdopen(dup(STDOUT_FILENO), "w")
                                                 : fopen(trace_path, "we");
    if (trace_path && !trace) {
        fail_errno(error, trace_path);
        return NULL;
    }
    Journal journal = {.trace = trace,
                       .trace_path = g_strdup(trace_path),
                       .frame_times = g_array_new(FALSE, FALSE, sizeof(double))};
    return g_memdup2(&journal, sizeof journal);
}

void journal_free(Journal *journal)
{
    g_clear_pointer(&journal->trace, fclose);
    g_clear_pointer(&journal->recording, recording_free);
    g_array_unref(journal->frame_times);
    g_free(journal->trace_path);
    g_free(journal);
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

static void on_started(const Transition *transition, void *data)
{
    Pane *pane = data;
    Journal *journal = pane->app->journal;
    add_to_history(&pane->history, transition->plan);
    if (pane != pane->app->panes)
        return;
    g_array_set_size(journal->frame_times, 0);
    if (!journal->trace)
        return;
    trace_write(journal->trace, transition->plan, transition->state.labeler, transition->label_ms,
                transition->plan_ms);
    if (fflush(journal->trace) != 0) {
        g_autoptr(GError) error = NULL;
        fail_errno(&error, journal->trace_path);
        app_alert(pane->app, error->message);
        g_clear_pointer(&journal->trace, fclose);
    }
}

static void on_ended(const Transition *transition, bool interrupted, void *data)
{
    Pane *pane = data;
    Journal *journal = pane->app->journal;
    g_autoptr(GError) error = NULL;
    if (pane != pane->app->panes || !journal->recording ||
        transition->state.epoch < journal->recorded_epoch)
        return;
    if (!recording_add(journal->recording, transition,
                       (Playing){interrupted, percentile_99(journal->frame_times)}, &error)) {
        fail_at(&error, "The recording has stopped");
        app_alert(pane->app, error->message);
        g_clear_pointer(&journal->recording, recording_free);
    }
}

PlayerListener journal_listener(Pane *pane)
{
    return (PlayerListener){on_started, on_ended, pane};
}

void journal_add_frame(Journal *journal, double took_ms)
{
    if (journal->recording && journal->frame_times->len < 100000)
        g_array_append_val(journal->frame_times, took_ms);
}

gboolean journal_start_recording(App *app, const char *path, GError **error)
{
    app->journal->recording = recording_start(path, true, error);
    if (app->journal->recording)
        app->journal->recorded_epoch = ++app->state.epoch;
    return app->journal->recording != NULL;
}

static char *fresh_path(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *stamp = g_date_time_format(now, "%Y-%m-%d-%H%M%S");
    g_autofree char *stem = g_strconcat("glidemap-", stamp, NULL);
    return path_unused(stem, ".csv");
}

void journal_toggle_recording(App *app)
{
    Journal *journal = app->journal;
    if (journal->recording) {
        player_finish(&app->panes[0].scene->player);
        if (journal->recording)
            app_notify(app, "The recording is in %s, with a script beside it.",
                       recording_path(journal->recording));
        g_clear_pointer(&journal->recording, recording_free);
        return;
    }
    g_autofree char *path = fresh_path();
    g_autoptr(GError) error = NULL;
    if (!journal_start_recording(app, path, &error))
        app_alert(app, error->message);
}

const Recording *journal_recording(const Journal *journal)
{
    return journal->recording;
}
