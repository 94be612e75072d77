#include "ingest/detect/place_report.h"

#include "base/number.h"
#include "data/gazetteer/name_keys.h"
#include "data/gazetteer/nearest.h"

enum { NAMES_TOLD = 60, MOST_REMEMBERED = 100000, LONGEST_TOLD = 100 };

typedef struct {
    char *name;
    char country[3];
    const Place *offers[MOST_OFFERS]; /* the first is NULL if the nearest are yet to be found */
} Unfound;

struct PlaceReport {
    GHashTable *names[DOUBT_COUNT];
    GString *told[DOUBT_COUNT];
    GArray *unfound;
    bool has_planning_region;
};

PlaceReport *place_report_new(void)
{
    PlaceReport *report = g_new0(PlaceReport, 1);
    for (Doubt doubt = 0; doubt < DOUBT_COUNT; doubt++) {
        report->names[doubt] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        report->told[doubt] = g_string_new(NULL);
    }
    report->unfound = g_array_new(FALSE, FALSE, sizeof(Unfound));
    return report;
}

void place_report_free(PlaceReport *report)
{
    for (Doubt doubt = 0; doubt < DOUBT_COUNT; doubt++) {
        g_hash_table_unref(report->names[doubt]);
        g_string_free(report->told[doubt], TRUE);
    }
    for (unsigned i = 0; i < report->unfound->len; i++)
        g_free(g_array_index(report->unfound, Unfound, i).name);
    g_array_unref(report->unfound);
    g_free(report);
}

/* Since 2022, Connecticut's are 09110 to 09190. */
static bool is_planning_region(const char *name)
{
    NameKey key = key_as_written(name);
    return g_str_has_suffix(key.text, "planningregion") ||
           (strlen(key.text) == 4 && g_str_has_prefix(key.text, "91") && key.text[3] == '0');
}

static void keep_for_mending(PlaceReport *report, const char *name, const char *country,
                             const Namesakes *namesakes)
{
    Unfound unfound = {g_strdup(name)};
    g_strlcpy(unfound.country, country, sizeof unfound.country);
    for (int i = 0; i < namesakes->count; i++) {
        const Place *place = namesakes->items[i];
        for (int at = 0; place && at < MOST_OFFERS; at++) {
            const Place *held = unfound.offers[at];
            if (held && place_population(held) >= place_population(place))
                continue;
            unfound.offers[at] = place;
            place = held;
        }
    }
    g_array_append_val(report->unfound, unfound);
}

void place_report_add(PlaceReport *report, Doubt doubt, const char *name, const char *remark,
                      const char *country, const Namesakes *namesakes)
{
    GHashTable *names = report->names[doubt];
    if (doubt == DOUBT_NONE || !*name || g_hash_table_size(names) == MOST_REMEMBERED ||
        !g_hash_table_add(names, g_strdup(name)))
        return;
    report->has_planning_region |= doubt == DOUBT_UNKNOWN && is_planning_region(name);
    if (g_hash_table_size(names) > NAMES_TOLD || strlen(name) > LONGEST_TOLD ||
        strpbrk(name, "\n\t"))
        return;
    GString *told = report->told[doubt];
    g_string_append_printf(told, "%s\"%s\"", told->len ? ", " : "", name);
    if (remark && strlen(remark) <= LONGEST_TOLD && !strchr(remark, '\n'))
        g_string_append_printf(told, " (%s)", remark);
    if (doubt == DOUBT_UNKNOWN || doubt == DOUBT_AMBIGUOUS)
        keep_for_mending(report, name, country, namesakes);
}

void place_report_describe(const PlaceReport *report, GString *notes)
{
    static const char *const WHAT[DOUBT_COUNT] = {
        [DOUBT_UNKNOWN] = "not found",
        [DOUBT_AMBIGUOUS] = "ambiguous, for want of a column with the state or country",
        [DOUBT_DISAGREES] = "left out, as the name and the code disagree",
        [DOUBT_SUM] = "left out, as a sum of several countries",
        [DOUBT_OVERRULED] = "placed as --place says, though the name and the code disagree",
        [DOUBT_CODE_ALONE] = "placed by the code, as the name is not known",
        [DOUBT_LIKELIEST] = "taken as the likeliest of that name"};
    for (Doubt doubt = DOUBT_UNKNOWN; doubt < DOUBT_COUNT; doubt++) {
        unsigned count = g_hash_table_size(report->names[doubt]);
        if (count > 0)
            g_string_append_printf(notes, "%s place%s %s: %s%s\n", count_text(count).text,
                                   count == 1 ? " was" : "s were", WHAT[doubt],
                                   report->told[doubt]->str, count > NAMES_TOLD ? ", …" : ".");
    }
}

char *place_report_offers(const PlaceReport *report, Gazetteer *gazetteer, PlaceList list)
{
    g_autoptr(NameIndex) index = NULL;
    GString *lines = g_string_new(NULL);
    for (unsigned i = 0; i < report->unfound->len; i++) {
        const Unfound *unfound = &g_array_index(report->unfound, Unfound, i);
        Namesakes offers = {.count = 0};
        while (offers.count < MOST_OFFERS &&
               (offers.items[offers.count] = unfound->offers[offers.count]))
            offers.count++;
        /* One code is no likelier than the next. */
        if (offers.count == 0 && !g_ascii_isdigit(*key_as_written(unfound->name).text)) {
            index = index ? index : name_index_new(gazetteer, list);
            name_index_find(index, unfound->name, unfound->country, &offers);
        }
        g_string_append(lines, unfound->name);
        for (int k = 0; k < offers.count; k++) {
            g_autofree char *name =
                *list.country ? g_strdup(offers.items[k]->name) : place_full_name(offers.items[k]);
            g_string_append_printf(lines, "\t%s", g_strdelimit(name, "\t\n", ' '));
        }
        g_string_append_c(lines, '\n');
    }
    return g_string_free(lines, FALSE);
}

const char *place_report_caveat(const PlaceReport *report, PlaceList list)
{
    return list.level == LEVEL_COUNTY && report->has_planning_region
               ? "Connecticut's planning regions are missing, as the outlines are of its former "
                 "counties"
               : NULL;
}
