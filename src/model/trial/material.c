#include "model/trial/material.h"

#include "base/random.h"

#include <math.h>

/* Among fewer labels, or with more of them new, a guess would do. */
enum { FEWEST_LABELS = 8, LABELS_FOR_A_NEW_ONE = 3 };
/* Each is held in memory, and no participant has the patience for more. */
enum { MOST_MATERIAL = 200 };

const char *const TASK_NAMES[TASK_COUNT] = {"follow", "notice", "prefer"};

const char *task_need(Task task)
{
    return task == TASK_FOLLOW   ? "8 labels, of which 3 stay and one of those moves"
           : task == TASK_NOTICE ? "8 labels, of which some but at most a third are new"
                                 : "8 labels, of which one moves to another side of its point";
}

static Rect rect_of(const Label *label)
{
    return site_rect(&label->site, label->position);
}

static bool is_seen(const SceneStep *step, const Label *label)
{
    return label && rect_encloses(state_frame(&step->state), rect_of(label));
}

typedef struct {
    int64_t id;
    double interest;
} Candidate;

static int compare_interest(const void *first, const void *second)
{
    const Candidate *a = first, *b = second;
    return (a->interest < b->interest) - (a->interest > b->interest);
}

static void assess(Material *material)
{
    const SceneStep *step = material->step, *from = material->from;
    g_autoptr(GArray) staying = g_array_new(FALSE, FALSE, sizeof(Candidate));
    unsigned seen = 0, added = 0, surprising = 0, moved = 0, travelled = 0;
    for (const Label *label = step->after.labels; label < step->after.labels + step->after.count;
         label++) {
        const Label *old = labeling_find(&from->after, label->site.id);
        if (!is_seen(step, label))
            continue;
        seen++;
        added += !old;
        /* One that a pan brings in at the edge is no test of anyone's attention. */
        surprising += !old && rect_contains(state_frame(&from->state),
                                            viewport_convert(step->view, from->view,
                                                             site_point(&label->site)));
        if (!is_seen(from, old))
            continue;
        bool moves =
                 old->position != label->position || !sites_hang_alike(&old->site, &label->site),
             travels = hypot(label->site.travel.x, label->site.travel.y) > label->site.h;
        moved += moves;
        travelled += travels;
        Random luck = {(uint64_t)label->site.id + material->number};
        g_array_append_vals(
            staying, &(Candidate){label->site.id, 2 * moves + travels + random_unit(&luck)}, 1);
    }
    g_array_sort(staying, compare_interest);
    for (unsigned i = 0; i < MIN(staying->len, FOLLOWED_LABELS); i++)
        material->followed[i] = g_array_index(staying, Candidate, i).id;
    material->suits[TASK_FOLLOW] =
        seen >= FEWEST_LABELS && staying->len >= FOLLOWED_LABELS && moved + travelled > 0;
    material->suits[TASK_NOTICE] =
        seen >= FEWEST_LABELS && surprising > 0 && added * LABELS_FOR_A_NEW_ONE <= seen;
    material->suits[TASK_PREFER] = seen >= FEWEST_LABELS && moved > 0;
}

static void material_clear(void *data)
{
    step_unref(((Material *)data)->from);
    step_unref(((Material *)data)->step);
}

GArray *material_find(const Script *script, Engine *engine, GError **error)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(Material));
    g_array_set_clear_func(found, material_clear);
    g_autoptr(SceneStep) from = NULL;
    for (unsigned i = 0; i < script->len && found->len < MOST_MATERIAL; i++) {
        SceneState state = script_step(script, i)->state;
        /* A recorded drag is one transition. Looking ahead would choose labels for `flow` alone. */
        if (state.continuous && !state.playing)
            continue;
        state.playing = state.continuous = false;
        state.pinned = 0;
        state.size = script_step(script, 0)->state.size;
        SceneStep *step = engine_step(engine, &state, script_step(script, i)->trigger, error);
        if (!step)
            return NULL;
        Material material = {i, from, step};
        if (from && step->before.count > 0 && !step_changes_projection(step))
            assess(&material);
        if (material.suits[TASK_FOLLOW] || material.suits[TASK_NOTICE] ||
            material.suits[TASK_PREFER]) {
            step_ref(from);
            step_ref(step);
            g_array_append_val(found, material);
        }
        step_unref(from);
        from = step;
    }
    return g_steal_pointer(&found);
}

const Label *material_label_at(const Material *material, Pixel at)
{
    const Labeling *labeling = &material->step->after;
    for (const Label *label = labeling->labels; label < labeling->labels + labeling->count;
         label++) {
        if (rect_contains(rect_of(label), at) &&
            rect_contains(state_frame(&material->step->state), at))
            return label;
    }
    return NULL;
}

bool material_is_sought(const Material *material, Task task, int64_t id)
{
    bool is_followed = false;
    for (int i = 0; i < FOLLOWED_LABELS; i++)
        is_followed |= material->followed[i] == id;
    return task == TASK_FOLLOW ? is_followed : !labeling_find(&material->from->after, id);
}
