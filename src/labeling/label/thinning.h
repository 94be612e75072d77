/* Choosing, where points crowd, the ones that are worth a place in the conflict graph. */
#pragma once

#include "labeling/label/labeler.h"

typedef struct {
    size_t max_sites;
    /* The most that the squares of the numbers of sites per label-sized cell may add up to. The
     * conflict graph has about 32 times as many edges. */
    double max_crowding;
} ThinningLimits;

/* Copies every site of the request to `out`: first the chosen ones, whose number it returns, then
 * the others, heaviest first. Pinned sites and those labeled before are always chosen. */
size_t thin_sites(const LabelRequest *request, ThinningLimits limits, Site *out);

/* The size of a typical label among the request's. */
Size typical_label_size(const LabelRequest *request);
