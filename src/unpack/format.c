#include "unpack/format.h"

#include "base/failure.h"

/* A byte-order mark and spaces. */
#define TEXT_START "^(\xef\xbb\xbf)?[\\s\x1e]*"

/* In the order in which they are preferred within an archive. The last is the default. */
static const Format FORMATS[] = {
    {"GeoPackage", " .gpkg ", READER_GDAL, "GPKG", .start = "^SQLite format 3"},
    {"Shapefile", " .shp ", READER_GDAL, .driver = "ESRI Shapefile"},
    {"FlatGeobuf", " .fgb ", READER_GDAL, "FlatGeobuf", .start = "^fgb\x03"},
    {"JSON", " .geojson .json ", READER_JSON, "GeoJSON", TEXT_START "(\\{|\\[\\s*[{\\]])",
     .is_text = true},
    {"JSON", " .geojsonl .geojsons .jsonl .ndjson ", READER_JSON, "GeoJSONSeq", .is_text = true},
    {"GPX", " .gpx ", READER_GDAL, "GPX", TEXT_START "(?=<).*<gpx", .is_text = true},
    {"KML", " .kml ", READER_KML, "LIBKML", TEXT_START "(?=<).*<(\\w+:)?kml", .is_text = true},
    {"KML", " .kmz ", READER_KML, "LIBKML", .is_zip = true},
    {"TCX", " .tcx ", READER_TCX, .start = TEXT_START "(?=<).*<TrainingCenterDatabase",
     .is_text = true},
    {"XLSX", " .xlsx .xlsm ", READER_XLSX, .is_zip = true, .is_spreadsheet = true},
    {"ODS", " .ods ", READER_GDAL, "ODS", .is_zip = true, .is_spreadsheet = true},
    {"XLS", " .xls ", READER_GDAL, "XLS", "^\xd0\xcf\x11\xe0", .is_spreadsheet = true},
    {"HURDAT2", " ", READER_HURDAT2,
     .start = TEXT_START "[A-Z]{2}\\d{6}, *[^,\\n]*, *\\d+,? *\\R+ *\\d{8},", .is_text = true},
    {"delimited text", " .csv .tsv .tab .psv ", READER_DELIMITED, .is_text = true},
    {"delimited text", " .txt .dat ", READER_DELIMITED, .is_text = true},
};

#define BY_OGR2OGR "convert it with `ogr2ogr points.gpkg FILE`, or save it as GeoPackage in QGIS"
#define BY_UNPACKING "unpack it first; .gz and .zip are read as they are"

static const struct {
    const char *start, *name, *advice;
} UNREAD[] = {
    {"^PAR1", "a Parquet file",
     "convert it with `duckdb -c \"COPY (FROM 'FILE') TO 'points.csv'\"`"},
    {"^(ARROW1|FEA1)", "an Arrow or Feather file",
     "convert it with pandas: read_feather('FILE').to_csv('points.csv')"},
    {"^(CDF[\x01\x02\x05]|\x89HDF)", "a NetCDF or HDF file", BY_OGR2OGR},
    {"^.{4}Standard (Jet|ACE) DB", "an Access database",
     "export a table with `mdb-export FILE TABLE`"},
    {"^.{4}\\x0a\\x09OSMHeader", "an OpenStreetMap extract", BY_OGR2OGR},
    {"^[\\x0c\\x0e].{7}\\.FIT", "a FIT file",
     "convert it with `gpsbabel -i garmin_fit -f FILE -o gpx -F track.gpx`"},
    {"^(\\$FL[23]@|<stata_dta>|RDX[23]\\n)", "a file of SPSS, Stata or R",
     "export it from there as CSV"},
    {"^%PDF-", "a PDF document", "copy its table into a spreadsheet, and save that as CSV"},
    {"^(II\\*\\x00|MM\\x00\\*|\x89PNG|\xff\xd8\xff)", "an image",
     "only tables and vector data hold points"},
    {"^(BZh[1-9]1AY|\\xfd7zXZ|\\x28\xb5\\x2f\xfd)", "compressed with bzip2, xz or zstd",
     BY_UNPACKING},
    {"^(7z\xbc\xaf|Rar!\x1a|.{257}ustar)", "a 7z, RAR or tar archive", BY_UNPACKING},
    {TEXT_START "(?i)(<!doctype html|<html)", "a web page",
     "download the data file that it links to"},
    {TEXT_START "<\\?xml.*(opengis\\.net/gml|<osm )", "GML or OpenStreetMap XML", BY_OGR2OGR},
    {TEXT_START "\\{\\s*\"type\"\\s*:\\s*\"Topology\"", "TopoJSON", BY_OGR2OGR},
};

static bool starts_like(const char *pattern, const char *head, size_t size)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
    return g_regex_match_full(regex, head, (gssize)size, 0, 0, NULL, NULL);
}

const Format *format_by_name(const char *name)
{
    const char *dot = strrchr(name, '.');
    g_autofree char *word = g_strdup_printf(" %s ", dot ? dot : "?");
    for (size_t i = 0; i < G_N_ELEMENTS(FORMATS); i++) {
        if (strcasestr(FORMATS[i].extensions, word))
            return &FORMATS[i];
    }
    return NULL;
}

const Format *format_by_content(const char *head, size_t size)
{
    const Format *format = FORMATS;
    while (format + 1 < FORMATS + G_N_ELEMENTS(FORMATS) &&
           !(format->start && starts_like(format->start, head, size)))
        format++;
    return format;
}

gboolean format_check_readable(const char *head, size_t size, GError **error)
{
    for (size_t i = 0; i < G_N_ELEMENTS(UNREAD); i++) {
        if (starts_like(UNREAD[i].start, head, size))
            return fail(error, "this is %s, which cannot be imported\n  %s", UNREAD[i].name,
                        UNREAD[i].advice);
    }
    return TRUE;
}
