#include "base/parse/ordering.h"

#include "base/parse/decimal.h"
#include "base/parse/time_words.h"

#include <glib.h>
#include <math.h>

/* Any beginning of two letters or more stands for the day. */
static const char *const WEEKDAYS[] = {
    " monday montag lundi lunes lunedi segunda-feira maandag poniedzialek понедельник 月曜日",
    " tuesday dienstag mardi martes martedi terca-feira dinsdag wtorek вторник 火曜日",
    " wednesday mittwoch mercredi miercoles mercoledi quarta-feira woensdag sroda среда 水曜日",
    " thursday donnerstag jeudi jueves giovedi quinta-feira donderdag czwartek четверг 木曜日",
    " friday freitag vendredi viernes venerdi sexta-feira vrijdag piatek пятница 金曜日",
    " saturday samstag samedi sabado sabato zaterdag sobota суббота 土曜日",
    " sunday sonntag dimanche domingo domenica zondag niedziela воскресенье 日曜日"};

/* A name counts as the highest level of which it has a word. */
static const char *const SEVERITIES[] = {
    " no none negligible minimal damage uninjured unverletzt indemne ileso ",
    " low slight slightly minor light mild weak small possible leicht leichtverletzt gering leger "
    "faible leve bajo baja lieve ",
    " moderate medium mittel massig modere moyen moderado medio media ",
    " high serious seriously major heavy strong large schwer schwerverletzt hoch grave eleve alto "
    "alta ",
    " severe severely ",
    " extreme critical extrem critique extremo ",
    " fatal fatality killed death dead catastrophic getotet todlich tue mortel mortal muerto "};

static double number_rank(const char *name, const char *first)
{
    size_t lead = strcspn(name, "0123456789");
    bool leads_alike = lead == strcspn(first, "0123456789") && strncmp(name, first, lead) == 0;
    if (!name[lead] || !(leads_alike || (lead <= 1 && strcspn(first, "0123456789") <= 1 &&
                                         !g_ascii_isalpha(*name))))
        return NAN;
    return g_ascii_strtod(name + lead - (lead == 1 && *name == '-'), NULL) - (*name == '<') * 1e-9;
}

static double weekday_rank(const char *name, const char *first G_GNUC_UNUSED)
{
    g_autofree char *pattern = g_strconcat(" ", name, NULL);
    for (size_t day = 0; strlen(name) >= 2 && day < G_N_ELEMENTS(WEEKDAYS); day++) {
        if (strstr(WEEKDAYS[day], pattern))
            return (double)day;
    }
    return NAN;
}

static double month_rank(const char *name, const char *first G_GNUC_UNUSED)
{
    TimeWord word = time_word(name);
    return word.kind == WORD_MONTH ? (double)word.value : NAN;
}

static double severity_rank(const char *name, const char *first G_GNUC_UNUSED)
{
    g_auto(GStrv) words = g_strsplit_set(name, " -_/,()", -1);
    double rank = NAN;
    for (GStrv word = words; *word && !g_strv_contains((const char **)words, "non"); word++) {
        g_autofree char *pattern = g_strconcat(" ", *word, " ", NULL);
        for (size_t level = 0; level < G_N_ELEMENTS(SEVERITIES); level++)
            rank = strstr(SEVERITIES[level], pattern) ? fmax(rank, (double)level) : rank;
    }
    return rank + (g_strv_contains((const char **)words, "very") ? copysign(0.5, rank - 2) : 0);
}

Ordering ordering_of(const char *const *names, size_t count, double *ranks)
{
    static double (*const RANKERS[])(const char *, const char *) = {[BY_NUMBER] = number_rank,
                                                                    [BY_WEEKDAY] = weekday_rank,
                                                                    [BY_MONTH] = month_rank,
                                                                    [BY_SEVERITY] = severity_rank};
    for (Ordering ordering = BY_NUMBER; ordering <= BY_SEVERITY; ordering++) {
        char name[64], first[64] = "";
        size_t ranked = 0, unranked = 0;
        for (size_t i = 0; i < count && unranked == 0; i++) {
            bool fits = text_simplify(names[i], name, sizeof name);
            ranks[i] = NAN;
            if (cell_is_missing(names[i]) ||
                (fits && (g_str_equal(name, "unknown") || g_str_equal(name, "other"))))
                continue;
            if (fits && !*first)
                g_strlcpy(first, name, sizeof first);
            ranks[i] = fits ? RANKERS[ordering](name, first) : NAN;
            ++*(isnan(ranks[i]) ? &unranked : &ranked);
        }
        if (ranked >= 2 && unranked == 0)
            return ordering;
    }
    return UNORDERED;
}
