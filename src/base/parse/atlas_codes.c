#include "base/parse/atlas_codes.h"

#include "base/parse/decimal.h"

#include <string.h>

enum { LONGEST_STREET = 200 };

const char *const ATLAS_SEVERITIES[] = {"Killed", "Severely injured", "Slightly injured"};
/* In the order of the atlas's codes, which is that of the symbols too. */
static const char *const TYPES[] = {
    "Loss of control", "Turning off",    "Turning in or crossing", "Pedestrian crossing the road",
    "Parked vehicles", "Along the road", "Other accident"};

int atlas_code(const char *cell, int least, int most)
{
    double value;
    return decimal_parse(cell, 0, &value) && value >= least && value <= most ? (int)value : -1;
}

Symbol atlas_symbol(const char *type)
{
    int code = atlas_code(type, 1, G_N_ELEMENTS(TYPES));
    return code < 0 ? SYMBOL_OTHER : (Symbol)(SYMBOL_SKID + code - 1);
}

const char *atlas_severity(const char *severity)
{
    int code = atlas_code(severity, 1, G_N_ELEMENTS(ATLAS_SEVERITIES));
    return code < 0 ? NULL : ATLAS_SEVERITIES[code - 1];
}

void atlas_text(const char *type, const char *street, GString *out)
{
    int code = atlas_code(type, 1, G_N_ELEMENTS(TYPES));
    g_string_assign(out, code < 0 ? "Accident" : TYPES[code - 1]);
    if (*street && strlen(street) <= LONGEST_STREET)
        g_string_append(g_string_append(out, ", "), street);
}
