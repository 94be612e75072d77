/* The scores of a study with people: a table as CSV, a plot, and one page that shows both. */
#pragma once

#include "model/trial/results.h"

extern const char *const TRIAL_REPORT_FILES[3];

/* It also prints the table to `out`. */
gboolean trial_report_write(const Results *results, const char *folder, FILE *out, GError **error);
