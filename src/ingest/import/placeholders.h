/* Dates and a place that programs write where they have none: 1 January 1970 and its like, and
 * 0°, 0°. A row that has one is skipped, unless the other rows turn out to be near it. */
#pragma once

#include "data/store/dataset.h"

/* A bit each. */
typedef unsigned Placeholders;
enum { PLACEHOLDER_PLACE = 1, ALL_PLACEHOLDERS = 0xff };

/* 0 if it is none. */
Placeholders placeholder_of_time(Timestamp time);

enum { SURVEYED_YEARS = 512 };

/* When and where the rows are that have none. */
typedef struct {
    uint64_t
        years[SURVEYED_YEARS / 64]; /* a bit each; the first and the last stand for all beyond */
    bool has_other_days;            /* than 1 January */
    bool has_places, is_near_origin;
    bool is_on_axis[2];
    Placeholders skipped;
} Survey;

void survey_add_time(Survey *survey, Timestamp time);
void survey_add_place(Survey *survey, LonLat place);
void survey_add_dataset(Survey *survey, const Dataset *dataset);
void survey_merge(Survey *survey, const Survey *other);
/* Those of the skipped ones that are true values after all. */
Placeholders survey_true_values(const Survey *survey);
