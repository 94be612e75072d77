/* The series of the chosen place, read in the background. */
#pragma once

#include "base/worker.h"
#include "data/query/series.h"
#include "model/state/layer.h"

typedef struct SeriesFinder SeriesFinder;

SeriesFinder *series_finder_new(const Store *store, Wake *wake);
void series_finder_free(SeriesFinder *finder);

/* Of SeriesPoint. NULL until it is ready; asking starts the work. It lasts until the next call. */
const GArray *series_finder_get(SeriesFinder *finder, const Layer *layer, uint32_t row);
