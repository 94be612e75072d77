#include "base/parallel.h"

#include <glib.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

typedef struct {
    ParallelTask *task;
    void *data;
    int parts;
    atomic_int next_part, next_thread;
} Work;

static void *take_parts(void *data)
{
    Work *work = data;
    int thread = work->next_thread++;
    for (int part = work->next_part++; part < work->parts; part = work->next_part++)
        work->task(part, thread, work->data);
    return NULL;
}

/* Returns how many other cores there are. Left to itself, the scheduler tends to start a thread on
 * the core of the one that made it, and moves it only after the work is done. */
static int keep_to_other_cores(pthread_attr_t *attributes)
{
    cpu_set_t cores;
    int own = sched_getcpu();
    if (own < 0 || sched_getaffinity(0, sizeof cores, &cores) != 0)
        return 0;
    CPU_CLR((size_t)own, &cores);
    return pthread_attr_setaffinity_np(attributes, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores)
                                                                              : 0;
}

void run_in_parallel(int parts, ParallelTask *task, void *data)
{
    Work work = {.task = task, .data = data, .parts = parts};
    pthread_t helpers[MAX_PARALLEL_THREADS - 1];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    int others = keep_to_other_cores(&attributes), started = 0;
    int wanted = MIN(others, MIN(parts, MAX_PARALLEL_THREADS) - 1);
    while (started < wanted &&
           pthread_create(&helpers[started], &attributes, take_parts, &work) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    take_parts(&work);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
}
