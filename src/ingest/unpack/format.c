#include "ingest/unpack/format.h"

#include "base/failure.h"

/* A byte-order mark and spaces. */
#define TEXT_START "^(\xef\xbb\xbf)?[\\s\x1e]*"

/* In the order in which they are preferred within an archive. The last is the default. */
static const Format FORMATS[] = {
    {"GeoPackage", " .gpkg ", READER_GDAL, "GPKG", .start = "^SQLite format 3"},
    {"Shapefile", " .shp ", READER_GDAL, .driver = "ESRI Shapefile"},
    {"FlatGeobuf", " .fgb ", READER_GDAL, "FlatGeobuf", .start = "^fgb\x03"},
    {"TopoJSON", " .topojson ", READER_GDAL, "TopoJSON",
     TEXT_START "\\{.*\"type\"\\s*:\\s*\"Topology\"", .is_text = true, .is_kind_of_json = true},
    {"JSON", " .geojson .json ", READER_JSON, "GeoJSON", TEXT_START "(\\{|\\[\\s*[][{])",
     .is_text = true},
    {"JSON", " .geojsonl .geojsons .jsonl .ndjson ", READER_JSON, "GeoJSONSeq", .is_text = true},
    {"GPX", " .gpx ", READER_GDAL, "GPX", TEXT_START "(?=<).*<gpx", .is_text = true},
    {"KML", " .kml ", READER_KML, "LIBKML", TEXT_START "(?=<).*<(\\w+:)?kml", .is_text = true},
    {"KML", " .kmz ", READER_KML, "LIBKML", .is_zip = true},
    {"TCX", " .tcx ", READER_TCX, .start = TEXT_START "(?=<).*<TrainingCenterDatabase",
     .is_text = true},
    {"GeoRSS", " .rss .atom .georss ", READER_NEWS_FEED,
     .start = TEXT_START "(?=<).*<(rss[\\s>]|(\\w+:)?feed\\s|rdf:RDF.*purl\\.org/rss)",
     .is_text = true},
    {"QuakeML", " .quakeml .qml ", READER_QUAKEML, .start = TEXT_START "(?=<).*<(\\w+:)?quakeml",
     .is_text = true},
    {"OSM", " .osm ", READER_OSM, .start = TEXT_START "(?=<).*<osm[\\s>]", .is_text = true},
    {"GTFS-realtime", " .pb ", READER_GTFS,
     .start = "^\\x0a.\\x0a(\\x01[12][\\x10\\x18]|[\\x03-\\x05][012]\\.[0-9])"},
    {"Parquet", " .parquet .geoparquet ", READER_CONVERTED, .start = "^PAR1"},
    {"FIT", " .fit ", READER_CONVERTED, .start = "^[\\x0c\\x0e].{7}\\.FIT"},
    {"NMEA", " .nmea ", READER_CONVERTED, .start = "^([^\\n]*\\n){0,30}\\$G[A-Z](RMC|GGA),"},
    {"IGC", " .igc ", READER_CONVERTED, .start = "^A[A-Z0-9]{3}.*\\nHFDTE"},
    {"OwnTracks", " .rec ", READER_CONVERTED, .start = "^[-0-9]{10}T[0-9:]{8}Z\\t[^\\t\\n]*\\t\\{"},
    {"delimited text", " .csv .tsv .tab .psv ", READER_DELIMITED, .is_text = true},
    {"XLSX", " .xlsx .xlsm ", READER_XLSX, .is_zip = true, .is_spreadsheet = true},
    {"ODS", " .ods ", READER_GDAL, "ODS", .is_zip = true, .is_spreadsheet = true},
    {"XLS", " .xls ", READER_GDAL, "XLS", "^\xd0\xcf\x11\xe0", .is_spreadsheet = true},
    {"HURDAT2", " ", READER_HURDAT2,
     .start = TEXT_START "[A-Z]{2}\\d{6}, *[^,\\n]*, *\\d+,? *\\R+ *\\d{8},", .is_text = true},
    {"photos", " .jpg .jpeg ", READER_PHOTOS, .start = "^\xff\xd8\xff"},
    {"delimited text", " .txt .dat ", READER_DELIMITED, .is_text = true},
};

#define BY_OGR2OGR "convert it with `ogr2ogr points.gpkg FILE`, or save it as GeoPackage in QGIS"
#define BY_UNPACKING "unpack it first; .gz and .zip are read as they are"

static const struct {
    const char *start, *name, *advice;
} UNREAD[] = {

    {"^(ARROW1|FEA1)", "an Arrow or Feather file",
     "convert it with pandas: read_feather('FILE').to_csv('points.csv')"},
    {"^(CDF[\x01\x02\x05]|\x89HDF)", "a NetCDF or HDF file", BY_OGR2OGR},
    {"^.{4}Standard (Jet|ACE) DB", "an Access database",
     "export a table with `mdb-export FILE TABLE`"},
    {"^.{4}\\x0a\\x09OSMHeader", "an OpenStreetMap extract", BY_OGR2OGR},

    {"^(\\$FL[23]@|<stata_dta>|RDX[23]\\n)", "a file of SPSS, Stata or R",
     "export it from there as CSV"},
    {"^%PDF-", "a PDF document", "copy its table into a spreadsheet, and save that as CSV"},
    {"^(II\\*\\x00|MM\\x00\\*|\x89PNG|.{4}ftyphei)", "an image",
     "only tables, vector data and JPEG photos hold points"},
    {"^(BZh[1-9]1AY|\\xfd7zXZ|\\x28\xb5\\x2f\xfd)", "compressed with bzip2, xz or zstd",
     BY_UNPACKING},
    {"^(7z\xbc\xaf|Rar!\x1a|.{257}ustar)", "a 7z, RAR or tar archive", BY_UNPACKING},
    {TEXT_START "(?i)(<!doctype html|<html)", "a web page",
     "download the data file that it links to"},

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

gboolean format_check_table(const char *head, size_t size, GError **error)
{
    if (!starts_like(TEXT_START "<(\\?xml|!--|[\\w:]+(\\s[^<>]*)?>\\s*<)", head, size))
        return TRUE;
    g_autoptr(GRegex) exception =
        g_regex_new("(?:ExceptionText|ServiceException)(?:\\s[^>]*)?>\\s*([ -;=-~]{1,300})",
                    G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (g_regex_match_full(exception, head, (gssize)size, 0, 0, &match, NULL)) {
        g_autofree char *words = g_match_info_fetch(match, 1);
        return fail(error, "it is a server's error, not data: %s", words);
    }
    return fail(error, "this is %s, which cannot be imported\n  " BY_OGR2OGR,
                memmem(head, size, "opengis.net/gml", strlen("opengis.net/gml"))
                    ? "GML"
                    : "XML of an unknown kind");
}
