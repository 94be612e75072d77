/* One short piece of work, shared among the processor's cores. */
#pragma once

enum { MAX_PARALLEL_THREADS = 4 };

/* No two calls that run at the same time have the same `thread`, which counts from 0. */
typedef void ParallelTask(int part, int thread, void *data);

/* Returns when each of the parts has been done. */
void run_in_parallel(int parts, ParallelTask *task, void *data);
