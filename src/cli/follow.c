#include "cli/follow.h"
#include "base/number.h"
#include "ingest/feed/follow.h"

#include <signal.h>

/* A signal handler has no other way to its data. */
static ImportProgress progress;

static void on_stop(int signal_number G_GNUC_UNUSED)
{
    progress.cancel = true;
}

/* A source that is asked again and again is not told off for the same thing each time. */
static void tell_once(const char *prefix, const char *text, char **last)
{
    if (*text && g_strcmp0(text, *last) != 0)
        fprintf(stderr, "%s%s", prefix, text);
    dataset_set_text(last, text);
}

static void report_changes(const Target *target)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_local();
    g_autofree char *clock = g_date_time_format(now, "%H:%M:%S");
    if (target->summary->len > 0)
        fputs(target->summary->str, stdout);
    else if (target->has_changes)
        printf("%s %s: %s points\n", clock, target->dataset->name,
               count_text(target->dataset->points).text);
    fflush(stdout);
}

gboolean follow_in_terminal(Store *store, const Arguments *arguments, const char *source,
                            GError **error)
{
    const struct sigaction stopping = {.sa_handler = on_stop, .sa_flags = (int)SA_RESETHAND};
    g_autoptr(Follower) follower = follower_new(
        store, &(FollowRequest){source, &arguments->import, arguments->every}, &progress, error);
    g_autofree char *last_failure = NULL, *last_remarks = NULL;
    if (!follower)
        return FALSE;
    sigaction(SIGINT, &stopping, NULL);
    sigaction(SIGTERM, &stopping, NULL);
    while (!follower_is_done(follower)) {
        g_autoptr(GError) problem = NULL;
        follower_next_round(follower, &problem);
        const Target *target = follower_target(follower);
        report_changes(target);
        if (target->remarks->len > 0)
            tell_once("glidemap: ", target->remarks->str, &last_remarks);
        if (progress.cancel)
            return TRUE;
        if (problem && follower_is_done(follower)) {
            g_propagate_error(error, g_steal_pointer(&problem));
            return FALSE;
        }
        g_autofree char *failure = g_strconcat(problem ? problem->message : "",
                                               problem ? "\n  still following\n" : "", NULL);
        tell_once("glidemap: ", failure, &last_failure);
    }
    return follower_target(follower)->dataset || fail(error, "it has ended, and had no rows");
}
