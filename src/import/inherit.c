#include "import/inherit.h"

#include <string.h>

static void inherit(char **option, const char *stored, bool fits)
{
    if (!*option && *stored && fits)
        *option = g_strdup(stored);
}

void inherit_columns(ImportOptions *options, const Dataset *stored, const Table *table,
                     bool is_feed)
{
    g_autoptr(Template) text = strchr(stored->text_source, '{')
                                   ? template_parse(stored->text_source, table->columns, NULL)
                                   : NULL;
    inherit(&options->timezone, stored->timezone, true);
    /* A feed's rows that lack the id are known by their content; a file's would be doubled. */
    inherit(&options->columns[ROLE_ID], stored->key_column,
            is_feed ? table_find(table, stored->key_column) != NO_COLUMN
                    : !g_str_equal(stored->key_column, KEY_BY_CONTENT));
    inherit(&options->columns[ROLE_TEXT], stored->text_source,
            text || table_find(table, stored->text_source) != NO_COLUMN);
    inherit(&options->columns[ROLE_CATEGORY], stored->category_column,
            table_find(table, stored->category_column) != NO_COLUMN);
    inherit(&options->columns[ROLE_WEIGHT], stored->weight_column,
            table_find(table, stored->weight_column) != NO_COLUMN);
    inherit(&options->track, stored->track_column,
            table_find(table, stored->track_column) != NO_COLUMN);
}

void inherit_reading(Mapping *mapping, const ImportOptions *given, const Dataset *stored,
                     const Table *table)
{
    if (*stored->category_column && mapping->category == table_find(table, stored->category_column))
        mapping->classes = classes_read(stored->class_limits);
    mapping->text_falls_back |=
        !given->columns[ROLE_TEXT] && *stored->text_source && !mapping->is_export;
}
