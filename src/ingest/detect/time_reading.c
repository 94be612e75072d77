#include "ingest/detect/time_reading.h"

#include "base/parse/decimal.h"

#include <math.h>

/* A count of seconds this near to 1970 is a duration, an id or a date of another form. */
#define NEAR_EPOCH_FOR_COUNTS (3 * YEAR)
#define NEAR_EPOCH (10 * DAY)
enum { JUDGED_ROWS = 400, GIVE_UP_AFTER = 40 };

static const struct {
    const char *words;
    double odds;
} ODDITIES[] = {[ODDITY_NONE] = {"", 1},
                [ODDITY_FUTURE] = {"in the future", 0.3},
                [ODDITY_EPOCH] = {"close to 1 January 1970", 0.1},
                [ODDITY_ANCIENT] = {"far in the past", 0.4}};

const char *oddity_words(Oddity oddity)
{
    return ODDITIES[oddity].words;
}

bool is_far_ahead(Timestamp time, Timestamp now)
{
    return time > now + 2 * YEAR;
}

static Oddity oddity_of(const WrittenTime *time, TimeFormat format, const TimeClues *clues)
{
    const NumberForm *form = &NUMBER_FORMS[format.numbers];
    /* Clocks and spreadsheets are modern, and a serial below 10,000 is far more often a year. */
    int earliest = format.numbers == NUMBERS_SERIAL   ? 1928
                   : format.calendar                  ? 1900
                   : form->per_second > 0             ? 1000
                   : form->layouts && time->has_clock ? 1900
                   : form->layouts                    ? 1500
                                                      : 1000;
    if (is_far_ahead(time->time, clues->now))
        return ODDITY_FUTURE;
    if (llabs(time->time) < (form->per_second > 0 ? NEAR_EPOCH_FOR_COUNTS : NEAR_EPOCH) &&
        time->months != 12)
        return ODDITY_EPOCH;
    return civil_from_timestamp(time->time).year < earliest ? ODDITY_ANCIENT : ODDITY_NONE;
}

/* A year that the row or the file's name gives speaks against a reading that differs from it. */
static double agreement(const Table *table, unsigned row, Timestamp time, const TimeClues *clues)
{
    double year = clues->named_year;
    if (clues->year_column != NO_COLUMN)
        decimal_parse(table_cell(table, row, clues->year_column), 0, &year);
    return year < 1000 || year > 2200 || fabs(civil_from_timestamp(time).year - year) <= 1 ? 1
                                                                                           : 0.8;
}

static TimeReading judge(const Table *table, int column, TimeFormat format, bool is_year,
                         const TimeClues *clues)
{
    TimeReading reading = {.format = format};
    double filled = 0, read = 0, sum = 0, odd[G_N_ELEMENTS(ODDITIES)] = {0};
    Timestamp examples[G_N_ELEMENTS(ODDITIES)] = {0};
    for (unsigned row = 0; row < table->sample->len && (read > 0 || filled < GIVE_UP_AFTER);
         row += 1 + table->sample->len / JUDGED_ROWS) {
        const char *cell = table_cell(table, row, column);
        WrittenTime time;
        double year;
        filled += !cell_is_missing(cell);
        if (is_year && format.calendar && format.calendar->century < 0 && strlen(cell) > 2)
            continue; /* among full years, 27 is ancient */
        if (is_year && decimal_parse(cell, 0, &year) && fabs(year) < MAX_YEAR - 3000)
            time = (WrittenTime){
                .time = timestamp_from_civil((Civil){
                    .year = calendar_year(format.calendar, (int)year,
                                          format.calendar && year >= 0 && year < 100 ? 2 : 4),
                    .month = 1,
                    .day = 1}),
                .months = 12};
        else if (is_year || !time_parse(cell, format, &time))
            continue;
        Oddity oddity = oddity_of(&time, format, clues);
        examples[oddity] = odd[oddity]++ > 0 ? examples[oddity] : time.time;
        read++;
        sum += (double)time.time;
        /* Another calendar is worth assuming only where it gives ordinary times. */
        if (!format.calendar || oddity == ODDITY_NONE)
            reading.merit += ODDITIES[oddity].odds * agreement(table, row, time.time, clues);
    }
    for (Oddity oddity = ODDITY_NONE; oddity < G_N_ELEMENTS(ODDITIES); oddity++)
        reading.oddity = odd[oddity] > odd[reading.oddity] ? oddity : reading.oddity;
    reading.example = examples[reading.oddity];
    reading.mean = (Timestamp)(sum / MAX(read, 1));
    reading.share = read / MAX(filled, 1);
    reading.merit *= (format.numbers ? NUMBER_FORMS[format.numbers].odds : 1) / MAX(filled, 1);
    if (format.calendar)
        reading.merit *= region_contains(format.calendar->home, clues->center)
                             ? 0.9995
                             : format.calendar->odds_elsewhere;
    return reading;
}

static TimeReading judge_calendars(const Table *table, int column, TimeNumbers numbers,
                                   bool is_year, const TimeClues *clues)
{
    TimeFormat format = {.order = ORDER_DAY_FIRST, .numbers = numbers};
    TimeReading best = judge(table, column, format, is_year, clues);
    bool counts_years = numbers != NUMBERS_SERIAL && NUMBER_FORMS[numbers].per_second == 0;
    for (format.calendar = CALENDARS;
         counts_years && best.merit < 1 && format.calendar < CALENDARS + CALENDAR_COUNT;
         format.calendar++) {
        TimeReading other = judge(table, column, format, is_year, clues);
        best = other.merit > best.merit ? other : best;
    }
    best.format.order = ORDER_NONE;
    return best;
}

TimeReading time_reading_of_years(const Table *table, int column, const TimeClues *clues)
{
    return judge_calendars(table, column, NUMBERS_YEARS, true, clues);
}

TimeReading time_reading_best(const Table *table, int column, const TimeClues *clues)
{
    if (table_share(table, column, is_decimal) <= 0.5)
        return judge_calendars(table, column, NUMBERS_NOT_TIMES, false, clues);
    TimeReading best = {0};
    for (TimeNumbers numbers = NUMBERS_YEARS; numbers < NUMBERS_COUNT; numbers++) {
        TimeReading reading = judge_calendars(table, column, numbers, false, clues);
        if (reading.merit > best.merit + 1e-9)
            best = reading;
        else if (reading.merit > best.merit - 1e-9 && reading.oddity == ODDITY_NONE &&
                 reading.merit > 0)
            best.rival = numbers;
    }
    return best;
}
