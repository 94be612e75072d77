/* What a publisher's JSON does not say of itself. */
#pragma once

typedef struct {
    const char *records; /* the path of its list */
    const char *sign;    /* a path outside the records that it must have; NULL if it needs none */
    const char *columns; /* of rows that are lists, separated by commas */
    const char *time;    /* the path of the time that holds for all records */
} JsonPublisher;

/* Ends with an empty one. */
extern const JsonPublisher JSON_PUBLISHERS[];

/* A key whose number counts from another time. */
typedef struct {
    const char *key;
    const char *base;   /* in the record around it, or else at the top of the file */
    double seconds;     /* for each 1 */
    const char *column; /* NULL for the row's time */
} JsonOffset;

extern const JsonOffset JSON_OFFSETS[];
