/* One short piece of work, shared among the processor's cores. */
#pragma once

typedef void ParallelTask(int part, void *data);

/* Its threads sleep between runs: one that is woken gets a busy core sooner than a new one. */
typedef struct ThreadPool ThreadPool;

/* On up to four cores, beyond which a frame's work gains nothing. */
ThreadPool *thread_pool_new(void);
ThreadPool *thread_pool_for_all_cores(void);
void thread_pool_free(ThreadPool *pool);
/* With the caller's. */
int thread_pool_size(const ThreadPool *pool);

/* Returns when each of the parts has been done. */
void thread_pool_run(ThreadPool *pool, int parts, ParallelTask *task, void *data);
/* The same with a pool of its own, for work that takes some milliseconds. */
void run_on_all_cores(int parts, ParallelTask *task, void *data);
