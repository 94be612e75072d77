#include "base/parse/column_list.h"

#include "base/failure.h"

int columns_find(GStrv columns, const char *name)
{
    g_autofree char *valid = g_utf8_make_valid(name, -1),
                    *composed = g_utf8_normalize(g_strstrip(valid), -1, G_NORMALIZE_NFC);
    g_autofree char *wanted = g_utf8_casefold(composed, -1);
    for (int column = 0; columns[column]; column++) {
        g_autofree char *folded = g_utf8_casefold(columns[column], -1);
        if (g_str_equal(folded, wanted))
            return column;
    }
    return NO_COLUMN;
}

char *columns_text(GStrv columns)
{
    enum { MOST = 40 };
    GString *list = g_string_new(NULL);
    for (int column = 0; columns[column] && column < MOST; column++) {
        g_autofree char *name =
            g_utf8_substring(columns[column], 0, MIN(40, g_utf8_strlen(columns[column], -1)));
        g_string_append_printf(list, "%s%s", column ? ", " : "", name);
    }
    g_string_append(list, g_strv_length(columns) > MOST ? ", …" : "");
    return g_string_free(list, FALSE);
}

gboolean columns_require(GStrv columns, const char *name, int *column, GError **error)
{
    *column = columns_find(columns, name);
    if (*column != NO_COLUMN)
        return TRUE;
    g_autofree char *list = columns_text(columns);
    return fail(error, "there is no column \"%s\"\n  the columns are: %s", name, list);
}
