/* The ways of choosing a labeling. The same request always gives the same labeling. */
#pragma once

#include "labeling/label/labeling.h"

typedef struct {
    const Site *sites; /* by ascending id */
    size_t count;
    const Labeling *previous; /* only its ids and positions matter */
    Rect screen;
    bool zoomed;
    bool continuous; /* the user is in the middle of a drag: no slides */
} LabelRequest;

typedef struct {
    size_t vertices, edges; /* of the conflict graph that was built */
    size_t left_out;        /* sites thinned out of that graph; they only fill its gaps */
    double graph_ms;
    double plan_ms; /* of the plan that was made for the labeling */
} LabelStats;

typedef struct {
    const char *name;
    const char *summary;
    double margin_px;   /* how far beyond the viewport it wants points */
    bool defers_slides; /* it heeds `continuous`, so ask again when the input rests */
    bool avoids;        /* it heeds the sites' `forbidden` */
    bool spares;      /* it shows an amount of labels that keep clear of the dots, with sparing.h */
    bool looks_ahead; /* in playback, with look_ahead.h */
    bool reports_thinning; /* thinning departs from its rule, so the user is told */
    Labeling (*label)(const LabelRequest *request, LabelStats *stats);
} Labeler;

enum { LABELER_COUNT = 2 };
/* The first is the default. */
extern const Labeler LABELERS[LABELER_COUNT];

const Labeler *labeler_find(const char *name);

Labeling label_stable(const LabelRequest *request, LabelStats *stats);
Labeling label_greedy(const LabelRequest *request, LabelStats *stats);
