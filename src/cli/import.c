#include "cli/commands.h"
#include "cli/follow.h"
#include "cli/progress.h"
#include "ingest/feed/open.h"

static gboolean run(Store *store, const Arguments *arguments, char **operands, GError **error)
{
    if (arguments->follows)
        return follow_in_terminal(store, arguments, operands[0], error);
    ImportProgress progress = {0};
    g_autoptr(GString) summary = g_string_new(NULL);
    ProgressBar *bar = progress_bar_new("Importing", &progress);
    g_autoptr(Dataset) dataset = import_from(
        store,
        &(ImportRequest){.path = operands[0], .options = &arguments->import, .progress = &progress},
        summary, error);
    progress_bar_free(bar);
    fputs(summary->str, stdout);
    return dataset != NULL;
}

const CliCommand IMPORT_COMMAND = {
    .name = "import",
    .operands = "FILE|URL",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Reads a file into the store.\nIt takes delimited text, JSON, GeoJSON, TopoJSON, "
               "GPX, TCX, KML, KMZ, HURDAT2, Shapefile,\nGeoPackage, FlatGeobuf, XLSX, XLS, ODS, "
               "GeoRSS, QuakeML, OSM, GTFS-realtime and JPEG photos,\nalso in .gz or .zip; FIT, "
               "NMEA and IGC with gpsbabel; and Parquet with duckdb.\n- is standard input. Columns "
               "are detected, and flags override that.",
    .examples = "  glidemap import quakes.csv\n  glidemap import accidents.csv --where IstFuss=1 "
                "--name pedestrians\n"
                "  glidemap import https://example.org/quakes.geojson --follow --every 5min\n"
                "  glidemap import today.csv --name quakes --append --id id\n",
    .flags = FLAGS_STORE | FLAGS_FILE | FLAGS_LAYER | FLAGS_KIND | FLAGS_IMPORT | FLAGS_FOLLOW,
    .prints_prose = true,
    .run = run};
