/* Datasets as CSV and GeoJSON. Errors of the stream are left in it, for whoever closes it. */
#pragma once

#include "store/store.h"

#include <stdio.h>

#define EXPORT_HEADER "id,lon,lat,time,until,text,category,weight"

gboolean export_csv(Store *store, const Dataset *dataset, FILE *out, GError **error);
gboolean export_geojson(Store *store, const Dataset *dataset, FILE *out, GError **error);

/* One CSV field. Text that a spreadsheet would run as a formula gets an apostrophe before it. */
void export_csv_text(FILE *out, const char *text);
/* The text that such a field stands for; points into `field`. */
const char *export_csv_text_restored(const char *field);
