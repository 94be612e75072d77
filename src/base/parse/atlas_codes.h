/* The German accident atlas writes codes where other tables have words. */
#pragma once

#include "base/appearance.h"

#include <glib.h>

/* The worst first. */
extern const char *const ATLAS_SEVERITIES[3];

/* -1 if it is missing or out of range. */
int atlas_code(const char *cell, int least, int most);

Symbol atlas_symbol(const char *type);
/* NULL for a code that means nothing. */
const char *atlas_severity(const char *severity);
/* Replaces what is in `out`. */
void atlas_text(const char *type, const char *street, GString *out);
