#include "ingest/detect/header_dates.h"

#include "base/parse/column_names.h"
#include "base/parse/decimal.h"

#include <math.h>

enum { MANY_DATES = 3 };

static bool read_header(const char *name, TimeFormat format, WrittenTime *time)
{
    double year;
    bool is_number = decimal_parse(name, 0, &year);
    if (is_number && !format.pattern && !format.numbers &&
        (year < 1500 || year > 2200 || year != floor(year)))
        return false;
    format.numbers = is_number && !format.numbers ? NUMBERS_YEARS : format.numbers;
    return cell_has_digit(name) && time_parse(name, format, time) && time->time > -500 * YEAR;
}

/* As precise as it was written: a year, a month, a day or a moment. */
static char *date_as_written(const WrittenTime *time)
{
    size_t length = time->has_clock ? 19 : time->months == 12 ? 4 : time->months ? 7 : 10;
    return g_strndup(timestamp_text(time->time).text, length);
}

bool table_may_have_times(const Table *table)
{
    for (int i = 0; i < table->column_count; i++) {
        WrittenTime time;
        const char *cell = table_example(table, i)->cells[i], *name = table->columns[i];
        if (!read_header(name, (TimeFormat){0}, &time) &&
            (name_score(name, NAME_TIME) + name_score(name, NAME_YEAR) +
                     name_score(name, NAME_DAY) >
                 0 ||
             (!is_decimal(cell) && time_parse(cell, (TimeFormat){0}, &time))))
            return true;
    }
    return false;
}

/* One or two dates are the table's subject only if it has no other time, and few other numbers. */
static bool is_wide(const Table *table, TimeFormat format, bool is_expected)
{
    int dates = 0, others = 0;
    for (int i = 0; i < table->column_count && dates < MANY_DATES; i++) {
        const char *name = table->columns[i];
        if (table_share(table, i, is_decimal) <= 0.8)
            continue;
        if (read_header(name, format, &(WrittenTime){0}))
            dates++;
        else
            others += MAX(name_score(name, NAME_LON), name_score(name, NAME_LAT)) < NAME_AFFIX;
    }
    return dates > 0 && table_find(table, "date") == NO_COLUMN &&
           (is_expected || dates == MANY_DATES ||
            (others <= dates && !table_may_have_times(table)));
}

static gboolean find_order(const Table *table, TimeFormat *format, DayOrder earlier, GString *notes,
                           GError **error)
{
    DayOrder shown = ORDER_NONE;
    const char *example = NULL;
    for (GStrv name = table->columns; *name; name++) {
        WrittenTime time;
        if (!read_header(*name, *format, &time))
            continue;
        if (shown > ORDER_EITHER && time.order > ORDER_EITHER && time.order != shown)
            return fail(error,
                        "the header %s does not have its day and month in the order of the others",
                        *name);
        example = !example && time.order == ORDER_EITHER ? *name : example;
        shown = MAX(shown, time.order);
    }
    if (format->order == ORDER_NONE)
        format->order = day_order_decide(shown, earlier, example, notes);
    return format->order != ORDER_EITHER || fail_day_order("the header", NULL, example, error);
}

gboolean header_dates_find(const Table *table, const char *date_format, bool is_expected,
                           DayOrder earlier, HeaderDates *found, GString *notes, GError **error)
{
    TimeFormat format = {0};
    *found = (HeaderDates){0};
    if (date_format)
        time_format_apply(&format, date_format);
    if (!is_wide(table, format, is_expected))
        return TRUE;
    if (!find_order(table, &format, earlier, notes, error))
        return FALSE;
    *found = (HeaderDates){g_new0(char *, (size_t)table->column_count + 1), format.order};
    for (int i = 0; i < table->column_count; i++) {
        WrittenTime time;
        found->dates[i] =
            read_header(table->columns[i], format, &time) ? date_as_written(&time) : g_strdup("");
    }
    return TRUE;
}
