#include "ingest/detect/day_order.h"

#include "base/parse/decimal.h"

#include <inttypes.h>

typedef struct {
    DayOrder order;
    char *example; /* a date that could be either */
    int64_t example_line;
    int example_column;
} Evidence;

static bool is_decided(const Evidence *evidence)
{
    return evidence->order >= ORDER_DAY_FIRST;
}

static void weigh_row(Evidence *evidence, const Mapping *mapping, const char *const *cells,
                      int64_t line)
{
    const TimeColumns *all[] = {&mapping->time, &mapping->until, &mapping->fallback};
    for (int i = 0; i < 3 && !is_decided(evidence); i++) {
        WrittenTime time;
        if (all[i]->date == NO_COLUMN || !time_parse(cells[all[i]->date], all[i]->format, &time) ||
            time.order <= evidence->order)
            continue;
        evidence->order = time.order;
        if (time.order == ORDER_EITHER)
            *evidence = (Evidence){ORDER_EITHER, g_strdup(cells[all[i]->date]), line, all[i]->date};
    }
}

static gboolean weigh_file(Evidence *evidence, const Mapping *mapping, TableOpener opener,
                           GError **error)
{
    g_autoptr(Table) table = opener.open(opener.data, error);
    Row row;
    while (table && table_next(table, &row, error) && source_check_cancel(opener.source, error)) {
        if (!row.cells || is_decided(evidence))
            return TRUE;
        weigh_row(evidence, mapping, row.cells, row.line);
    }
    return FALSE;
}

gboolean fail_day_order(const char *what, const char *line, const char *example, GError **error)
{
    const char *separator = strpbrk(example, "/-");
    char mark[2] = " ";
    if (separator)
        *mark = *separator;
    else if (is_decimal(example))
        *mark = '\0';
    return fail_as(error, FAILURE_UNSURE,
                   "the dates in %s could be day-first or month-first (%s%s%s)\n"
                   "  choose with --date-format '%%d%s%%m%s%%Y' or --date-format '%%m%s%%d%s%%Y'",
                   what, line ? line : "", line ? ": " : "", example, mark, mark, mark, mark);
}

DayOrder day_order_decide(DayOrder shown, DayOrder earlier, const char *example, GString *notes)
{
    if (shown < ORDER_DAY_FIRST && earlier >= ORDER_DAY_FIRST) {
        if (example)
            g_string_append_printf(notes,
                                   "Dates such as %s were read %s-first, like the stored rows.\n",
                                   example, earlier == ORDER_DAY_FIRST ? "day" : "month");
        return earlier;
    }
    if (shown != ORDER_EITHER || !example || example[strspn(example, "0123456789")] != '.')
        return shown;
    g_string_append_printf(
        notes, "Dates with dots, as in %s, were read day-first; --date-format can say otherwise.\n",
        example);
    return ORDER_DAY_FIRST;
}

gboolean day_order_settle(Mapping *mapping, const Table *table, TableOpener opener,
                          DayOrder earlier, GString *notes, GError **error)
{
    mapping->fallback.format.order = mapping->time.format.order;
    if (mapping->time.format.order != ORDER_NONE)
        return TRUE;
    Evidence evidence = {0};
    bool has_short_dates = false;
    for (unsigned i = 0; i < table->sample->len; i++) {
        const SampleRow *row = &g_array_index(table->sample, SampleRow, i);
        weigh_row(&evidence, mapping, (const char *const *)row->cells, row->line);
        /* A log that starts on 01/01 may not raise the question until after the sample. */
        const char *date = mapping->time.date == NO_COLUMN ? "" : row->cells[mapping->time.date];
        size_t digits = strspn(date, "0123456789");
        has_short_dates |=
            digits > 0 && digits <= 2 && date[digits] && g_ascii_isdigit(date[digits + 1]);
        has_short_dates |= mapping->time.format.numbers == NUMBERS_COMPACT_YEAR_LAST;
    }
    gboolean ok = is_decided(&evidence) || (!has_short_dates && evidence.order == ORDER_NONE) ||
                  weigh_file(&evidence, mapping, opener, error);
    g_autofree char *example = evidence.example;
    if (!ok)
        return FALSE;
    DayOrder order = day_order_decide(evidence.order, earlier, example, notes);
    mapping->time.format.order = mapping->until.format.order = mapping->fallback.format.order =
        order;
    if (order != ORDER_EITHER || !example)
        return TRUE;
    g_autofree char *column = g_strdup_printf("\"%s\"", table->columns[evidence.example_column]),
                    *line = g_strdup_printf("%s %" PRId64, table->reader->line_word,
                                            evidence.example_line);
    return fail_day_order(column, line, example, error);
}
