#include "window/app/comparison.h"

struct Comparison {
    Worker *worker;
    Alternatives *latest;
};

static void plan_alternatives(void *job, void *context G_GNUC_UNUSED)
{
    Alternatives *alternatives = job;
    for (int i = 0; i < STYLE_COUNT; i++)
        alternatives->replays[i] =
            step_restyled(alternatives->original, &STYLES[i], alternatives->timings[i]);
}

static void free_alternatives(void *job)
{
    Alternatives *alternatives = job;
    for (int i = 0; i < STYLE_COUNT; i++)
        step_unref(alternatives->replays[i]);
    step_unref(alternatives->original);
    g_free(alternatives);
}

Comparison *comparison_new(const App *app)
{
    Comparison comparison = {.worker =
                                 worker_new(plan_alternatives, free_alternatives, NULL, app->wake)};
    return g_memdup2(&comparison, sizeof comparison);
}

void comparison_free(Comparison *comparison)
{
    worker_free(comparison->worker);
    g_clear_pointer(&comparison->latest, free_alternatives);
    g_free(comparison);
}

const Alternatives *comparison_current(App *app)
{
    Comparison *comparison = app->comparison;
    SceneStep *shown = app->active->scene->player.current;
    Alternatives *done = worker_take(comparison->worker),
                 wanted = {.original = shown && shown->original ? shown->original : shown};
    if (done) {
        g_clear_pointer(&comparison->latest, free_alternatives);
        comparison->latest = done;
    }
    bool current = comparison->latest && comparison->latest->original == wanted.original;
    for (int i = 0; i < STYLE_COUNT; i++) {
        Timing timing = wanted.timings[i] = state_timing(&app->state, &STYLES[i]);
        current = current && comparison->latest->timings[i].leg_ms == timing.leg_ms &&
                  comparison->latest->timings[i].fade_ms == timing.fade_ms;
    }
    if (shown && !current && !app->state.continuous && !worker_is_busy(comparison->worker)) {
        step_ref(wanted.original);
        worker_submit(comparison->worker, g_memdup2(&wanted, sizeof wanted));
    }
    return current ? comparison->latest : NULL;
}
