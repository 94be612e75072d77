#include "base/parse/time_text.h"

#include "base/parse/decimal.h"
#include "base/parse/time_words.h"

#include <glib.h>
#include <math.h>
#include <time.h>

enum { MAX_LENGTH = 120, MAX_NUMBERS = 6, SERIAL_OF_EPOCH = 25569 };

/* What a text has in it, before it is known which number is the day. */
typedef struct {
    DigitField date[MAX_NUMBERS];
    int date_count, month;
    int clock[3], clock_count;
    int half; /* -1 with no AM or PM */
    int offset_minutes;
    bool zoned, before_era, unknown_first_word, has_fraction;
    int era; /* what is added to its years; 0 if it names none */
    char zone[8];
} Pieces;

static const char *take_number(const char *text, DigitField *number)
{
    *number = (DigitField){0};
    for (; g_ascii_isdigit(*text) && number->digits < 9; number->digits++)
        number->value = number->value * 10 + (*text++ - '0');
    return number->digits > 0 && !g_ascii_isdigit(*text) ? text : NULL;
}

/* Letters, with the dots of "p.m." dropped. */
static const char *take_word(const char *text, TimeWord *meaning)
{
    char word[MAX_LENGTH];
    size_t length = 0;
    while (g_unichar_isalpha(g_utf8_get_char(text)) ||
           (*text == '.' && length == 1 && text[1] == 'm')) {
        const char *next = g_utf8_next_char(text);
        for (; text < next; text++) {
            if (*text != '.')
                word[length++] = *text;
        }
        if (length == strlen("日") && (strncmp(word, "日", length) == 0))
            break; /* 日午後 is two words */
    }
    word[length] = '\0';
    *meaning = length ? time_word(word) : (TimeWord){0};
    return text;
}

static const char *take_clock(const char *text, Pieces *pieces, int hour)
{
    DigitField number;
    if (pieces->clock_count > 0)
        return NULL;
    pieces->clock[pieces->clock_count++] = hour;
    while (text && *text == ':' && pieces->clock_count < 3) {
        text = take_number(text + 1, &number);
        pieces->clock[pieces->clock_count++] = number.value;
    }
    if (text && (*text == '.' || *text == ',') && g_ascii_isdigit(text[1])) {
        pieces->has_fraction = true;
        text += 1 + strspn(text + 1, "0123456789");
    }
    return text;
}

static const char *take_offset(const char *text, Pieces *pieces)
{
    int sign = *text == '-' ? -1 : 1;
    DigitField hours, minutes = {0};
    text = take_number(text + 1, &hours);
    if (text && *text == ':')
        text = take_number(text + 1, &minutes);
    if (hours.digits > 2) {
        minutes.value = hours.value % 100;
        hours.value /= 100;
    }
    if (hours.value > 18 || minutes.value > 59)
        return NULL;
    pieces->zoned = true;
    pieces->offset_minutes = sign * (hours.value * 60 + minutes.value);
    return text;
}

static void set_packed_clock(Pieces *pieces, int value, int digits)
{
    pieces->clock_count = digits / 2;
    for (int i = pieces->clock_count - 1; i >= 0; i--, value /= 100)
        pieces->clock[i] = i ? value % 100 : value;
}

static const char *scan_number(const char *text, Pieces *pieces, bool *counting_clock)
{
    DigitField number;
    TimeWord next;
    text = take_number(text, &number);
    if (!text)
        return NULL;
    take_word(text + strspn(text, " "), &next);
    bool date_done = pieces->date_count + (pieces->month > 0) >= 3;
    if (*counting_clock && pieces->clock_count < 3 && number.digits <= 2) {
        pieces->clock[pieces->clock_count++] = number.value;
    } else if (number.digits <= 2 && ((*text == ':' && g_ascii_isdigit(text[1])) ||
                                      ((next.kind == WORD_HALF || date_done) && *text != '.' &&
                                       next.kind != WORD_HOUR))) {
        return take_clock(text, pieces, number.value);
    } else if (pieces->clock_count == 0 && number.digits <= 2 &&
               (next.kind == WORD_HOUR || date_done)) {
        *counting_clock = true;
        pieces->clock[pieces->clock_count++] = number.value;
    } else if (date_done && pieces->clock_count == 0 &&
               (number.digits == 4 || number.digits == 6)) {
        set_packed_clock(pieces, number.value, number.digits);
    } else if (number.digits == 8 && pieces->date_count == 0) {
        pieces->date[pieces->date_count++] = (DigitField){number.value / 10000, 4};
        pieces->date[pieces->date_count++] = (DigitField){number.value / 100 % 100, 2};
        pieces->date[pieces->date_count++] = (DigitField){number.value % 100, 2};
    } else if (!date_done) {
        pieces->date[pieces->date_count++] = number;
    } else {
        return NULL;
    }
    return text;
}

static const char *scan_word(const char *text, Pieces *pieces, bool first)
{
    TimeWord word;
    const char *start = text;
    text = take_word(text, &word);
    if (word.kind == WORD_MONTH)
        pieces->month = word.value; /* the last one, since "mar" is also a Tuesday */
    if (word.kind == WORD_HALF)
        pieces->half = word.value;
    if (word.kind == WORD_ZONE)
        g_strlcpy(pieces->zone, start, MIN(sizeof pieces->zone, (size_t)(text - start) + 1));
    pieces->zoned |= word.kind == WORD_UTC;
    pieces->before_era |= word.kind == WORD_BEFORE_ERA;
    pieces->unknown_first_word |= word.kind == WORD_UNKNOWN;
    return word.kind != WORD_UNKNOWN || first ? text : NULL;
}

static bool scan(const char *text, Pieces *pieces)
{
    char simple[MAX_LENGTH];
    *pieces = (Pieces){.half = -1};
    if (!text_simplify(text, simple, sizeof simple))
        return false;
    simple[strcspn(simple, "~")] = '\0';
    pieces->before_era = simple[0] == '-';
    bool counting_clock = false;
    const char *after_era = era_skip(simple, &pieces->era), *at = after_era ? after_era : simple;
    if (after_era && !g_ascii_isdigit(*at)) {
        pieces->date[pieces->date_count++] = (DigitField){1, 1};
        at += strlen("元");
    }
    while (at && *at) {
        if (g_ascii_isdigit(*at))
            at = scan_number(at, pieces, &counting_clock);
        else if ((*at == '+' || *at == '-') && pieces->clock_count > 1 && g_ascii_isdigit(at[1]) &&
                 (pieces->date_count > 0 || *at == '+'))
            at = take_offset(at, pieces);
        else if (*at == '-' && pieces->clock_count > 0 && pieces->date_count == 0)
            break; /* 10:00-11:00 is a range */
        else if (*at == '(' && strchr(at, ')'))
            at = strchr(at, ')') + 1; /* a weekday, or the name of a zone */
        else if (g_unichar_isalpha(g_utf8_get_char(at)))
            at = scan_word(at, pieces, at == simple);
        else
            at = strchr(" /.,-_:'", *at) ? at + 1 : NULL;
    }
    return at != NULL;
}

static int year_of(const Pieces *pieces, DigitField number, const Calendar *calendar)
{
    return pieces->before_era ? -number.value
           : pieces->era      ? pieces->era + number.value
                              : calendar_year(calendar, number.value, number.digits);
}

static bool arrange_numbers(const Pieces *pieces, TimeFormat format, Civil *civil,
                            WrittenTime *result)
{
    const DigitField *n = pieces->date;
    result->months = pieces->date_count == 2;
    if (n[0].digits > 2 || pieces->era || (format.calendar && format.calendar->year_first)) {
        *civil = (Civil){.year = year_of(pieces, n[0], format.calendar),
                         .month = n[1].value,
                         .day = pieces->date_count == 3 ? n[2].value : 1};
        return n[1].digits <= 2;
    }
    if (pieces->date_count == 2) {
        *civil =
            (Civil){.year = year_of(pieces, n[1], format.calendar), .month = n[0].value, .day = 1};
        return n[1].digits == 4;
    }
    result->order = n[0].value > 12            ? ORDER_DAY_FIRST
                    : n[1].value > 12          ? ORDER_MONTH_FIRST
                    : n[0].value == n[1].value ? ORDER_NONE
                                               : ORDER_EITHER;
    bool day_first =
        (result->order == ORDER_EITHER ? format.order : result->order) == ORDER_DAY_FIRST;
    *civil = (Civil){.year = year_of(pieces, n[2], format.calendar),
                     .month = n[day_first].value,
                     .day = n[!day_first].value};
    return n[2].digits >= 2 && n[2].digits <= 4;
}

static bool arrange_date(const Pieces *pieces, TimeFormat format, Civil *civil, WrittenTime *result)
{
    const DigitField *n = pieces->date;
    int count = pieces->date_count;
    if ((pieces->unknown_first_word || pieces->era) && count + (pieces->month > 0) < 3)
        return false; /* only a full date may have a weekday in some language before it */
    if (!pieces->month && count > 1)
        return arrange_numbers(pieces, format, civil, result);
    if (count == 0 || count > 2)
        return false;
    int year_at = count == 2 && n[0].digits <= 2;
    result->months = count == 2 ? 0 : pieces->month ? 1 : 12;
    *civil = (Civil){.year = year_of(pieces, n[year_at], format.calendar),
                     .month = MAX(pieces->month, 1),
                     .day = count == 2 ? n[!year_at].value : 1};
    return count == 2 || n[0].digits == 4 || pieces->before_era;
}

static bool finish(const Pieces *pieces, Civil civil, WrittenTime *result)
{
    if (pieces->half >= 0 &&
        (pieces->clock_count == 0 || (pieces->clock[0] > 12 && pieces->half == 0)))
        return false;
    civil.hour = pieces->half < 0 || pieces->clock[0] > 12 ? pieces->clock[0]
                                                           : pieces->clock[0] % 12 + pieces->half;
    civil.minute = pieces->clock[1];
    civil.second = pieces->clock[2];
    if (!civil_is_valid(civil))
        return false;
    result->time = timestamp_from_civil(civil) - pieces->offset_minutes * MINUTE;
    result->zoned = pieces->zoned;
    result->has_fraction = pieces->has_fraction;
    if (!pieces->zoned && *pieces->zone)
        g_strlcpy(result->zone, pieces->zone, sizeof result->zone);
    result->has_clock = pieces->clock_count > 0;
    return true;
}

static bool from_digits(double number, TimeFormat format, WrittenTime *result)
{
    DigitField fields[DIGIT_FIELD_COUNT];
    Civil civil;
    if (!number_split(number, NUMBER_FORMS[format.numbers].layouts, fields))
        return false;
    Pieces pieces = {
        .half = -1,
        .date = {fields[FIELD_X], fields[FIELD_Z], fields[FIELD_YEAR]},
        .date_count = 3,
        .clock = {fields[FIELD_HOUR].value, fields[FIELD_MINUTE].value, fields[FIELD_SECOND].value},
        .clock_count = fields[FIELD_HOUR].digits ? 3 : 0};
    if (fields[FIELD_X].digits)
        return arrange_numbers(&pieces, format, &civil, result) && finish(&pieces, civil, result);
    result->months = !fields[FIELD_DAY].digits;
    return finish(&pieces,
                  (Civil){.year = year_of(&pieces, fields[FIELD_YEAR], format.calendar),
                          .month = fields[FIELD_MONTH].value,
                          .day = result->months ? 1 : fields[FIELD_DAY].value},
                  result);
}

static bool from_number(double number, TimeFormat format, WrittenTime *result)
{
    const NumberForm *form = &NUMBER_FORMS[format.numbers];
    double seconds;
    if (form->layouts)
        return from_digits(number, format, result);
    if (format.numbers == NUMBERS_NOT_TIMES ||
        (format.numbers == NUMBERS_YEARS && fabs(number) > MAX_YEAR))
        return false;
    if (format.numbers == NUMBERS_YEARS) {
        result->months = number == floor(number) ? 12 : 0;
        seconds = (double)timestamp_from_civil(
                      (Civil){.year = calendar_year(format.calendar, (int)floor(number), 4),
                              .month = 1,
                              .day = 1}) +
                  (number - floor(number)) * (double)YEAR;
    } else if (format.numbers == NUMBERS_SERIAL) { /* A serial is rarely printed precisely enough to
                                                      tell a second from just before it. */
        seconds = round((number - SERIAL_OF_EPOCH) * (double)DAY);
    } else {
        seconds = number / form->per_second;
        result->zoned = true;
        result->has_fraction = seconds != floor(seconds);
    }
    if (fabs(seconds) > (MAX_YEAR - 2000) * (double)YEAR)
        return false;
    result->time = (Timestamp)floor(seconds);
    result->has_clock = result->zoned || number != floor(number);
    return true;
}

/* A pattern for the date alone still leaves the time of day after it to be read. */
static bool from_pattern(const char *text, const char *pattern, WrittenTime *result)
{
    struct tm parts = {.tm_mday = 1, .tm_year = 70};
    const char *rest = strptime(text, pattern, &parts);
    Civil civil = {parts.tm_year + 1900, parts.tm_mon + 1, parts.tm_mday,
                   parts.tm_hour,        parts.tm_min,     parts.tm_sec};
    if (!rest || civil.year < 100 || !civil_is_valid(civil) || (*rest && !strchr(" T,", *rest)))
        return false;
    WrittenTime clock = {0};
    if (*rest && (parts.tm_hour || parts.tm_min || !clock_parse(rest + 1, 4, &clock)))
        return false;
    *result = (WrittenTime){.time = timestamp_from_civil(civil) - parts.tm_gmtoff + clock.time,
                            .zoned = clock.zoned || strstr(pattern, "%z"),
                            .has_clock =
                                clock.has_clock || strstr(pattern, "%M") || strstr(pattern, "%H")};
    return true;
}

/* ISO 8601 joins the two ends of an interval with a slash: 2021-06-14/2021-06-20, 2021-06-14/20. */
static bool from_interval(const char *text, WrittenTime *result)
{
    char start[MAX_LENGTH];
    const char *slash = strchr(text, '/');
    if (!slash || !g_ascii_isdigit(slash[1]))
        return false;
    g_strlcpy(start, text, MIN(sizeof start, (size_t)(slash - text) + 1));
    bool has_clock = strchr(start, ':') != NULL;
    bool only_clock_follows = !has_clock && strchr(slash, ':') && !strchr(slash, '-');
    if (!strchr(start, '-') || only_clock_follows ||
        !timestamp_parse_iso(start, &result->time, &result->zoned))
        return false;
    result->has_clock = has_clock;
    return true;
}

static bool from_text(const char *text, TimeFormat format, WrittenTime *result)
{
    *result = (WrittenTime){0};
    if (format.pattern && from_pattern(text, format.pattern, result))
        return true;
    if (!format.calendar && timestamp_parse_iso(text, &result->time, &result->zoned)) {
        result->has_clock = strchr(text, ':') != NULL;
        result->has_fraction = strpbrk(text, ".,") != NULL;
        return true;
    }
    if (!format.calendar && from_interval(text, result))
        return true;
    *result = (WrittenTime){0};
    double number;
    if (decimal_parse(text, 0, &number))
        return from_number(number, format, result);
    Pieces pieces;
    Civil civil;
    return scan(text, &pieces) && arrange_date(&pieces, format, &civil, result) &&
           finish(&pieces, civil, result);
}

/* A zone of the tz database stands last, as in "18:00 Europe/Paris" or "18:00+01:00[Europe/Paris]".
 */
bool time_parse(const char *text, TimeFormat format, WrittenTime *result)
{
    const char *bracket = strrchr(text, '['), *before = bracket ? bracket : strrchr(text, ' '),
               *slash = before ? strchr(before, '/') : NULL;
    char start[MAX_LENGTH];
    if (!slash || !g_ascii_isalpha(slash[1]) || !g_ascii_isalpha(slash[-1]) ||
        before - text >= MAX_LENGTH)
        return from_text(text, format, result);
    g_strlcpy(start, text, (size_t)(before - text) + 1);
    if (!from_text(start, format, result))
        return false;
    if (!result->zoned)
        g_strlcpy(result->zone, before + 1, MIN(sizeof result->zone, strcspn(before + 1, "]") + 1));
    return true;
}

bool clock_parse(const char *text, int digits, WrittenTime *result)
{
    Pieces pieces = {.half = -1};
    double number;
    *result = (WrittenTime){.has_clock = true};
    if (!decimal_parse(text, 0, &number)) {
        if (!scan(text, &pieces))
            return false;
        /* A spreadsheet may give a time of day with a date that means nothing; 10.30 Uhr has none.
         */
        for (int i = 0; pieces.clock_count == 0 && pieces.date_count <= 2 && i < pieces.date_count;
             i++)
            pieces.clock[i] = pieces.date[i].value;
        pieces.clock_count += pieces.clock_count == 0 && pieces.date_count > 0 &&
                              pieces.date_count <= 2 && !pieces.month;
    } else if (number < 0 || number > 240000) {
        return false;
    } else if (number == floor(number)) {
        set_packed_clock(&pieces, (int)number, digits);
    } else {
        result->time = (Timestamp)round(number * (double)DAY);
        return number < 1;
    }
    return pieces.clock_count > 0 && !pieces.unknown_first_word &&
           finish(&pieces, (Civil){.year = 1970, .month = 1, .day = 1}, result);
}

bool month_parse(const char *text, int *month)
{
    Pieces pieces;
    double number;
    if (decimal_parse(text, 0, &number))
        *month = fabs(number) <= 12 && number == floor(number) ? (int)number : 0;
    else if (scan(text, &pieces) && !pieces.unknown_first_word)
        *month = pieces.month ? pieces.month : pieces.date_count == 1 ? pieces.date[0].value : 0;
    else
        return false;
    return *month >= 1 && *month <= 12;
}
