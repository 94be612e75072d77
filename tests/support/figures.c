#include "support/figures.h"

#include "base/number.h"
#include "base/stopwatch.h"
#include "model/session/metrics.h"
#include "support/harness.h"

#include <stdio.h>
#include <string.h>

enum { STARTS = 5 };

double median_of(double *times, size_t count)
{
    doubles_sort(times, count);
    return times[count / 2];
}

void time_starts(const char *flags)
{
    double times[STARTS];
    for (int i = 0; i < STARTS; i++) {
        run_ok("rm -f frames.log");
        double started_ms = stopwatch_ms();
        const char *labeled_at =
            run_ok("GLIDEMAP_FRAME_LOG=frames.log glidemap points --store store --size 1920x1080 "
                   "%s >/dev/null & for second in $(seq 60); do sleep 1; awk '$3 > 0 { print $1; "
                   "exit }' frames.log | grep . && break; done; kill $!; wait $!",
                   flags);
        assert_true(*labeled_at);
        times[i] = g_ascii_strtod(labeled_at, NULL) - started_ms;
    }
    printf("  %-42s %6.0f ms\n", format("first labeled frame %s", flags), median_of(times, STARTS));
}

void time_in_turns(const TimedCommand *commands, size_t count, size_t runs)
{
    size_t turns = count * runs;
    g_autofree double *seconds = g_new0(double, turns), *kilobytes = g_new0(double, turns);
    for (size_t turn = 0; turn < turns; turn++) {
        const TimedCommand *timed = &commands[turn % count];
        size_t at = turn % count * runs + turn / count;
        char *figures = (char *)run_ok(
            "%s; sync; /usr/bin/time -o figures -f '%%e %%M' %s >/dev/null && cat figures",
            timed->reset, timed->command);
        seconds[at] = g_ascii_strtod(figures, &figures);
        kilobytes[at] = g_ascii_strtod(figures, NULL);
    }
    for (size_t i = 0; i < count; i++)
        printf("  %-42s %6.1f s, %.0f MB\n", commands[i].title, median_of(seconds + i * runs, runs),
               median_of(kilobytes + i * runs, runs) / 1024);
}

void time_command(const char *title, const char *command)
{
    time_in_turns(&(TimedCommand){title, "true", command}, 1, 1);
}

double megabytes_of(const Window *window)
{
    return g_ascii_strtod(run_ok("awk '/VmRSS/ { print $2 }' /proc/%d/status", window->process),
                          NULL) /
           1024;
}

void report_frames(size_t first, double seconds)
{
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
    double labels = 0, within = 0, in_transition = 0, moving_ms = 0, moved_at = 0;
    for (char **line = lines_of(read_text("frames.log")) + first; *line; line++) {
        char *rest;
        double drawn_at = g_ascii_strtod(*line, &rest), took_ms = g_ascii_strtod(rest, &rest);
        g_array_append_val(times, took_ms);
        within += took_ms <= 16.7;
        labels += g_ascii_strtod(rest, &rest);
        /* A map at rest draws nothing, so only the wait after a frame in transition counts. */
        in_transition += moved_at > 0;
        moving_ms += moved_at > 0 ? drawn_at - moved_at : 0;
        moved_at = g_ascii_strtod(rest, NULL) > 0 ? drawn_at : 0;
    }
    double slow_ms = percentile_99(times);
    printf("  %.1f frames a second, %.1f in transitions, which are %.0f %% of the frames; "
           "%.0f labels in view\n",
           times->len / seconds, 1000 * in_transition / greater(moving_ms, 1),
           100 * in_transition / times->len, labels / times->len);
    printf("  median %.1f ms, 99th percentile %.1f ms, %.2f %% within 16.7 ms\n",
           g_array_index(times, double, times->len / 2), slow_ms, 100 * within / times->len);
}

void time_playback(const char *flags)
{
    enum { SECONDS = 30 };
    Window *window = window_open(format("points --store store %s", flags));
    size_t first = frames_drawn();
    xdo("key space sleep %d", SECONDS);
    report_frames(first, SECONDS);
    window_close(window);
}
