#include "ingest/detect/named_places.h"

#include "base/number.h"
#include "base/parse/column_names.h"
#include "base/parse/decimal.h"
#include "ingest/read/reshape.h"

#define ENOUGH_FOUND 0.6
enum { NAMES_TRIED = 300, NAMES_TOLD = 60, MOST_REMEMBERED = 100000, FEWEST_UNANNOUNCED = 4 };

typedef struct {
    Gazetteer *gazetteer;
    int column, level, region, country;
    GHashTable *missed[2]; /* the names that are unknown, and those that are ambiguous */
    GString *told[2];
    GBytes *packed; /* the level, if it is the user's own */
} Placer;

static Lookup find(const Placer *placer, const char *const *cells, LonLat *place)
{
    return gazetteer_find(placer->gazetteer, placer->level, cells[placer->column],
                          placer->region == NO_COLUMN ? "" : cells[placer->region],
                          placer->country == NO_COLUMN ? "" : cells[placer->country], place);
}

static void fill(void *data, const char *const *cells, RowBuilder *row)
{
    Placer *placer = data;
    LonLat place;
    Lookup outcome = find(placer, cells, &place);
    const char *name = cells[placer->column];
    row_builder_add_place(row, outcome == PLACE_FOUND ? &place : NULL, NULL);
    GHashTable *missed = placer->missed[outcome == PLACE_AMBIGUOUS];
    GString *told = placer->told[outcome == PLACE_AMBIGUOUS];
    if (outcome != PLACE_FOUND && *name && g_hash_table_size(missed) < MOST_REMEMBERED &&
        g_hash_table_add(missed, g_strdup(name)) && g_hash_table_size(missed) <= NAMES_TOLD &&
        strlen(name) < 100 && !strchr(name, '\n'))
        g_string_append_printf(told, "%s\"%s\"", told->len ? ", " : "", name);
}

static void describe(void *data, GString *notes)
{
    static const char *const WHY[] = {"not found",
                                      "ambiguous, for want of a column with the state or country"};
    const Placer *placer = data;
    for (int i = 0; i < 2; i++) {
        unsigned count = g_hash_table_size(placer->missed[i]);
        if (count > 0)
            g_string_append_printf(notes, "%s place%s %s: %s%s\n", count_text(count).text,
                                   count == 1 ? " was" : "s were", WHY[i], placer->told[i]->str,
                                   count > NAMES_TOLD ? ", …" : ".");
    }
}

static void placer_free(void *data)
{
    Placer *placer = data;
    gazetteer_free(placer->gazetteer);
    g_clear_pointer(&placer->packed, g_bytes_unref);
    for (int i = 0; i < 2; i++) {
        g_hash_table_unref(placer->missed[i]);
        g_string_free(placer->told[i], TRUE);
    }
    g_free(placer);
}

/* Of the column's different values, the share that the level knows; with a negative level, that are
 * known as regions. */
static double share_known(const Gazetteer *gazetteer, const Table *table, int column, int level,
                          unsigned *count)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    unsigned known = 0;
    for (unsigned row = 0; row < table->sample->len && g_hash_table_size(seen) < NAMES_TRIED;
         row++) {
        const char *cell = table_cell(table, row, column);
        LonLat place;
        if (*cell && g_hash_table_add(seen, (char *)cell))
            known += level < 0
                         ? gazetteer_knows_region(gazetteer, cell)
                         : gazetteer_find(gazetteer, level, cell, "", "", &place) != PLACE_UNKNOWN;
    }
    *count = known;
    return (double)known / MAX(1, g_hash_table_size(seen));
}

bool table_may_name_cities(const Table *table)
{
    for (GStrv name = table->columns; *name; name++) {
        if (name_score(*name, NAME_CITY) > 0 || name_score(*name, NAME_TEXT) > 0)
            return true;
    }
    return false;
}

/* Many numbers are codes of counties, and many surnames are towns, so those need a heading too. */
static double merit_of(const Placer *trial, const Table *table, PlaceSearch search)
{
    bool is_built_in = search.is_built_in, is_given = search.column != NULL;
    static const NameKind HEADINGS[BUILT_IN_LEVELS] = {NAME_COUNTRY, NAME_STATE, NAME_COUNTY,
                                                       NAME_CITY};
    const char *name = table->columns[trial->column];
    unsigned known;
    double share = share_known(trial->gazetteer, table, trial->column, trial->level, &known);
    bool is_announced = is_built_in && name_score(name, HEADINGS[trial->level]) > 0,
         is_number = table_share(table, trial->column, is_decimal) > 0.5;
    if (is_given ? known == 0 : share < ENOUGH_FOUND)
        return 0;
    if (!is_built_in)
        return share * (is_number ? 1 : 1.5) + known * 1e-3;
    if (!is_given &&
        ((is_number && !strcasestr(name, "fips") && !strcasestr(name, "geoid")) ||
         (!is_announced && search.level == ANY_LEVEL &&
          (known < FEWEST_UNANNOUNCED ||
           (trial->level >= LEVEL_COUNTY && name_score(name, NAME_TEXT) == 0 && !is_number)))))
        return 0;
    /* The finer place says more, if the heading bears it out. */
    return share +
           (is_announced || is_number ? 1 + trial->level * !is_given : -0.1 * trial->level) +
           (is_number ? 0.3 : 0);
}

static int find_context(const Placer *placer, const Table *table, int level)
{
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        const char *name = table->columns[column];
        unsigned known;
        if (column != placer->column && column != placer->country &&
            name_score(name, level < 0 ? NAME_STATE : NAME_COUNTRY) > 0 &&
            share_known(placer->gazetteer, table, column, level, &known) > ENOUGH_FOUND)
            return column;
    }
    return NO_COLUMN;
}

gboolean add_named_places(Table **table, PlaceSearch search, GString *notes, GError **error)
{
    Gazetteer *gazetteer = search.gazetteer;
    const char *column = search.column;
    bool is_built_in = search.is_built_in;
    static const char *const WHAT[BUILT_IN_LEVELS] = {
        "countries, from Natural Earth and GeoNames", "U.S. states, from the Census Bureau",
        "U.S. counties, from the Census Bureau", "cities, from GeoNames"};
    static const char *const NAMES[] = {"longitude", "latitude", NULL};
    g_autoptr(Gazetteer) owned = gazetteer;
    Placer best = {gazetteer, NO_COLUMN, .region = NO_COLUMN, .country = NO_COLUMN};
    int given = NO_COLUMN;
    double most = 0;
    if (column && !table_require(*table, "place", column, &given, error))
        return FALSE;
    for (int i = 0; i < (*table)->column_count * gazetteer_levels(gazetteer); i++) {
        Placer trial = {gazetteer, (*table)->by_name[i % (*table)->column_count],
                        i / (*table)->column_count, NO_COLUMN, NO_COLUMN};
        bool is_ruled_out = (column && trial.column != given) ||
                            (search.level != ANY_LEVEL && trial.level != search.level);
        double merit = is_ruled_out ? 0 : merit_of(&trial, *table, search);
        best = merit > most ? trial : best;
        most = greater(most, merit);
    }

    if (best.column == NO_COLUMN)
        return (!column && is_built_in) ||
               fail(error,
                    "none of the names in %s is that of a known place\n  --places FILE looks them "
                    "up in a file of your own",
                    column ? column : "its columns");
    if (is_built_in && best.level >= LEVEL_COUNTY) {
        best.country =
            best.level == LEVEL_CITY ? find_context(&best, *table, LEVEL_COUNTRY) : NO_COLUMN;
        best.region = find_context(&best, *table, -1);
    }
    g_string_append_printf(
        notes,
        "The rows were placed by \"%s\", among %s; --place and --places can say otherwise.\n",
        (*table)->columns[best.column], is_built_in ? WHAT[best.level] : "your places");
    for (int i = 0; i < 2; i++) {
        best.missed[i] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
        best.told[i] = g_string_new(NULL);
    }
    best.packed = is_built_in ? NULL : gazetteer_pack(gazetteer, best.level);
    best.gazetteer = g_steal_pointer(&owned);
    *table = table_with_more_columns(
        *table, (MoreColumns){NAMES, fill, describe, placer_free, g_memdup2(&best, sizeof best)},
        error);
    if (!*table)
        return FALSE;
    (*table)->reader->has_geometry = true;
    (*table)->reader->place_column = best.column;
    (*table)->reader->own_names = best.packed;
    (*table)->reader->own_areas = gazetteer_areas(gazetteer);
    (*table)->reader->placed_among = is_built_in                  ? LEVEL_NAMES[best.level]
                                     : gazetteer_areas(gazetteer) ? OWN_AREAS
                                                                  : OWN_POINTS;
    return TRUE;
}
