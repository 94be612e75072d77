/* The trace format: one line of JSON for each transition. */
#pragma once

#include "labeling/label/labeler.h"
#include "model/scene/step.h"

#include <stdio.h>

/* Errors are left in the stream, for whoever closes it. */
void trace_write(FILE *out, const Plan *plan, const Labeler *labeler, double label_ms,
                 double plan_ms);
/* The same, with the labels' texts. */
void trace_write_step(FILE *out, const SceneStep *step);
