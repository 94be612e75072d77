/* The columns for a label. */
#pragma once

#include "ingest/detect/interpretation.h"

Scorer label_score;

/* As --text would give it; NULL if there is none. A trip's and a place's are made of two columns,
 * unless the interpretation has a `text`. */
char *label_source(const Evidence *evidence, const Interpretation *interpretation);
bool label_is_composed(const Evidence *evidence, const Interpretation *interpretation);
