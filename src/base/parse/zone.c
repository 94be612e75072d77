#include "base/parse/zone.h"

#include <glib.h>
#include <math.h>
#include <string.h>

/* The first row that fits counts. One with no region holds everywhere. */
static const struct {
    const char *words;
    int minutes;
    Region region;
} ABBREVIATIONS[] = {
    {" z utc gmt ut wet ", 0},
    {" cet mez wat west ", 60},
    {" cest mesz eet sast cat ", 120},
    {" eest msk eat idt ", 180},
    {" pkt ", 300},
    {" ict wib ", 420},
    {" hkt sgt awst pht ", 480},
    {" jst kst ", 540},
    {" acst ", 570},
    {" aest chst ", 600},
    {" acdt ", 630},
    {" aedt ", 660},
    {" nzst ", 720},
    {" nzdt ", 780},
    {" ndt ", -150},
    {" adt brt ", -180},
    {" nst ", -210},
    {" edt ", -240},
    {" mdt ", -360},
    {" mst pdt ", -420},
    {" akdt ", -480},
    {" akst ", -540},
    {" hst ", -600},
    {" cst ", -300, {-85, 19.7, -74, 23.4}},
    {" cst ", -360, {-170, 5, -50, 85}},
    {" cst ", 480, {73, 15, 135, 54}},
    {" cst ", 570, {128, -40, 142, -10}},
    {" cdt ", -240, {-85, 19.7, -74, 23.4}},
    {" cdt ", -300},
    {" est ", 600, {137, -45, 155, -10}},
    {" est ", -300},
    {" pst ", 480, {116, 4, 127, 21}},
    {" pst ", 300, {60, 23, 78, 37}},
    {" pst ", -480},
    {" ist ", 330, {68, 5, 98, 37}},
    {" ist ", 60, {-11, 51, -5, 56}},
    {" ist ", 120, {34, 29, 36, 34}},
    {" bst ", 60, {-11, 49, 3, 62}},
    {" bst ", 360, {88, 20, 93, 27}},
    {" ast ", -240, {-90, 10, -50, 85}},
    {" ast ", 180, {34, 12, 60, 38}},
    {" sst ", -660, {-178, -15, -168, 29}},
    {" sst ", 480, {103, 1, 105, 2}},
    {" gst ", 240, {51, 16, 60, 27}},
    {" gst ", 600, {144, 13, 147, 21}},
};

static bool lists(const char *words, const char *word)
{
    size_t length = strlen(word);
    for (const char *at = words; length > 0 && (at = strchr(at, ' ')); at++) {
        if (g_ascii_strncasecmp(at + 1, word, length) == 0 && at[1 + length] == ' ')
            return true;
    }
    return false;
}

bool zone_is_abbreviation(const char *word)
{
    for (size_t i = 0; i < G_N_ELEMENTS(ABBREVIATIONS); i++) {
        if (lists(ABBREVIATIONS[i].words, word))
            return true;
    }
    return false;
}

/* +2, +02, +0530, +5:30 or +5.5. */
static GTimeZone *zone_by_offset(const char *text)
{
    const char *digits = text + 1;
    char *end;
    double hours = g_ascii_strtod(digits, &end), minutes = 0;
    if (!g_ascii_isdigit(*digits))
        return NULL;
    if (*end == ':') {
        minutes = g_ascii_strtod(end + 1, &end);
    } else if (strspn(digits, "0123456789") > 2) {
        minutes = fmod(hours, 100);
        hours = floor(hours / 100);
    }
    return *end || hours > 18 || !(minutes >= 0 && minutes < 60)
               ? NULL
               : g_time_zone_new_offset((*text == '-' ? -60 : 60) * (int)(hours * 60 + minutes));
}

GTimeZone *zone_find(const char *name, const LonLat *place)
{
    size_t letters = 0;
    while (g_ascii_isalpha(name[letters]))
        letters++;
    const char *rest = name + letters + strspn(name + letters, " ");
    g_autofree char *word = g_strndup(name, letters);
    /* GLib would take UTC+2 as POSIX does, for two hours behind. */
    if ((*rest == '+' || *rest == '-') && (letters == 0 || zone_is_abbreviation(word)))
        return zone_by_offset(rest);
    if (*rest || !zone_is_abbreviation(word))
        return letters == 0 || strstr(name, "..") ? NULL : g_time_zone_new_identifier(name);
    for (size_t i = 0; i < G_N_ELEMENTS(ABBREVIATIONS); i++) {
        Region region = ABBREVIATIONS[i].region;
        if (lists(ABBREVIATIONS[i].words, word) &&
            (region.west == region.east || (place && region_contains(region, *place))))
            return ABBREVIATIONS[i].minutes ? g_time_zone_new_offset(60 * ABBREVIATIONS[i].minutes)
                                            : g_time_zone_new_utc();
    }
    return NULL;
}

Seconds zone_offset(GTimeZone *zone, Timestamp time)
{
    return g_time_zone_get_offset(zone,
                                  g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, time));
}

Timestamp zone_utc_time(GTimeZone *zone, Timestamp local)
{
    gint64 adjusted = local;
    int interval = g_time_zone_adjust_time(zone, G_TIME_TYPE_DAYLIGHT, &adjusted);
    return adjusted - g_time_zone_get_offset(zone, interval);
}

int zone_utc_times(GTimeZone *zone, Timestamp local, Timestamp times[2])
{
    int count = 0;
    for (int side = -1; side <= 1; side += 2) {
        Timestamp time = local - zone_offset(zone, local + side * DAY);
        if (time + zone_offset(zone, time) == local && (count == 0 || time != times[0]))
            times[count++] = time;
    }
    return count;
}

static int interval_at(GTimeZone *zone, Timestamp time)
{
    return g_time_zone_find_interval(zone, G_TIME_TYPE_UNIVERSAL, time);
}

/* GLib does not tell where an interval ends. `last + 1` if it goes on that long. */
static Timestamp next_change(GTimeZone *zone, Timestamp start, Timestamp last)
{
    int interval = interval_at(zone, start);
    Timestamp end = last + 1;
    while (end - start > 1) {
        Timestamp middle = start + (end - start) / 2;
        if (interval_at(zone, middle) == interval)
            start = middle;
        else
            end = middle;
    }
    return end;
}

ZoneOffsets zone_offsets_between(GTimeZone *zone, Timestamp first, Timestamp last)
{
    size_t most = (size_t)MAX(0, interval_at(zone, last) - interval_at(zone, first)) + 1;
    ZoneOffsets found = {g_new(Timestamp, most), g_new(Seconds, most)};
    do {
        found.starts[found.count] = first;
        found.offsets[found.count++] = zone_offset(zone, first);
        first = next_change(zone, first, last);
    } while (first <= last && found.count < most);
    return found;
}

void zone_offsets_clear(ZoneOffsets *offsets)
{
    g_clear_pointer(&offsets->starts, g_free);
    g_clear_pointer(&offsets->offsets, g_free);
}
