/* What the current layer's columns hold, found in the background, one at a time. */
#pragma once

#include "data/count/column_facts.h"
#include "window/app/app.h"

typedef struct FactFinder FactFinder;

FactFinder *fact_finder_new(const App *app);
void fact_finder_free(FactFinder *finder);

/* NULL until they are known; asking starts the work. They last until the next call. */
const ColumnFacts *column_facts(App *app, int column);
