/* The metrics format: one row of CSV for each transition. */
#pragma once

#include "model/scene/step.h"

#include <stdio.h>

/* What only the playing of a transition can tell. */
typedef struct {
    bool interrupted;
    double frame_p99_ms; /* negative where no frames were drawn */
} Playing;

#define NOT_PLAYED ((Playing){false, -1})

void metrics_write_header(FILE *out);
/* Transitions are numbered from 0. */
void metrics_write_row(FILE *out, unsigned number, const SceneStep *step, Playing playing);

/* Sorts the doubles in `times`. Negative if there are none. */
double percentile_99(GArray *times);
