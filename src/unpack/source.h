/* A file that is being read, with the temporary files that this takes. */
#pragma once

#include "unpack/format.h"

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    char *path; /* absolute */
    const Format *format;
    char *scratch;        /* a folder of our own, deleted with the source; NULL until needed */
    bool used_layer;      /* `layer` named a member of an archive */
    bool dates_from_1904; /* a workbook whose calendar starts then, which GDAL overlooks */
    atomic_bool *cancel;
} Source;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

void source_free(Source *source);

/* A path in the source's scratch folder. */
char *source_scratch_path(Source *source, const char *name, GError **error);
gboolean source_check_cancel(const Source *source, GError **error);
