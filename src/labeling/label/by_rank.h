/* In a crowd, a label has to earn its place: few are chosen, by their rank and not by their room.
 */
#pragma once

#include "labeling/label/selection.h"

typedef struct {
    size_t wanted;     /* labels; 0 where there is no crowd */
    size_t fewest;     /* even if they have to be of no rank */
    double least_kept; /* the worth below which a label that was there goes */
} Standard;

/* In a crowd, it also tells the selection which places are notable. */
Standard standard_for(Selection *selection);

/* The heaviest places or, as far as nothing ranks them, a sample that is spread as they are. */
void choose_by_rank(Selection *selection, Standard standard);
