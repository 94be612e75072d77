#include "labeling/label/labeler.h"

#include <string.h>

const Labeler LABELERS[LABELER_COUNT] = {
    {.name = "stable",
     .summary = "Moves few labels, and never through another",
     .margin_px = 160,
     .defers_slides = true,
     .avoids = true,
     .spares = true,
     .looks_ahead = true,
     .label = label_stable},
    {.name = "greedy",
     .summary = "The paper's: fewest conflicts first",
     .reports_thinning = true,
     .label = label_greedy},
};

const Labeler *labeler_find(const char *name)
{
    for (int i = 0; i < LABELER_COUNT; i++) {
        if (strcmp(LABELERS[i].name, name) == 0)
            return &LABELERS[i];
    }
    return NULL;
}
