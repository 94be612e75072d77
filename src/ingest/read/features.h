/* Going through the features of a file that GDAL reads for us, for their geometry. */
#pragma once

#include "ingest/rows/gdal_api.h"
#include "ingest/rows/geometry.h"

typedef struct {
    const Gdal *gdal;
    OGRFeatureDefnH fields;
    OGRFeatureH handle;
    OGRGeometryH geometry; /* with its curves made straight; may be NULL */
    CoordinateSystem *system;
    size_t vertices; /* of the file, so far */
    GArray *line;    /* of LonLat; see `feature_read_line` */
} Feature;

typedef gboolean FeatureVisitor(Feature *feature, void *data, GError **error);

bool source_can_have_features(const Source *source);

/* Those of all its layers. A failure names the feature. */
gboolean features_visit(Source *source, FeatureVisitor *visit, void *data, GError **error);

/* Puts the vertices of a line or a ring into `feature->line`, in degrees. */
gboolean feature_read_line(Feature *feature, OGRGeometryH line, GError **error);
