/* What a layer's `group`, `measure` and `per` say. */
#pragma once

#include "data/query/layer_choices.h"

#define PER_AREA "km2"

typedef enum { GROUP_NONE, GROUP_BY_PLACE, GROUP_BY_HEXAGON, GROUP_BY_POLYGON } GroupKind;

/* `words` may be NULL. Any that are no keyword name polygons. */
GroupKind group_kind_of(const char *words);
/* From hexagons:500m; 0 if they name no width, and NaN for one that makes no sense. */
double group_hexagon_width_m(const char *words);

typedef enum { MEASURE_COUNT, MEASURE_SUM, MEASURE_MEAN, MEASURE_KIND_COUNT } MeasureKind;

extern const char *const MEASURE_NAMES[MEASURE_KIND_COUNT];

/* `words` may be NULL, for a count. MEASURE_KIND_COUNT if they make no sense. `*column` points into
 * them, and is empty for a count. */
MeasureKind measure_parse(const char *words, const char **column);

/* The column of the polygons that `per` names; NO_COLUMN if it is their area, or nothing. */
int group_divisor_column(const LayerChoices *choices);

/* For a reader, such as "Mean of speed" or "Rows per km²". */
char *measure_title(const LayerChoices *choices, const Dataset *dataset);

/* As `layer_choices_check`. */
gboolean group_choices_check(const LayerChoices *choices, const Dataset *dataset, GError **error);
