#include "base/locale_text.h"

#include <glib.h>
#include <langinfo.h>
#include <locale.h>
#include <string.h>

/* One that is not installed, or not in UTF-8, is taken for the plain one. */
static locale_t users_locale(void)
{
    static gsize known;
    static locale_t locale;
    if (g_once_init_enter(&known)) {
        locale = newlocale(LC_NUMERIC_MASK | LC_TIME_MASK, "", NULL);
        if (!locale || !g_utf8_validate(nl_langinfo_l(MON_3, locale), -1, NULL) ||
            !g_utf8_validate(nl_langinfo_l(THOUSEP, locale), -1, NULL))
            locale = newlocale(LC_ALL_MASK, "C", NULL);
        g_once_init_leave(&known, 1);
    }
    return locale;
}

char *local_language_tag(void)
{
    const char *name = nl_langinfo_l(NL_LOCALE_NAME(LC_TIME), users_locale());
    /* The plain locale writes its dates with the day first. */
    return g_ascii_islower(*name) ? g_strdelimit(g_strndup(name, strcspn(name, ".@")), "_", '-')
                                  : g_strdup("en-GB");
}

char *local_numbers(const char *text)
{
    const char *point = nl_langinfo_l(RADIXCHAR, users_locale()),
               *thousands = nl_langinfo_l(THOUSEP, users_locale());
    if (!*thousands)
        thousands = *point == ',' ? " " : ",";
    GString *local = g_string_new(NULL);
    for (const char *at = text; *at; at++) {
        if (at > text && g_ascii_isdigit(at[-1]) && g_ascii_isdigit(at[1]) &&
            (*at == '.' || *at == ','))
            g_string_append(local, *at == '.' ? point : thousands);
        else
            g_string_append_c(local, *at);
    }
    return g_string_free(local, FALSE);
}

static TimeText date_in_words(Timestamp time, Seconds unit, bool with_year)
{
    locale_t locale = users_locale();
    Civil civil = civil_from_timestamp(time);
    const char *order = nl_langinfo_l(D_FMT, locale),
               *month = nl_langinfo_l((unit >= MONTH ? ALTMON_1 : MON_1) + civil.month - 1, locale);
    /* The plain locale has a year of two digits, and is nobody's habit. */
    bool is_month_first = g_str_has_prefix(order, "%m") && !g_str_has_suffix(order, "%y");
    char year[16] = "";
    if (with_year)
        g_snprintf(year, sizeof year, civil.year > 0 ? " %d" : " %d BC",
                   civil.year > 0 ? civil.year : -civil.year);
    TimeText text;
    if (unit >= 12 * MONTH)
        g_strlcpy(text.text, year + with_year, sizeof text.text);
    else if (g_str_has_prefix(order, "%Y"))
        g_snprintf(text.text, sizeof text.text, unit >= MONTH ? "%d-%02d" : "%d-%02d-%02d",
                   civil.year, civil.month, civil.day);
    else if (unit >= MONTH)
        g_snprintf(text.text, sizeof text.text, "%s%s", month, year);
    else if (is_month_first)
        g_snprintf(text.text, sizeof text.text, "%s %d%s%s", month, civil.day, with_year ? "," : "",
                   year);
    else
        g_snprintf(text.text, sizeof text.text, "%d%s %s%s", civil.day,
                   g_str_has_prefix(order, "%d.") ? "." : "", month, year);
    return text;
}

TimeText local_date(Timestamp time, Seconds unit)
{
    return date_in_words(time, unit, true);
}

TimeText local_date_without_year(Timestamp time, Seconds unit)
{
    return date_in_words(time, unit, false);
}
