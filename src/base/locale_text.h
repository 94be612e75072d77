/* Numbers and dates as the user's locale writes them. They are for pictures, and never for data. */
#pragma once

#include "base/timestamp.h"

/* Gives the text's own numbers, such as 1,234.5, the locale's marks. The caller frees it. */
char *local_numbers(const char *text);

/* A time on a wall clock, in words: 2019, October 2019, or 12 October 2019, as `unit` is a year, a
 * month or less. */
TimeText local_date(Timestamp time, Seconds unit);
/* 12 October, for the start of a range within one year. */
TimeText local_date_without_year(Timestamp time, Seconds unit);

/* Such as de-AT, for a browser to write dates as the above do. The caller frees it. */
char *local_language_tag(void);
