/* The columns for a label. */
#pragma once

#include "detect/interpretation.h"

/* Not a number, a link, a date, a place or a code that is mostly digits. */
bool cell_is_words(const char *cell);
/* The same, and more than an abbreviation. */
bool cell_is_phrase(const char *cell);

Scorer label_score;

/* As --text would give it; NULL if there is none. A trip's and a place's are made of two columns,
 * unless the interpretation has a `text`. */
char *label_source(const Evidence *evidence, const Interpretation *interpretation);
bool label_is_composed(const Evidence *evidence, const Interpretation *interpretation);
