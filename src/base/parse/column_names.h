/* What a column's name says about it, in the major languages, in any letter case, and with or
 * without spaces between its words. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    NAME_LON,
    NAME_LAT,
    NAME_POINT,
    NAME_LON_FIRST,
    NAME_TIME,
    NAME_CLOCK,
    NAME_START,
    NAME_END,
    NAME_EVENT,
    NAME_BOOKKEEPING,
    NAME_YEAR,
    NAME_MONTH,
    NAME_DAY,
    NAME_HOUR,
    NAME_MINUTE,
    NAME_SECOND,
    NAME_ZONE,
    NAME_UTC,
    NAME_NO_DATE_PART,
    NAME_TEXT,
    NAME_CATEGORY,
    NAME_WEIGHT,
    NAME_QUALIFIER,
    NAME_EXTENT,
    NAME_OF_SHAPE,
    NAME_MAGNITUDE,
    NAME_DEPTH,
    NAME_KIND_OF_EVENT,
    NAME_OUTCOME,
    NAME_SETTING,
    NAME_THING,
    NAME_IDENTIFIER,
    NAME_TOTAL,
    NAME_MEASURE,
    NAME_SHARE,
    NAME_VALUE,
    NAME_PRICE,
    NAME_UNIT,
    NAME_INSTRUMENT,
    NAME_QUANTITY,
    NAME_SINCE,
    NAME_COUNTRY,
    NAME_STATE,
    NAME_COUNTY,
    NAME_CITY,
    NAME_DISTRICT,
    NAME_NUMBER_OF_PLACE,
    NAME_ORIGIN,
    NAME_DESTINATION,
    NAME_KIND_COUNT
} NameKind;

/* A name that is one of the words scores at least NAME_EXACT; one that starts or ends with one, at
 * least NAME_AFFIX; one that has none in it, 0. */
enum { NAME_EXACT = 80, NAME_AFFIX = 40 };

int name_score(const char *name, NameKind kind);

/* Whether a column of that name is about where a trip ends. */
bool names_origin(const char *name);
bool names_destination(const char *name);

/* Whether these cells could be a header, as one names a longitude and another a latitude. */
bool names_both_coordinates(const char *const *cells, size_t count);
