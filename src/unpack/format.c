#include "unpack/format.h"

#include <glib.h>
#include <string.h>

/* In the order in which they are preferred within an archive. */
static const Format FORMATS[] = {
    {" .gpkg ", .driver = "GPKG"},
    {" .shp ", .driver = "ESRI Shapefile"},
    {" .fgb ", .driver = "FlatGeobuf"},
    {" .geojson .json ", .driver = "GeoJSON", .is_text = true},
    {" .geojsonl .geojsons .jsonl .ndjson ", .driver = "GeoJSONSeq", .is_text = true},
    {" .gpx ", .driver = "GPX", .is_text = true},
    {" .kml ", .driver = "LIBKML", .is_text = true},
    {" .xlsx .xlsm ", .driver = "XLSX", .is_zip = true, .is_spreadsheet = true},
    {" .ods ", .driver = "ODS", .is_zip = true, .is_spreadsheet = true},
    {" .csv .tsv .tab .psv ", .is_text = true},
    {" .txt .dat ", .is_text = true},
};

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
