#include "ingest/rows/gdal_api.h"

#include "base/failure.h"
#include "base/late_library.h"
#include "base/output_file.h"
#include "ingest/rows/nesting.h"
#include "ingest/unpack/encoding.h"

#include <pthread.h>

static const char *const DRIVERS[] = {
    "RegisterOGRGeoJSON", "RegisterOGRGeoJSONSeq", "RegisterOGRGPX",        "RegisterOGRLIBKML",
    "RegisterOGRShape",   "RegisterOGRGeoPackage", "RegisterOGRFlatGeobuf", "RegisterOGRXLS",
    "RegisterOGRODS",     "RegisterOGRTopoJSON"};

static const char *const SETTINGS[][2] = {{"OGR_XLS_HEADERS", "DISABLE"},
                                          {"OGR_XLS_FIELD_TYPES", "STRING"},
                                          {"OGR_ODS_HEADERS", "DISABLE"},
                                          {"OGR_ODS_FIELD_TYPES", "STRING"},
                                          {"OGR_GEOJSON_DATE_AS_STRING", "YES"},
                                          {"LIBKML_EXTERNAL_STYLE", "NO"},
                                          {"LIBKML_RESOLVE_STYLE", "NO"},
                                          {"LIBKML_READ_GROUND_OVERLAY", "NO"},
                                          {"OGR_SQLITE_LOAD_EXTENSIONS", ""},
                                          {"SPATIALITE_LOAD", "NO"},
                                          {"GDAL_PAM_ENABLED", "NO"},
                                          {"CPL_VSIL_CURL_ALLOWED_FILENAME", "none"}};

/* The library is one per process, so this is too. Written once. */
static Gdal gdal;
static char load_problem[256];

/* A GeoJSON file may give its coordinate system as a link. */
static CPLHTTPResult *refuse_fetch(const char *url G_GNUC_UNUSED,
                                   CSLConstList options G_GNUC_UNUSED,
                                   GDALProgressFunc progress G_GNUC_UNUSED,
                                   void *progress_data G_GNUC_UNUSED,
                                   CPLHTTPFetchWriteFunc write G_GNUC_UNUSED,
                                   void *write_data G_GNUC_UNUSED, void *data G_GNUC_UNUSED)
{
    CPLHTTPResult *result = gdal.CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    return result;
}

static void load(void)
{
    void *library = dlopen(GDAL_SONAME, RTLD_LAZY | RTLD_LOCAL);
    bool ok = library != NULL;
#define RESOLVE(name) ok = ok && library_resolve(library, #name, &gdal.name);
    GDAL_FUNCTIONS(RESOLVE)
#undef RESOLVE
    if (!ok) {
        g_strlcpy(load_problem, dlerror(), sizeof load_problem);
        return;
    }
    gdal.CPLSetErrorHandler(gdal.CPLQuietErrorHandler);
    gdal.CPLHTTPSetFetchCallback(refuse_fetch, NULL);
    gdal.OSRSetPROJEnableNetwork(FALSE);
    for (size_t i = 0; i < G_N_ELEMENTS(SETTINGS); i++)
        gdal.CPLSetConfigOption(SETTINGS[i][0], SETTINGS[i][1]);
    for (size_t i = 0; i < G_N_ELEMENTS(DRIVERS); i++) {
        void (*register_driver)(void);
        if (library_resolve(library, DRIVERS[i], &register_driver))
            register_driver();
    }
}

const Gdal *gdal_load(GError **error)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (*load_problem)
        fail(error, "this needs the GDAL library, which cannot be loaded: %s", load_problem);
    return *load_problem ? NULL : &gdal;
}

gboolean gdal_fail(const char *what, GError **error)
{
    g_autofree char *cause = g_utf8_make_valid(gdal.CPLGetLastErrorMsg(), -1);
    return fail(error, "%s%s%s", what, *cause ? ": " : "", cause);
}

GDALDatasetH gdal_open(Source *source, const char *encoding, GString *notes, GError **error)
{
    const Format *format = source->format;
    g_autofree char *guessed = NULL;
    if ((format->is_text && !nesting_check(source, error)) || !gdal_load(error) ||
        (!encoding && path_has_extension(source->path, ".shp") &&
         !encoding_guess_for_shapefile(source, &guessed, notes, error)))
        return NULL;
    const char *drivers[] = {format->driver, format->reader == READER_JSON ? "GeoJSONSeq" : NULL,
                             NULL};
    g_autofree char *option = (encoding || guessed) && !format->is_text
                                  ? g_strconcat("ENCODING=", encoding ? encoding : guessed, NULL)
                                  : NULL;
    gdal.CPLErrorReset();
    GDALDatasetH file = gdal.GDALOpenEx(source->path, GDAL_OF_VECTOR | GDAL_OF_READONLY, drivers,
                                        (const char *[]){option, NULL}, NULL);
    g_autofree char *refusal =
        g_strdup_printf("cannot be read as %s%s", format->driver,
                        format->is_spreadsheet ? "; if it has a password, save it without" : "");
    if (!file)
        gdal_fail(refusal, error);
    return file;
}
