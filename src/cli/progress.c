#include "cli/progress.h"

#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/eventfd.h>
#include <unistd.h>

enum { WIDTH = 30, REFRESH_MS = 200 };

struct ProgressBar {
    const char *title;
    ImportProgress *progress;
    int stop; /* readable once the work is over; -1 if there is no terminal */
    pthread_t thread;
    struct sigaction before;
};

/* A signal handler has no other way to its data. */
static ImportProgress *_Atomic interruptible;

static void on_interrupt(int signal_number G_GNUC_UNUSED)
{
    interruptible->cancel = true;
}

static void *show(void *data)
{
    const ProgressBar *bar = data;
    bool shown = false;
    for (; poll(&(struct pollfd){bar->stop, POLLIN, 0}, 1, REFRESH_MS) <= 0; shown = true) {
        double done = clamped(bar->progress->done, 0, 1);
        char cells[WIDTH + 1] = {0};
        for (int i = 0; i < WIDTH; i++)
            cells[i] = i < done * WIDTH ? '#' : '.';
        dprintf(STDERR_FILENO, "\r%s [%s] %3.0f %%", bar->title, cells, 100 * done);
    }
    if (shown)
        dprintf(STDERR_FILENO, "\r\033[K");
    return NULL;
}

ProgressBar *progress_bar_new(const char *title, ImportProgress *progress)
{
    ProgressBar *bar = g_new(ProgressBar, 1);
    *bar = (ProgressBar){.title = title,
                         .progress = progress,
                         .stop = isatty(STDERR_FILENO) ? eventfd(0, EFD_CLOEXEC) : -1};
    interruptible = progress;
    sigaction(SIGINT,
              &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = (int)SA_RESETHAND},
              &bar->before);
    if (bar->stop >= 0 && pthread_create(&bar->thread, NULL, show, bar) != 0) {
        close(bar->stop);
        bar->stop = -1;
    }
    return bar;
}

void progress_bar_free(ProgressBar *bar)
{
    sigaction(SIGINT, &bar->before, NULL);
    if (bar->stop >= 0) {
        eventfd_write(bar->stop, 1);
        pthread_join(bar->thread, NULL);
        close(bar->stop);
    }
    g_free(bar);
}
