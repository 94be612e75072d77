#include "base/parallel.h"

#include <glib.h>
#include <pthread.h>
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

void run_in_parallel(int parts, ParallelTask *task, void *data)
{
    Work work = {.task = task, .data = data, .parts = parts};
    pthread_t helpers[MAX_PARALLEL_THREADS - 1];
    int cores = (int)g_get_num_processors(), started = 0;
    int wanted = MIN(MIN(cores, parts), MAX_PARALLEL_THREADS) - 1;
    while (started < wanted && pthread_create(&helpers[started], NULL, take_parts, &work) == 0)
        started++;
    take_parts(&work);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
}
