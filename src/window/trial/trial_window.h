/* The window in which a participant sits their trials. */
#pragma once

#include "model/trial/design.h"

typedef struct {
    const TrialDesign *design;
    const char *mark; /* of that design */
    int participant;
    const char *path; /* of the results */
} TrialRun;

/* Until it is closed. `*left` gets the number of trials that still have no answer. */
gboolean trial_window_run(TrialRun run, unsigned *left, GError **error);
