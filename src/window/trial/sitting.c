#include "window/trial/sitting.h"

#include <inttypes.h>

/* For the eye to settle, before a transition and between two. */
#define STILL_MS 500.0
#define CAMERA_MS 600.0

static void enter(Sitting *sitting, Phase phase, double now_ms)
{
    sitting->phase = phase;
    sitting->since_ms = now_ms;
}

static void take_style(Sitting *sitting, bool is_other)
{
    step_unref(sitting->step);
    sitting->step =
        trial_step(&sitting->trial, is_other ? sitting->trial.other : sitting->trial.style);
    sitting->plays_other = is_other;
}

static void take_next(Sitting *sitting, double now_ms)
{
    if (sitting->next == sitting->trials->len || sitting->failure) {
        enter(sitting, PHASE_END, now_ms);
        return;
    }
    const Trial *next = &g_array_index(sitting->trials, Trial, sitting->next);
    bool is_new = !sitting->trial.material || next->task != sitting->trial.task;
    sitting->trial =
        sitting->is_practised[next->task] ? *next : trial_practice(sitting->design, next);
    sitting->pick_count = 0;
    sitting->slowest_frame_ms = 0;
    take_style(sitting, false);
    enter(sitting, is_new ? PHASE_INSTRUCTION : PHASE_READY, now_ms);
}

Sitting sitting_make(const TrialDesign *design, int participant, ResultsLog *log)
{
    Sitting sitting = {design, log, trial_order(design, participant)};
    for (unsigned i = sitting.trials->len; i-- > 0;) {
        if (results_log_has(log, &g_array_index(sitting.trials, Trial, i)))
            g_array_remove_index(sitting.trials, i);
    }
    take_next(&sitting, 0);
    return sitting;
}

void sitting_clear(Sitting *sitting)
{
    g_array_unref(sitting->trials);
    step_unref(sitting->step);
    g_clear_error(&sitting->failure);
}

static Camera camera_of(const Sitting *sitting)
{
    Viewport from = sitting->trial.material->from->view, to = sitting->step->view;
    bool moves =
        from.zoom != to.zoom || from.center.x != to.center.x || from.center.y != to.center.y;
    Camera camera = {0};
    camera_jump(&camera, moves ? from : to);
    if (moves)
        camera_glide(&camera, to, STILL_MS, CAMERA_MS);
    return camera;
}

/* A plan for a closer view has no room to play until the camera is there. */
static double plan_start_ms(const Sitting *sitting)
{
    return STILL_MS + (sitting->step->zoom_before < sitting->step->state.zoom ? CAMERA_MS : 0);
}

void sitting_advance(Sitting *sitting, double now_ms)
{
    if (sitting->phase != PHASE_PLAYING)
        return;
    Camera camera = camera_of(sitting);
    double elapsed_ms = now_ms - sitting->since_ms;
    if (elapsed_ms > STILL_MS)
        sitting->slowest_frame_ms =
            greater(sitting->slowest_frame_ms, now_ms - sitting->last_frame_ms);
    sitting->last_frame_ms = now_ms;
    double end_ms =
        greater(camera_arrival_ms(&camera),
                plan_start_ms(sitting) + trial_duration_ms(sitting->design, sitting->step));
    /* Both of a pair rest at their end alike. */
    if (elapsed_ms < end_ms + (sitting->trial.other ? STILL_MS : 0))
        return;
    bool plays_again = sitting->trial.other && !sitting->plays_other;
    if (plays_again)
        take_style(sitting, true);
    enter(sitting, plays_again ? PHASE_PLAYING : PHASE_ANSWER, now_ms);
}

void sitting_go_on(Sitting *sitting, double now_ms)
{
    sitting->last_frame_ms = now_ms;
    if (sitting->phase == PHASE_VERDICT)
        take_next(sitting, now_ms);
    else
        enter(sitting, sitting->phase == PHASE_INSTRUCTION ? PHASE_READY : PHASE_PLAYING, now_ms);
}

static void take_answer(Sitting *sitting, const char *text, double now_ms)
{
    if (sitting->trial.number == 0) {
        sitting->is_practised[sitting->trial.task] = true;
        enter(sitting, PHASE_VERDICT, now_ms);
        return;
    }
    Answer answer = {text, sitting->is_correct, now_ms - sitting->since_ms,
                     sitting->slowest_frame_ms};
    results_log_add(sitting->log, sitting->design, &sitting->trial, answer, &sitting->failure);
    sitting->next++;
    take_next(sitting, now_ms);
}

void sitting_click(Sitting *sitting, Pixel at, double now_ms)
{
    const Trial *trial = &sitting->trial;
    const Label *label = material_label_at(trial->material, at);
    if (!label)
        return;
    /* A second click takes the first back. */
    for (int i = 0; i < sitting->pick_count; i++) {
        if (sitting->picks[i] == label->site.id) {
            sitting->picks[i] = sitting->picks[--sitting->pick_count];
            return;
        }
    }
    sitting->picks[sitting->pick_count++] = label->site.id;
    if (trial->task == TASK_FOLLOW && sitting->pick_count < FOLLOWED_LABELS)
        return;
    g_autoptr(GString) ids = g_string_new(NULL);
    sitting->is_correct = true;
    for (int i = 0; i < sitting->pick_count; i++) {
        g_string_append_printf(ids, "%s%" PRId64, i ? " " : "", sitting->picks[i]);
        sitting->is_correct &= material_is_sought(trial->material, trial->task, sitting->picks[i]);
    }
    take_answer(sitting, ids->str, now_ms);
}

void sitting_prefer(Sitting *sitting, bool the_second, double now_ms)
{
    take_answer(sitting, (the_second ? sitting->trial.other : sitting->trial.style)->name, now_ms);
}

MapMoment sitting_moment(const Sitting *sitting, double now_ms)
{
    const SceneStep *from = sitting->trial.material->from, *step = sitting->step;
    double elapsed_ms = sitting->phase < PHASE_PLAYING   ? 0
                        : sitting->phase > PHASE_PLAYING ? INFINITY
                                                         : now_ms - sitting->since_ms;
    if (elapsed_ms < STILL_MS)
        return (MapMoment){from->view, from, step_duration_ms(from)};
    Camera camera = camera_of(sitting);
    double done = clamped((elapsed_ms - plan_start_ms(sitting)) /
                              greater(1, trial_duration_ms(sitting->design, step)),
                          0, 1);
    return (MapMoment){elapsed_ms >= camera_arrival_ms(&camera) ? step->view
                                                                : camera_view(&camera, elapsed_ms),
                       step, done * step_duration_ms(step)};
}
