#include "base/worker.h"

#include <glib.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

enum { NICENESS = 10 };

/* POSIX threads rather than GLib's, whose locks ThreadSanitizer cannot see. */
struct Worker {
    void (*run)(void *job, void *context);
    void (*free_job)(void *job);
    void *context;
    Wake *wake;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t changed;
    void *waiting, *finished;
    bool running, stopping;
};

void lower_thread_priority(void)
{
    setpriority(PRIO_PROCESS, (id_t)gettid(), getpriority(PRIO_PROCESS, 0) + NICENESS);
}

static void *work(void *data)
{
    Worker *worker = data;
    lower_thread_priority();
    pthread_mutex_lock(&worker->lock);
    while (!worker->stopping) {
        if (!worker->waiting || worker->finished) {
            pthread_cond_wait(&worker->changed, &worker->lock);
            continue;
        }
        void *job = g_steal_pointer(&worker->waiting);
        worker->running = true;
        pthread_mutex_unlock(&worker->lock);
        worker->run(job, worker->context);
        pthread_mutex_lock(&worker->lock);
        worker->running = false;
        worker->finished = job;
        if (worker->wake)
            worker->wake();
    }
    pthread_mutex_unlock(&worker->lock);
    return NULL;
}

Worker *worker_new(void (*run)(void *job, void *context), void (*free_job)(void *job),
                   void *context, Wake *wake)
{
    Worker *worker = g_new(Worker, 1);
    *worker = (Worker){.run = run,
                       .free_job = free_job,
                       .context = context,
                       .wake = wake,
                       .lock = PTHREAD_MUTEX_INITIALIZER,
                       .changed = PTHREAD_COND_INITIALIZER};
    if (pthread_create(&worker->thread, NULL, work, worker) != 0)
        g_error("cannot start a thread");
    return worker;
}

void worker_free(Worker *worker)
{
    pthread_mutex_lock(&worker->lock);
    worker->stopping = true;
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    pthread_join(worker->thread, NULL);
    if (worker->waiting)
        worker->free_job(worker->waiting);
    if (worker->finished)
        worker->free_job(worker->finished);
    g_free(worker);
}

void worker_submit(Worker *worker, void *job)
{
    pthread_mutex_lock(&worker->lock);
    void *outdated = worker->waiting;
    worker->waiting = job;
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    if (outdated)
        worker->free_job(outdated);
}

void *worker_take(Worker *worker)
{
    pthread_mutex_lock(&worker->lock);
    void *job = g_steal_pointer(&worker->finished);
    if (job)
        pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    return job;
}

bool worker_is_busy(Worker *worker)
{
    pthread_mutex_lock(&worker->lock);
    bool busy = worker->waiting || worker->running || worker->finished;
    pthread_mutex_unlock(&worker->lock);
    return busy;
}
