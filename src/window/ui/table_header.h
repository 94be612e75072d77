/* The head of one of the table's columns: its name, what it holds, and what it can be made. */
#pragma once

#include "data/count/listing.h"
#include "window/app/app.h"

#define NARROWEST_COLUMN_PX 140.0

double table_header_height(const Listing *listing);
/* A click on the name changes the sorting. Returns where its cells stand. */
Alignment table_header_run(App *app, const Listing *listing, int column, Rect rect,
                           Sorting *sorting);
