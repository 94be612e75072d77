/* Seeded points and labelings. */
#pragma once

#include "base/random.h"
#include "labeling/label/labeler.h"

typedef struct {
    size_t count;
    Size area;
    Size smallest, largest; /* labels */
    double heaviest;        /* weights go from 1 to this */
    int clusters;           /* 0 spreads them evenly */
} Scatter;

/* With ids from 0. Free with g_free. */
Site *scatter_sites(Random *random, Scatter scatter);

/* Each site at a random position, if that is free. */
Labeling random_labeling(Random *random, const Site *sites, size_t count);
