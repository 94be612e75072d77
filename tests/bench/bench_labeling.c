/* Labeling and planning, on one core. Each case runs in a process of its own, for its peak memory.
 */
#include "base/stopwatch.h"
#include "labeling/transition/plan.h"
#include "support/scatter.h"

#include <glib.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FRAMES = 15 };

typedef struct {
    const char *name;
    Scatter scatter;
} Case;

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* A tenth of the points is replaced from each frame to the next. */
static void measure(Scatter scatter, const char *labeler)
{
    size_t count = scatter.count, turnover = count / 10;
    scatter.count += FRAMES * turnover;
    scatter.smallest = scatter.largest = (Size){32, 32};
    g_autofree Site *sites = scatter_sites(&(Random){1}, scatter);
    Labeling before = {0};
    double times[FRAMES + 1];
    for (size_t frame = 0; frame <= FRAMES; frame++) {
        LabelStats stats;
        double started_ms = stopwatch_ms();
        Labeling after = labeler_find(labeler)->label(
            &(LabelRequest){
                sites + frame * turnover, count, &before, {0, 0, 1920, 1080}, false, false},
            &stats);
        if (g_str_equal(labeler, "stable"))
            plan_free(plan_new(&before, &after, style_find("flow"), style_find("flow")->timing));
        times[frame] = stopwatch_ms() - started_ms;
        labeling_clear(&before);
        before = after;
    }
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    qsort(times + 1, FRAMES, sizeof *times, compare_times);
    printf(" %8.1f %8.1f %5ld |", times[1 + FRAMES / 2], times[0], usage.ru_maxrss / 1024);
    fflush(stdout);
}

int main(void)
{
    const Size view = {1920, 1080};
    const Case cases[] = {{"300 clustered", {.count = 300, .area = view, .clusters = 12}},
                          {"3,000 even", {.count = 3000, .area = view}},
                          {"3,000 clustered", {.count = 3000, .area = view, .clusters = 12}},
                          {"30,000 clustered", {.count = 30000, .area = view, .clusters = 12}},
                          {"50,000 clustered", {.count = 50000, .area = view, .clusters = 12}},
                          {"50,000 even", {.count = 50000, .area = view}},
                          {"10,000 on one spot", {.count = 10000}}};
    printf("%-20s| %-24s| %s\n%-20s|   median    first    MB |   median    first    MB |\n",
           "Labeling, in ms", "greedy", "stable and flow", "");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        printf("%-20s|", cases[i].name);
        for (int labeler = 0; labeler < 2; labeler++) {
            int status = 1;
            fflush(stdout);
            if (fork() == 0) {
                measure(cases[i].scatter, labeler ? "stable" : "greedy");
                _exit(0);
            }
            if (wait(&status) < 0 || status != 0)
                return 1;
        }
        putchar('\n');
    }
    return 0;
}
