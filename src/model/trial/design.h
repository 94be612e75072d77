/* Which participant sees which transition in which style. Each has a block of all tasks for each
 * style. A block's place decides its transitions, and a balanced Latin square its style. */
#pragma once

#include "model/trial/material.h"

enum { MAX_PARTICIPANT = 1000000, MAX_REPEATS = 50 };

typedef struct {
    const Style *styles[STYLE_COUNT];
    int style_count;
    int repeats;     /* of each task in each block, at most */
    double equal_ms; /* that every transition is made to last; 0 leaves each its own duration */
} TrialOptions;

typedef struct {
    TrialOptions options;
    GArray *material;
    GPtrArray *pools[TASK_COUNT]; /* of Material, shuffled; the first is for practice */
    int repeats[TASK_COUNT];      /* 0 if too few transitions suit it */
} TrialDesign;

typedef struct {
    unsigned number; /* from 1; 0 for practice */
    Task task;
    const Style *style, *other; /* the second only for TASK_PREFER, where it plays second */
    const Material *material;
} Trial;

/* Takes the material. Adds a line to `remarks` for each task that has fewer trials than it should.
 */
TrialDesign *trial_design_new(GArray *material, TrialOptions options, GString *remarks);
void trial_design_free(TrialDesign *design);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrialDesign, trial_design_free)

/* The participants that it takes for the styles to be balanced. */
int trial_round(int style_count);
/* Which of the styles that participant, counted from 1, has in that block. */
int trial_style_at(int style_count, int participant, int block);

/* Of Trial. */
GArray *trial_order(const TrialDesign *design, int participant);
Trial trial_practice(const TrialDesign *design, const Trial *next);

/* Its transition as that style plans it. */
SceneStep *trial_step(const Trial *trial, const Style *style);
/* For how long that is shown. */
double trial_duration_ms(const TrialDesign *design, const SceneStep *step);

/* Short, and the same just for runs whose results belong together. The caller frees it. */
char *trial_design_mark(const TrialDesign *design, GBytes *script);
