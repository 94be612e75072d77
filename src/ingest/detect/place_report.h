/* What there is to say of the names in a table that led to no place, or not plainly to one. */
#pragma once

#include "data/gazetteer/gazetteer.h"

typedef enum {
    DOUBT_NONE,
    DOUBT_UNKNOWN,
    DOUBT_AMBIGUOUS,
    DOUBT_DISAGREES, /* with the code beside it */
    DOUBT_SUM,       /* of several countries */
    /* These were placed: */
    DOUBT_OVERRULED, /* by the column that the user chose */
    DOUBT_CODE_ALONE,
    DOUBT_LIKELIEST, /* of several that have the name */
    DOUBT_COUNT
} Doubt;

typedef struct PlaceReport PlaceReport;

PlaceReport *place_report_new(void);
void place_report_free(PlaceReport *report);

/* `remark` may be NULL. `country` is a code or empty, and `namesakes` are those that it could be.
 */
void place_report_add(PlaceReport *report, Doubt doubt, const char *name, const char *remark,
                      const char *country, const Namesakes *namesakes);

void place_report_describe(const PlaceReport *report, GString *notes);
/* As a dataset's `unfound_names`. Free with g_free. */
char *place_report_offers(const PlaceReport *report, Gazetteer *gazetteer, PlaceList list);
/* For the map, on places that are known to be missing from the list; else NULL. */
const char *place_report_caveat(const PlaceReport *report, PlaceList list);
