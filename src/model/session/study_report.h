/* A study's tables as CSV files, its plot, and one page that shows them all. */
#pragma once

#include "model/session/study.h"

gboolean study_report_write(const Study *study, const char *folder, GError **error);

/* The totals of each method, as plain text. */
void study_report_print(const Study *study, FILE *out);
/* Its style and its heading, which the report on a study with people has too. */
void study_report_begin_page(FILE *page);
