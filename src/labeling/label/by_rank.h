/* In a crowd, a label has to earn its place: few are chosen, by their rank and not by their room.
 */
#pragma once

#include "labeling/label/selection.h"

typedef struct {
    size_t wanted;     /* labels; 0 where there is no crowd */
    double least_kept; /* the worth below which a label that was there goes */
} Standard;

Standard standard_for(const Selection *selection);

/* The heaviest places or, as far as nothing ranks them, a sample that is spread as they are. */
void choose_by_rank(Selection *selection, Standard standard);
