/* Text that comes a line at a time. Each batch of new lines is imported after a copy of the first
 * ones, which have the header and show how the columns are to be read. */
#pragma once

#include "ingest/feed/target.h"
#include "ingest/unpack/source.h"

typedef enum { LAYOUT_WHOLE, LAYOUT_TABLE, LAYOUT_JSON_LINES } Layout;

/* LAYOUT_WHOLE if it cannot be read line by line, or its first line has no end yet. */
Layout layout_of(const char *name, const char *head, size_t size);

typedef struct {
    Layout layout;
    GString *pending; /* what has come, and is not yet imported */
    GString *first_lines;
    int64_t first_rows; /* that those make; -1 until they are counted */
    int64_t lines_left_out;
    Source *scratch;
    GString *earlier_lines; /* the first lines of the file that this one follows */
} Lines;

Lines lines_make(void);
void lines_clear(Lines *lines);
/* For a file that is written anew. If it has no header, it goes by that of the old one. */
void lines_start_over(Lines *lines);
/* Imports the pending lines that are whole, or with `is_final` all that is pending. A line that
 * cannot be read is skipped with a remark; on any other failure the rest stays pending. */
gboolean lines_import(Lines *lines, Target *target, Origin origin, bool is_final, GError **error);
