#include "base/parse/titles.h"

#include "base/parse/condition.h"
#include "base/parse/time_parts.h"

#include <string.h>

/* Whole names that publishers or we use, and that no rule could spell out. */
static const char *const KNOWN[][2] = {{"mag", "Magnitude"},
                                       {"eq_primary", "Magnitude"},
                                       {"magtype", "Type of magnitude"},
                                       {"frp", "Fire power (MW)"},
                                       {"sog", "Speed (knots)"},
                                       {"pop", "Population"},
                                       {"temp", "Temperature"},
                                       {"alt", "Altitude"},
                                       {"ele", "Elevation"},
                                       {"daynight", "Day or night"},
                                       {"@year", "Year"},
                                       {"@month", "Month"},
                                       {"@date", "Date"},
                                       {"@weekday", "Weekday"},
                                       {"@hour", "Hour"}};

static bool starts_a_word(const char *at)
{
    return g_ascii_isupper(at[0]) && g_ascii_islower(at[-1]) && g_ascii_islower(at[1]);
}

/* Short ones in capitals are taken for abbreviations, unless the whole name shouts. */
static void append_word(GString *title, const char *word, bool shouts)
{
    bool is_plain = shouts || (g_ascii_isupper(word[0]) && g_ascii_islower(word[1]));
    g_autofree char *lower = is_plain ? g_utf8_strdown(word, -1) : g_strdup(word);
    g_string_append_printf(title, "%s%s", title->len ? " " : "", lower);
}

char *title_of_column(const char *name)
{
    for (size_t i = 0; i < G_N_ELEMENTS(KNOWN); i++) {
        if (g_ascii_strcasecmp(name, KNOWN[i][0]) == 0)
            return g_strdup(KNOWN[i][1]);
    }
    g_autofree char *upper = g_utf8_strup(name, -1);
    bool shouts = g_str_equal(upper, name) && strspn(name, G_CSET_A_2_Z "_ ") > 3,
         is_written_out = strchr(name, ' ') && !shouts;
    g_autoptr(GString) spaced = g_string_new(NULL);
    for (const char *at = name; *at; at++) {
        if (at > name && !is_written_out && starts_a_word(at))
            g_string_append_c(spaced, ' ');
        g_string_append_c(spaced, *at == '_' ? ' ' : *at);
    }
    g_auto(GStrv) words = g_strsplit(spaced->str, " ", -1);
    GString *title = g_string_new(is_written_out ? spaced->str : "");
    for (GStrv word = words; !is_written_out && *word; word++) {
        if (**word)
            append_word(title, *word, shouts);
    }
    /* "pH" keeps its small letter. */
    if (title->len && !g_ascii_isupper(title->str[1]))
        title->str[0] = g_ascii_toupper(title->str[0]);
    return g_string_free(title, FALSE);
}

/* Three or more hours, weekdays, months or years in a row, by their ends; else NULL. */
static char *title_of_run(const char *column, const Condition *condition)
{
    TimePart part = 0;
    while (part < TIME_PART_COUNT && !g_str_equal(column, TIME_PART_NAMES[part]))
        part++;
    int count = (int)g_strv_length(condition->values) - 1;
    if (part == NO_TIME_PART || condition->comparator != IS || count < 3)
        return NULL;
    double first = time_part_number_of(part, condition->values[1]);
    for (int i = 0; i < count; i++) {
        if (time_part_number_of(part, condition->values[i + 1]) != first + i)
            return NULL;
    }
    g_autofree char *title = title_of_column(column);
    return g_strdup_printf("%s: %s to %s", title, time_part_text(part, (int32_t)first).text,
                           time_part_text(part, (int32_t)first + count - 1).text);
}

char *title_of_condition(const char *condition, GStrv columns)
{
    static const char *const WORDS[COMPARISON_COUNT] = {
        [IS_NOT] = " is not", [AT_MOST] = " ≤", [AT_LEAST] = " ≥",       [IS] = ":",
        [BELOW] = " <",       [ABOVE] = " >",   [CONTAINS] = " contains"};
    g_auto(Condition) parsed;
    if (!condition_parse(condition, columns, &parsed, NULL))
        return g_strdup(condition);
    char *run = title_of_run(columns[parsed.column], &parsed);
    if (run)
        return run;
    const char *symbol = comparator_symbol(parsed.comparator),
               *at = strstr(condition + MIN(strlen(columns[parsed.column]), strlen(condition)),
                            symbol);
    g_autofree char *column = title_of_column(columns[parsed.column]);
    at = at ? at + strlen(symbol) : "";
    GString *title = g_string_new(NULL);
    g_string_printf(title, "%s%s ", column, WORDS[parsed.comparator]);
    for (at += strspn(at, " "); *at; at++) {
        if (*at == ',' && at[1] != ' ' &&
            (parsed.comparator == IS || parsed.comparator == IS_NOT) && at[-1] != '\\')
            g_string_append(title, ", ");
        else if (*at != '\\' || at[1] != ',')
            g_string_append_c(title, *at);
    }
    return g_string_free(title, FALSE);
}
