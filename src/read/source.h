/* From the path that a user gives to a plain file of a known format, unpacked if need be. */
#pragma once

#include <glib.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    const char *extensions; /* separated by spaces, with a space at either end */
    const char *driver;     /* GDAL's name for it; NULL for delimited text */
    bool is_text, is_zip, is_spreadsheet;
} Format;

typedef struct {
    char *path; /* absolute */
    const Format *format;
    char *scratch;        /* a folder of our own, deleted with the source; NULL until needed */
    bool used_layer;      /* `layer` named a member of an archive */
    bool dates_from_1904; /* a workbook whose calendar starts then, which GDAL overlooks */
    atomic_bool *cancel;
} Source;

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

/* A path of "-" is standard input. `layer` and `cancel` may be NULL. */
Source *source_open(const char *path, const char *layer, atomic_bool *cancel, GError **error);
void source_free(Source *source);

/* A path in the source's scratch folder. */
char *source_scratch_path(Source *source, const char *name, GError **error);
gboolean source_check_cancel(const Source *source, GError **error);

/* NULL if the name's extension is not one that we read. */
const Format *format_by_name(const char *name);
