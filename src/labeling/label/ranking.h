/* The order in which points deserve one of few labels. */
#pragma once

#include "labeling/label/subject.h"

typedef struct {
    const Subject *subject;
    double worth;         /* infinite if it is pinned */
    bool keeps_its_label; /* in a crowd, it had one, and so wins a tie */
    uint32_t namesakes;   /* subjects in view with its text, itself among them */
    float company;        /* dots within a few pixels of it */
    uint32_t luck;        /* breaks ties the same way in every frame */
} Candidate;

typedef struct {
    Candidate *items; /* the pinned, then the heavy, then those with rare texts */
    size_t count;
    bool has_weights;
} Ranking;

Ranking ranking_build(const SparingRequest *request);
void ranking_clear(Ranking *ranking);

/* Both list indices into the ranking, at most `limit`, and return how many. The first gives the
 * heaviest point of each of the heaviest places, and leaves out those that tie with the rest. The
 * second gives a point of each of the busiest places, well apart. */
size_t ranking_heaviest(const Ranking *ranking, size_t limit, uint32_t *out);
size_t ranking_busiest(const Ranking *ranking, size_t limit, uint32_t *out);

/* The first point of each place, but for the pinned, whether or not it ties. */
size_t ranking_places(const Ranking *ranking, double apart_px, size_t limit, uint32_t *out);

double subjects_distance(const Subject *a, const Subject *b);
