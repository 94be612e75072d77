/* In a table that we write, text that a spreadsheet would run has an apostrophe before it. */
#pragma once

#include <stdbool.h>

bool formula_needs_guard(const char *text);
/* The text that such a cell stands for; points into `cell`. */
const char *formula_unguarded(const char *cell);
