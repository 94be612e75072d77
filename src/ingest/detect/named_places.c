#include "ingest/detect/named_places.h"

#include "data/gazetteer/name_keys.h"
#include "data/gazetteer/nearest.h"
#include "ingest/detect/own_areas.h"
#include "ingest/detect/place_choice.h"
#include "ingest/detect/place_report.h"
#include "ingest/read/reshape.h"

/* A city with so many times the people of its next namesake is the one that is meant. */
#define CLEARLY_LARGER 5.0
enum { MOST_REMEMBERED = 100000 };

typedef struct {
    const Place *place; /* NULL if there is none */
    Doubt doubt;
} Finding;

typedef struct {
    Gazetteer *gazetteer;
    PlaceChoice choice;
    bool is_users_choice;
    GHashTable *mends;    /* from a name to the one that it stands for */
    GHashTable *findings; /* by the cells that led to them */
    GString *cells;
    PlaceReport *report;
    PlaceListName list_name;
    GBytes *names, *areas; /* of a user's own list */
    PlacingOutcome outcome;
} Placer;

/* Of the country that the whole column is of, if any is; and of those, one that is far the largest.
 */
static const Place *likeliest_of(const Placer *placer, const Namesakes *all)
{
    bool has_usual = false;
    for (int i = 0; i < all->count; i++)
        has_usual |= *placer->choice.usual_country &&
                     g_str_equal(all->items[i]->country, placer->choice.usual_country);
    const Place *best = NULL;
    double next = -1;
    for (int i = 0; i < all->count; i++) {
        const Place *place = all->items[i];
        if (has_usual && !g_str_equal(place->country, placer->choice.usual_country))
            continue;
        if (best)
            next = greater(next, lesser(place_population(best), place_population(place)));
        if (!best || place_population(place) > place_population(best))
            best = place;
    }
    return best && place_population(best) > CLEARLY_LARGER * next ? best : NULL;
}

static bool has_letters_only(const char *cell)
{
    return !strpbrk(cell, "0123456789");
}

static const char *code_of_country(const Placer *placer, const char *name)
{
    Namesakes countries = {.count = 0};
    if (*name)
        gazetteer_find(placer->gazetteer, (PlaceList){LEVEL_COUNTRY}, (PlaceName){name, "", ""},
                       &countries);
    return countries.count == 1 ? countries.items[0]->country : "";
}

static Finding report(const Placer *placer, Finding finding, PlaceName name, const char *remark,
                      const Namesakes *namesakes)
{
    place_report_add(placer->report, finding.doubt, name.name, remark,
                     code_of_country(placer, name.country), namesakes);
    return finding;
}

static Finding judge_one(const Placer *placer, PlaceName name, const Namesakes *found)
{
    if (found->count == 1)
        return (Finding){found->items[0]};
    const Place *likeliest = likeliest_of(placer, found);
    g_autofree char *where =
        likeliest ? g_strjoin(", ", likeliest->around, likeliest->country, NULL) : NULL;
    return report(placer,
                  (Finding){likeliest, likeliest      ? DOUBT_LIKELIEST
                                       : found->count ? DOUBT_AMBIGUOUS
                                                      : DOUBT_UNKNOWN},
                  name, where, found);
}

/* Numbers are reused for other things, so one counts against an unknown name only if the two have a
 * word in common. */
static Finding judge_two(const Placer *placer, const PlaceName names[2], const Namesakes found[2])
{
    const Place *shared = namesakes_shared(&found[0], &found[1]);
    if (shared)
        return (Finding){shared};
    int code = has_letters_only(names[0].name) == has_letters_only(names[1].name)
                   ? strlen(names[1].name) < strlen(names[0].name)
                   : has_letters_only(names[0].name),
        name = !code;
    if (found[code].count == 0)
        return judge_one(placer, names[name], &found[name]);
    const Place *coded = found[code].items[0];
    g_autofree char *remark = g_strdup_printf("%s is %s", names[code].name, coded->name);
    if (found[name].count == 0 && found[code].count == 1 &&
        (has_letters_only(names[code].name) || names_share_a_word(names[name].name, coded->name)))
        return report(placer, (Finding){coded, DOUBT_CODE_ALONE}, names[name], remark,
                      &found[name]);
    bool overrules = placer->is_users_choice && found[0].count == 1;
    return report(placer,
                  (Finding){overrules ? found[0].items[0] : NULL,
                            overrules ? DOUBT_OVERRULED : DOUBT_DISAGREES},
                  names[name], remark, &found[name]);
}

static Finding look_up(const Placer *placer, PlaceColumns columns, const char *const *cells)
{
    PlaceList list = placer->choice.list;
    PlaceName names[2];
    Namesakes found[2];
    int count = 0;
    bool is_sum = false, is_known = false;
    for (int i = 0; i < 2; i++) {
        int column = i ? columns.second : columns.name;
        if (column == NO_COLUMN || !*cells[column])
            continue;
        const char *mended = g_hash_table_lookup(placer->mends, cells[column]);
        names[count] = place_name_in(columns, column, cells);
        gazetteer_find(placer->gazetteer, list, mended ? (PlaceName){mended, "", ""} : names[count],
                       &found[count]);
        if (mended)
            return judge_one(placer, names[count], &found[count]);
        is_sum |= names_several_countries(cells[column]);
        is_known |= found[count++].count > 0;
    }
    if (is_sum && !is_known && list.level == LEVEL_COUNTRY &&
        gazetteer_is_built_in(placer->gazetteer))
        return report(placer, (Finding){NULL, DOUBT_SUM},
                      names[count == 2 && strlen(names[1].name) > strlen(names[0].name)], NULL,
                      found);
    return count == 0   ? (Finding){NULL, DOUBT_UNKNOWN}
           : count == 1 ? judge_one(placer, *names, found)
                        : judge_two(placer, names, found);
}

static Finding find(Placer *placer, PlaceColumns columns, const char *const *cells)
{
    const int used[] = {columns.name, columns.second, columns.region, columns.country};
    g_string_truncate(placer->cells, 0);
    for (size_t i = 0; i < G_N_ELEMENTS(used); i++)
        g_string_append_c(
            g_string_append(placer->cells, used[i] == NO_COLUMN ? "" : cells[used[i]]), '\x1f');
    const Finding *known = g_hash_table_lookup(placer->findings, placer->cells->str);
    if (known)
        return *known;
    Finding finding = look_up(placer, columns, cells);
    if (g_hash_table_size(placer->findings) < MOST_REMEMBERED && placer->cells->len < LONGEST_NAME)
        g_hash_table_insert(placer->findings, g_strdup(placer->cells->str),
                            g_memdup2(&finding, sizeof finding));
    return finding;
}

/* A flow with an unknown end has no place. */
static void fill(void *data, const char *const *cells, RowBuilder *row)
{
    Placer *placer = data;
    Finding start = find(placer, placer->choice.place, cells), end = start;
    if (placer->choice.lacks_names) {
        g_autofree char *name = !start.place                         ? g_strdup("")
                                : start.place->level == LEVEL_COUNTY ? place_full_name(start.place)
                                                                     : g_strdup(start.place->name);
        row_builder_add(row, name, strlen(name));
    }
    if (placer->choice.destination.name != NO_COLUMN) {
        end = find(placer, placer->choice.destination, cells);
        row_builder_add_place(row, end.place ? &end.place->place : NULL, NULL);
    }
    row_builder_add_place(row, start.place && end.place ? &start.place->place : NULL, NULL);
    placer->outcome.rows_of_sums += start.doubt == DOUBT_SUM || end.doubt == DOUBT_SUM;
}

static void describe(void *data, GString *notes)
{
    Placer *placer = data;
    place_report_describe(placer->report, notes);
    g_free(placer->outcome.unfound_names);
    placer->outcome.unfound_names =
        place_report_offers(placer->report, placer->gazetteer, placer->choice.list);
    placer->outcome.caveat = gazetteer_is_built_in(placer->gazetteer)
                                 ? place_report_caveat(placer->report, placer->choice.list)
                                 : NULL;
    if (placer->outcome.caveat)
        g_string_append_printf(notes, "%s.\n", placer->outcome.caveat);
    else if (strchr(placer->outcome.unfound_names, '\t'))
        g_string_append(notes, "--mend 'NAME=PLACE' says which place a name means, and the "
                               "window's Dataset menu offers the nearest.\n");
}

static void placer_free(void *data)
{
    Placer *placer = data;
    gazetteer_free(placer->gazetteer);
    g_hash_table_unref(placer->mends);
    g_hash_table_unref(placer->findings);
    g_string_free(placer->cells, TRUE);
    place_report_free(placer->report);
    g_clear_pointer(&placer->names, g_bytes_unref);
    g_clear_pointer(&placer->areas, g_bytes_unref);
    g_free(placer->outcome.unfound_names);
    g_free(placer);
}

static char *list_in_words(Gazetteer *gazetteer, PlaceList list)
{
    static const char *const WHAT[BUILT_IN_LEVELS] = {
        "countries, from Natural Earth and GeoNames", "U.S. states, from the Census Bureau", NULL,
        "U.S. counties, from the Census Bureau", "cities, from GeoNames"};
    if (!gazetteer_is_built_in(gazetteer) || list.level != LEVEL_REGION)
        return g_strdup(gazetteer_is_built_in(gazetteer) ? WHAT[list.level] : "your places");
    Namesakes countries;
    gazetteer_find(gazetteer, (PlaceList){LEVEL_COUNTRY}, (PlaceName){list.country, "", ""},
                   &countries);
    return g_strdup_printf("the %sregions of %s, from Natural Earth as of 2018 or earlier",
                           list.is_larger ? "larger " : "",
                           countries.count ? countries.items[0]->name : "all countries");
}

static void describe_choice(const Placer *placer, const Table *table, GString *notes)
{
    const PlaceChoice *choice = &placer->choice;
    g_autofree char *among = list_in_words(placer->gazetteer, choice->list);
    g_string_append_printf(notes, "The rows were placed by \"%s\"",
                           table->columns[choice->place.name]);
    if (choice->place.second != NO_COLUMN)
        g_string_append_printf(notes, " and \"%s\"", table->columns[choice->place.second]);
    if (choice->destination.name != NO_COLUMN)
        g_string_append_printf(notes, " and lead to \"%s\"",
                               table->columns[choice->destination.name]);
    g_string_append_printf(notes, ", among %s; --place and --places can say otherwise.\n", among);
    if (choice->districts != NO_COLUMN)
        g_string_append_printf(notes,
                               "There is no list of the districts in \"%s\", so each row stands in "
                               "the middle of its larger place; --places takes a file of them.\n",
                               table->columns[choice->districts]);
}

/* It takes what the search has. */
static Placer *placer_new(PlaceSearch search, PlaceChoice choice)
{
    Placer placer = {search.gazetteer,
                     choice,
                     search.is_users_choice,
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free),
                     g_string_new(NULL),
                     place_report_new(),
                     .areas = search.areas};
    for (GStrv mend = search.mends; mend && *mend; mend++) {
        const char *equals = strrchr(*mend, '=');
        if (equals)
            g_hash_table_insert(placer.mends, g_strndup(*mend, (size_t)(equals - *mend)),
                                g_strdup(equals + 1));
    }
    if (gazetteer_is_built_in(search.gazetteer)) {
        placer.list_name = place_list_name(choice.list);
        return g_memdup2(&placer, sizeof placer);
    }
    g_strlcpy(placer.list_name.text, search.areas ? OWN_AREAS : OWN_POINTS,
              sizeof placer.list_name.text);
    if (search.areas) {
        own_areas_join_parts(&placer.gazetteer, choice.list.level, &placer.areas);
        placer.choice.list.level = 0;
    }
    placer.names = gazetteer_pack(placer.gazetteer, placer.choice.list.level);
    return g_memdup2(&placer, sizeof placer);
}

gboolean add_named_places(Table **table, PlaceSearch search, GString *notes, GError **error)
{
    static const char *const OF_FLOWS[] = {"end longitude", "end latitude", "longitude", "latitude",
                                           NULL},
                             *const OF_CODES[] = {PLACE_NAME_COLUMN, "longitude", "latitude", NULL};
    g_autoptr(Gazetteer) gazetteer = search.gazetteer;
    g_autoptr(GBytes) areas = search.areas;
    int given = NO_COLUMN;
    PlaceChoice choice;
    if (search.column && !table_require(*table, "place", search.column, &given, error))
        return FALSE;
    if (!place_choice_make(gazetteer, *table, given, search.list, &choice))
        return (!search.column && gazetteer_is_built_in(gazetteer)) ||
               fail(error,
                    "none of the names in %s is that of a known place\n  --places FILE looks them "
                    "up in a file of your own",
                    search.column ? search.column : "its columns");
    search.gazetteer = g_steal_pointer(&gazetteer);
    search.areas = g_steal_pointer(&areas);
    Placer *placer = placer_new(search, choice);
    describe_choice(placer, *table, notes);
    const char *const *names = choice.destination.name != NO_COLUMN ? OF_FLOWS
                               : choice.lacks_names                 ? OF_CODES
                                                                    : OF_CODES + 1;
    *table = table_with_more_columns(
        *table, (MoreColumns){names, fill, describe, placer_free, placer}, error);
    if (!*table)
        return FALSE;
    RowReader *reader = (*table)->reader;
    reader->has_geometry = true;
    reader->place_column = choice.place.name;
    reader->own_names = placer->names;
    reader->own_areas = placer->areas;
    reader->placed_among = placer->list_name.text;
    reader->placing = &placer->outcome;
    return TRUE;
}
