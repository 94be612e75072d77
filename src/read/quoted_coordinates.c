#include "read/quoted_coordinates.h"

#include "base/failure.h"

#define KEY "\"coordinates\""

static bool is_among(char letter, const char *letters)
{
    return letter != '\0' && strchr(letters, letter);
}

/* Goes through the value after the key for as long as it is nothing but arrays of numbers. */
static bool unquote_arrays(char *at, const char *end)
{
    bool changed = false;
    for (int depth = 0;
         at < end && is_among(*at, depth ? "[], \t\r\n\"0123456789+-.eE" : "[: \t\r\n"); at++) {
        depth += (*at == '[') - (*at == ']');
        if (*at == ']' && depth == 0)
            break;
        if (*at != '"')
            continue;
        char *closing = at + 1;
        while (closing < end && is_among(*closing, "0123456789+-.eE"))
            closing++;
        if (closing == end || *closing != '"' || !g_ascii_isdigit(closing[-1]))
            break;
        *at = *closing = ' ';
        changed = true;
    }
    return changed;
}

gboolean quoted_coordinates_repair(Source *source, GError **error)
{
    if (!source->format->driver || !g_str_has_prefix(source->format->driver, "GeoJSON"))
        return TRUE;
    g_autoptr(FILE) file = fopen(source->path, "rbe");
    if (!file)
        return fail_errno(error, source->path);
    /* The mapping is private, so writing to it leaves the user's file alone. */
    g_autoptr(GMappedFile) mapped = g_mapped_file_new_from_fd(fileno(file), TRUE, error);
    if (!mapped)
        return FALSE;
    char *text = g_mapped_file_get_contents(mapped);
    size_t length = g_mapped_file_get_length(mapped);
    bool changed = false;
    for (char *at = text;
         at && (at = memmem(at, length - (size_t)(at - text), KEY, strlen(KEY)));) {
        at += strlen(KEY);
        changed |= unquote_arrays(at, text + length);
    }
    if (!changed)
        return TRUE;
    g_free(source->path);
    source->path = source_scratch_path(source, "unquoted.json", error);
    return source->path && g_file_set_contents(source->path, text, (gssize)length, error);
}
