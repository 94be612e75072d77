/* Few, telling labels that keep clear of the dots. Sparing says which points get one and where it
 * is to hang; the labeler then finds each its way there, as it does for any other. */
#pragma once

#include "labeling/label/subject.h"

/* The number of labels that suits a map of this size. */
size_t sparing_amount_for(Size map);

/* Sites by ascending id, each with all positions forbidden but one, in which no two meet. There are
 * more than the amount only if more are pinned. The caller frees them. */
Site *sparing_choose(const SparingRequest *request, size_t *count);
