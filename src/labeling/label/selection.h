/* The labels that sparing has chosen so far, and the ways in which one joins them. */
#pragma once

#include "labeling/label/ranking.h"
#include "labeling/label/spots.h"

typedef struct {
    Label label;
    uint32_t rank;
    Harm harm;
    bool is_owed; /* nothing displaces it */
} Choice;

typedef struct {
    const SparingRequest *request;
    Ranking ranking;
    Size *sizes;     /* by rank; 0 until measured */
    bool *is_chosen; /* by rank */
    Choice *choices;
    size_t count, leaders, doubtful, measured;
    double hidden, may_hide; /* dots */
    /* The ranks of the places that stand out, whether or not they get a label. A label or a leader
     * on one would be taken for its own. */
    uint32_t *notable;
    size_t notable_count;
    bool goes_by_rank; /* so two labels may say the same, if both have earned it */
} Selection;

/* What is asked of a new label. */
typedef struct {
    int spots;       /* it takes one of the first so many */
    double apart_px; /* from the other labeled points */
    size_t repeats;  /* of its text, that may be shown already, far from it */
    bool may_hide;   /* dots, as far as the selection may */
} Terms;

Selection selection_make(const SparingRequest *request);
void selection_clear(Selection *selection);

/* Each returns whether the point now has a label. The first keeps it where it was, if that does no
 * harm, or with `bears_harm` no more than the selection may do. */
bool selection_keep(Selection *selection, uint32_t rank, bool bears_harm);
bool selection_offer(Selection *selection, uint32_t rank, Terms terms);
/* Labels that are not owed make way, for room and for the amount, and dots are hidden if need be.
 */
bool selection_insist(Selection *selection, uint32_t rank);
/* The same, but no other label makes way. */
bool selection_squeeze_in(Selection *selection, uint32_t rank);

/* Where it was put by hand, before any other is chosen; unless that is out of sight, or taken. */
bool selection_place(Selection *selection, uint32_t rank);

/* Lets the labels that are new change places, one or two at a time, while that makes them better.
 */
void selection_improve(Selection *selection);

/* Whether the amount is automatic, time has passed, and the point is one that leaves by itself. Its
 * label is then left alone. */
bool selection_is_passing_event(const Selection *selection, uint32_t rank);
bool selection_is_full(const Selection *selection);
const Label *selection_previous(const Selection *selection, uint32_t rank);
