#include "ingest/read/reshape.h"

#include "base/number.h"
#include "base/parse/decimal.h"

typedef struct {
    RowReader base;
    Table *table;
    RowBuilder builder;
    MoreColumns more;
    /* Of a wide table: */
    GStrv dates;          /* by column; empty for one that is no date */
    bool has_whole_names; /* its first column of text tells the rows apart */
    Row row;
    int column;
} Reshaper;

static void close_reshaper(RowReader *base)
{
    Reshaper *reshaper = (Reshaper *)base;
    if (reshaper->more.free_data)
        reshaper->more.free_data(reshaper->more.data);
    table_free(reshaper->table);
    row_builder_clear(&reshaper->builder);
    g_strfreev(reshaper->dates);
    g_strfreev(base->columns);
    g_free(reshaper);
}

static void describe(RowReader *base, GString *notes)
{
    Reshaper *reshaper = (Reshaper *)base;
    RowReader *inner = reshaper->table->reader;
    if (inner->describe)
        inner->describe(inner, notes);
    if (reshaper->more.describe)
        reshaper->more.describe(reshaper->more.data, notes);
}

static Reshaper *reshaper_new(Table *table, GStrvBuilder *names)
{
    Reshaper reshaper = {*table->reader, table, row_builder_make(), .column = table->column_count};
    reshaper.base.columns = g_strv_builder_end(names);
    reshaper.base.close = close_reshaper;
    reshaper.base.describe = describe;
    reshaper.base.has_geometry = false;
    return g_memdup2(&reshaper, sizeof reshaper);
}

static void add_text(RowBuilder *builder, const char *text)
{
    row_builder_add(builder, text, strlen(text));
}

/* A row with more cells than columns keeps them, and so is still seen to be too wide. */
static gboolean next_with_more(RowReader *base, Row *row, GError **error)
{
    Reshaper *reshaper = (Reshaper *)base;
    if (!table_next(reshaper->table, row, error))
        return FALSE;
    if (!row->cells)
        return TRUE;
    row_builder_reset(&reshaper->builder);
    for (size_t i = 0; i < row->count; i++)
        add_text(&reshaper->builder, row->cells[i]);
    reshaper->more.fill(reshaper->more.data, row->cells, &reshaper->builder);
    base->progress = reshaper->table->reader->progress;
    *row = row_builder_finish(&reshaper->builder, row->line);
    return TRUE;
}

Table *table_with_more_columns(Table *table, MoreColumns more, GError **error)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    g_strv_builder_addv(names, (const char **)table->columns);
    g_strv_builder_addv(names, (const char **)more.names);
    Reshaper *reshaper = reshaper_new(table, names);
    reshaper->more = more;
    reshaper->base.next = next_with_more;
    return table_over(&reshaper->base, table->format, error);
}

static void build_long_row(Reshaper *reshaper)
{
    const Row *wide = &reshaper->row;
    g_autoptr(GString) place = g_string_new(NULL);
    row_builder_reset(&reshaper->builder);
    for (int i = 0, names = 0; i < reshaper->table->column_count; i++) {
        if (*reshaper->dates[i])
            continue;
        add_text(&reshaper->builder, wide->cells[i]);
        if (!is_decimal(wide->cells[i]) && names++ < 2 && *wide->cells[i] &&
            !(place->len > 0 && (reshaper->has_whole_names || strlen(wide->cells[i]) <= 3)))
            g_string_append_printf(place, "%s%s", place->len ? ", " : "", wide->cells[i]);
    }
    add_text(&reshaper->builder, place->len ? place->str : number_text((double)wide->line).text);
    add_text(&reshaper->builder, reshaper->dates[reshaper->column]);
    add_text(&reshaper->builder, wide->cells[reshaper->column]);
    for (size_t i = (size_t)reshaper->table->column_count; i < wide->count; i++)
        add_text(&reshaper->builder, wide->cells[i]);
}

static gboolean next_long(RowReader *base, Row *row, GError **error)
{
    Reshaper *reshaper = (Reshaper *)base;
    do {
        if (++reshaper->column < reshaper->table->column_count)
            continue;
        if (!table_next(reshaper->table, &reshaper->row, error))
            return FALSE;
        *row = (Row){0};
        if (!reshaper->row.cells)
            return TRUE;
        reshaper->column = 0;
    } while (!*reshaper->dates[reshaper->column] ||
             cell_is_missing(reshaper->row.cells[reshaper->column]));
    build_long_row(reshaper);
    base->progress = reshaper->table->reader->progress;
    *row = row_builder_finish(&reshaper->builder, reshaper->row.line);
    return TRUE;
}

static bool has_whole_names(const Table *table, GStrv dates)
{
    for (int i = 0; dates[i]; i++) {
        if (!*dates[i] && table_share(table, i, is_decimal) < 0.5)
            return table_fill(table, i) == 1 && table_distinct(table, i) == table->sample->len &&
                   strlen(table_example(table, i)->cells[i]) > 3;
    }
    return false;
}

Table *table_made_long(Table *table, GStrv dates, GError **error)
{
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (int i = 0; i < table->column_count; i++) {
        if (!*dates[i])
            g_strv_builder_add(names, table->columns[i]);
    }
    g_strv_builder_add_many(names, "place", "date", "value", NULL);
    Reshaper *reshaper = reshaper_new(table, names);
    reshaper->dates = dates;
    reshaper->has_whole_names = has_whole_names(table, dates);
    reshaper->base.next = next_long;
    reshaper->base.id_column = NULL;
    reshaper->base.was_wide = true;
    return table_over(&reshaper->base, table->format, error);
}
