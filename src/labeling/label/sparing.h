/* Few, telling labels that keep clear of the dots. Sparing says which points get one and where it
 * is to hang; the labeler then finds each its way there, as it does for any other. */
#pragma once

#include "labeling/label/subject.h"

/* The number of labels that suits a map of this size. */
size_t sparing_amount_for(Size map);

/* Sites by ascending id, each with all positions forbidden but one, in which no two meet. There are
 * more than the amount only if more are pinned. The caller frees them. */
Site *sparing_choose(const SparingRequest *request, size_t *count);

/* Counts a dot into a request's `dots` and `discs`. The second is made when it is first needed. */
void sparing_tally_dot(Tally *centres, Tally **discs, Size view, Pixel at, double radius);

/* For playback among moving things, where labels slide as they travel: the sites of those labels
 * that were there, and of as many of the chosen as the amount still allows. By ascending id; the
 * caller frees them. */
Site *sparing_follow(const Labeling *before, const Site *chosen, size_t *count, size_t amount,
                     bool (*moves)(int64_t id, const void *data), const void *data);
