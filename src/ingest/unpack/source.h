/* A file that is being read, with the temporary files that this takes. */
#pragma once

#include "base/failure.h"
#include "ingest/unpack/format.h"

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    char *path; /* absolute */
    const Format *format;
    char *scratch; /* a folder of our own, deleted with the source; NULL until needed */
    char *crs;     /* that the file declared before it was converted, as --crs takes it; or NULL */
    bool used_layer; /* `layer` named a member of an archive */

    bool is_paged; /* it is the pages of one answer, one after the other */
    bool is_head;  /* only the file's beginning is wanted */
    atomic_bool *cancel;
} Source;

void source_free(Source *source);

/* A path in the source's scratch folder. */
char *source_scratch_path(Source *source, const char *name, GError **error);
/* For another form of the file `original`: it keeps the extension, if that names a format. */
char *source_scratch_path_like(Source *source, const char *stem, const char *original,
                               GError **error);

/* Goes on with another file, and takes its path. False if that is NULL. */
gboolean source_continue_with(Source *source, char *path);
gboolean source_check_cancel(const Source *source, GError **error);
/* Its beginning on one line, to be quoted in a message. */
char *source_first_words(const Source *source);
