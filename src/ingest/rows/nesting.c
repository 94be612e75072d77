#include "ingest/rows/nesting.h"

#include "base/failure.h"
#include "ingest/unpack/limits.h"

typedef struct {
    int depth;
    size_t line, string_length;
    bool in_string, escaped;
    int previous, before_previous;
    bool in_element_tag, in_cdata;
} Scan;

static void scan_json(Scan *scan, int byte)
{
    if (scan->in_string) {
        scan->in_string = scan->escaped || byte != '"';
        scan->escaped = !scan->escaped && byte == '\\';
        scan->string_length++;
    } else {
        scan->in_string = byte == '"';
        scan->string_length = 0;
        scan->depth += (byte == '{' || byte == '[') - (byte == '}' || byte == ']');
    }
}

static void scan_xml(Scan *scan, int byte)
{
    if (scan->in_cdata) {
        scan->in_cdata = !(byte == '>' && scan->previous == ']' && scan->before_previous == ']');
    } else if (scan->previous == '<') {
        scan->in_element_tag = byte != '/' && byte != '!' && byte != '?';
        scan->depth += scan->in_element_tag - (byte == '/');
    } else if (byte == '[' && scan->previous == '!' && scan->before_previous == '<') {
        scan->in_cdata = true;
    } else if (byte == '>') {
        scan->depth -= scan->in_element_tag && scan->previous == '/';
        scan->in_element_tag = false;
    }
    scan->before_previous = scan->previous;
    scan->previous = byte;
}

gboolean nesting_check(const Source *source, GError **error)
{
    g_autoptr(FILE) file = fopen(source->path, "rbe");
    if (!file)
        return fail_errno(error, source->path);
    bool is_json = g_str_has_prefix(source->format->driver, "GeoJSON");
    Scan scan = {.line = 1};
    for (int byte; (byte = getc_unlocked(file)) != EOF;) {
        scan.line += byte == '\n';
        if (is_json && scan.depth == 0 && byte > ' ' && byte < 0x7f && byte != '{')
            return fail(
                error,
                "line %zu: not GeoJSON, as there is text (\"%c\") outside the braces of an object",
                scan.line, byte);
        if (is_json)
            scan_json(&scan, byte);
        else
            scan_xml(&scan, byte);
        if (scan.depth > MAX_NESTING)
            return fail(error, "line %zu: nested deeper than the limit of %d levels", scan.line,
                        MAX_NESTING);
        if (scan.string_length > MAX_FIELD_BYTES)
            return fail(error, "line %zu: a field is longer than the limit of %d MB", scan.line,
                        MAX_FIELD_BYTES >> 20);
    }
    if (is_json && (scan.depth > 0 || scan.in_string))
        return fail(error, "line %zu: the file ends in the middle of a value; it may be cut off",
                    scan.line);
    return TRUE;
}
