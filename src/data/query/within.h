/* The rows that lie in an area. */
#pragma once

#include "base/geo/shapes.h"
#include "data/column/row_bits.h"
#include "data/query/layer_choices.h"
#include "data/store/store.h"

/* Both are remembered with the dataset. */
RowBits *within_rows(Store *store, Dataset *dataset, const Within *within, GError **error);
Shapes *within_outline(Dataset *dataset, const Within *within);

/* Such as "Within 500 m", or "In Mitte". */
char *within_title(const Within *within);
/* Of their file, without its folder and its extension. */
char *named_polygons_title(NamedPolygons named);
