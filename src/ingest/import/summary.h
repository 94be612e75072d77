/* What an import tells the user: the kind of table, what was taken for what, and other maps of it.
 */
#pragma once

#include "ingest/import/opened_file.h"

/* `appended_to` and `sample_label` may be NULL. */
void summary_write(const Dataset *dataset, const Dataset *appended_to, const OpenedFile *file,
                   const char *sample_label, GString *out);

/* A line on how many rows were placed by name, if that is only a part of them; else NULL. Free with
 * g_free. */
char *summary_shortfall(const Dataset *dataset);
