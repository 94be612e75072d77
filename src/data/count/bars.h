/* How a chart divides a field's values into bars, and which conditions keep which bars. */
#pragma once

#include "data/column/column.h"
#include "data/count/bar_limits.h"
#include "data/query/layer_choices.h"
#include "data/store/store.h"

enum { MOST_NAMED_BARS = 12 };

/* A bit for each bar. */
typedef uint64_t BarSet;

typedef struct {
    const char *title;  /* such as Monday, or 10 to under 20 */
    const char *tick;   /* on an axis: Mon, or 10 */
    const char *value;  /* one that it has; the least, if it is a range */
    double number;      /* of that value; NaN for a word */
    const char *ending; /* of a range: the condition for its upper end, less the field's name */
} Bar;

/* Shared, and read-only once made. */
typedef struct {
    int field;
    Column *column;
    bool are_ranges;    /* else each is one value */
    bool are_names;     /* else they lie along an axis */
    bool ticks_at_ends; /* a tick is of the limit at a bar's left */
    bool last_is_other; /* it has all values without a bar of their own */
    int count;
    Bar bars[MAX_BARS];
    uint8_t *of_code; /* `count` for one that is in none, as it is no number */
    GStringChunk *texts;
} Bars;

/* They are remembered with the dataset. */
Bars *bars_get(Store *store, Dataset *dataset, int field, GError **error);
void bars_unref(Bars *bars);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bars, bars_unref)

static inline BarSet bars_between(int first, int last)
{
    return (UINT64_C(2) << last) - (UINT64_C(1) << first);
}

/* Those whose `value` meets the conditions on their field. */
BarSet bars_kept_by(const Bars *bars, const Dataset *dataset, const LayerChoices *choices);
/* Replaces the conditions on their field. Ranges are kept from the first to the last that is asked
 * for. To ask for all, or for none, leaves no condition. */
void bars_keep(const Bars *bars, const Dataset *dataset, BarSet wanted, LayerChoices *choices);
