#include "data/count/column_facts.h"

#include "base/number.h"
#include "data/column/reading.h"

#include <math.h>

static NumberText brief(double number)
{
    NumberText text;
    g_snprintf(text.text, sizeof text.text,
               fabs(number) < 1e7 && number == floor(number) ? "%.0f" : "%.5g", number + 0.0);
    return fabs(number) < 1e5 || number == floor(number) ? text : short_number_text(number);
}

static int64_t describe_numbers(const Column *column, ColumnFacts *facts)
{
    double least = INFINITY, most = -INFINITY;
    int64_t lacking = 0;
    for (uint32_t code = 0; code < column->code_count; code++) {
        double value = column_value(column, code);
        if (isnan(value)) {
            lacking += column_count(column, code);
        } else if (column_count(column, code) > 0) {
            least = lesser(least, value);
            most = greater(most, value);
        }
    }
    g_snprintf(facts->holds, sizeof facts->holds, "%s%s%s",
               least < most ? brief(least).text : "always", least < most ? " to " : " ",
               brief(most).text);
    return lacking;
}

static void count_empty(uint32_t code, const char *cell, void *count)
{
    if (code > 0 && !*cell)
        (*(_Atomic int64_t *)count)++;
}

static int64_t describe_texts(const Column *column, ColumnFacts *facts)
{
    _Atomic int64_t empty = column_count(column, 0);
    int64_t different = 0;
    for (uint32_t code = 1; column->codes && code < column->code_count; code++)
        different += column->counts[code] > 0;
    if (!column->codes)
        column_visit(column, true, count_empty, (void *)&empty);
    if (different > 1)
        g_snprintf(facts->holds, sizeof facts->holds, "%s values", count_text(different).text);
    else
        g_strlcpy(facts->holds,
                  !column->codes ? "many values"
                  : different    ? "one value"
                                 : "nothing",
                  sizeof facts->holds);
    return empty;
}

gboolean column_facts_get(Store *store, const Dataset *dataset, int index, ColumnFacts *facts,
                          GError **error)
{
    *facts = (ColumnFacts){0};
    g_autoptr(Column) column = column_read(store, dataset, index, false, NULL, error);
    if (!column)
        return FALSE;
    g_autoptr(GArray) numbers = column_sample_numbers(column, NULL, column->rows);
    facts->are_numbers = numbers->len > 0;
    int64_t lacking = (facts->are_numbers ? describe_numbers : describe_texts)(column, facts);
    if (lacking > 0)
        g_snprintf(facts->lacks, sizeof facts->lacks, "%s missing", count_text(lacking).text);
    return TRUE;
}
