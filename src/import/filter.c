#include "import/filter.h"

#include "base/failure.h"
#include "parse/decimal.h"

#include <math.h>

typedef struct {
    int column;
    GStrv values; /* case-folded; the first is the whole list, for a value that has a comma in it */
} Condition;

static void condition_clear(void *condition)
{
    g_strfreev(((Condition *)condition)->values);
}

static GStrv folded_values(const char *list)
{
    g_autofree char *composed = g_utf8_normalize(list, -1, G_NORMALIZE_NFC),
                    *folded = g_utf8_casefold(composed, -1);
    g_auto(GStrv) parts = g_strsplit(folded, ",", -1);
    g_autoptr(GStrvBuilder) values = g_strv_builder_new();
    g_strv_builder_add(values, folded);
    for (GStrv part = parts; *part; part++)
        g_strv_builder_add(values, g_strstrip(*part));
    return g_strv_builder_end(values);
}

Filter *filter_new(const Table *table, GStrv conditions, GError **error)
{
    g_autoptr(GArray) filter = g_array_new(FALSE, FALSE, sizeof(Condition));
    g_array_set_clear_func(filter, condition_clear);
    for (; conditions && *conditions; conditions++) {
        g_autofree char *valid = g_utf8_make_valid(*conditions, -1);
        g_auto(GStrv) sides = g_strsplit(valid, "=", 2);
        Condition condition;
        if (g_strv_length(sides) != 2) {
            fail_as(error, FAILURE_USAGE, "--where takes COLUMN=VALUE[,VALUE…], not \"%s\"", valid);
            return NULL;
        }
        if (!table_require(table, "where", sides[0], &condition.column, error))
            return NULL;
        condition.values = folded_values(sides[1]);
        g_array_append_val(filter, condition);
    }
    return g_steal_pointer(&filter);
}

static bool condition_holds(const Condition *condition, const char *cell)
{
    g_autofree char *folded = g_utf8_casefold(cell, -1);
    double number, wanted;
    bool is_number = decimal_parse(cell, 0, &number) && fabs(number) < 1e15;
    for (GStrv value = condition->values; *value; value++) {
        if (g_str_equal(*value, folded) || (value > condition->values && is_number &&
                                            decimal_parse(*value, 0, &wanted) && wanted == number))
            return true;
    }
    return false;
}

bool filter_accepts(const Filter *filter, const Row *row)
{
    for (unsigned i = 0; i < filter->len; i++) {
        const Condition *condition = &g_array_index(filter, Condition, i);
        if (!condition_holds(condition, row->cells[condition->column]))
            return false;
    }
    return true;
}
