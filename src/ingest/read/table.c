#include "ingest/read/table.h"

#include "base/failure.h"
#include "base/parse/column_names.h"
#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"
#include "base/parse/time_parts.h"
#include "ingest/json/json.h"
#include "ingest/read/readers.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

enum { SAMPLE_BYTES = 16 << 20, HEADER_WITHIN = 100 };

static void sample_row_clear(void *row)
{
    g_strfreev(((SampleRow *)row)->cells);
}

static SampleRow *sample_at(const Table *table, unsigned index)
{
    return &g_array_index(table->sample, SampleRow, index);
}

static gboolean next_with_text(Table *table, Row *row, GError **error)
{
    do {
        if (!table->reader->next(table->reader, row, error))
            return FALSE;
        while (row->count > 0 && !*row->cells[row->count - 1])
            row->count--;
    } while (row->cells && row->count == 0 && !table->reader->has_geometry);
    return TRUE;
}

static SampleRow copy_of(const Row *row, size_t *bytes)
{
    SampleRow copy = {g_new0(char *, row->count + 1), row->count, row->line};
    for (size_t i = 0; i < row->count; i++) {
        copy.cells[i] = g_strdup(row->cells[i]);
        *bytes += strlen(row->cells[i]) + 32;
    }
    return copy;
}

static gboolean read_sample(Table *table, GError **error)
{
    for (size_t bytes = 0; table->sample->len < SAMPLE_ROWS && bytes < SAMPLE_BYTES;) {
        Row row;
        if (!next_with_text(table, &row, error))
            return FALSE;
        if (!row.cells)
            break;
        SampleRow copy = copy_of(&row, &bytes);
        g_array_append_val(table->sample, copy);
    }
    return table->sample->len > 0 || fail_as(error, FAILURE_EMPTY, "it has no rows");
}

static bool is_data(const char *cell)
{
    double value;
    LonLat place;
    return coordinate_parse(cell, &value) || point_parse(cell, false, &place);
}

static bool has_text(const char *cell)
{
    return *cell;
}

static size_t count_cells(const SampleRow *row, CellTest *test)
{
    size_t count = 0;
    for (size_t i = 0; i < row->count; i++)
        count += test(row->cells[i]);
    return count;
}

static bool has_cell(const SampleRow *row, const char *text)
{
    for (size_t i = 0; text && i < row->count; i++) {
        if (g_ascii_strcasecmp(row->cells[i], text) == 0)
            return true;
    }
    return false;
}

static double year_in(const char *cell)
{
    double year;
    return decimal_parse(cell, 0, &year) && year >= 1800 && year <= 2100 ? year : NAN;
}

static bool has_three_years_to(const SampleRow *row, size_t last)
{
    return last < row->count && !isnan(year_in(row->cells[last - 2]) +
                                       year_in(row->cells[last - 1]) + year_in(row->cells[last]));
}

/* As the header of a table with a column for each year, or for each census, either way round. */
static bool heads_years(const SampleRow *row, const SampleRow *below)
{
    for (size_t i = 2; i < row->count; i++) {
        double middle = year_in(row->cells[i - 1]), step = year_in(row->cells[i]) - middle;
        if (middle - year_in(row->cells[i - 2]) == step && fabs(step) >= 1 && fabs(step) <= 10 &&
            fmod(middle, step) == 0 && !(fabs(step) > 1 && has_three_years_to(below, i)))
            return true;
    }
    return false;
}

/* With no header above it, a row that has no numbers but years is one, if those below are no years.
 */
static bool heads_few_years(const Table *table, unsigned index)
{
    const SampleRow *row = sample_at(table, index);
    unsigned years_below = 0, below = 0;
    for (size_t i = 0; i < row->count; i++) {
        if (!is_data(row->cells[i]))
            continue;
        if (year_in(row->cells[i]) != floor(year_in(row->cells[i])))
            return false;
        for (unsigned other = index + 1; other < MIN(table->sample->len, HEADER_WITHIN);
             other++, below++)
            years_below += i < sample_at(table, other)->count &&
                           !isnan(year_in(sample_at(table, other)->cells[i]));
    }
    return 2 * years_below < below && count_cells(row, is_data) < count_cells(row, has_text);
}

/* Results of elections name the columns of the first candidate only, and the others' follow.
 * Returns how many of the header's last names repeat so in the row; 0 if none do. */
static size_t repeated_names(const SampleRow *header, const SampleRow *row)
{
    if (count_cells(header, has_text) < header->count || count_cells(header, is_data) > 0)
        return 0;
    for (size_t length = 2; length < header->count && header->count + length <= row->count;
         length++) {
        size_t first = header->count - length, numbers = 0;
        bool repeats = (row->count - first) % length == 0;
        for (size_t i = first; repeats && i < row->count; i++) {
            repeats = is_data(row->cells[i]) == is_data(row->cells[first + (i - first) % length]);
            numbers += is_data(row->cells[i]);
        }
        if (repeats && numbers > 0 && numbers < row->count - first)
            return length;
    }
    return 0;
}

/* The first row that names the coordinates; failing that, the fullest one above the data. */
static unsigned find_header(Table *table, const ReadOptions *options)
{
    unsigned limit = MIN(table->sample->len, HEADER_WITHIN), header = 0;
    table->has_header = true;
    for (unsigned i = 0; i < limit; i++) {
        const SampleRow *row = sample_at(table, i);
        if (options->lon_column ? has_cell(row, options->lon_column)
                                : names_both_coordinates((const char **)row->cells, row->count) &&
                                      2 * count_cells(row, is_data) < row->count)
            return i;
    }
    for (unsigned i = 0; i < limit; i++) {
        if (heads_years(sample_at(table, i), sample_at(table, MIN(i + 1, table->sample->len - 1))))
            return i;
    }
    size_t usual = count_cells(sample_at(table, table->sample->len / 2), has_text), most = 0;
    for (unsigned i = 0; i < limit; i++) {
        size_t filled = count_cells(sample_at(table, i), has_text);
        if (4 * filled >= 3 * usual && count_cells(sample_at(table, i), is_data) > 0) {
            bool is_below_header = 4 * most >= 3 * usual ||
                                   (header + 1 == i && repeated_names(sample_at(table, header),
                                                                      sample_at(table, i)) > 0);
            table->has_header = is_below_header || heads_few_years(table, i);
            return is_below_header ? header : i;
        }
        header = filled > most ? i : header;
        most = MAX(most, filled);
    }
    return header;
}

static void set_columns(Table *table, char *const *names, size_t name_count, size_t count)
{
    g_autoptr(GHashTable) used = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    table->columns = g_new0(char *, count + 1);
    table->column_count = (int)count;
    for (size_t i = 0; i < count; i++) {
        g_autofree char *base = i < name_count && *names[i] ? g_utf8_make_valid(names[i], -1)
                                                            : g_strdup_printf("column %zu", i + 1);
        char *name = g_strdup(g_strstrip(base));
        for (int repeat = 2; !g_hash_table_add(used, g_utf8_casefold(name, -1)); repeat++) {
            g_free(name);
            name = g_strdup_printf("%s %d", base, repeat);
        }
        table->columns[i] = name;
    }
}

/* Columns may lack a name at the end of the header, but only if many rows have them. */
static size_t usual_width(const Table *table, size_t least)
{
    size_t width = least;
    for (unsigned wider = table->sample->len; wider > 0; width++) {
        wider = 0;
        for (unsigned i = 0; i < table->sample->len; i++)
            wider += sample_at(table, i)->count > width;
        if (wider == 0 || (table->has_header && 2 * wider <= table->sample->len))
            break;
    }
    return width;
}

/* A server may answer with a sentence. Unlike a header, that has a space after any comma. */
static gboolean fail_without_rows(const Table *table, const Source *source, GError **error)
{
    g_autofree char *words = source_first_words(source);
    if (table->reader->splits_at_separators &&
        !names_both_coordinates((const char *const *)table->columns, (size_t)table->column_count) &&
        !g_regex_match_simple("[,;|\t][^ ]", words, 0, 0))
        return fail(error, "it is no table, and only says: %s", words);
    return fail_as(error, FAILURE_EMPTY, "it has no rows below its header");
}

static gboolean take_header(Table *table, const ReadOptions *options, GError **error)
{
    unsigned header = find_header(table, options);
    const SampleRow *row = sample_at(table, header);
    size_t width = usual_width(table, row->count);
    size_t repeated =
        table->has_header && header + 1 < table->sample->len ? repeated_names(row, row + 1) : 0;
    for (unsigned i = header + 1; repeated > 0 && i < table->sample->len; i++)
        width = MAX(width, sample_at(table, i)->count);
    /* 52,5 in a file of commas is two cells, and would shift every column after it. */
    if (table->has_header && width > row->count && repeated == 0 &&
        table->reader->splits_at_separators)
        return fail(error,
                    "line %d names %zu columns, but most rows have %zu\n  name every column, and "
                    "quote fields that contain the separator",
                    (int)row->line, row->count, width);
    size_t named = repeated > 0 ? width : table->has_header ? row->count : 0;
    g_autofree char **names = g_new(char *, named + 1);
    for (size_t i = 0; i < named; i++)
        names[i] = i < row->count ? row->cells[i] : names[i - repeated];
    set_columns(table, names, named, width);
    table->rows_above = (int)header;
    g_array_remove_range(table->sample, 0, header + table->has_header);
    return TRUE;
}

static void pad_sample(Table *table)
{
    for (unsigned i = 0; i < table->sample->len; i++) {
        SampleRow *row = sample_at(table, i);
        row->cells = g_renew(char *, row->cells, MAX(row->count, (size_t)table->column_count) + 1);
        while (row->count < (size_t)table->column_count)
            row->cells[row->count++] = g_strdup("");
        row->cells[row->count] = NULL;
    }
}

static int compare_names(const void *a, const void *b, void *names)
{
    return g_ascii_strcasecmp(((GStrv)names)[*(const int *)a], ((GStrv)names)[*(const int *)b]);
}

static void order_by_name(Table *table)
{
    table->by_name = g_new(int, (size_t)table->column_count + 1);
    for (int i = 0; i < table->column_count; i++)
        table->by_name[i] = i;
    qsort_r(table->by_name, (size_t)table->column_count, sizeof(int), compare_names,
            table->columns);
}

static Table *table_new(RowReader *reader, const Format *format)
{
    Table table = {reader, .format = format, .sample = g_array_new(FALSE, FALSE, sizeof(SampleRow)),
                   .padded = g_ptr_array_new()};
    g_array_set_clear_func(table.sample, sample_row_clear);
    return g_memdup2(&table, sizeof table);
}

Table *table_over(RowReader *reader, const Format *format, GError **error)
{
    g_autoptr(Table) table = table_new(reader, format);
    if (!read_sample(table, error))
        return NULL;
    table->has_header = true;
    set_columns(table, reader->columns, g_strv_length(reader->columns),
                g_strv_length(reader->columns));
    pad_sample(table);
    order_by_name(table);
    return g_steal_pointer(&table);
}

Table *table_open(Source *source, const ReadOptions *options, GString *notes, GError **error)
{
    static ReaderOpener *const OPENERS[READER_COUNT] = {[READER_DELIMITED] = delimited_open,
                                                        [READER_GDAL] = ogr_open,
                                                        [READER_JSON] = json_open,
                                                        [READER_KML] = kml_open,
                                                        [READER_TCX] = tcx_open,
                                                        [READER_XLSX] = xlsx_open,
                                                        [READER_HURDAT2] = hurdat2_open,
                                                        [READER_NEWS_FEED] = news_feed_open,
                                                        [READER_QUAKEML] = quakeml_open,
                                                        [READER_OSM] = osm_open,
                                                        [READER_GTFS] = gtfs_open,
                                                        [READER_PHOTOS] = photos_open};
    g_autoptr(Table) table =
        table_new(OPENERS[source->format->reader](source, options, notes, error), source->format);
    if (!table->reader || !read_sample(table, error))
        return NULL;
    GStrv names = table->reader->columns;
    table->has_header = names != NULL;
    if (names)
        set_columns(table, names, g_strv_length(names), g_strv_length(names));
    else if (!take_header(table, options, error) ||
             (table->sample->len == 0 && !fail_without_rows(table, source, error)))
        return NULL;
    if (table->rows_above > 0)
        g_string_append_printf(notes, "%d %s%s above the table %s passed over.\n",
                               table->rows_above, table->reader->line_word,
                               table->rows_above == 1 ? "" : "s",
                               table->rows_above == 1 ? "was" : "were");
    pad_sample(table);
    order_by_name(table);
    return g_steal_pointer(&table);
}

void table_free(Table *table)
{
    if (table->reader)
        table->reader->close(table->reader);
    g_strfreev(table->columns);
    g_free(table->by_name);
    g_strfreev(table->missing);
    g_free(table->missing_numbers);
    g_array_unref(table->sample);
    g_ptr_array_unref(table->padded);
    g_free(table);
}

static bool stands_for_none(const Table *table, size_t column, const char *cell)
{
    if (!table->missing || !*cell ||
        (table->reader->has_geometry && (int)column >= table->column_count - 2))
        return false;
    double number;
    bool is_number = decimal_parse(cell, 0, &number);
    for (size_t i = 0; table->missing[i]; i++) {
        if (g_ascii_strcasecmp(cell, table->missing[i]) == 0 ||
            (is_number && number == table->missing_numbers[i]))
            return true;
    }
    return false;
}

void table_set_missing(Table *table, GStrv values)
{
    table->missing = g_strdupv(values);
    table->missing_numbers = g_new(double, g_strv_length(values) + 1);
    for (size_t i = 0; values[i]; i++) {
        if (!decimal_parse(g_strstrip(table->missing[i]), 0, &table->missing_numbers[i]))
            table->missing_numbers[i] = NAN;
    }
    for (unsigned row = 0; row < table->sample->len; row++) {
        GStrv cells = sample_at(table, row)->cells;
        for (size_t i = 0; i < (size_t)table->column_count; i++) {
            if (stands_for_none(table, i, cells[i]))
                *cells[i] = '\0';
        }
    }
}

gboolean table_next(Table *table, Row *row, GError **error)
{
    if (table->replayed < table->sample->len) {
        const SampleRow *sample = sample_at(table, table->replayed++);
        *row = (Row){(const char **)sample->cells, sample->count, sample->line};
        return TRUE;
    }
    if (!next_with_text(table, row, error))
        return FALSE;
    if (row->cells && row->count < (size_t)table->column_count + (table->missing != NULL)) {
        g_ptr_array_set_size(table->padded, table->column_count);
        const char **padded = (const char **)table->padded->pdata;
        for (size_t i = 0; i < (size_t)table->column_count; i++)
            padded[i] =
                i < row->count && !stands_for_none(table, i, row->cells[i]) ? row->cells[i] : "";
        *row = (Row){padded, (size_t)table->column_count, row->line};
    }
    return TRUE;
}

gboolean table_choose_sample(Table *table, RowChooser *choose, void *data, GError **error)
{
    GArray *chosen = g_array_new(FALSE, FALSE, sizeof(SampleRow));
    g_array_set_clear_func(chosen, sample_row_clear);
    gboolean ok = TRUE;
    Row row;
    for (size_t bytes = 0;
         bytes < SAMPLE_BYTES && (ok = table_next(table, &row, error)) && row.cells;) {
        RowChoice choice = choose(row.cells, data);
        if (choice == CHOICE_END)
            break;
        if (choice == CHOICE_TAKE)
            g_array_append_vals(chosen, (SampleRow[]){copy_of(&row, &bytes)}, 1);
    }
    g_array_unref(table->sample);
    table->sample = chosen;
    return ok;
}

const char *table_cell(const Table *table, unsigned sample_row, int column)
{
    return sample_at(table, sample_row)->cells[column];
}

const char *const *table_sample_cells(const Table *table, unsigned sample_row)
{
    return (const char *const *)sample_at(table, sample_row)->cells;
}

const SampleRow *table_example(const Table *table, int column)
{
    for (unsigned i = 0; i < table->sample->len; i++) {
        if (*table_cell(table, i, column))
            return sample_at(table, i);
    }
    return sample_at(table, 0);
}

int table_find(const Table *table, const char *name)
{
    return columns_find(table->columns, name);
}

gboolean table_require(const Table *table, const char *flag, const char *name, int *column,
                       GError **error)
{
    if (table_find(table, name) == NO_COLUMN && time_parts_named_in(name))
        return fail(error,
                    "--%s: a file has no %s until it is imported\n  give it to the window, render, "
                    "export or count",
                    flag, name);
    return columns_require(table->columns, name, column, error) || fail_at(error, "--%s", flag);
}

double table_share(const Table *table, int column, CellTest *test)
{
    unsigned filled = 0, passed = 0;
    for (unsigned i = 0; i < table->sample->len; i++) {
        const char *cell = table_cell(table, i, column);
        if (!cell_is_missing(cell)) {
            filled++;
            passed += test(cell);
        }
        if (filled == 100 && passed == 0)
            break; /* wide files have many columns to rule out */
    }
    return filled ? (double)passed / filled : 0;
}

double table_fill(const Table *table, int column)
{
    unsigned filled = 0;
    for (unsigned i = 0; i < table->sample->len; i++)
        filled += !cell_is_missing(table_cell(table, i, column));
    return (double)filled / table->sample->len;
}

unsigned table_distinct(const Table *table, int column)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (unsigned i = 0; i < table->sample->len; i++) {
        if (*table_cell(table, i, column))
            g_hash_table_add(seen, sample_at(table, i)->cells[column]);
    }
    return g_hash_table_size(seen);
}
