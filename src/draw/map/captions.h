/* The words that say which rows a map shows. They last until the next frame begins. */
#pragma once

#include "draw/paint/display_list.h"
#include "model/scene/step.h"
#include "model/state/state.h"

/* Such as "the last 3 days", or with all times "2021-03-01 to 2021-08-14"; empty if it has none.
 * `found` may be NULL. */
const char *caption_period(DisplayList *list, const SceneState *state, const Layer *layer,
                           const StepLayer *found);
const char *caption_filters(DisplayList *list, const Layer *layer);

/* What the map leaves out: rows that could not be placed, if they are more than a hundredth of the
 * file's; rows in no polygon; and polygons with no divisor. `found` may be NULL. */
const char *caption_omissions(DisplayList *list, const Dataset *dataset, const StepLayer *found);
/* Of one of the layer's columns. That of its weight says what was measured.
 * `data` may be NULL. */
const char *caption_of_column(DisplayList *list, const Layer *layer, const LayerData *data,
                              const char *column);
/* Our own numbers, with the marks of the user's locale. */
const char *caption_numbers(DisplayList *list, const char *text);
const char *caption_count(DisplayList *list, int64_t count);
/* With a dot between them, unless one is empty. */
const char *caption_joined(DisplayList *list, const char *first, const char *second);
/* One end of a span, no finer than its length calls for. */
TimeText caption_end_of(const Dataset *dataset, TimeSpan span, Timestamp end);
