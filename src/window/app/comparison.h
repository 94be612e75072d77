/* The last transition as each style would have played it, planned in the background. */
#pragma once

#include "window/app/app.h"

typedef struct Comparison Comparison;

Comparison *comparison_new(const App *app);

void comparison_free(Comparison *comparison);

typedef struct {
    SceneStep *original;
    Timing timings[STYLE_COUNT];
    SceneStep *replays[STYLE_COUNT];
} Alternatives;

/* NULL until they are worked out for the transition that is shown. */
const Alternatives *comparison_current(App *app);
