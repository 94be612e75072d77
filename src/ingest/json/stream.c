#include "ingest/json/stream.h"

#include "base/append.h"
#include "base/failure.h"
#include "base/parallel.h"
#include "ingest/unpack/limits.h"

#include <stdint.h>
#include <yajl/yajl_parse.h>

typedef enum {
    IN_VALUES,
    IN_STRING,
    IN_ESCAPE,
    IN_WORD,
    AFTER_SLASH,
    IN_LINE_COMMENT,
    IN_COMMENT,
    AFTER_STAR
} Context;

/* The file is cut into events a round at a time, while the listener hears those of the last. */
enum { BLOCKS_A_ROUND = 64, BLOCK_BYTES = 1 << 13 };

/* In a round, each is followed by its text. */
typedef struct {
    JsonEvent event;
    uint32_t length;
} EventHeader;

typedef struct {
    JsonListener *listen;
    void *data;
    GString *cut, *heard;
    bool is_stopped; /* by the listener */

    FILE *file;
    yajl_handle parser;
    size_t line, bytes_read;
    bool is_head, has_ended;
    GError *fault;
    int depth;
    Context context;
    bool owes_comma;
    size_t string_length;
} Stream;

static int tell(void *data, JsonEvent event, const void *text, size_t length)
{
    Stream *stream = data;
    append_bytes(stream->cut, &(EventHeader){event, (uint32_t)length}, sizeof(EventHeader));
    append_bytes(stream->cut, text, length);
    return true;
}

static int on_null(void *stream)
{
    return tell(stream, JSON_EVENT_NULL, "", 0);
}

static int on_boolean(void *stream, int value)
{
    return tell(stream, JSON_EVENT_BOOLEAN, value ? "true" : "false", value ? 4 : 5);
}

static int on_number(void *stream, const char *text, size_t length)
{
    return tell(stream, JSON_EVENT_NUMBER, text, length);
}

static int on_string(void *stream, const unsigned char *text, size_t length)
{
    return tell(stream, JSON_EVENT_STRING, text, length);
}

static int on_key(void *stream, const unsigned char *text, size_t length)
{
    return tell(stream, JSON_EVENT_KEY, text, length);
}

static int on_object(void *stream)
{
    return ++((Stream *)stream)->depth <= MAX_NESTING && tell(stream, JSON_EVENT_OBJECT, "", 0);
}

static int on_array(void *stream)
{
    return ++((Stream *)stream)->depth <= MAX_NESTING && tell(stream, JSON_EVENT_ARRAY, "", 0);
}

static int on_end(void *stream)
{
    ((Stream *)stream)->depth--;
    return tell(stream, JSON_EVENT_END, "", 0);
}

static char *mend_between_strings(Stream *stream, char byte, char *out)
{
    if (byte == '/') {
        stream->context = AFTER_SLASH;
        return out;
    }
    if (g_ascii_isspace(byte) || byte == '\x1e') {
        *out++ = byte == '\n' ? '\n' : ' ';
        return out;
    }
    if (stream->owes_comma && byte != ']' && byte != '}')
        *out++ = ',';
    stream->owes_comma = byte == ',';
    stream->string_length = 0;
    stream->context = byte == '"' ? IN_STRING : byte == 'N' || byte == 'I' ? IN_WORD : IN_VALUES;
    if (stream->context == IN_WORD)
        return g_stpcpy(out, "null");
    if (byte != ',')
        *out++ = byte;
    return out;
}

static char *mend_in_comment(Stream *stream, char byte, char *out)
{
    if (stream->context == AFTER_SLASH && byte != '/' && byte != '*')
        *out++ = '/'; /* for yajl to refuse */
    if (byte == '\n')
        *out++ = byte;
    if (stream->context == AFTER_SLASH)
        stream->context = byte == '*' ? IN_COMMENT : IN_LINE_COMMENT;
    else if (stream->context == IN_LINE_COMMENT)
        stream->context = byte == '\n' ? IN_VALUES : IN_LINE_COMMENT;
    else
        stream->context = stream->context == AFTER_STAR && byte == '/' ? IN_VALUES
                          : byte == '*'                                ? AFTER_STAR
                                                                       : IN_COMMENT;
    return out;
}

/* Writes at most six bytes of strict JSON for one of the file. */
static char *mend(Stream *stream, char byte, char *out)
{
    if (stream->context == IN_STRING || stream->context == IN_ESCAPE) {
        stream->string_length++;
        stream->context = stream->context == IN_ESCAPE ? IN_STRING
                          : byte == '\\'               ? IN_ESCAPE
                          : byte == '"'                ? IN_VALUES
                                                       : IN_STRING;
        if (byte == '\n')
            return g_stpcpy(out, "\\n");
        *out++ = (unsigned char)byte < ' ' ? (char)' ' : byte;
        return out;
    }
    if (stream->context == IN_WORD && g_ascii_isalpha(byte))
        return out;
    return stream->context <= IN_WORD ? mend_between_strings(stream, byte, out)
                                      : mend_in_comment(stream, byte, out);
}

static size_t count_lines(const char *text, size_t size)
{
    size_t count = 0;
    for (const char *at = text; (at = memchr(at, '\n', size - (size_t)(at - text))); at++)
        count++;
    return count;
}

static gboolean fail_syntax(yajl_handle parser, size_t line, GError **error)
{
    unsigned char *cause = yajl_get_error(parser, 0, NULL, 0);
    fail(error, "line %zu: not valid JSON: %s", line, g_strchomp((char *)cause));
    yajl_free_error(parser, cause);
    return FALSE;
}

static size_t mend_block(Stream *stream, const char *block, size_t size, char *mended)
{
    char *end = mended;
    bool has_mark = stream->bytes_read == 0 && size >= 3 && memcmp(block, "\xef\xbb\xbf", 3) == 0;
    stream->bytes_read += size;
    for (const char *at = block + (has_mark ? 3 : 0); at < block + size; at++) {
        /* Most bytes are in strings or numbers, and need nothing. */
        if (stream->context == IN_STRING && (unsigned char)*at > '"' && *at != '\\') {
            stream->string_length++;
            *end++ = *at;
        } else if (stream->context == IN_VALUES && !stream->owes_comma && *at >= '0' &&
                   *at <= ':') {
            *end++ = *at;
        } else {
            end = mend(stream, *at, end);
        }
    }
    return (size_t)(end - mended);
}

static gboolean finish(Stream *stream, GError **error)
{
    stream->has_ended = true;
    if (ferror(stream->file))
        return fail(error, "%s", g_strerror(errno));
    return stream->is_head ||
           (stream->depth == 0 && yajl_complete_parse(stream->parser) != yajl_status_error) ||
           fail(error, "line %zu: the file ends in the middle of a value; it may be cut off",
                stream->line);
}

static gboolean cut_block(Stream *stream, GError **error)
{
    char block[BLOCK_BYTES], mended[6 * sizeof block + 1];
    size_t size = fread(block, 1, sizeof block, stream->file);
    if (size == 0)
        return finish(stream, error);
    size = mend_block(stream, block, size, mended);
    bool is_valid = yajl_parse(stream->parser, (unsigned char *)mended, size) == yajl_status_ok;
    stream->line +=
        count_lines(mended, is_valid ? size : MIN(yajl_get_bytes_consumed(stream->parser), size));
    if (stream->depth > MAX_NESTING)
        return fail(error, "line %zu: nested deeper than the limit of %d levels", stream->line,
                    MAX_NESTING);
    if (stream->string_length > 6 * (size_t)MAX_FIELD_BYTES)
        return fail(error, "line %zu: a field is longer than the limit of %d MB", stream->line,
                    MAX_FIELD_BYTES >> 20);
    return is_valid || fail_syntax(stream->parser, stream->line, error);
}

static void cut_round(Stream *stream)
{
    g_string_truncate(stream->cut, 0);
    for (int i = 0; i < BLOCKS_A_ROUND && !stream->has_ended; i++)
        stream->has_ended = !cut_block(stream, &stream->fault) || stream->has_ended;
}

static bool hear_round(JsonListener *listen, void *data, const GString *round)
{
    EventHeader header;
    for (const char *at = round->str, *end = at + round->len; at < end; at += header.length) {
        memcpy(&header, at, sizeof header);
        at += sizeof header;
        if (!listen(data, header.event, at, header.length))
            return false;
    }
    return true;
}

static void do_part(int part, void *data)
{
    Stream *stream = data;
    if (part == 0)
        stream->is_stopped = !hear_round(stream->listen, stream->data, stream->heard);
    else
        cut_round(stream);
}

static void run_rounds(Stream *stream)
{
    cut_round(stream);
    ThreadPool *threads = stream->has_ended ? NULL : thread_pool_new();
    while (!stream->has_ended && !stream->is_stopped) {
        GString *emptied = stream->heard;
        stream->heard = stream->cut;
        stream->cut = emptied;
        thread_pool_run(threads, 2, do_part, stream);
    }
    g_clear_pointer(&threads, thread_pool_free);
    stream->is_stopped =
        stream->is_stopped || !hear_round(stream->listen, stream->data, stream->cut);
}

gboolean json_stream(FILE *file, bool is_head, JsonListener *listen, void *data, GError **error)
{
    static const yajl_callbacks CALLBACKS = {on_null,   on_boolean, NULL,      NULL,
                                             on_number, on_string,  on_object, on_key,
                                             on_end,    on_array,   on_end};
    g_autoptr(GString) first = g_string_new(NULL), second = g_string_new(NULL);
    Stream stream = {listen, data, first, second, .file = file, .line = 1, .is_head = is_head};
    stream.parser = yajl_alloc(&CALLBACKS, NULL, &stream);
    yajl_config(stream.parser, yajl_allow_multiple_values, 1);
    yajl_config(stream.parser, yajl_dont_validate_strings, 1);
    run_rounds(&stream);
    yajl_free(stream.parser);
    /* The listener has stopped before any fault in the file. */
    if (stream.is_stopped)
        g_clear_error(&stream.fault);
    if (stream.fault)
        g_propagate_error(error, stream.fault);
    return !stream.fault && (!error || !*error);
}
