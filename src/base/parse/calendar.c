#include "base/parse/calendar.h"

#include "base/timestamp.h"

#include <glib.h>
#include <string.h>
#include <time.h>

const Calendar CALENDARS[CALENDAR_COUNT] = {
    {"minguo",
     "The years were read as Taiwan's, in which 108 is 2019",
     1911,
     0,
     true,
     {118, 21.5, 122.5, 26.5},
     0.3},
    {"buddhist",
     "The years were read as Thailand's, in which 2562 is 2019",
     -543,
     2500,
     false,
     {97, 5.5, 106, 20.6},
     0.8},
    {"past", "Years of two digits were read as lying in the past", 0, -1, false, {0}, 0.999},
};

static const struct {
    const char *name;
    int first_year;
} ERAS[] = {{"令和", 2019},     {"平成", 1989}, {"昭和", 1926}, {"大正", 1912}, {"明治", 1868},
            {"中華民國", 1912}, {"民國", 1912}, {"民国", 1912}, {"r", 2019},    {"h", 1989},
            {"s", 1926},        {"t", 1912},    {"m", 1868}};

int calendar_year(const Calendar *calendar, int year, int digits)
{
    if (!calendar)
        return digits > 2 ? year : year + (year < 69 ? 2000 : 1900);
    if (digits > 2 || calendar->century >= 0)
        return year + (digits > 2 ? 0 : calendar->century) + calendar->offset;
    return year + (2000 + year > civil_from_timestamp(time(NULL)).year + 2 ? 1900 : 2000);
}

const char *era_skip(const char *text, int *offset)
{
    for (size_t i = 0; !g_ascii_isdigit(*text) && i < G_N_ELEMENTS(ERAS); i++) {
        if (!g_str_has_prefix(text, ERAS[i].name))
            continue;
        const char *rest = text + strlen(ERAS[i].name);
        rest += strspn(rest, " .");
        if (g_ascii_isdigit(*rest) || g_str_has_prefix(rest, "元")) {
            *offset = ERAS[i].first_year - 1;
            return rest;
        }
    }
    return NULL;
}
