/* Delimited text through libcsv, fed a line at a time so that each row knows where it began. */
#include "base/failure.h"
#include "base/parse/column_names.h"
#include "ingest/read/readers.h"
#include "ingest/unpack/limits.h"

#include <csv.h>
#include <errno.h>
#include <inttypes.h>
#include <sys/stat.h>

enum { SNIFFED_ROWS = 100, BLOCK_BYTES = 1 << 16, WORD_BYTES = sizeof(uint64_t) };

typedef struct {
    RowReader base;
    FILE *file;
    double file_size, bytes_read;
    struct csv_parser parser;
    char separator;
    char block[BLOCK_BYTES + WORD_BYTES]; /* a word may be read from its last byte */
    size_t at, size;
    int64_t line;
    bool after_return;
    RowBuilder builder;
    char *plain_cells[MAX_COLUMNS + 1];
    GString *raw;       /* the row in hand as it stands in the file */
    size_t field_start; /* in `raw`, to within a line */
    bool row_done, field_too_long;
} Delimited;

static void on_field(void *text, size_t length, void *data)
{
    Delimited *reader = data;
    reader->field_too_long |= length > MAX_FIELD_BYTES;
    reader->field_start = reader->raw->len;
    /* Columns that are lined up with spaces have any number of them between. */
    if (length > 0 || reader->separator != ' ')
        row_builder_add(&reader->builder, text ? text : "", length);
}

static void on_row(int terminator G_GNUC_UNUSED, void *data)
{
    ((Delimited *)data)->row_done = true;
}

static bool is_well_quoted(const Delimited *reader)
{
    struct csv_parser strict;
    csv_init(&strict, CSV_STRICT | CSV_STRICT_FINI);
    csv_set_delim(&strict, (unsigned char)reader->separator);
    bool ok = csv_parse(&strict, reader->raw->str, reader->raw->len, NULL, NULL, NULL) ==
                  reader->raw->len &&
              csv_fini(&strict, NULL, NULL, NULL) == 0;
    csv_free(&strict);
    return ok;
}

static void feed_line(Delimited *reader)
{
    const char *start = reader->block + reader->at, *end = start,
               *limit = reader->block + reader->size;
    while (end < limit && *end != '\n' && *end != '\r')
        end++;
    if (end < limit)
        reader->line += *end == '\r' || end > start || !reader->after_return;
    reader->after_return = end < limit && *end == '\r';
    size_t length = (size_t)(end - start) + (end < limit);
    g_string_append_len(reader->raw, start, (gssize)length);
    csv_parse(&reader->parser, start, length, on_field, on_row, reader);
    reader->at += length;
}

static bool refill(Delimited *reader)
{
    if (reader->at < reader->size)
        return true;
    reader->size = fread(reader->block, 1, BLOCK_BYTES, reader->file);
    bool has_mark = reader->bytes_read == 0 && reader->size >= 3 &&
                    memcmp(reader->block, "\xef\xbb\xbf", 3) == 0;
    reader->at = has_mark ? 3 : 0;
    reader->bytes_read += (double)reader->size;
    reader->base.progress = reader->bytes_read / reader->file_size;
    return reader->size > 0;
}

static gboolean check_limits(const Delimited *reader, int64_t line, GError **error)
{
    if (reader->field_too_long ||
        reader->raw->len - reader->field_start > 2 * (size_t)MAX_FIELD_BYTES)
        return fail(error,
                    "line %" PRId64
                    ": a field is longer than the limit of %d MB; is a quote left open?",
                    line, MAX_FIELD_BYTES >> 20);
    if (reader->builder.count > MAX_COLUMNS)
        return fail(error, "line %" PRId64 ": more than the limit of %d columns", line,
                    MAX_COLUMNS);
    if (reader->raw->len > MAX_ROW_BYTES)
        return fail(error, "line %" PRId64 ": a row is longer than the limit of %d MB", line,
                    MAX_ROW_BYTES >> 20);
    return TRUE;
}

#define EACH_BYTE 0x0101010101010101U

/* The top bit of each byte of an ASCII word that is `byte`. */
static uint64_t bytes_equal_to(uint64_t word, char byte)
{
    return ~((word ^ EACH_BYTE * (unsigned char)byte) + EACH_BYTE * 0x7f) & EACH_BYTE * 0x80;
}

/* Points the cells at where they start, and one more at where the next would. Returns how many
 * there are, or 0 if the line is not plain. */
static unsigned find_plain_cells(Delimited *reader, char *start, char *end)
{
    unsigned count = 0;
    reader->plain_cells[count++] = start;
    for (char *at = start; at < end; at += WORD_BYTES) {
        uint64_t word, within = EACH_BYTE * 0x80 >> 8 * MAX(0, WORD_BYTES - (end - at));
        memcpy(&word, at, sizeof word);
        if (count + WORD_BYTES > MAX_COLUMNS ||
            within & (word | bytes_equal_to(word, '"') | bytes_equal_to(word, '\r') |
                      bytes_equal_to(word, '\0')))
            return 0;
        for (uint64_t cuts = within & bytes_equal_to(word, reader->separator); cuts;
             cuts &= cuts - 1)
            reader->plain_cells[count++] = at + __builtin_ctzll(cuts) / 8 + 1;
    }
    reader->plain_cells[count] = end + 1;
    return count;
}

/* Most lines are ASCII with no quotes, and need only be cut at their separators, where they lie. */
static bool split_plain_line(Delimited *reader, Row *row)
{
    char *start = reader->block + reader->at, *end = memchr(start, '\n', reader->size - reader->at);
    if (!end || end == start || reader->separator == ' ')
        return false;
    unsigned count = find_plain_cells(reader, start, end - (end[-1] == '\r'));
    if (count == 0)
        return false;
    for (char **cell = reader->plain_cells; cell < reader->plain_cells + count; cell++) {
        char *cut = cell[1] - 1;
        while (cut > *cell && g_ascii_isspace(cut[-1]))
            cut--;
        *cut = '\0';
        while (g_ascii_isspace(**cell))
            ++*cell;
    }
    *row = (Row){(const char **)reader->plain_cells, count, reader->line++};
    reader->at = (size_t)(end + 1 - reader->block);
    reader->after_return = false;
    return true;
}

static gboolean next_row(RowReader *base, Row *row, GError **error)
{
    Delimited *reader = (Delimited *)base;
    if (split_plain_line(reader, row))
        return TRUE;
    int64_t first_line = reader->line;
    bool at_end = false;
    row_builder_reset(&reader->builder);
    g_string_truncate(reader->raw, 0);
    reader->field_start = 0;
    reader->row_done = false;
    while (!reader->row_done && !at_end) {
        at_end = !refill(reader);
        if (at_end)
            csv_fini(&reader->parser, on_field, on_row, reader);
        else
            feed_line(reader);
        if (!check_limits(reader, first_line, error))
            return FALSE;
    }
    if (ferror(reader->file))
        return fail(error, "%s", g_strerror(errno));
    /* A stray quote would swallow the rows up to the next one without a trace. */
    if (reader->line - first_line > !at_end && !is_well_quoted(reader))
        return fail(error,
                    "line %" PRId64 ": a quote is opened but not closed at the end of its field",
                    first_line);
    *row = reader->row_done ? row_builder_finish(&reader->builder, first_line) : (Row){0};
    return TRUE;
}

static void restart(Delimited *reader, char separator)
{
    csv_free(&reader->parser);
    csv_init(&reader->parser, CSV_REPALL_NL);
    csv_set_delim(&reader->parser, (unsigned char)separator);
    csv_set_blk_size(&reader->parser, 1 << 16);
    fseek(reader->file, 0, SEEK_SET);
    reader->separator = separator;
    reader->at = reader->size = 0;
    reader->bytes_read = 0;
    reader->line = 1;
    reader->after_return = reader->field_too_long = false;
}

/* The number of rows that agree on their width; a header that names coordinates beats that. */
static int score_separator(Delimited *reader, char separator)
{
    int widths[MAX_COLUMNS + 1] = {0}, agreeing = 0, rows = 0;
    bool names_place = false;
    restart(reader, separator);
    for (Row row; rows < SNIFFED_ROWS && reader->bytes_read < MAX_ROW_BYTES &&
                  next_row(&reader->base, &row, NULL) && row.cells;) {
        rows += row.count > 0;
        if (row.count < 2)
            continue;
        widths[row.count]++;
        agreeing = MAX(agreeing, widths[row.count]);
        names_place |= names_both_coordinates(row.cells, row.count);
    }
    if (separator == ' ' && agreeing < rows - 3)
        return 0;
    return agreeing + (names_place ? 2 * SNIFFED_ROWS : 0);
}

static char sniff_separator(Delimited *reader)
{
    char best = ',';
    int best_score = 0;
    for (const char *separator = "\t;|,"; *separator; separator++) {
        int score = score_separator(reader, *separator);
        if (score > best_score) {
            best = *separator;
            best_score = score;
        }
    }
    return best_score == 0 && score_separator(reader, ' ') > 0 ? (char)' ' : best;
}

static void close_reader(RowReader *base)
{
    Delimited *reader = (Delimited *)base;
    fclose(reader->file);
    csv_free(&reader->parser);
    row_builder_clear(&reader->builder);
    g_string_free(reader->raw, TRUE);
    g_free(reader);
}

RowReader *delimited_open(Source *source, const ReadOptions *options G_GNUC_UNUSED,
                          GString *notes G_GNUC_UNUSED, GError **error)
{
    FILE *file = fopen(source->path, "rbe");
    if (!file) {
        fail(error, "%s", g_strerror(errno));
        return NULL;
    }
    struct stat status;
    Delimited *reader = g_new0(Delimited, 1);
    reader->base = (RowReader){
        .next = next_row, .close = close_reader, .line_word = "line", .splits_at_separators = true};
    reader->file = file;
    reader->file_size = fstat(fileno(file), &status) == 0 ? (double)status.st_size + 1 : 1;
    reader->builder = row_builder_make();
    reader->raw = g_string_new(NULL);
    restart(reader, sniff_separator(reader));
    return &reader->base;
}
