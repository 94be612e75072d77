/* Ways of counting years, other than the usual one. */
#pragma once

#include "base/geo/world.h"

typedef struct {
    const char *name; /* for --date-format */
    const char *note;
    int offset;  /* from its years to ours */
    int century; /* added to years of two digits; negative for the latest that is not far ahead */
    bool year_first;
    Region home;
    double odds_elsewhere; /* that a file from outside its home counts this way */
} Calendar;

enum { CALENDAR_COUNT = 3 };
extern const Calendar CALENDARS[CALENDAR_COUNT];

/* With no calendar, years of two digits are 1969 to 2068. */
int calendar_year(const Calendar *calendar, int year, int digits);

/* If `text` starts with the name of an era, such as 令和 or R, returns what follows it, and sets
 * what has to be added to its years. `text` is simplified. */
const char *era_skip(const char *text, int *offset);
