#include "base/parallel.h"

#include <glib.h>
#include <pthread.h>
#include <sched.h>
#include <stdbool.h>
#include <unistd.h>

enum { FRAME_THREADS = 4, MAX_THREADS = 16 };

struct ThreadPool {
    pthread_t helpers[MAX_THREADS - 1];
    int helper_count;
    cpu_set_t cores;
    int callers_core;
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t has_parts, is_done;
    ParallelTask *task;
    void *data;
    int parts, taken, done;
    bool closing;
};

/* Called with the lock held. */
static void take_parts(ThreadPool *pool)
{
    while (pool->taken < pool->parts) {
        int part = pool->taken++;
        pthread_mutex_unlock(&pool->lock);
        pool->task(part, pool->data);
        pthread_mutex_lock(&pool->lock);
        if (++pool->done == pool->parts)
            pthread_cond_signal(&pool->is_done);
    }
}

static void *help(void *data)
{
    ThreadPool *pool = data;
    pthread_mutex_lock(&pool->lock);
    while (!pool->closing) {
        if (pool->taken < pool->parts)
            take_parts(pool);
        else
            pthread_cond_wait(&pool->has_parts, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static ThreadPool *pool_of_at_most(int threads)
{
    ThreadPool *pool = g_new0(ThreadPool, 1);
    pool->callers_core = -1;
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->has_parts, NULL);
    pthread_cond_init(&pool->is_done, NULL);
    int cores = sched_getaffinity(getpid(), sizeof pool->cores, &pool->cores) == 0
                    ? CPU_COUNT(&pool->cores)
                    : 1;
    while (pool->helper_count < MIN(cores, threads) - 1 &&
           pthread_create(&pool->helpers[pool->helper_count], NULL, help, pool) == 0)
        pool->helper_count++;
    return pool;
}

ThreadPool *thread_pool_new(void)
{
    return pool_of_at_most(FRAME_THREADS);
}

ThreadPool *thread_pool_for_all_cores(void)
{
    return pool_of_at_most(MAX_THREADS);
}

void thread_pool_free(ThreadPool *pool)
{
    pthread_mutex_lock(&pool->lock);
    pool->closing = true;
    pthread_cond_broadcast(&pool->has_parts);
    pthread_mutex_unlock(&pool->lock);
    for (int i = 0; i < pool->helper_count; i++)
        pthread_join(pool->helpers[i], NULL);
    pthread_cond_destroy(&pool->has_parts);
    pthread_cond_destroy(&pool->is_done);
    pthread_mutex_destroy(&pool->lock);
    g_free(pool);
}

int thread_pool_size(const ThreadPool *pool)
{
    return pool->helper_count + 1;
}

/* Left to itself, the scheduler tends to wake a thread on the core of the one that woke it, and
 * moves it only after the work is done. */
static void keep_helpers_to_other_cores(ThreadPool *pool)
{
    int own = sched_getcpu();
    if (own < 0 || own == pool->callers_core)
        return;
    pool->callers_core = own;
    cpu_set_t others = pool->cores;
    CPU_CLR((size_t)own, &others);
    for (int i = 0; i < pool->helper_count; i++)
        pthread_setaffinity_np(pool->helpers[i], sizeof others, &others);
}

void thread_pool_run(ThreadPool *pool, int parts, ParallelTask *task, void *data)
{
    keep_helpers_to_other_cores(pool);
    pthread_mutex_lock(&pool->lock);
    pool->task = task;
    pool->data = data;
    pool->parts = parts;
    pool->taken = pool->done = 0;
    pthread_cond_broadcast(&pool->has_parts);
    take_parts(pool);
    while (pool->done < parts)
        pthread_cond_wait(&pool->is_done, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}

void run_on_all_cores(int parts, ParallelTask *task, void *data)
{
    ThreadPool *pool = pool_of_at_most(MIN(parts, MAX_THREADS));
    thread_pool_run(pool, parts, task, data);
    thread_pool_free(pool);
}
