#include "detect/day_order.h"

#include <inttypes.h>

typedef struct {
    DayOrder order;
    char *example; /* a date that could be either */
    int64_t example_line;
    int example_column;
} Verdict;

static bool is_decided(const Verdict *verdict)
{
    return verdict->order >= ORDER_DAY_FIRST;
}

static void weigh_row(Verdict *verdict, const Mapping *mapping, const char *const *cells,
                      int64_t line)
{
    const TimeColumns *both[] = {&mapping->time, &mapping->until};
    for (int i = 0; i < 2 && !is_decided(verdict); i++) {
        WrittenTime time;
        if (both[i]->date == NO_COLUMN ||
            !time_parse(cells[both[i]->date], both[i]->format, &time) ||
            time.order <= verdict->order)
            continue;
        verdict->order = time.order;
        if (time.order == ORDER_EITHER)
            *verdict = (Verdict){ORDER_EITHER, g_strdup(cells[both[i]->date]), line, both[i]->date};
    }
}

static gboolean weigh_file(Verdict *verdict, const Mapping *mapping, const Source *source,
                           const ImportOptions *options, GError **error)
{
    g_autoptr(GString) repeated_notes = g_string_new(NULL);
    g_autoptr(Table) table = table_open(source, options, repeated_notes, error);
    Row row;
    while (table && table_next(table, &row, error) && source_check_cancel(source, error)) {
        if (!row.cells || is_decided(verdict))
            return TRUE;
        weigh_row(verdict, mapping, row.cells, row.line);
    }
    return FALSE;
}

static gboolean fail_ambiguous(const Verdict *verdict, const Table *table, GError **error)
{
    const char *separator = strpbrk(verdict->example, "/-");
    char mark = separator ? *separator : (char)' ';
    return fail_as(error, FAILURE_UNSURE,
                   "the dates in \"%s\" could be day-first or month-first (%s %" PRId64 ": %s)\n"
                   "  choose with --date-format '%%d%c%%m%c%%Y' or --date-format '%%m%c%%d%c%%Y'",
                   table->columns[verdict->example_column], table->reader->line_word,
                   verdict->example_line, verdict->example, mark, mark, mark, mark);
}

gboolean day_order_settle(Mapping *mapping, const Table *table, const Source *source,
                          const ImportOptions *options, GString *notes, GError **error)
{
    if (mapping->time.format.order != ORDER_NONE)
        return TRUE;
    Verdict verdict = {0};
    bool has_short_dates = false;
    for (unsigned i = 0; i < table->sample->len; i++) {
        const SampleRow *row = &g_array_index(table->sample, SampleRow, i);
        weigh_row(&verdict, mapping, (const char *const *)row->cells, row->line);
        /* A log that starts on 01/01 may not raise the question until after the sample. */
        const char *date = mapping->time.date == NO_COLUMN ? "" : row->cells[mapping->time.date];
        size_t digits = strspn(date, "0123456789");
        has_short_dates |=
            digits > 0 && digits <= 2 && date[digits] && g_ascii_isdigit(date[digits + 1]);
    }
    gboolean ok = is_decided(&verdict) || (!has_short_dates && verdict.order == ORDER_NONE) ||
                  weigh_file(&verdict, mapping, source, options, error);
    g_autofree char *example = verdict.example;
    if (ok && verdict.order == ORDER_EITHER && example[strspn(example, "0123456789")] == '.') {
        verdict.order = ORDER_DAY_FIRST;
        g_string_append_printf(
            notes,
            "Dates with dots, as in %s, were read day-first; --date-format can say otherwise.\n",
            example);
    }
    mapping->time.format.order = mapping->until.format.order = verdict.order;
    return ok && (verdict.order != ORDER_EITHER || fail_ambiguous(&verdict, table, error));
}
