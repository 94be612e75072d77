/* Weighs all the ways of reading a column as times, and takes the one with the likeliest result. */
#pragma once

#include "base/geo/world.h"
#include "base/parse/time_text.h"
#include "base/timestamp.h"
#include "ingest/read/table.h"

/* What else is known of the file. */
typedef struct {
    LonLat center;   /* of its points; 0, 0 if that is unknown */
    int year_column; /* NO_COLUMN if it has none */
    int named_year;  /* in the file's name; 0 if there is none */
    Timestamp now;
} TimeClues;

typedef enum { ODDITY_NONE, ODDITY_FUTURE, ODDITY_EPOCH, ODDITY_ANCIENT } Oddity;

typedef struct {
    TimeFormat format;
    double share;      /* of the cells that it reads */
    double merit;      /* 0 to 1 */
    Oddity oddity;     /* of most of its times */
    Timestamp example; /* one of them, an odd one if they are */
    Timestamp mean;
    TimeNumbers rival; /* another reading that is just as good; or NUMBERS_NOT_TIMES */
} TimeReading;

TimeReading time_reading_best(const Table *table, int column, const TimeClues *clues);
/* Of a column that has only the year of a date. */
TimeReading time_reading_of_years(const Table *table, int column, const TimeClues *clues);

/* As in "its times lie in the future". */
const char *oddity_words(Oddity oddity);

/* Whether the time is too far ahead to be an event's. */
bool is_far_ahead(Timestamp time, Timestamp now);
