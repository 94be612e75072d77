/* How a new dataset is first shown. Each takes a sample of SamplePoint that is not empty. */
#pragma once

#include "store/writer.h"

/* The box of the points, strays aside, on the shorter way round the world. */
WorldBox defaults_home(const GArray *sample);

/* A round length that makes a readable number of points relevant at a time. */
Seconds defaults_window(const Dataset *dataset, const GArray *sample);

/* A time at which there is plenty to see. */
Timestamp defaults_start(const Dataset *dataset, const GArray *sample);

LabelKind defaults_labels(const GArray *sample);

/* Gives the commonest categories an entry in the legend and a colour each. */
void defaults_choose_legend(Dataset *dataset);

typedef struct {
    const char *name;
    Hue hue;
} LegendEntry;

/* A legend in a given order instead; the list ends with an entry that has no name. */
void defaults_set_legend(Dataset *dataset, const LegendEntry *entries);
