#include "data/count/bar_limits.h"

#include "base/geo/rect.h"
#include "base/number.h"
#include "base/parse/time_parts.h"

#include <math.h>

enum { MOST_EVEN_BARS = 30, WILD_ONE_IN = 500 };
/* A double tells so many steps apart, and twelve digits write them. */
#define FINEST_SHARE 1e-10

/* 0 is 1, and the next are 2, 5 and 10. */
static double round_number(int place)
{
    static const char DIGITS[] = "125";
    int power = (int)floor(place / 3.0);
    char text[16];
    g_snprintf(text, sizeof text, "%ce%d", DIGITS[place - 3 * power], power);
    return g_ascii_strtod(text, NULL);
}

/* Of the greatest round number that is not above it. */
static int place_of(double number)
{
    int place = 3 * (int)floor(log10(clamped(number, 1e-300, 1e300))) + 3;
    while (round_number(place) > greater(number, 1e-300))
        place--;
    return place;
}

/* As it is written, so that 3 times 0.1 is the 0.3 of a cell. */
static double multiple_of(double step, double times)
{
    char text[32];
    g_snprintf(text, sizeof text, "%.13g", step * times + 0.0);
    return g_ascii_strtod(text, NULL);
}

static void add_growing(BarLimits *limits, double least, double low, double most)
{
    int last = place_of(most), first = MAX(place_of(low), last - MOST_EVEN_BARS + 2);
    if (least < round_number(first))
        limits->at[limits->count++] = 0;
    for (int place = first; place <= last; place++)
        limits->at[limits->count++] = round_number(place);
    limits->at[limits->count] = greater(round_number(last + 1), nextafter(most, INFINITY));
}

static void add_even(BarLimits *limits, double low, double high, bool are_whole)
{
    double width = greater((high / 2 - low / 2) / (MOST_EVEN_BARS / 2.0),
                           FINEST_SHARE * greater(fabs(low), fabs(high))),
           step = greater(round_number(place_of(width) + 1), are_whole),
           first = floor(low / step) + 1;
    while (multiple_of(step, first) > low)
        first--;
    while ((limits->at[limits->count] = multiple_of(step, first + limits->count)) <= high &&
           limits->count < MAX_BARS - 2)
        limits->count++;
}

static void open_ends(BarLimits *limits, double least, double most, bool are_whole)
{
    limits->first_is_open = least < limits->at[0];
    limits->last_is_open = most >= limits->at[limits->count];
    if (limits->first_is_open) {
        memmove(limits->at + 1, limits->at, (size_t)++limits->count * sizeof *limits->at);
        limits->at[0] = least;
    }
    if (limits->last_is_open)
        limits->at[++limits->count] = are_whole ? most + 1 : nextafter(most, INFINITY);
}

BarLimits bar_limits_of_numbers(GArray *sample, double least, double most, bool are_whole)
{
    double *sorted = (double *)(void *)sample->data;
    unsigned count = sample->len, wild = count / WILD_ONE_IN, zeros = 0;
    doubles_sort(sorted, count);
    double low = clamped(sorted[wild], least, most),
           high = clamped(sorted[count - 1 - wild], least, most);
    if (high - low >= 0.7 * (most - least) || high == low) {
        low = least;
        high = most;
    }
    while (zeros + 1 < count && sorted[zeros] <= 0)
        zeros++;
    BarLimits limits = {0};
    if (least >= 0 && sorted[count / 2] < high / MOST_EVEN_BARS && sorted[zeros] > 0)
        add_growing(&limits, least, sorted[zeros + (count - zeros) / 50], most);
    else
        add_even(&limits, low, high, are_whole);
    open_ends(&limits, least, most, are_whole);
    return limits;
}

BarLimits bar_limits_of_days(int32_t first, int32_t last)
{
    Civil from = civil_from_timestamp(first * DAY), to = civil_from_timestamp(last * DAY);
    int years = to.year - from.year + 1;
    Seconds step = DAY;
    if (12 * (years - 1) + to.month - from.month >= MAX_BARS) {
        int each =
            years <= MAX_BARS ? 1 : (int)round_number(place_of(years / (MAX_BARS - 2.0)) + 1);
        from = (Civil){(int)floor((double)from.year / each) * each, 1, 1};
        step = 12 * MONTH * each;
    } else if (last - first >= MAX_BARS) {
        from.day = 1;
        step = MONTH;
    }
    BarLimits limits = {0};
    Timestamp start = timestamp_from_civil(from);
    while ((limits.at[limits.count] =
                time_part_key(TIME_DATE, timestamp_add(start, limits.count * step))) <= last)
        limits.count++;
    return limits;
}
