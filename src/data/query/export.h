/* Datasets as CSV and GeoJSON. Errors of the stream are left in it, for whoever closes it. */
#pragma once

#include "data/query/layer_data.h"
#include "data/store/store.h"

#include <stdio.h>

#define EXPORT_HEADER "id,lon,lat,time,until,text,category,weight"

typedef struct {
    Store *store;
    const Dataset *dataset;
    const LayerData *layer;
    bool all_columns; /* the file's own, after ours */
} ExportRequest;

/* A layer of readings would have only one quantity, and an export has them all. */
void export_choose_all_rows(const Dataset *dataset, LayerChoices *choices);

gboolean export_csv(const ExportRequest *request, FILE *out, GError **error);
gboolean export_geojson(const ExportRequest *request, FILE *out, GError **error);

/* One CSV field. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
void export_csv_text(FILE *out, const char *text);

/* The same, but a number stays one, whatever its sign. */
void export_csv_cell(FILE *out, const char *cell);
