/* Numbers as people write them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Empty, or one of the usual words for it: NA, n/a, null, a dash. */
bool cell_is_missing(const char *cell);
bool cell_has_digit(const char *cell);

/* Copies `text` in lower case, with full-width and typographic forms made plain and accents
 * dropped from Latin letters. False if it does not fit. */
bool text_simplify(const char *text, char *out, size_t size);

/* Takes a sign before or after, brackets for a minus, an exponent, and groups of thousands.
 * `mark` is the decimal mark, '.' or ','; with 0, a single one of either is.
 * On failure `value` is left as it was. */
bool decimal_parse(const char *text, char mark, double *value);
bool is_decimal(const char *text);

/* The mark that this number proves, as 1,5 and 1.234.567 do and 1,234 does not; or 0. */
char decimal_mark_shown(const char *text);
