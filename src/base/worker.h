/* A thread that does one kind of job. Only the latest job that is waiting gets done, and each is
 * handed back whole. */
#pragma once

#include <stdbool.h>

/* Called from any thread when there is something to collect. May be NULL. */
typedef void Wake(void);

/* Of the calling thread, as a worker's is: with too few cores, the one that draws comes first. */
void lower_thread_priority(void);

typedef struct Worker Worker;

Worker *worker_new(void (*run)(void *job, void *context), void (*free_job)(void *job),
                   void *context, Wake *wake);
/* Waits for the job in hand. */
void worker_free(Worker *worker);

void worker_submit(Worker *worker, void *job);
/* A finished job, which the caller now owns; NULL if there is none. */
void *worker_take(Worker *worker);
/* From the submission of a job until it has been taken. */
bool worker_is_busy(Worker *worker);
