/* What the results say of one style in one task. The participant is the unit, as one person's
 * answers are not independent. */
#pragma once

#include "model/trial/results.h"

/* The mean over participants, with its 95 % interval. That is NaN for a single one. */
typedef struct {
    double mean, low, high;
} Estimate;

typedef struct {
    const Style *style;
    Task task;
    unsigned participants, answers;
    Estimate share;       /* of right answers; or of the pairs with it in which it was preferred */
    Estimate response_ms; /* from each participant's median */
    double overlaps;      /* in a transition; NaN if that is not known */
} Score;

/* Of Score, by task and then by style; none where there are no answers. */
GArray *scores_of(const Results *results);

unsigned results_count_participants(const Results *results);
