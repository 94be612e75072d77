#include "base/parse/formula_guard.h"

#include <string.h>

/* Apostrophes that the text has already are counted in, so that the guard can be undone. */
bool formula_needs_guard(const char *text)
{
    char first = text[strspn(text, "'")];
    return first && strchr("=+-@\t\r", first);
}

const char *formula_unguarded(const char *cell)
{
    return *cell == '\'' && formula_needs_guard(cell) ? cell + 1 : cell;
}
