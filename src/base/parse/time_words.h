/* The words that occur in dates, in the major languages. All are given as `text_simplify` leaves
 * them. */
#pragma once

#include "base/timestamp.h"

typedef enum {
    WORD_UNKNOWN,
    WORD_FILLER, /* "at", "th", "頃" */
    WORD_MONTH,  /* its value is 1 to 12 */
    WORD_HALF,   /* AM is 0, PM 12 */
    WORD_HOUR,   /* follows the hour, as in 10時 and 10h30 */
    WORD_UTC,
    WORD_ZONE, /* any other abbreviation of one */
    WORD_BEFORE_ERA,
} WordKind;

typedef struct {
    WordKind kind;
    int value;
} TimeWord;

TimeWord time_word(const char *word);
