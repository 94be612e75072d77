/* The columns for the dots' size and colour. */
#pragma once

#include "ingest/detect/interpretation.h"

/* The table's main amount; of readings, what was read. */
Scorer amount_score;
/* What the rows are. The first goes by the column's name, and the second by its values alone. */
Scorer named_category_score, unnamed_category_score;

/* Whether the weight is a rate, an index or a level, which cannot be added up as a total can. */
bool amount_is_rate(const Evidence *evidence, const Interpretation *interpretation);
