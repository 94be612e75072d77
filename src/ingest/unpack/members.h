/* Which of an archive's members is its data. */
#pragma once

#include "ingest/unpack/format.h"

/* NULL if it is of none that we read, or is a file that a system has added. */
const Format *member_format(const char *name);
/* Sets `*used_layer` if `layer`, which may be NULL, names it. Of photos, any one stands for all. */
const char *members_choose(const GPtrArray *names, const char *layer, bool *used_layer,
                           GString *notes, GError **error);
