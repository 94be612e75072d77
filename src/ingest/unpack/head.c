#include "ingest/unpack/head.h"

#include <string.h>

/* These bytes are no part of a longer character in any code page. */
static size_t whole_part(const char *bytes, size_t size)
{
    const char *end = NULL;
    for (const char *mark = "\n\r,"; *mark && !end; mark++)
        end = memrchr(bytes + size / 2, *mark, size - size / 2);
    size_t whole = end ? (size_t)(end + 1 - bytes) : size;
    bool splits_utf16 = whole % 2 == 1 && whole < size && !bytes[whole];
    return whole + splits_utf16;
}

gboolean head_cut(Source *source, GError **error)
{
    if (source->format->reader != READER_DELIMITED && source->format->reader != READER_JSON)
        return fail(error, "%s cannot be read in part", source->format->name);
    g_autofree char *path = source_scratch_path_like(source, "head", source->path, error),
                    *bytes = g_malloc(HEAD_BYTES);
    if (!path)
        return FALSE;
    g_autoptr(FILE) in = fopen(source->path, "rbe");
    if (!in)
        return fail_errno(error, source->path);
    size_t size = fread(bytes, 1, HEAD_BYTES, in);
    return g_file_set_contents_full(path, bytes,
                                    (gssize)(size < HEAD_BYTES ? size : whole_part(bytes, size)),
                                    G_FILE_SET_CONTENTS_NONE, 0600, error) &&
           source_continue_with(source, g_steal_pointer(&path));
}
