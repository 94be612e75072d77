/* What a row may be: an event, a fix, a reading, a trip, or something that lasts. */
#pragma once

#include "ingest/detect/interpretation.h"

/* Of Interpretation, with no roles yet: each kind that the table could be, or the one that the user
 * has named. */
GArray *kinds_propose(const Evidence *evidence, GError **error);
