/* The numbers that the sizes of a layer's dots stand for. Unlike weights, they may be zero,
 * negative or missing. */
#pragma once

#include "data/query/points.h"

/* Of all the layer's rows, at any time. */
typedef struct {
    bool exist;
    bool is_magnitude;
    double low, high; /* the least and the greatest number */
    double mean_size; /* of the numbers without their signs */
    bool has_zero, has_missing;
    bool are_whole;     /* also false where that is not known, and the least is then above 0 */
    bool are_of_points; /* which then have them as their `amount` */
    Column *column;     /* NULL there, and where the weights are the numbers */
} Amounts;

/* Takes a while if the column has to be read. */
gboolean amounts_find(Store *store, Dataset *dataset, const LayerData *layer, Amounts *amounts,
                      GError **error);
/* Widens them so that their scale serves the other layer too, unless it shows another quantity. */
gboolean amounts_share_scale(Store *store, Dataset *dataset, const LayerData *layer,
                             const LayerData *other, Amounts *amounts, GError **error);
Amounts amounts_copy(const Amounts *amounts);
void amounts_clear(Amounts *amounts);

/* NaN if it has none. */
double amount_of(const Amounts *amounts, const MapPoint *point);
