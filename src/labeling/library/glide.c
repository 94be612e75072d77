#include "labeling/library/glidelabel.h"

#include "base/memory.h"
#include "labeling/library/checks.h"
#include "labeling/library/update.h"
#include "labeling/transition/next_plan.h"

#include <math.h>

/* At `clock_ms` its plan stands at `plan_ms`, and goes on at that speed. */
typedef struct {
    Update *update; /* may be NULL */
    double clock_ms, plan_ms, speed;
} Playback;

struct Glide {
    GlideOptions options;
    View view;
    Playback current, waiting; /* the second starts when the first ends */
    uint64_t updates;
    const char *problem;
};

GlideOptions glide_default_options(void)
{
    return (GlideOptions){.width = 1280,
                          .height = 720,
                          .amount = GLIDE_AUTO,
                          .text_scale = 1,
                          .slide_ms = -1,
                          .fade_ms = -1,
                          .keeps_inside = true};
}

Glide *glide_new(const GlideOptions *options)
{
    Glide *glide = check_options(options) ? NULL : calloc(1, sizeof *glide);
    if (glide)
        *glide = (Glide){*options, {.size = {options->width, options->height}, .scale = 1}};
    return glide;
}

void glide_free(Glide *glide)
{
    if (!glide)
        return;
    update_free(glide->current.update);
    update_free(glide->waiting.update);
    free(glide);
}

GlideStatus glide_set_view(Glide *glide, const GlideView *view)
{
    if (!glide || (glide->problem = check_view(view)))
        return GLIDE_BAD_INPUT;
    glide->view = (View){.size = {view->width, view->height},
                         .scale = view->scale,
                         .shift = {view->x, view->y},
                         .activity = view->activity,
                         .panel_count = view->panel_count};
    for (size_t i = 0; i < view->panel_count; i++) {
        const GlideRect *panel = &view->panels[i];
        glide->view.panels[i] = (Rect){panel->x, panel->y, panel->width, panel->height};
    }
    return GLIDE_OK;
}

static double plan_time(const Playback *playback, double now_ms)
{
    return greater(0, playback->plan_ms + (now_ms - playback->clock_ms) * playback->speed);
}

static double end_time(const Playback *playback)
{
    return playback->clock_ms +
           (playback->update->plan->totals.duration_ms - playback->plan_ms) / playback->speed;
}

static const Playback *playback_at(const Glide *glide, double now_ms)
{
    return glide->waiting.update && now_ms >= glide->waiting.clock_ms ? &glide->waiting
                                                                      : &glide->current;
}

/* An update that has not yet started is replaced: the new one goes on from that which plays. */
static void enqueue(Glide *glide, Update *next, double now_ms)
{
    bool has_started = playback_at(glide, now_ms) == &glide->waiting;
    update_free(has_started ? glide->current.update : glide->waiting.update);
    Playback *current = &glide->current;
    *current = has_started ? glide->waiting : *current;
    double left_ms = current->update ? end_time(current) - now_ms : 0;
    if (left_ms > HURRY_MS)
        *current = (Playback){current->update, now_ms, plan_time(current, now_ms),
                              current->speed * left_ms / HURRY_MS};
    next->number = ++glide->updates;
    glide->waiting = (Playback){next, now_ms + clamped(left_ms, 0, HURRY_MS), 0, 1};
}

typedef struct {
    Glide *glide;
    const GlidePoint *points;
    size_t count;
    double now_ms;
    Update *made;
} Attempt;

static void make_update(void *data)
{
    Attempt *attempt = data;
    Glide *glide = attempt->glide;
    attempt->made = update_new(&glide->options, &glide->view, attempt->points, attempt->count,
                               playback_at(glide, attempt->now_ms)->update, &glide->problem);
}

GlideStatus glide_update(Glide *glide, const GlidePoint *points, size_t count, double now_ms)
{
    if (!glide || (glide->problem = check_time(now_ms)) ||
        (glide->problem = check_points(&glide->options, points, count)))
        return GLIDE_BAD_INPUT;
    Attempt attempt = {glide, points, count, now_ms};
    if (!memory_attempt(make_update, &attempt)) {
        glide->problem = "there is not enough memory";
        return GLIDE_NO_MEMORY;
    }
    if (!attempt.made)
        return GLIDE_BAD_INPUT;
    enqueue(glide, attempt.made, now_ms);
    return GLIDE_OK;
}

const char *glide_problem(const Glide *glide)
{
    return !glide ? "there is no Glide" : glide->problem ? glide->problem : "";
}

/* A label that fades over to a spot that meets its old one leaves before it arrives. */
static LabelSample sample_of(const Plan *plan, size_t index, double plan_ms)
{
    LabelSample sample = plan_sample(plan, index, plan_ms);
    const Change *changes = plan->changes.items;
    size_t twin = changes[index].kind == CHANGE_ADD ? index - 1 : index + 1;
    if (twin < plan->changes.count && changes[twin].site.id == changes[index].site.id) {
        LabelSample other = plan_sample(plan, twin, plan_ms);
        sample.opacity -= rects_meet(sample.rect, other.rect) ? other.opacity : 0;
    }
    return sample;
}

static GlideLabel label_in(const View *view, const Update *update, const Change *change,
                           double plan_ms)
{
    size_t index = (size_t)(change - update->plan->changes.items);
    LabelSample sample = sample_of(update->plan, index, plan_ms);
    Pixel planned = plan_point_at(update->plan, index, plan_ms),
          point = view_convert(&update->view, view, planned);
    /* Out there, places are no longer true. */
    if (greater(greater(fabs(planned.x), fabs(planned.y)), greater(fabs(point.x), fabs(point.y))) >
        FURTHEST_PX / 2)
        sample.opacity = 0;
    return (GlideLabel){.id = change->site.id,
                        .x = sample.rect.x + (point.x - planned.x),
                        .y = sample.rect.y + (point.y - planned.y),
                        .width = sample.rect.w,
                        .height = sample.rect.h,
                        .opacity = sample.opacity,
                        .point_x = point.x,
                        .point_y = point.y,
                        .anchor_x = point.x + change->site.offset.x,
                        .anchor_y = point.y + change->site.offset.y,
                        .has_leader = change->site.is_led};
}

static Rect rect_of(const GlideLabel *label)
{
    return (Rect){label->x, label->y, label->width, label->height};
}

static bool meets_any(const GlideLabel *label, const GlideLabel *others, size_t count)
{
    while (count > 0 && rects_share(rect_of(label), rect_of(&others[count - 1])) <= TOUCH_SHARE)
        count--;
    return count > 0;
}

size_t glide_labels_at(const Glide *glide, double now_ms, GlideLabel *labels, size_t capacity)
{
    const Playback *playback =
        glide && labels && !check_time(now_ms) ? playback_at(glide, now_ms) : NULL;
    if (!playback || !playback->update)
        return 0;
    const Update *update = playback->update;
    /* No plan keeps labels apart that a zoom has pushed together, so the lesser ones hide. */
    bool is_zoomed = update->view.scale != glide->view.scale || update->plan->totals.inherited > 0;
    size_t count = 0;
    for (size_t i = 0; i < update->plan->changes.count && count < capacity; i++) {
        GlideLabel label =
            label_in(&glide->view, update, update->by_importance[i], plan_time(playback, now_ms));
        if (label.opacity > 0 && !(is_zoomed && meets_any(&label, labels, count)))
            labels[count++] = label;
    }
    return count;
}

GlideProgress glide_progress_at(const Glide *glide, double now_ms)
{
    if (!glide || !glide->waiting.update)
        return (GlideProgress){.rest_ms = now_ms};
    const Playback *playback = playback_at(glide, now_ms);
    const Update *current = glide->current.update;
    GlideProgress progress = {
        .rest_ms = end_time(&glide->waiting),
        .capacity = (size_t)greater((double)glide->waiting.update->plan->changes.count,
                                    current ? (double)current->plan->changes.count : 0)};
    if (playback->update) {
        progress.update = playback->update->number;
        progress.travel_left =
            plan_travel_left(playback->update->plan, plan_time(playback, now_ms));
    }
    return progress;
}
