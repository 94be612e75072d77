/* The formats that can be read, and how a file shows that it has one. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef enum {
    READER_DELIMITED,
    READER_GDAL,
    READER_JSON,
    READER_KML,
    READER_TCX,
    READER_XLSX,
    READER_HURDAT2,
    READER_NEWS_FEED,
    READER_QUAKEML,
    READER_OSM,
    READER_GTFS,
    READER_PHOTOS,
    READER_CONVERTED, /* into another format first */
    READER_COUNT
} ReaderKind;

typedef struct {
    const char *name;
    const char *extensions; /* separated by spaces, with a space at either end */
    ReaderKind reader;
    const char *driver; /* GDAL's name for it; NULL if GDAL never sees it */
    const char *start;  /* a pattern for its first bytes; NULL if they do not tell */
    bool is_text, is_zip, is_spreadsheet;
    bool is_kind_of_json; /* so its content counts for more than a name in .json */
} Format;

/* NULL if the name's extension is not one that we read. */
const Format *format_by_name(const char *name);
/* Delimited text, unless the first bytes show another format. */
const Format *format_by_content(const char *head, size_t size);

/* Fails on a format that we know but do not read, and says how to convert it. */
gboolean format_check_readable(const char *head, size_t size, GError **error);
/* For text that is of no other format: fails if it is XML. */
gboolean format_check_table(const char *head, size_t size, GError **error);
