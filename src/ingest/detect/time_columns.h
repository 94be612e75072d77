/* The columns that make up one time, and reading a row's time from them. */
#pragma once

#include "base/parse/time_text.h"
#include "ingest/read/table.h"

typedef enum {
    PART_YEAR,
    PART_MONTH,
    PART_DAY,
    PART_HOUR,
    PART_MINUTE,
    PART_SECOND,
    PART_COUNT
} TimeColumn;

/* Columns are NO_COLUMN where unused. */
typedef struct {
    int date; /* may hold the time of day too */
    int clock;
    int clock_digits;
    int parts[PART_COUNT]; /* instead of `date`, or those that it lacks */
    int year;              /* of all rows, where no column has it; or 0 */
    TimeFormat format;
} TimeColumns;

#define NO_TIME_COLUMNS                \
    ((TimeColumns){.date = NO_COLUMN,  \
                   .clock = NO_COLUMN, \
                   .parts = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}})

typedef enum {
    TIME_READ,
    TIME_READ_WITHOUT_CLOCK,
    TIME_MISSING,
    TIME_UNREADABLE,
    TIME_IN_OTHER_ORDER
} TimeOutcome;

/* `given` is what --date-format takes. */
void time_format_apply(TimeFormat *format, const char *given);

bool time_columns_used(const TimeColumns *columns);
/* The one that has the date, or its first part. */
int time_columns_main(const TimeColumns *columns);
/* No zone is applied but an offset in the cell itself. */
TimeOutcome time_columns_read(const TimeColumns *columns, const char *const *cells,
                              WrittenTime *time);

/* While the order of day and month may still be open; the second for a row of the sample. */
bool time_columns_read_any_order(TimeColumns columns, const char *const *cells, WrittenTime *time);
bool time_columns_read_sample(TimeColumns columns, const Table *table, unsigned row,
                              WrittenTime *time);
