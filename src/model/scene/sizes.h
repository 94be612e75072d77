/* How large a layer's dots are. It depends on the zoom, but not on the time or on what is in view,
 * so that a film has one scale from start to end. */
#pragma once

#include "data/query/amounts.h"
#include "model/state/state.h"

typedef enum { SHAPE_DISC, SHAPE_NEGATIVE, SHAPE_ZERO, SHAPE_MISSING } DotShape;

typedef struct {
    Amounts amounts;
    double usual_px; /* the radius where there are no amounts */
    double least_px;
    double top_px; /* of the greatest amount */
    double growth; /* of the radius, for one step of a magnitude */
    double opacity;
    const Classes *classes; /* of the layer's data, where they give the sizes; else NULL */
} Sizes;

/* About how many of the layer's points a map of 1280x720 would show at a time. */
double sizes_crowd(const SceneState *state, const Layer *layer, const LayerData *data);
/* Fills in all but the amounts. `crowd` is from the above. */
void sizes_fit(Sizes *sizes, const SceneState *state, const LayerData *data, double crowd);

double sizes_radius(const Sizes *sizes, double amount);
/* `share` is from 0 for the lowest of the classes to 1 for the highest. */
double sizes_radius_in_classes(const Sizes *sizes, double share);
DotShape sizes_shape(const Sizes *sizes, double amount);
/* Of one dot for so many rows on one spot, in a layer with no amounts. */
double sizes_radius_of_rows(const Sizes *sizes, double rows);

/* In steps of a few per cent, so that few distinct dots are drawn. */
double sizes_stepped(double radius);

enum { MAX_KEY_VALUES = 3 };
/* Round values for a key, from small dots to large. Returns how many. */
int sizes_key_values(const Sizes *sizes, double values[MAX_KEY_VALUES]);
/* Where there are both signs: as large as that value of the key, if the data goes so low. */
double sizes_key_negative(const Sizes *sizes, double positive);
int sizes_key_rows(const Sizes *sizes, double most_rows, double values[MAX_KEY_VALUES]);
