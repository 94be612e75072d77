#include "base/parse/time_numbers.h"

#include "base/number.h"

#include <math.h>
#include <string.h>

const NumberForm NUMBER_FORMS[NUMBERS_COUNT] = {
    [NUMBERS_NOT_TIMES] = {""},
    [NUMBERS_YEARS] = {"year", .odds = 1},
    [NUMBERS_COMPACT] =
        {"compact", "YYYYMM YYYMMDD YYYYMMDD YYYYMMDDhh YYYMMDDhhmm YYYYMMDDhhmm YYYYMMDDhhmmss",
         .odds = 1},
    [NUMBERS_COMPACT_YEAR_LAST] = {"compact-year-last",
                                   "xxzzYYYY xxzzYYYYhh xxzzYYYYhhmm xxzzYYYYhhmmss", .odds = 0.95},
    [NUMBERS_SHORT] = {"yymmdd", "YYMMDD", .odds = 0.7},
    [NUMBERS_SHORT_YEAR_LAST] = {"short-year-last", "xxzzYY", .odds = 0.7},
    [NUMBERS_SERIAL] = {"serial", .odds = 0.9},
    [NUMBERS_UNIX_S] = {"unix", .per_second = 1, .odds = 0.9},
    [NUMBERS_UNIX_MS] = {"unix-ms", .per_second = 1e3, .odds = 0.9},
    [NUMBERS_UNIX_US] = {"unix-us", .per_second = 1e6, .odds = 0.9},
    [NUMBERS_UNIX_NS] = {"unix-ns", .per_second = 1e9, .odds = 0.9},
};

bool number_split(double number, const char *layouts, DigitField fields[DIGIT_FIELD_COUNT])
{
    static const char LETTERS[] = "YMDxzhms";
    if (number < 1 || number >= 1e14 || number != floor(number))
        return false;
    NumberText digits = number_text(number);
    size_t count = strlen(digits.text);
    for (const char *layout = layouts; *layout; layout += strspn(layout, " ")) {
        size_t length = strcspn(layout, " ");
        /* A number loses the zero that a day or a month starts with. */
        bool lost_zero = count + 1 == length && *layout == 'x';
        if (count == length || lost_zero) {
            memset(fields, 0, DIGIT_FIELD_COUNT * sizeof *fields);
            for (size_t i = 0; i < length; i++) {
                DigitField *field = &fields[strchr(LETTERS, layout[i]) - LETTERS];
                field->value =
                    field->value * 10 + (i < lost_zero ? 0 : digits.text[i - lost_zero] - '0');
                field->digits++;
            }
            return true;
        }
        layout += length;
    }
    return false;
}
