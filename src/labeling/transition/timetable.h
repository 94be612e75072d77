/* The choices that `flow` has for each move, a route and a delay, and the overlaps they cause.
 * Overlaps are worked out when first asked for, and remembered. */
#pragma once

#include "labeling/geometry/adjacency.h"
#include "labeling/transition/changes.h"

enum { MAX_DELAYS = 32 };

typedef struct {
    int route;
    int delay; /* in ticks */
} Departure;

typedef struct Timetable Timetable;

/* No departure makes a change end after `deadline_ms`, or forces an addition to. */
Timetable *timetable_new(const Changes *changes, Timing timing, double deadline_ms);
void timetable_free(Timetable *table);

double timetable_tick_ms(const Timetable *table);
/* Between moves that could overlap each other. */
const Adjacency *timetable_rivals(const Timetable *table);
int timetable_route_count(const Timetable *table, uint32_t move);
int timetable_delay_count(const Timetable *table, uint32_t move);

/* Overlaps with labels that do not move. */
int timetable_own_overlaps(Timetable *table, uint32_t move, Departure departure);
/* Overlaps with other moves, when they leave as `departures` (by change) says. */
int timetable_rival_overlaps(Timetable *table, uint32_t move, Departure departure,
                             const Departure *departures);
