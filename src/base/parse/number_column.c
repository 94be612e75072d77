#include "base/parse/number_column.h"

#include "base/geo/rect.h"
#include "base/parse/decimal.h"
#include "base/parse/markers.h"

#include <glib.h>
#include <math.h>

char mark_shown_by(const char *const *cells, size_t count, char usual_mark)
{
    for (size_t i = 0; i < MIN(count, CELLS_THAT_SHOW_THE_MARK); i++) {
        if (decimal_mark_shown(cells[i]) && is_decimal(cells[i]))
            return decimal_mark_shown(cells[i]);
    }
    return usual_mark;
}

double number_in_cell(const char *cell, char mark)
{
    double number;
    return !g_ascii_isalpha(*cell) &&
                   (decimal_parse(cell, mark, &number) || decimal_parse(cell, 0, &number))
               ? number
               : NAN;
}

static bool is_short_marker(double number)
{
    return number == -9 || number == -99 || number == -9.9 || number == -99.9;
}

static bool could_be_marker(double number)
{
    return is_short_marker(number) || number_is_marker(number, 0, 0);
}

/* -9 is also a temperature, so it takes a column that is never negative otherwise. */
static bool is_marker(double number, double low, double high)
{
    if (!is_short_marker(number))
        return number_is_marker(number, low, high);
    return high > 0 && (number > -10 ? low >= 0 : number < 3 * low);
}

static void find_range(NumberColumn *column, const double *numbers, size_t count, bool trusts_all)
{
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        bool adds_nothing = numbers[i] >= low && numbers[i] <= high &&
                            (numbers[i] >= column->least_weight || numbers[i] <= MIN_WEIGHT);
        if (adds_nothing || isnan(numbers[i]))
            continue;
        double value = number_column_value(column, numbers[i]);
        if (isnan(value) || (!trusts_all && could_be_marker(value)))
            continue;
        low = lesser(low, value);
        high = greater(high, value);
        column->least_weight = lesser(column->least_weight, value > MIN_WEIGHT ? value : 1);
    }
    column->low = low <= high ? low : 0;
    column->high = low <= high ? high : 0;
}

NumberColumn number_column_of(const double *numbers, size_t count, char mark)
{
    NumberColumn column = {mark, .least_weight = 1};
    find_range(&column, numbers, count, false);
    bool has_doubtful = false;
    for (size_t i = 0; i < count; i++) {
        if (isnan(numbers[i]) || (numbers[i] >= column.low && numbers[i] <= column.high))
            continue;
        double value = number_column_value(&column, numbers[i]);
        has_doubtful |= !isnan(value);
        if (column.marker_count < MAX_MARKERS && is_marker(value, column.low, column.high))
            column.markers[column.marker_count++] = value;
    }
    if (has_doubtful)
        find_range(&column, numbers, count, true);
    return column;
}

NumberColumn number_column_learn(const char *const *cells, size_t count, char usual_mark,
                                 double *numbers)
{
    char mark = mark_shown_by(cells, count, usual_mark);
    for (size_t i = 0; i < count; i++)
        numbers[i] = number_in_cell(cells[i], mark);
    return number_column_of(numbers, count, mark);
}

double number_column_value(const NumberColumn *column, double number)
{
    for (int i = 0; i < column->marker_count; i++) {
        if (number == column->markers[i])
            return NAN;
    }
    return number;
}

double number_column_meant(const NumberColumn *column, double number)
{
    /* A long marker may first come after the rows that the column was learnt from. */
    return number < 0 && number_is_marker(number, column->low, column->high)
               ? NAN
               : number_column_value(column, number);
}

double number_column_read(const NumberColumn *column, const char *cell)
{
    return number_column_meant(column, number_in_cell(cell, column->mark));
}

double number_column_weight(const NumberColumn *column, double value)
{
    return value > 0 ? clamped(value, MIN_WEIGHT, MAX_WEIGHT) : column->least_weight;
}
