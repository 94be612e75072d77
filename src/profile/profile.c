#include "profile/profile.h"

#include "parse/decimal.h"

#define MOST 0.8
enum { SHORTEST_PROSE = 70 };

/* A number that is padded is no amount. */
static bool is_padded(const char *cell)
{
    return *cell == '0' && g_ascii_isdigit(cell[1]);
}

static bool is_code(const char *cell)
{
    size_t digits = 0, length = 0;
    for (; cell[length]; length++)
        digits += g_ascii_isdigit(cell[length]);
    return 2 * digits >= length || strstr(cell, "://");
}

static bool is_prose(const char *cell)
{
    return g_utf8_strlen(cell, -1) >= SHORTEST_PROSE;
}

Profile profile_of(const Table *table, int column)
{
    Profile profile = {VALUES_NONE, table_fill(table, column), table_distinct(table, column)};
    if (profile.fill > 0)
        profile.kind = table_share(table, column, is_decimal) > MOST &&
                               table_share(table, column, is_padded) == 0
                           ? VALUES_NUMBER
                       : table_share(table, column, is_code) > 0.5  ? VALUES_CODE
                       : table_share(table, column, is_prose) > 0.5 ? VALUES_PROSE
                                                                    : VALUES_NAME;
    return profile;
}

double profile_constancy(const Table *table, int column, const int *groups)
{
    g_autofree const char **first = g_new0(const char *, table->sample->len);
    unsigned later = 0, same = 0;
    for (unsigned row = 0; row < table->sample->len; row++) {
        const char *cell = table_cell(table, row, column);
        if (groups[row] < 0)
            continue;
        later += first[groups[row]] != NULL;
        same += first[groups[row]] && g_str_equal(first[groups[row]], cell);
        first[groups[row]] = first[groups[row]] ? first[groups[row]] : cell;
    }
    return later ? (double)same / later : 1;
}
