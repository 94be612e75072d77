/* The kinds of table: what a row is, and all that follows from that for its map. */
#pragma once

#include "data/store/dataset.h"

/* These numbers are in the store. */
typedef enum {
    KIND_EVENTS,
    KIND_TRACKS,
    KIND_READINGS,
    KIND_TRIPS,
    KIND_LASTING,
    KIND_COUNT
} TableKind;

typedef struct {
    const char *name;
    const char *summary;  /* a sentence, with which an import's summary begins */
    const char *row_word; /* in a picture's count */
    bool moves;           /* the rows of one thing are its way */
    bool repeats_places;  /* a place is shown once, with the latest of its rows */
    bool has_two_ends;    /* a row is a line, shown in every period that it touches */
    bool stays;           /* a row with no end of its own never leaves */
    /* What the map shows of the past, such as "the last 3 days". */
    TimeText (*period)(Seconds window, bool cumulative);
    /* Why the dataset cannot be of this kind, or NULL. NULL if any can. */
    const char *(*refusal)(const Dataset *dataset);
} Kind;

extern const Kind KINDS[KIND_COUNT];

/* KIND_COUNT if it is none. */
TableKind kind_named(const char *name);
const Kind *dataset_kind(const Dataset *dataset);
