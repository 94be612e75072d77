/* From one labeling to the next, whatever the labeler. */
#pragma once

#include "labeling/label/labeler.h"
#include "labeling/label/labeling.h"

/* Gives the labels of `before` their sites of the request, and labels anew from those that do not
 * leave. Those leave that would grow or travel into another. The request's `previous` is ignored.
 */
Labeling label_after(const Labeler *labeler, LabelRequest request, Labeling *before,
                     LabelStats *stats);
