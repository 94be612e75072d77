#include "ingest/rows/spool.h"

#include "base/append.h"
#include "base/failure.h"
#include "ingest/unpack/limits.h"

#include <fcntl.h>
#include <inttypes.h>
#include <stdio_ext.h>
#include <unistd.h>

/* In the file, a row is its header and then its cells, each a column's number and a string. */
typedef struct {
    int64_t line;
    LonLat place;
    uint32_t size, has_place;
} RowHeader;

struct Spool {
    RowReader base;
    Source *source;
    FILE *file;
    GPtrArray *names;
    GHashTable *numbers; /* of the names, each plus one */
    size_t column_count;
    uint16_t expected; /* records mostly have their keys in the same order */
    RowHeader header;
    GString *cells;
    bool field_too_long;
    double rows, rows_read, bytes;
    bool is_dropped[MAX_COLUMNS + 1];
    char *shared_column, *shared_text;
    CoordinateSystem *system;
    GPtrArray *by_column;
    RowBuilder builder;
};

Spool *spool_new(Source *source, const char *line_word, GError **error)
{
    g_autofree char *path = source_scratch_path(source, "rows-XXXXXX", error);
    int descriptor = path ? g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600) : -1;
    if (descriptor < 0) {
        fail_errno(error, "a temporary file");
        return NULL;
    }
    unlink(path);
    Spool spool = {.base.line_word = line_word,
                   .source = source,
                   .file = fdopen(descriptor, "w+b"),
                   .names = g_ptr_array_new_with_free_func(g_free),
                   .numbers = g_hash_table_new(g_str_hash, g_str_equal),
                   .cells = g_string_new(NULL),
                   .by_column = g_ptr_array_new(),
                   .builder = row_builder_make()};
    /* One thread has it at a time, and it would be locked four times for each row. */
    __fsetlocking(spool.file, FSETLOCKING_BYCALLER);
    return g_memdup2(&spool, sizeof spool);
}

void spool_free(Spool *spool)
{
    fclose(spool->file);
    g_hash_table_unref(spool->numbers);
    g_ptr_array_unref(spool->names);
    g_string_free(spool->cells, TRUE);
    g_ptr_array_unref(spool->by_column);
    row_builder_clear(&spool->builder);
    coordinate_system_free(spool->system);
    g_strfreev(spool->base.columns);
    g_free(spool->base.id_column);
    g_free(spool->base.paging.next);
    g_free(spool->shared_column);
    g_free(spool->shared_text);
    g_free(spool);
}

static void add_cell(Spool *spool, size_t column, const char *text, size_t length)
{
    spool->column_count = MAX(spool->column_count, column + 1);
    spool->field_too_long |= length > MAX_FIELD_BYTES;
    if (column >= MAX_COLUMNS || spool->field_too_long || spool->cells->len > MAX_ROW_BYTES)
        return;
    uint16_t number = (uint16_t)column;
    append_bytes(spool->cells, &number, sizeof number);
    append_cell(spool->cells, text, strnlen(text, length));
}

void spool_set(Spool *spool, const char *column, const char *text, size_t length)
{
    GPtrArray *names = spool->names;
    unsigned number =
        spool->expected < names->len && g_str_equal(names->pdata[spool->expected], column)
            ? spool->expected + 1U
            : GPOINTER_TO_UINT(g_hash_table_lookup(spool->numbers, column));
    if (!number && names->len <= MAX_COLUMNS) {
        g_ptr_array_add(names, g_strdup(column));
        number = names->len;
        g_hash_table_insert(spool->numbers, names->pdata[number - 1], GUINT_TO_POINTER(number));
    }
    spool->expected = (uint16_t)number;
    if (number)
        add_cell(spool, number - 1, text, length);
}

void spool_set_text(Spool *spool, const char *column, const char *text)
{
    spool_set(spool, column, text, strlen(text));
}

void spool_set_at(Spool *spool, size_t column, const char *text)
{
    add_cell(spool, column, text, strlen(text));
}

void spool_set_place(Spool *spool, const LonLat *place, bool is_shape)
{
    spool->base.has_geometry = true;
    spool->base.shapes += place && is_shape;
    spool->header.has_place = place != NULL;
    spool->header.place = place ? *place : (LonLat){0};
}

void spool_drop_places(Spool *spool)
{
    spool->base.has_geometry = false;
}

void spool_drop_column(Spool *spool, const char *column)
{
    unsigned number = GPOINTER_TO_UINT(g_hash_table_lookup(spool->numbers, column));
    if (number)
        spool->is_dropped[number - 1] = true;
}

void spool_set_for_all(Spool *spool, const char *column, const char *text)
{
    spool->shared_column = g_strdup(column);
    spool->shared_text = g_strdup(text);
}

gboolean spool_end_row(Spool *spool, int64_t line, GError **error)
{
    if (spool->field_too_long)
        fail(error, "a field is longer than the limit of %d MB", MAX_FIELD_BYTES >> 20);
    else if (spool->column_count > MAX_COLUMNS)
        fail(error, "more than the limit of %d columns", MAX_COLUMNS);
    else if (spool->cells->len > MAX_ROW_BYTES)
        fail(error, "a row is longer than the limit of %d MB", MAX_ROW_BYTES >> 20);
    else if ((spool->bytes += (double)spool->cells->len) > MAX_UNPACKED_GB * 0x1p30)
        fail(error, "the rows come to more than the limit of %d GB", MAX_UNPACKED_GB);
    else {
        spool->header.line = line;
        spool->header.size = (uint32_t)spool->cells->len;
        fwrite(&spool->header, sizeof spool->header, 1, spool->file);
        fwrite(spool->cells->str, 1, spool->cells->len, spool->file);
        g_string_truncate(spool->cells, 0);
        spool->header = (RowHeader){0};
        spool->expected = 0;
        spool->rows++;
        return ferror_unlocked(spool->file) ? fail_errno(error, "a temporary file")
                                            : source_check_cancel(spool->source, error);
    }
    return fail_at(error, "%s %" PRId64, spool->base.line_word, line);
}

static gboolean next_row(RowReader *base, Row *row, GError **error)
{
    Spool *spool = (Spool *)base;
    RowHeader header;
    *row = (Row){0};
    if (fread(&header, sizeof header, 1, spool->file) != 1)
        return !ferror(spool->file) || fail_errno(error, "a temporary file");
    g_string_set_size(spool->cells, header.size);
    if (fread(spool->cells->str, 1, header.size, spool->file) != header.size)
        return fail_errno(error, "a temporary file");
    g_ptr_array_set_size(spool->by_column, 0);
    g_ptr_array_set_size(spool->by_column, (int)spool->column_count);
    for (char *at = spool->cells->str; at < spool->cells->str + header.size; at += strlen(at) + 1) {
        uint16_t column;
        memcpy(&column, at, sizeof column);
        at += sizeof column;
        if (*at)
            spool->by_column->pdata[column] = at;
    }
    row_builder_reset(&spool->builder);
    for (size_t i = 0; i < spool->column_count; i++) {
        const char *cell = spool->by_column->pdata[i];
        if (!spool->is_dropped[i])
            row_builder_add(&spool->builder, cell ? cell : "", cell ? strlen(cell) : 0);
    }
    if (spool->shared_text)
        row_builder_add(&spool->builder, spool->shared_text, strlen(spool->shared_text));
    if (base->has_geometry)
        row_builder_add_place(&spool->builder, header.has_place ? &header.place : NULL,
                              spool->system);
    *row = row_builder_finish(&spool->builder, header.line);
    base->progress = ++spool->rows_read / spool->rows;
    return TRUE;
}

static void close_reader(RowReader *base)
{
    spool_free((Spool *)base);
}

RowReader *spool_into_reader(Spool *spool, CoordinateSystem *system, GError **error)
{
    spool->system = system;
    if (fseek(spool->file, 0, SEEK_SET) != 0) {
        fail_errno(error, "a temporary file");
        spool_free(spool);
        return NULL;
    }
    for (unsigned i = spool->names->len; i-- > 0;) {
        if (spool->is_dropped[i])
            g_ptr_array_remove_index(spool->names, i);
    }
    if (spool->shared_column)
        g_ptr_array_add(spool->names, g_steal_pointer(&spool->shared_column));
    if (spool->base.has_geometry) {
        g_ptr_array_add(spool->names, g_strdup("longitude"));
        g_ptr_array_add(spool->names, g_strdup("latitude"));
    }
    if (spool->names->len > 0) {
        g_ptr_array_add(spool->names, NULL);
        spool->base.columns = (GStrv)g_ptr_array_steal(spool->names, NULL);
    }
    spool->base.next = next_row;
    spool->base.close = close_reader;
    return &spool->base;
}
