#include "ingest/feed/page_joiner.h"

#include "base/parse/column_list.h"
#include "ingest/json/search.h"
#include "ingest/read/table.h"
#include "ingest/unpack/identify.h"
#include "ingest/unpack/limits.h"

#include <csv.h>
#include <unistd.h>

/* Both coordinates, or a place and a value. */
enum { FEWEST_SHARED_COLUMNS = 2 };

struct PageJoiner {
    char *path, *body_path;
    FILE *body;         /* all but a table's header, to which a later page may add columns */
    GPtrArray *columns; /* ended by NULL; empty until a page has had rows */
    bool is_table, has_header;
};

PageJoiner *page_joiner_new(const char *path)
{
    PageJoiner joiner = {g_strdup(path), g_strconcat(path, ".pages", NULL),
                         .columns = g_ptr_array_new_with_free_func(g_free)};
    g_ptr_array_add(joiner.columns, NULL);
    return g_memdup2(&joiner, sizeof joiner);
}

void page_joiner_free(PageJoiner *joiner)
{
    g_clear_pointer(&joiner->body, fclose);
    g_ptr_array_unref(joiner->columns);
    g_free(joiner->path);
    g_free(joiner->body_path);
    g_free(joiner);
}

static int column_count(const PageJoiner *joiner)
{
    return (int)joiner->columns->len - 1;
}

static bool goes_by_position(const PageJoiner *joiner, const Table *table)
{
    return column_count(joiner) > 0 && !(joiner->has_header && table->has_header);
}

static bool is_like_the_others(const PageJoiner *joiner, const Table *table, bool is_table)
{
    if (is_table != joiner->is_table)
        return false;
    if (goes_by_position(joiner, table))
        return table->column_count <= column_count(joiner) &&
               2 * table->column_count > column_count(joiner);
    int shared = 0;
    for (GStrv name = table->columns; *name; name++)
        shared += columns_find((GStrv)joiner->columns->pdata, *name) != NO_COLUMN;
    return shared >= MIN(FEWEST_SHARED_COLUMNS, column_count(joiner));
}

static void add_columns(PageJoiner *joiner, const Table *table)
{
    for (GStrv name = table->columns; *name && column_count(joiner) <= MAX_COLUMNS; name++) {
        if (columns_find((GStrv)joiner->columns->pdata, *name) == NO_COLUMN)
            g_ptr_array_insert(joiner->columns, column_count(joiner), g_strdup(*name));
    }
}

static void write_cell(FILE *out, const char *cell, bool is_first)
{
    if (!is_first)
        fputc(',', out);
    csv_fwrite(out, cell, strlen(cell));
}

/* Each cell goes under its column's name, wherever this page has it. A row that is too wide stays
 * so. */
static gboolean add_rows(PageJoiner *joiner, Table *table, bool by_position, Paging *paging,
                         GError **error)
{
    int count = column_count(joiner);
    g_autofree int *own = g_new(int, (size_t)count);
    for (int i = 0; i < count; i++)
        own[i] = !by_position              ? table_find(table, joiner->columns->pdata[i])
                 : i < table->column_count ? i
                                           : NO_COLUMN;
    for (Row row; table_next(table, &row, error); paging->records++) {
        if (!row.cells)
            return TRUE;
        for (int i = 0; i < count; i++)
            write_cell(joiner->body, own[i] == NO_COLUMN ? "" : row.cells[own[i]], i == 0);
        for (size_t i = (size_t)table->column_count; i < row.count; i++)
            write_cell(joiner->body, row.cells[i], false);
        fputc('\n', joiner->body);
    }
    return FALSE;
}

static gboolean copy_text(const char *path, FILE *out, GError **error)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);
    size_t size = file ? g_mapped_file_get_length(file) : 0;
    if (size > 0) {
        const char *text = g_mapped_file_get_contents(file);
        size_t mark = size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
        fwrite(text + mark, 1, size - mark, out);
        fputc('\n', out);
    }
    return file != NULL;
}

static gboolean add_table(PageJoiner *joiner, const Source *source, Table *table, Paging *paging,
                          GError **error)
{
    bool is_table = source->format->reader == READER_DELIMITED,
         by_position = goes_by_position(joiner, table);
    if (column_count(joiner) == 0) {
        joiner->is_table = is_table;
        joiner->has_header = table->has_header;
    } else if (!is_like_the_others(joiner, table, is_table)) {
        g_autofree char *words = source_first_words(source);
        return fail(error, "it is not like the pages before it, and says: %s", words);
    }
    if (!by_position)
        add_columns(joiner, table);
    *paging = table->reader->paging;
    paging->next = g_strdup(paging->next);
    if (!joiner->body && !(joiner->body = fopen(joiner->body_path, "wbe")))
        return fail_errno(error, "a temporary file");
    off_t start = ftello(joiner->body);
    if ((is_table ? add_rows(joiner, table, by_position, paging, error)
                  : copy_text(source->path, joiner->body, error)) &&
        (fflush(joiner->body) == 0 || fail_errno(error, "a temporary file")))
        return TRUE;
    /* The page may be asked for again. */
    if (fseeko(joiner->body, start, SEEK_SET) != 0 || ftruncate(fileno(joiner->body), start) != 0)
        failure_from_errno(error, "a temporary file");
    return FALSE;
}

/* A page with no records may still say where the next one is. */
static Paging paging_of_empty(const Source *source)
{
    g_autoptr(FILE) file =
        source->format->reader == READER_JSON ? fopen(source->path, "rbe") : NULL;
    g_autoptr(GString) notes = g_string_new(NULL);
    g_auto(JsonRecords) records = {0};
    if (file)
        json_find_records(file, source, NULL, &records, notes, NULL);
    Paging paging = records.paging;
    records.paging.next = NULL;
    return paging;
}

gboolean page_joiner_add(PageJoiner *joiner, const char *page, const char *encoding,
                         atomic_bool *cancel, Paging *paging, GError **error)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    g_autoptr(GError) problem = NULL;
    Source *source = source_open(page, NULL, encoding, cancel, notes, &problem);
    *paging = (Paging){0};
    if (source && source->format->reader != READER_DELIMITED &&
        source->format->reader != READER_JSON)
        fail(&problem, "pages of this format cannot be joined");
    Table *table =
        source && !problem ? table_open(source, &(ReadOptions){0}, notes, &problem) : NULL;
    if (table)
        add_table(joiner, source, table, paging, &problem);
    bool is_empty = g_error_matches(problem, GLIDEMAP_ERROR, FAILURE_EMPTY);
    if (source && is_empty)
        *paging = paging_of_empty(source);
    g_clear_pointer(&table, table_free);
    g_clear_pointer(&source, source_free);
    if (!problem || is_empty)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&problem));
    return FALSE;
}

int64_t page_joiner_size(const PageJoiner *joiner)
{
    return joiner->body ? ftello(joiner->body) : 0;
}

gboolean page_joiner_finish(PageJoiner *joiner, GError **error)
{
    if (!joiner->body)
        return TRUE;
    g_autoptr(FILE) out = fopen(joiner->path, "wbe");
    if (!out)
        return fail_errno(error, "a temporary file");
    if (joiner->is_table && joiner->has_header) {
        for (int i = 0; i < column_count(joiner); i++)
            write_cell(out, joiner->columns->pdata[i], i == 0);
        fputc('\n', out);
    }
    return copy_text(joiner->body_path, out, error) &&
           ((fflush(out) == 0 && !ferror(out)) || fail_errno(error, "a temporary file"));
}
