#include "ingest/import/row_counts.h"

#include "base/number.h"

#include <inttypes.h>

static const char *const CAUSES[CAUSE_COUNT] = {
    [SKIPPED_NO_PLACE] = "with no coordinates",
    [SKIPPED_BAD_PLACE] = "whose coordinates cannot be read",
    [SKIPPED_OFF_THE_EARTH] =
        "with coordinates out of range, perhaps swapped (--lon, --lat) or projected (--crs)",
    [SKIPPED_AT_ORIGIN] = "at 0°, 0°, far from all others (--placeholders keep takes them)",
    [SKIPPED_NO_TIME] = "with no time",
    [SKIPPED_PLACEHOLDER_TIME] =
        "whose date stands for none, far from all others (--placeholders keep takes them)",
    [SKIPPED_BAD_TIME] = "whose time cannot be read (--date-format can say how)",
    [SKIPPED_TOO_WIDE] = "with more fields than the header",
    [SKIPPED_BY_WHERE] = "not matching --where",
    [KEPT_WITHOUT_CLOCK] = "at midnight, as the time of day is missing or cannot be read",
    [KEPT_WITHOUT_ZONE] = "in the zone of --timezone, or UTC, as the row's own is unknown",
    [KEPT_WITHIN_A_SECOND] = "in the same second as another, as fractions of a second are dropped",
    [KEPT_WITHOUT_END] = "for the usual window, as the end cannot be read",
    [KEPT_ENDING_AT_ONCE] = "for one second, as the end is not after the start",
    [KEPT_STILL_GOING] = "as still going, for want of an end",
    [KEPT_WITHOUT_WEIGHT] = "at the least weight, as the weight is missing, zero or negative",
    [KEPT_AS_POINT] = "with a line or polygon, labeled at a point on it",
    [KEPT_AT_ORIGIN] = "at 0°, 0°, which often stands for an unknown place",
    [KEPT_RESPELLED] = "under the usual spelling of the category",
};

void row_counts_add(RowCounts *counts, Cause cause, int64_t line, const char *cell)
{
    CauseCount *counted = &counts->causes[cause];
    if (counted->count == 0) {
        const char *whole_until;
        g_strlcpy(counted->example, cell, sizeof counted->example);
        g_utf8_validate(counted->example, -1, &whole_until);
        counted->example[whole_until - counted->example] = '\0';
        for (char *at = counted->example; *at; at++)
            *at = g_ascii_iscntrl(*at) ? (char)' ' : *at;
    }
    /* A line of a wide table is many rows. */
    if (counted->line_count == 0 || counted->lines[counted->line_count - 1] != line) {
        counted->has_more_lines |= counted->line_count == LINES_SHOWN;
        if (counted->line_count < LINES_SHOWN)
            counted->lines[counted->line_count++] = line;
    }
    counted->count++;
    counts->latest = cause;
}

void row_counts_merge(RowCounts *counts, const RowCounts *later)
{
    for (Cause cause = 0; cause < CAUSE_COUNT; cause++) {
        const CauseCount *more = &later->causes[cause];
        int shown = more->line_count;
        for (int i = 0; i < shown; i++)
            row_counts_add(counts, cause, more->lines[i], more->example);
        counts->causes[cause].count += more->count - shown;
        counts->causes[cause].has_more_lines |= more->has_more_lines;
    }
}

int64_t row_counts_unplaced(const RowCounts *counts)
{
    int64_t sum = 0;
    for (Cause cause = 0; cause < SKIPPED_BY_WHERE; cause++)
        sum += counts->causes[cause].count;
    return sum;
}

const char *row_counts_latest_cause(const RowCounts *counts)
{
    return CAUSES[counts->latest];
}

void row_counts_describe(const RowCounts *counts, const char *line_word, GString *out)
{
    for (Cause cause = 0; cause < CAUSE_COUNT; cause++) {
        const CauseCount *counted = &counts->causes[cause];
        const char *plural = counted->count == 1 ? "" : "s";
        if (counted->count == 0)
            continue;
        g_string_append_printf(out, "%s %s row%s %s: %s%s",
                               cause < KEPT_WITHOUT_CLOCK ? "Skipped" : "Kept",
                               count_text(counted->count).text, plural, CAUSES[cause], line_word,
                               counted->line_count == 1 ? "" : "s");
        for (int i = 0; i < counted->line_count; i++) {
            g_string_append_printf(out, "%s %" PRId64, i ? "," : "", counted->lines[i]);
            if (i == 0 && *counted->example)
                g_string_append_printf(out, " (\"%s\")", counted->example);
        }
        g_string_append(out, counted->has_more_lines ? ", …\n" : ".\n");
    }
}
