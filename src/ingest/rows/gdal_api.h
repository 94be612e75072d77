/* GDAL, loaded when first needed: linking it would slow every start. Once loaded it has only the
 * drivers of our formats, and cannot reach the network. */
#pragma once

#include "ingest/unpack/source.h"

#include <cpl_conv.h>
#include <cpl_http.h>
#include <gdal.h>
#include <glib.h>
#include <ogr_api.h>
#include <ogr_srs_api.h>

/* clang-format off */
#define GDAL_FUNCTIONS(X) \
    X(CPLErrorReset) X(CPLGetLastErrorMsg) X(CPLGetLastErrorType) X(CPLHTTPSetFetchCallback) \
    X(CPLCalloc) X(CPLQuietErrorHandler) X(CPLSetConfigOption) X(CPLSetErrorHandler) \
    X(GDALDatasetGetLayerByName) X(OGR_F_GetFieldIndex) X(OGR_G_GetLinearGeometry) \
    X(GDALClose) X(GDALDatasetGetLayer) X(GDALDatasetGetLayerCount) X(GDALOpenEx) \
    X(OCTDestroyCoordinateTransformation) X(OCTNewCoordinateTransformation) X(OCTTransform) \
    X(OGR_FD_GetFieldCount) X(OGR_FD_GetFieldDefn) X(OGR_Fld_GetNameRef) \
    X(OGR_F_Destroy) X(OGR_F_GetFieldAsString) X(OGR_F_GetGeometryRef) \
    X(OGR_G_CreateGeometryFromJson) X(OGR_G_CreateGeometryFromEsriJson) \
    X(OGR_G_CreateFromWkt) X(OGR_G_DestroyGeometry) X(OGR_G_GetDimension) \
    X(OGR_G_GetGeometryCount) X(OGR_G_GetGeometryRef) X(OGR_G_GetPointCount) X(OGR_G_GetX) \
    X(OGR_G_GetGeometryType) X(OGR_GT_Flatten) X(OGR_G_Clone) X(OGR_G_GetEnvelope) X(OGR_G_SetPoint_2D) \
    X(OGR_G_GetY) X(OGR_G_IsEmpty) X(OGR_G_Length) X(OGR_G_PointOnSurface) X(OGR_G_Value) \
    X(OGR_L_GetFeatureCount) X(OGR_L_GetGeomType) X(OGR_L_GetLayerDefn) X(OGR_L_GetName) \
    X(OGR_L_GetNextFeature) X(OGR_L_GetSpatialRef) X(OGR_L_ResetReading) \
    X(OSRImportFromEPSG) X(OSRIsGeographic) X(OSRIsProjected) X(OSRNewSpatialReference) \
    X(OSRSetFromUserInput) X(OSRRelease) X(OSRSetAxisMappingStrategy) X(OSRSetPROJEnableNetwork)
/* clang-format on */

typedef struct {
#define DECLARE(name) __typeof__(name) *(name);
    GDAL_FUNCTIONS(DECLARE)
#undef DECLARE
} Gdal;

const Gdal *gdal_load(GError **error);

/* For the caller to close. `encoding` may be NULL. May add a line to `notes`. */
GDALDatasetH gdal_open(Source *source, const char *encoding, GString *notes, GError **error);
/* Says `what`, and the cause that GDAL gave last. */
gboolean gdal_fail(const char *what, GError **error);
