#include "ingest/feed/lines.h"
#include "base/parse/decimal.h"
#include "ingest/read/table.h"
#include "ingest/rows/rows.h"
#include "ingest/unpack/identify.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

enum { FIRST_LINES_BYTES = 24 << 10, TRIES_A_BATCH = 100, ROWS_AFTER_STRAY_QUOTE = 2 };

Layout layout_of(const char *name, const char *head, size_t size)
{
    const char *end = memchr(head, '\n', size);
    const Format *named = format_by_name(name), *format = format_by_content(head, MIN(size, 2048));
    if (!end || memchr(head, '\0', MIN(size, 2048)) ||
        (named && named->reader != READER_DELIMITED && named->reader != READER_JSON) ||
        !format_check_readable(head, MIN(size, 2048), NULL))
        return LAYOUT_WHOLE;
    if (format->reader == READER_DELIMITED)
        return named && named->reader == READER_JSON ? LAYOUT_WHOLE : LAYOUT_TABLE;
    while (end > head && g_ascii_isspace(end[-1]))
        end--;
    return format->reader == READER_JSON && end > head && end[-1] == '}' &&
                   !memchr(head, '[', MIN(size, 1))
               ? LAYOUT_JSON_LINES
               : LAYOUT_WHOLE;
}

Lines lines_make(void)
{
    return (Lines){.pending = g_string_new(NULL),
                   .first_lines = g_string_new(NULL),
                   .earlier_lines = g_string_new(NULL),
                   .first_rows = -1,
                   .scratch = g_new0(Source, 1)};
}

void lines_clear(Lines *lines)
{
    g_string_free(lines->pending, TRUE);
    g_string_free(lines->first_lines, TRUE);
    g_string_free(lines->earlier_lines, TRUE);
    source_free(lines->scratch);
}

void lines_start_over(Lines *lines)
{
    Lines fresh = lines_make();
    bool is_table = lines->layout == LAYOUT_TABLE && lines->first_lines->len > 0;
    g_string_assign(fresh.earlier_lines,
                    (is_table ? lines->first_lines : lines->earlier_lines)->str);
    lines_clear(lines);
    *lines = fresh;
}

/* The length of the whole lines within `wanted` bytes, or else of the first line. In a table, a
 * line end within quotes is part of a cell. */
static size_t whole_length(const Lines *lines, size_t size, size_t wanted)
{
    const char *text = lines->pending->str;
    size_t length = 0;
    bool is_quoted = false;
    for (size_t i = 0; i < size && (i < wanted || length == 0); i++) {
        if (text[i] == '"' && lines->layout == LAYOUT_TABLE)
            is_quoted = !is_quoted && (i == 0 || strchr(",;\t|\n\"", text[i - 1]));
        length = text[i] == '\n' && !is_quoted ? i + 1 : length;
    }
    return length;
}

static int64_t count_line_ends(const char *text, size_t size)
{
    int64_t count = 0;
    for (size_t i = 0; i < size; i++)
        count += text[i] == '\n';
    return count;
}

static gboolean write_batch(Lines *lines, const char *name, size_t size, GError **error)
{
    Source *scratch = lines->scratch;
    if (!source_continue_with(scratch, source_scratch_path(scratch, name, error)))
        return FALSE;
    g_autoptr(FILE) file = fopen(scratch->path, "wbe");
    return (file &&
            fwrite(lines->first_lines->str, 1, lines->first_lines->len, file) ==
                lines->first_lines->len &&
            fwrite(lines->pending->str, 1, size, file) == size && fflush(file) == 0) ||
           fail_as(error, FAILURE_STORE, "a temporary file: %s", g_strerror(errno));
}

static int64_t count_rows(const char *path, const ImportOptions *options)
{
    g_autoptr(GString) notes = g_string_new(NULL);
    ReadOptions reading = import_read_options(options);
    Source *source = source_open(path, NULL, options->encoding, NULL, notes, NULL);
    Table *table = source ? table_open(source, &reading, notes, NULL) : NULL;
    int64_t count = 0;
    for (Row row; table && table_next(table, &row, NULL) && row.cells;)
        count++;
    g_clear_pointer(&table, table_free);
    g_clear_pointer(&source, source_free);
    return count;
}

static void drop_pending(Lines *lines, size_t size, size_t kept)
{
    g_string_append_len(lines->first_lines, lines->pending->str, (gssize)kept);
    lines->first_rows = kept > 0 ? -1 : lines->first_rows;
    lines->lines_left_out += count_line_ends(lines->pending->str + kept, size - kept);
    g_string_erase(lines->pending, 0, (gssize)size);
}

static gboolean import_batch(Lines *lines, Target *target, Origin origin, size_t size,
                             GError **error)
{
    g_autofree char *name =
        g_strconcat(origin.name, lines->layout == LAYOUT_JSON_LINES ? ".jsonl" : ".txt", NULL);
    if (lines->first_rows < 0 && !write_batch(lines, name, 0, error))
        return FALSE;
    if (lines->first_rows < 0)
        lines->first_rows = count_rows(lines->scratch->path, &target->options);
    origin.repeated_rows = lines->first_rows;
    origin.lines_left_out = lines->lines_left_out;
    if (!write_batch(lines, name, size, error) ||
        !target_import(target, lines->scratch->path, origin, error))
        return FALSE;
    size_t room = FIRST_LINES_BYTES - MIN(lines->first_lines->len, FIRST_LINES_BYTES);
    drop_pending(lines, size,
                 room > 0 && lines->lines_left_out == 0 ? whole_length(lines, size, room) : 0);
    return TRUE;
}

static bool starts_with_data(const char *text)
{
    g_autofree char *line = g_strndup(text, strcspn(text, "\r\n"));
    g_auto(GStrv) cells = g_strsplit_set(line, ",;\t|\"", -1);
    int numbers = 0;
    for (GStrv cell = cells; *cell; cell++)
        numbers += g_utf8_validate(*cell, -1, NULL) && is_decimal(*cell);
    return numbers >= 2;
}

static void reuse_header(Lines *lines)
{
    if (lines->first_lines->len > 0 || lines->lines_left_out != 0 ||
        !starts_with_data(lines->pending->str))
        return;
    g_string_assign(lines->first_lines, lines->earlier_lines->str);
    lines->first_rows = -1;
    lines->lines_left_out = -count_line_ends(lines->first_lines->str, lines->first_lines->len);
}

static size_t count_separators(const char *line)
{
    size_t count = 0;
    for (; *line && *line != '\n'; line++)
        count += strchr(",;\t|", *line) != NULL;
    return count;
}

/* `rest` starts within quotes. They were opened by mistake if whole rows follow where a cell's text
 * should, and no quote closes them. */
static bool is_stray_quote(const char *line, const char *rest)
{
    const char *quote = strchr(rest, '"');
    while (quote && quote[1] == '"')
        quote = strchr(quote + 2, '"');
    if (quote && !strchr(",;\t|\n", quote[-1]))
        return false;
    size_t separators = count_separators(line), rows = 0;
    for (const char *end = rest;
         rows < ROWS_AFTER_STRAY_QUOTE && (end = strchr(end, '\n')) && strchr(end + 1, '\n');
         end++) {
        if (count_separators(end + 1) < MAX(separators, 1) || !starts_with_data(end + 1))
            return false;
        rows++;
    }
    return rows == ROWS_AFTER_STRAY_QUOTE;
}

/* Such a line would swallow all that follow, so it is made blank. */
static void skip_stray_quotes(Lines *lines, GString *remarks)
{
    char *text = lines->pending->str, *line = text;
    bool is_quoted = false;
    for (char *at = text; *at; at++) {
        if (*at == '"')
            is_quoted = !is_quoted && (at == text || strchr(",;\t|\n\"", at[-1]));
        if (*at == '\n' && is_quoted && !memchr(line, '\n', (size_t)(at - line)) &&
            is_stray_quote(line, at)) {
            g_string_append_printf(
                remarks, "Skipped line %" PRId64 ", whose quote is never closed.\n",
                count_line_ends(lines->first_lines->str, lines->first_lines->len) +
                    lines->lines_left_out + count_line_ends(text, (size_t)(line - text)) + 1);
            memset(line, ' ', (size_t)(at - line));
            is_quoted = false;
        }
        line = *at == '\n' && !is_quoted ? at + 1 : line;
    }
}

gboolean lines_import(Lines *lines, Target *target, Origin origin, bool is_final, GError **error)
{
    if (lines->layout == LAYOUT_TABLE) {
        reuse_header(lines);
        skip_stray_quotes(lines, target->remarks);
    }
    size_t left =
               is_final ? lines->pending->len : whole_length(lines, lines->pending->len, SIZE_MAX),
           size = left;
    /* A batch that fails is halved, until the line that is at fault stands alone. */
    for (int tries = 1; left > 0; tries++) {
        g_autoptr(GError) problem = NULL;
        if (import_batch(lines, target, origin, size, &problem)) {
            size = left -= size;
            continue;
        }
        if (!g_error_matches(problem, GLIDEMAP_ERROR, FAILURE_INPUT) || !target->dataset ||
            lines->layout == LAYOUT_WHOLE || tries > TRIES_A_BATCH) {
            g_propagate_error(error, g_steal_pointer(&problem));
            return FALSE;
        }
        size_t half = whole_length(lines, size, size / 2);
        if (half > 0 && half < size) {
            size = half;
            continue;
        }
        g_string_append_printf(target->remarks, "Skipped line %" PRId64 ", which cannot be read.\n",
                               count_line_ends(lines->first_lines->str, lines->first_lines->len) +
                                   lines->lines_left_out + 1);
        drop_pending(lines, size, 0);
        size = left -= size;
    }
    return TRUE;
}
