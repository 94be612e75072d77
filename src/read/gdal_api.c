#include "read/gdal_api.h"

#include "base/failure.h"

#include <dlfcn.h>
#include <pthread.h>

static const char *const DRIVERS[] = {
    "RegisterOGRGeoJSON",    "RegisterOGRGeoJSONSeq", "RegisterOGRGPX",
    "RegisterOGRLIBKML",     "RegisterOGRShape",      "RegisterOGRGeoPackage",
    "RegisterOGRFlatGeobuf", "RegisterOGRXLSX",       "RegisterOGRODS"};

static const char *const SETTINGS[][2] = {{"OGR_XLSX_HEADERS", "DISABLE"},
                                          {"OGR_XLSX_FIELD_TYPES", "STRING"},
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

/* ISO C has no cast from an object pointer to a function pointer. */
static bool resolve(void *library, const char *name, void *function)
{
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static void load(void)
{
    void *library = dlopen(GDAL_SONAME, RTLD_LAZY | RTLD_LOCAL);
    bool ok = library != NULL;
#define RESOLVE(name) ok = ok && resolve(library, #name, &gdal.name);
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
        if (resolve(library, DRIVERS[i], &register_driver))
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
