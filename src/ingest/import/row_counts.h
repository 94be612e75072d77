/* What happened to rows, counted by cause, so that none is dropped or changed in silence. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef enum {
    SKIPPED_NO_PLACE,
    SKIPPED_BAD_PLACE,
    SKIPPED_OFF_THE_EARTH,
    SKIPPED_AT_ORIGIN,
    SKIPPED_NO_TIME,
    SKIPPED_PLACEHOLDER_TIME,
    SKIPPED_BAD_TIME,
    SKIPPED_TOO_WIDE,
    SKIPPED_BY_WHERE,
    KEPT_WITHOUT_CLOCK,
    KEPT_WITHOUT_ZONE,
    KEPT_WITHIN_A_SECOND,
    KEPT_WITHOUT_END,
    KEPT_ENDING_AT_ONCE,
    KEPT_STILL_GOING,
    KEPT_WITHOUT_WEIGHT,
    KEPT_AS_POINT,
    KEPT_AT_ORIGIN,
    KEPT_RESPELLED,
    CAUSE_COUNT
} Cause;

enum { LINES_SHOWN = 5 };

typedef struct {
    int64_t count;
    int64_t lines[LINES_SHOWN];
    int line_count;
    bool has_more_lines;
    char example[64];
} CauseCount;

typedef struct {
    CauseCount causes[CAUSE_COUNT];
    Cause latest;
} RowCounts;

/* `cell` is the one at fault, or empty. */
void row_counts_add(RowCounts *counts, Cause cause, int64_t line, const char *cell);

/* `later` counts rows that come after those of `counts`. */
void row_counts_merge(RowCounts *counts, const RowCounts *later);

/* The rows that were skipped, other than by the user's wish. */
int64_t row_counts_unplaced(const RowCounts *counts);

/* Of the row that was counted last, such as "with no time". */
const char *row_counts_latest_cause(const RowCounts *counts);

/* A line for each cause that occurred. */
void row_counts_describe(const RowCounts *counts, const char *line_word, GString *out);
