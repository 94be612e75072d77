#include "ingest/import/placeholders.h"

#include <math.h>

#define NEAR_DEGREES 4.0
enum { FIRST_YEAR = 1700, NEAR_YEARS = 2 };

/* Where the clocks of Unix, of spreadsheets and of databases start, and where the last ends. Each
 * may have been moved by a time zone. */
static const struct {
    int year;
    int64_t first_day, last_day;
} DATES[] = {{1970, 0, 0}, {1900, -25569, -25567}, {1, -719162, -719162}, {9999, 2932896, 2932897}};

static Placeholders bit_of_date(size_t index)
{
    return (Placeholders)PLACEHOLDER_PLACE << (index + 1);
}

Placeholders placeholder_of_time(Timestamp time)
{
    for (size_t i = 0; i < G_N_ELEMENTS(DATES); i++) {
        if (time >= DATES[i].first_day * DAY - 14 * HOUR &&
            time <= DATES[i].last_day * DAY + 14 * HOUR)
            return bit_of_date(i);
    }
    return 0;
}

static int index_of_year(int64_t year)
{
    return (int)CLAMP(year - FIRST_YEAR, 0, SURVEYED_YEARS - 1);
}

/* Near enough, and far quicker than the calendar. */
static int index_of_time(Timestamp time)
{
    enum { MEAN_YEAR = 31556952 };
    return index_of_year(FIRST_YEAR +
                         (time + 2 * DAY + (1970LL - FIRST_YEAR) * MEAN_YEAR) / MEAN_YEAR);
}

static void add_year(Survey *survey, int index)
{
    survey->years[index / 64] |= UINT64_C(1) << index % 64;
}

void survey_add_time(Survey *survey, Timestamp time)
{
    add_year(survey, index_of_time(time));
    if (!survey->has_other_days) {
        Civil civil = civil_from_timestamp(time);
        survey->has_other_days = civil.month != 1 || civil.day != 1;
    }
}

void survey_add_place(Survey *survey, LonLat place)
{
    survey->has_places = true;
    survey->is_near_origin |= fabs(place.lon) <= NEAR_DEGREES && fabs(place.lat) <= NEAR_DEGREES;
    survey->is_on_axis[0] |= place.lon == 0;
    survey->is_on_axis[1] |= place.lat == 0;
}

void survey_add_dataset(Survey *survey, const Dataset *dataset)
{
    WorldBox home = dataset->home;
    survey->has_places = true;
    double reach = NEAR_DEGREES / 360;
    survey->is_near_origin |=
        home.east - home.west < 10 * reach &&
        world_boxes_meet(home, (WorldBox){0.5 - reach, 0.5 - reach, 0.5 + reach, 0.5 + reach});
    if (!dataset_has_time(dataset))
        return;
    survey_add_time(survey, dataset->last);
    for (int index = index_of_time(dataset->first); index < index_of_time(dataset->last); index++)
        add_year(survey, index);
}

void survey_merge(Survey *survey, const Survey *other)
{
    for (size_t i = 0; i < G_N_ELEMENTS(survey->years); i++)
        survey->years[i] |= other->years[i];
    survey->has_other_days |= other->has_other_days;
    survey->has_places |= other->has_places;
    survey->is_near_origin |= other->is_near_origin;
    survey->is_on_axis[0] |= other->is_on_axis[0];
    survey->is_on_axis[1] |= other->is_on_axis[1];
    survey->skipped |= other->skipped;
}

/* Far is more than twice as far as any two of the others are from each other. */
static bool is_far_from_all(const Survey *survey, int year)
{
    int distance = SURVEYED_YEARS, widest_gap = 0, last = -1;
    for (int index = 0; index < SURVEYED_YEARS; index++) {
        if (!(survey->years[index / 64] >> index % 64 & 1))
            continue;
        distance = MIN(distance, abs(index - index_of_year(year)));
        widest_gap = MAX(widest_gap, last < 0 ? 0 : index - last);
        last = index;
    }
    return survey->has_other_days && distance > MAX(NEAR_YEARS, 2 * widest_gap);
}

Placeholders survey_true_values(const Survey *survey)
{
    /* A grid over the globe has points along both axes. */
    Placeholders found = !survey->has_places || survey->is_near_origin ||
                                 (survey->is_on_axis[0] && survey->is_on_axis[1])
                             ? PLACEHOLDER_PLACE
                             : 0;
    for (size_t i = 0; i < G_N_ELEMENTS(DATES); i++)
        found |= is_far_from_all(survey, DATES[i].year) ? 0 : bit_of_date(i);
    return found & survey->skipped;
}
