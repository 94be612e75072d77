/* Tables that have a column for each date. Their headers are read as a column of dates would be. */
#pragma once

#include "ingest/detect/day_order.h"

typedef struct {
    GStrv dates; /* by column, as in ISO 8601, or empty; NULL if the table is not of that shape */
    DayOrder order;
} HeaderDates;

/* `date_format` may be NULL. With `is_expected`, one date is enough whatever else the table has. */
gboolean header_dates_find(const Table *table, const char *date_format, bool is_expected,
                           DayOrder earlier, HeaderDates *found, GString *notes, GError **error);

/* Whether a column, other than one under a date, has the name or the look of a time. */
bool table_may_have_times(const Table *table);
