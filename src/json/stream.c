#include "json/stream.h"

#include "base/failure.h"
#include "unpack/limits.h"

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

typedef struct {
    JsonListener *listen;
    void *data;
    int depth;
    Context context;
    bool owes_comma;
    size_t string_length;
} Stream;

static int tell(void *data, JsonEvent event, const void *text, size_t length)
{
    Stream *stream = data;
    return stream->listen(stream->data, event, text, length);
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

static gboolean feed(Stream *stream, yajl_handle parser, FILE *file, GError **error)
{
    char block[1 << 13], mended[6 * sizeof block + 1];
    size_t line = 1;
    for (size_t size, start = 0; (size = fread(block, 1, sizeof block, file)) > 0; start += size) {
        char *end = mended;
        for (size_t i = start == 0 && size >= 3 && memcmp(block, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
             i < size; i++) {
            /* Most bytes are in strings, and need nothing. */
            if (stream->context == IN_STRING && (unsigned char)block[i] > '"' && block[i] != '\\') {
                stream->string_length++;
                *end++ = block[i];
            } else {
                end = mend(stream, block[i], end);
            }
        }
        yajl_status status = yajl_parse(parser, (unsigned char *)mended, (size_t)(end - mended));
        line += count_lines(mended, status == yajl_status_ok ? (size_t)(end - mended)
                                                             : MIN(yajl_get_bytes_consumed(parser),
                                                                   (size_t)(end - mended)));
        if (stream->depth > MAX_NESTING)
            return fail(error, "line %zu: nested deeper than the limit of %d levels", line,
                        MAX_NESTING);
        if (stream->string_length > 6 * (size_t)MAX_FIELD_BYTES)
            return fail(error, "line %zu: a field is longer than the limit of %d MB", line,
                        MAX_FIELD_BYTES >> 20);
        if (status != yajl_status_ok)
            return status == yajl_status_client_canceled ? !error || !*error
                                                         : fail_syntax(parser, line, error);
    }
    if (ferror(file))
        return fail(error, "%s", g_strerror(errno));
    return (stream->depth == 0 && yajl_complete_parse(parser) != yajl_status_error) ||
           fail(error, "line %zu: the file ends in the middle of a value; it may be cut off", line);
}

gboolean json_stream(FILE *file, JsonListener *listen, void *data, GError **error)
{
    static const yajl_callbacks CALLBACKS = {on_null,   on_boolean, NULL,      NULL,
                                             on_number, on_string,  on_object, on_key,
                                             on_end,    on_array,   on_end};
    Stream stream = {.listen = listen, .data = data};
    yajl_handle parser = yajl_alloc(&CALLBACKS, NULL, &stream);
    yajl_config(parser, yajl_allow_multiple_values, 1);
    yajl_config(parser, yajl_dont_validate_strings, 1);
    gboolean ok = feed(&stream, parser, file, error);
    yajl_free(parser);
    return ok;
}
