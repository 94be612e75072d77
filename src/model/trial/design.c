#include "model/trial/design.h"

#include "base/random.h"

#include <inttypes.h>

enum { MARK_DIGITS = 12 };

static void shuffle(gpointer *items, unsigned count, uint64_t seed)
{
    Random random = {seed};
    for (unsigned i = count; i > 1; i--) {
        unsigned pick = random_below(&random, i);
        gpointer held = items[pick];
        items[pick] = items[i - 1];
        items[i - 1] = held;
    }
}

TrialDesign *trial_design_new(GArray *material, TrialOptions options, GString *remarks)
{
    TrialDesign design = {options, material};
    for (Task task = 0; task < TASK_COUNT; task++) {
        GPtrArray *pool = design.pools[task] = g_ptr_array_new();
        for (unsigned i = 0; i < material->len; i++) {
            if (g_array_index(material, Material, i).suits[task])
                g_ptr_array_add(pool, &g_array_index(material, Material, i));
        }
        shuffle(pool->pdata, pool->len, task);
        int repeats = design.repeats[task] =
            MIN(options.repeats, ((int)pool->len - 1) / options.style_count);
        if (repeats < options.repeats)
            g_string_append_printf(
                remarks,
                "too few transitions suit `%s`, so %s: %u of the %d that it takes. Each needs %s\n",
                TASK_NAMES[task], repeats ? "it has fewer trials" : "it is left out", pool->len,
                1 + options.style_count * (repeats ? options.repeats : 1), task_need(task));
    }
    return g_memdup2(&design, sizeof design);
}

void trial_design_free(TrialDesign *design)
{
    for (Task task = 0; task < TASK_COUNT; task++)
        g_ptr_array_unref(design->pools[task]);
    g_array_unref(design->material);
    g_free(design);
}

int trial_round(int style_count)
{
    return style_count % 2 ? 2 * style_count : style_count;
}

/* Williams's square: the first row goes 0, 1, -1, 2, -2 and so on, and each next one adds 1. For an
 * odd number, all rows are then taken backwards too. */
int trial_style_at(int style_count, int participant, int block)
{
    int row = (participant - 1) % trial_round(style_count),
        column = row < style_count ? block : style_count - 1 - block;
    return (row + (column % 2 ? (column + 1) / 2 : style_count - column / 2)) % style_count;
}

/* Each style is set against the others in turn. */
static const Style *rival_of(const TrialOptions *options, int style, int turn)
{
    return options->styles[(style + 1 + turn % (options->style_count - 1)) % options->style_count];
}

GArray *trial_order(const TrialDesign *design, int participant)
{
    const TrialOptions *options = &design->options;
    GArray *trials = g_array_new(FALSE, FALSE, sizeof(Trial));
    for (int block = 0; block < options->style_count; block++) {
        int style = trial_style_at(options->style_count, participant, block);
        for (Task task = 0; task < TASK_COUNT; task++) {
            int repeats = design->repeats[task];
            gpointer own[MAX_REPEATS];
            for (int i = 0; i < repeats; i++)
                own[i] = design->pools[task]->pdata[1 + block * repeats + i];
            shuffle(own, (unsigned)repeats, hash_add(hash_add(task, participant), block));
            for (int i = 0; i < repeats; i++)
                g_array_append_vals(trials,
                                    &(Trial){trials->len + 1, task, options->styles[style],
                                             task == TASK_PREFER
                                                 ? rival_of(options, style, block * repeats + i)
                                                 : NULL,
                                             own[i]},
                                    1);
        }
    }
    return trials;
}

Trial trial_practice(const TrialDesign *design, const Trial *next)
{
    return (Trial){0, next->task, next->style, next->other, design->pools[next->task]->pdata[0]};
}

SceneStep *trial_step(const Trial *trial, const Style *style)
{
    return step_restyled(trial->material->step, style,
                         state_timing(&trial->material->step->state, style));
}

double trial_duration_ms(const TrialDesign *design, const SceneStep *step)
{
    return design->options.equal_ms > 0 ? design->options.equal_ms : step_duration_ms(step);
}

char *trial_design_mark(const TrialDesign *design, GBytes *script)
{
    g_autoptr(GString) all =
        g_string_new_len(g_bytes_get_data(script, NULL), (gssize)g_bytes_get_size(script));
    g_autoptr(GArray) trials = trial_order(design, 1);
    g_string_append_printf(all, "%g", design->options.equal_ms);
    for (const Trial *trial = (Trial *)(void *)trials->data;
         trial < (Trial *)(void *)trials->data + trials->len; trial++) {
        const SceneState *state = &trial->material->step->state;
        Timing timing = state_timing(state, trial->style);
        g_string_append_printf(all, " %u %s %g %g %s %g %g %zu %" PRId64, trial->material->number,
                               trial->style->name, timing.leg_ms, timing.fade_ms,
                               state->labeler->name, state->size.w, state->size.h,
                               state_label_limit(state), state_dataset(state)->points);
    }
    char *mark = g_compute_checksum_for_string(G_CHECKSUM_SHA256, all->str, (gssize)all->len);
    /* It starts with a letter, or a spreadsheet might take it for a number. */
    mark[0] = 'd';
    mark[MARK_DIGITS] = '\0';
    return mark;
}
