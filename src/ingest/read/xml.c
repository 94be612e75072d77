#include "ingest/read/xml.h"

#include "base/failure.h"
#include "ingest/unpack/limits.h"

#include <expat.h>
#include <stdio.h>

/* The coordinates of one outline are one text. */
#define MAX_TEXT_MB 128

typedef struct {
    XML_Parser parser;
    XmlListener listener;
    GString *text;
    char names[MAX_NESTING + 1][48];
    int depth;
    const char *fault;
    bool stopped;
} Stream;

static const char *without_prefix(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2) {
        if (g_str_equal(without_prefix(*attributes), name))
            return attributes[1];
    }
    return "";
}

static void stop(Stream *stream, const char *fault)
{
    stream->fault = fault;
    stream->stopped = true;
    XML_StopParser(stream->parser, XML_FALSE);
}

static void on_start(void *data, const char *name, const char **attributes)
{
    Stream *stream = data;
    if (stream->depth == MAX_NESTING)
        stop(stream, "nested deeper than the limit of 64 levels");
    if (stream->stopped)
        return;
    g_strlcpy(stream->names[++stream->depth], without_prefix(name), sizeof *stream->names);
    g_string_truncate(stream->text, 0);
    if (stream->listener.start)
        stream->listener.start(stream->listener.data, without_prefix(name), attributes);
}

static void on_end(void *data, const char *name)
{
    Stream *stream = data;
    if (stream->stopped)
        return;
    stream->depth--;
    if (stream->listener.end &&
        !stream->listener.end(stream->listener.data, without_prefix(name),
                              stream->names[stream->depth], stream->text->str))
        stop(stream, NULL);
    g_string_truncate(stream->text, 0);
}

static void on_text(void *data, const char *text, int length)
{
    Stream *stream = data;
    g_string_append_len(stream->text, text, length);
    if (stream->text->len > MAX_TEXT_MB << 20)
        stop(stream, "a text is longer than the limit of 128 MB");
}

gboolean xml_stream(const char *path, XmlListener listener, GError **error)
{
    g_autoptr(FILE) file = fopen(path, "rbe");
    if (!file)
        return fail(error, "%s", g_strerror(errno));
    g_autoptr(GString) text = g_string_new(NULL);
    Stream stream = {.parser = XML_ParserCreate("UTF-8"), .listener = listener, .text = text};
    XML_SetUserData(stream.parser, &stream);
    XML_SetElementHandler(stream.parser, on_start, on_end);
    XML_SetCharacterDataHandler(stream.parser, on_text);
    char block[1 << 16];
    bool ok = true;
    for (bool first = true; ok && !feof(file) && !ferror(file); first = false) {
        size_t size = fread(block, 1, sizeof block, file), blank = 0;
        while (first && blank < size && g_ascii_isspace(block[blank]))
            blank++; /* before the declaration, where XML allows nothing */
        ok = XML_Parse(stream.parser, block + blank, (int)(size - blank), feof(file)) ==
             XML_STATUS_OK;
    }
    if (ferror(file))
        fail(error, "%s", g_strerror(errno));
    else if (!ok && (stream.fault || !stream.stopped))
        fail(error, "line %lu: %s%s", (unsigned long)XML_GetCurrentLineNumber(stream.parser),
             stream.fault ? "" : "not valid XML: ",
             stream.fault ? stream.fault : XML_ErrorString(XML_GetErrorCode(stream.parser)));
    XML_ParserFree(stream.parser);
    return !*error;
}
