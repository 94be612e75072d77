/* The coming steps of playback: where each thing travels, and which things come near each other. */
#pragma once

#include "labeling/geometry/adjacency.h"
#include "labeling/label/labeling.h"

enum { HORIZON_STEPS = 12 };

typedef struct {
    const Site *sites; /* by ascending id */
    size_t count;
} SiteList;

/* The first frame ends the present step; only its sites need their travel. */
typedef struct {
    SiteList frames[HORIZON_STEPS];
    int count; /* fewer than all only where playback ends */
} Future;

/* A label's position before each step and after the last, or NOWHERE. */
typedef struct {
    int64_t id;
    int8_t at[HORIZON_STEPS + 1];
} Itinerary;

/* What was planned for the steps after the present one. */
typedef struct {
    Itinerary *items; /* by ascending id */
    size_t count;
} Outlook;

/* One thing in one step. */
typedef struct {
    Pixel from, by;
    Size size;       /* the larger of its label's before and after; 0 if it is absent */
    uint8_t allowed; /* a bit for each position that it may have afterwards */
} Passage;

typedef struct {
    int steps;
    uint32_t count;
    Itinerary *itineraries;           /* by thing, in ascending id */
    double *worth;                    /* of its label, where a typical one has 1 */
    Passage *passages[HORIZON_STEPS]; /* by thing */
    Adjacency near[HORIZON_STEPS];
} Horizon;

/* The itineraries start from `before`, and go on as the outlook says where that still fits. In
 * crowds, only some things are taken. */
Horizon horizon_build(const Future *future, const Labeling *before, const Outlook *outlook);
void horizon_clear(Horizon *horizon);
void outlook_clear(Outlook *outlook);
