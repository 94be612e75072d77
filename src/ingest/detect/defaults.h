/* How a new dataset is first shown. Each takes a sample of SamplePoint that is not empty. */
#pragma once

#include "data/store/writer.h"

/* The box of the points, strays aside, on the shorter way round the world. */
WorldBox defaults_home(const GArray *sample);

/* For rows that were placed by name: the world as an atlas frames it, and counties without those
 * that lie far off the mainland. It takes in their `areas`, unless that is NULL. */
WorldBox defaults_home_of_named(const GArray *sample, const char *placed_among, GBytes *areas);

/* A round length that makes a readable number of points relevant at a time; a month or a year if
 * the dates are whole ones. `months` is 1 or 12 if they were written so, and 0 otherwise. */
Seconds defaults_window(const Dataset *dataset, const GArray *sample, int months);
double defaults_mean_weight(const GArray *sample);

/* A time at which there is plenty to see. */
Timestamp defaults_start(const Dataset *dataset, const GArray *sample);

/* Of the times at which most places have a reading, the latest. Levels at stations rise and fall,
 * so of those it is the one when they were highest. */
Timestamp defaults_start_of_readings(const Dataset *dataset, const GArray *sample);

LabelKind defaults_labels(const GArray *sample);

/* For moving things: a window in which a trail gets a fair way across the first view. Of a few, it
 * shows the whole route. */
Seconds defaults_trail(const Dataset *dataset);
/* The time at which most of them are there; the latest of equally good ones. */
Timestamp defaults_start_of_tracks(Store *store, Dataset *dataset, const GArray *sample);
