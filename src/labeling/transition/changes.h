/* The difference between two labelings, and the timing that a style gives it. */
#pragma once

#include "labeling/geometry/grid.h"
#include "labeling/label/labeling.h"

typedef struct {
    double leg_ms;                     /* one slide to a neighbouring position */
    double fade_ms;                    /* one removal or addition */
    double travel_start_ms, travel_ms; /* while the points travel; both 0 if none does */
} Timing;

typedef enum { CHANGE_STAY, CHANGE_REMOVE, CHANGE_MOVE, CHANGE_ADD } ChangeKind;

typedef struct {
    Site site;
    ChangeKind kind;
    Position from, via, to; /* NOWHERE where they do not apply */
    double start_ms;
} Change;

typedef struct {
    Change *items; /* by ascending id */
    size_t count;
    Pairs near;      /* those that could come to share area, whatever their routes and timing */
    Pairs inherited; /* those that share area from the start; not in `near` */
} Changes;

/* With `slides` off, a moved label becomes a removal and an addition. Diagonal moves take the
 * route that the labeler gave them. */
Changes changes_between(const Labeling *before, const Labeling *after, bool slides);
/* Finds `near` and `inherited` anew, with the points' travel. */
void changes_include_travel(Changes *changes);
void changes_clear(Changes *changes);

double change_duration_ms(const Change *change, Timing timing);
double change_end_ms(const Change *change, Timing timing);
Motion change_motion(const Change *change, Timing timing);
bool changes_overlap(const Change *a, const Change *b, Timing timing);

/* The change on this route; only a diagonal move has more than one. */
Change change_on_route(Change change, Route route);
void changes_go_horizontally_first(Changes *changes);

/* Starts all changes of one kind at `start_ms`, and returns when the last of them ends. */
double changes_start_together(Changes *changes, ChangeKind kind, double start_ms, Timing timing);
