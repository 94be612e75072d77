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
    /* Boyer and Moore's vote finds the value that most of a group has, wherever the strays are. */
    struct {
        const char *value;
        unsigned lead;
    } *votes = g_malloc0_n(table->sample->len, sizeof *votes);
    unsigned rows = 0, firsts = 0, same = 0;
    for (unsigned row = 0; row < table->sample->len; row++) {
        const char *cell = table_cell(table, row, column);
        int group = groups[row];
        if (group < 0)
            continue;
        rows++;
        firsts += !votes[group].value;
        if (votes[group].lead == 0)
            votes[group].value = cell;
        if (g_strcmp0(votes[group].value, cell) == 0)
            votes[group].lead++;
        else
            votes[group].lead--;
    }
    for (unsigned row = 0; row < table->sample->len; row++)
        same += groups[row] >= 0 &&
                g_strcmp0(votes[groups[row]].value, table_cell(table, row, column)) == 0;
    g_free(votes);
    return rows > firsts ? (double)(same - firsts) / (rows - firsts) : 1;
}

NumberColumn profile_numbers(const Table *table, int column, char usual_mark)
{
    g_autofree const char **cells = g_new(const char *, table->sample->len);
    g_autofree double *numbers = g_new(double, table->sample->len);
    for (unsigned row = 0; row < table->sample->len; row++)
        cells[row] = table_cell(table, row, column);
    return number_column_learn(cells, table->sample->len, usual_mark, numbers);
}
