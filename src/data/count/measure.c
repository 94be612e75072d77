#include "data/count/measure.h"

#include "base/parse/decimal.h"
#include "data/query/remembered.h"
#include "data/store/chunk_entry.h"
#include "data/store/fields.h"

#include <string.h>

/* A few numbers among many empty cells may have escaped the sample. */
static const char *first_word_of(const Column *column, bool *has_numbers,
                                 char buffer[SHORT_CELL_SIZE])
{
    *has_numbers = false;
    for (uint32_t code = 1; code < column->code_count; code++) {
        *has_numbers |= !isnan(column->numbers[code]);
        const char *cell = isnan(column->numbers[code]) ? column_cell(column, code, buffer) : "";
        if (!cell_is_missing(cell))
            return cell;
    }
    return NULL;
}

gboolean measure_get(Store *store, Dataset *dataset, const LayerChoices *choices, Measure *measure,
                     GError **error)
{
    const char *name;
    *measure = (Measure){measure_parse(choices->measure, &name)};
    if (measure->kind == MEASURE_COUNT)
        return TRUE;
    int field;
    if (!field_require(dataset, name, &field, error) ||
        !(measure->column = remembered_column(store, dataset, field, error)))
        return fail_at(error, "measure");
    g_autoptr(GArray) sample = column_sample_numbers(measure->column, NULL, measure->column->rows);
    if (sample->len > 0)
        return TRUE;
    char buffer[SHORT_CELL_SIZE];
    bool has_numbers;
    const char *word = first_word_of(measure->column, &has_numbers, buffer);
    if (word)
        return fail(error, "measure: a %s needs numbers, but \"%s\" has text such as \"%.*s\"",
                    MEASURE_NAMES[measure->kind], name,
                    (int)MIN(strcspn(word, "\n"), label_text_length(word)), word);
    return has_numbers || fail(error, "measure: a %s needs numbers, but \"%s\" is empty",
                               MEASURE_NAMES[measure->kind], name);
}

void measure_clear(Measure *measure)
{
    g_clear_pointer(&measure->column, column_unref);
}

double total_value(const Total *total, const Measure *measure)
{
    if (measure->kind == MEASURE_COUNT)
        return total->rows;
    if (total->numbers == 0)
        return measure->kind == MEASURE_SUM && total->rows == 0 ? 0 : NAN;
    return (total->sum + total->lost) / (measure->kind == MEASURE_MEAN ? total->numbers : 1);
}
