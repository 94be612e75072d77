#include "base/parse/condition.h"

#include "base/failure.h"
#include "base/parse/column_list.h"
#include "base/parse/decimal.h"

#include <math.h>

enum { MAX_CONDITION_BYTES = 8000, SHORT_TEXT_SIZE = 256 };

/* The longer ones first, so that they are found first. */
static const char *const SYMBOLS[COMPARISON_COUNT] = {"!=", "<=", ">=", "=", "<", ">", "~"};

const char *comparator_symbol(Comparator comparator)
{
    return SYMBOLS[comparator];
}

static Comparator comparator_at(const char *text)
{
    Comparator comparator = 0;
    while (comparator < COMPARISON_COUNT && !g_str_has_prefix(text, SYMBOLS[comparator]))
        comparator++;
    return comparator;
}

void condition_append_value(GString *text, const char *value)
{
    for (; *value; value++) {
        if (strchr(",\\\n\r", *value))
            g_string_append_c(text, '\\');
        g_string_append_len(text, *value == '\n' ? "n" : *value == '\r' ? "r" : value, 1);
    }
}

static GStrv folded_values(const char *list)
{
    g_autofree char *composed = g_utf8_normalize(list, -1, G_NORMALIZE_NFC),
                    *folded = g_utf8_casefold(composed, -1);
    g_autoptr(GStrvBuilder) values = g_strv_builder_new();
    g_autoptr(GString) value = g_string_new(NULL);
    g_strv_builder_add(values, g_strstrip(folded));
    for (const char *at = folded;; at++) {
        if (*at == '\\' && at[1] && strchr(",\\nr", at[1])) {
            at++;
            g_string_append_len(value, *at == 'n' ? "\n" : *at == 'r' ? "\r" : at, 1);
        } else if (*at && *at != ',') {
            g_string_append_len(value, at, 1);
        } else {
            g_strv_builder_add(values, g_strstrip(value->str));
            g_string_truncate(value, 0);
            if (!*at)
                return g_strv_builder_end(values);
        }
    }
}

/* A column's name may have such a sign in it, so the longest name that there is counts. */
static const char *find_comparator(const char *text, GStrv columns, int *column)
{
    const char *found = NULL;
    *column = NO_COLUMN;
    for (const char *at = text; *at; at++) {
        if (comparator_at(at) == COMPARISON_COUNT)
            continue;
        g_autofree char *name = g_strndup(text, (gsize)(at - text));
        int named = columns_find(columns, name);
        if (!found || named != NO_COLUMN) {
            found = at;
            *column = named;
        }
    }
    return found;
}

static bool orders(Comparator comparator)
{
    return comparator != IS && comparator != IS_NOT && comparator != CONTAINS;
}

static bool is_iso_date(const char *text)
{
    return text && g_ascii_isdigit(text[0]) && g_ascii_isdigit(text[1]) &&
           g_ascii_isdigit(text[2]) && g_ascii_isdigit(text[3]) && text[4] == '-';
}

gboolean condition_parse(const char *text, GStrv columns, Condition *condition, GError **error)
{
    *condition = (Condition){0};
    if (strlen(text) > MAX_CONDITION_BYTES)
        return fail(error, "a condition is longer than the limit of %d bytes", MAX_CONDITION_BYTES);
    g_autofree char *valid = g_utf8_make_valid(text, -1), *list = columns_text(columns);
    const char *sign = find_comparator(valid, columns, &condition->column);
    if (!sign)
        return fail_as(
            error, FAILURE_USAGE,
            "\"%s\" has none of = != < <= > >= ~ after its column\n  the columns are: %s", valid,
            list);
    g_autofree char *name = g_strndup(valid, (gsize)(sign - valid));
    if (!columns_require(columns, g_strstrip(name), &condition->column, error))
        return fail_at(error, "\"%s\", character 1", valid);
    condition->comparator = comparator_at(sign);
    const char *rest = sign + strlen(SYMBOLS[condition->comparator]);
    condition->values = folded_values(rest);
    condition->numbers = g_new0(double, g_strv_length(condition->values));
    for (int i = 0; condition->values[i]; i++) {
        if (!decimal_parse(condition->values[i], 0, &condition->numbers[i]))
            condition->numbers[i] = NAN;
    }
    return !orders(condition->comparator) || !isnan(*condition->numbers) ||
           is_iso_date(*condition->values) ||
           fail(error,
                "\"%s\", character %ld: %s takes a number, or a date such as 2021-06-14\n  the "
                "columns are: %s",
                valid, g_utf8_pointer_to_offset(valid, rest) + 1, SYMBOLS[condition->comparator],
                list);
}

void condition_clear(Condition *condition)
{
    g_strfreev(condition->values);
    g_free(condition->numbers);
}

static unsigned char in_lower_case(char letter)
{
    return (unsigned char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
}

/* False unless it is short and all ASCII, as most cells are. */
static bool fold_quickly(const char *cell, char folded[SHORT_TEXT_SIZE])
{
    size_t length = 0;
    for (; (signed char)cell[length] > 0 && length + 1 < SHORT_TEXT_SIZE; length++)
        folded[length] = (char)in_lower_case(cell[length]);
    folded[length] = '\0';
    return !cell[length];
}

static bool is_listed(const Condition *condition, const char *cell, double number)
{
    char buffer[SHORT_TEXT_SIZE];
    g_autofree char *folded = fold_quickly(cell, buffer) ? NULL : g_utf8_casefold(cell, -1);
    const char *text = folded ? folded : buffer;
    if (condition->comparator == CONTAINS)
        return strstr(text, *condition->values) != NULL;
    for (int i = 0; condition->values[i]; i++) {
        if (strcmp(condition->values[i], text) == 0 ||
            (i > 0 && fabs(number) < 1e15 && condition->numbers[i] == number))
            return true;
    }
    return false;
}

/* As far as the date goes, so that all of a day is equal to it. */
static int compare_with_date(const char *cell, const char *date)
{
    for (; *date && in_lower_case(*cell) == (unsigned char)*date; date++)
        cell++;
    return *date ? in_lower_case(*cell) - (unsigned char)*date : 0;
}

bool condition_holds(const Condition *condition, const char *cell, double number)
{
    if (!orders(condition->comparator))
        return is_listed(condition, cell, number) != (condition->comparator == IS_NOT);
    double difference = number - *condition->numbers;
    if (isnan(*condition->numbers) && is_iso_date(cell))
        difference = compare_with_date(cell, *condition->values);
    switch (condition->comparator) {
    case AT_MOST:
        return difference <= 0;
    case AT_LEAST:
        return difference >= 0;
    case BELOW:
        return difference < 0;
    default:
        return difference > 0;
    }
}

bool condition_orders_numbers(const Condition *condition)
{
    return orders(condition->comparator) && !isnan(*condition->numbers);
}
