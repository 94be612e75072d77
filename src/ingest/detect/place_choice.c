#include "ingest/detect/place_choice.h"

#include "base/parse/column_names.h"
#include "base/parse/decimal.h"
#include "data/gazetteer/name_keys.h"

#define ENOUGH_FOUND 0.6
/* So many words are some region's name, or the letters of its code. */
#define ENOUGH_UNANNOUNCED_REGIONS 0.8
#define USUAL_SHARE 0.85
/* A finer column that is empty more often would lose too many rows. */
#define WELL_FILLED 0.9
enum {
    NAMES_TRIED = 300,
    FEWEST_UNANNOUNCED = 4,
    FEWEST_SHORT_CODES = 8,
    COUNTRY_SLOTS = 26 * 26 + 1
};

static const PlaceColumns NO_COLUMNS = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN};

PlaceName place_name_in(PlaceColumns columns, int column, const char *const *cells)
{
    return (PlaceName){cells[column], columns.region == NO_COLUMN ? "" : cells[columns.region],
                       columns.country == NO_COLUMN ? "" : cells[columns.country]};
}

const Place *namesakes_shared(const Namesakes *a, const Namesakes *b)
{
    for (int i = 0; i < a->count * b->count; i++) {
        if (a->items[i / b->count] == b->items[i % b->count])
            return a->items[i / b->count];
    }
    return NULL;
}

/* The first row of each of the column's different values. */
static GArray *rows_to_try(const Table *table, int column)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(unsigned));
    for (unsigned row = 0; row < table->sample->len && rows->len < NAMES_TRIED; row++) {
        const char *cell = table_cell(table, row, column);
        if (*cell && g_hash_table_add(seen, (char *)cell))
            g_array_append_val(rows, row);
    }
    return rows;
}

/* How well a list knows a column's different values. */
typedef struct {
    PlaceList list;
    unsigned known, tried;
    unsigned known_in[COUNTRY_SLOTS], only_in[COUNTRY_SLOTS]; /* by country; the last is none */
} Fit;

static int slot_of(const char *country)
{
    return g_ascii_isupper(country[0]) && g_ascii_isupper(country[1])
               ? 26 * (country[0] - 'A') + country[1] - 'A'
               : COUNTRY_SLOTS - 1;
}

static double share_of(const Fit *fit)
{
    return (double)fit->known / MAX(1, fit->tried);
}

/* Tables of countries mix in their sums, which say nothing against the list. */
static Fit fit_of(Gazetteer *gazetteer, PlaceList list, const Table *table, int column)
{
    g_autoptr(GArray) rows = rows_to_try(table, column);
    Fit fit = {list};
    for (unsigned i = 0; i < rows->len; i++) {
        const char *cell = table_cell(table, g_array_index(rows, unsigned, i), column);
        Namesakes found;
        bool is_counted[COUNTRY_SLOTS] = {0};
        gazetteer_find(gazetteer, list, (PlaceName){cell, "", ""}, &found);
        fit.known += found.count > 0;
        fit.tried += found.count > 0 || !gazetteer_is_built_in(gazetteer) ||
                     list.level != LEVEL_COUNTRY || !names_several_countries(cell);
        for (int k = 0; k < found.count; k++) {
            int slot = slot_of(found.items[k]->country);
            fit.known_in[slot] += !is_counted[slot];
            fit.only_in[slot] += found.count == 1;
            is_counted[slot] = true;
        }
    }
    return fit;
}

/* -1 if two countries have the most. */
static int leading_slot(const unsigned *counts)
{
    int best = 0, rivals = 0;
    for (int slot = 1; slot < COUNTRY_SLOTS - 1; slot++) {
        rivals = counts[slot] > counts[best] ? 0 : rivals + (counts[slot] == counts[best]);
        best = counts[slot] > counts[best] ? slot : best;
    }
    return rivals > 0 ? -1 : best;
}

static void write_code(int slot, char code[3])
{
    code[0] = (char)('A' + slot / 26);
    code[1] = (char)('A' + slot % 26);
    code[2] = '\0';
}

static bool is_on_side(const Table *table, int column, int other)
{
    return names_destination(table->columns[column]) == names_destination(table->columns[other]);
}

static int find_country_column(Gazetteer *gazetteer, const Table *table, int named)
{
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        if (column == named || name_score(table->columns[column], NAME_COUNTRY) == 0 ||
            !is_on_side(table, column, named))
            continue;
        Fit fit = fit_of(gazetteer, (PlaceList){LEVEL_COUNTRY}, table, column);
        if (share_of(&fit) > ENOUGH_FOUND)
            return column;
    }
    return NO_COLUMN;
}

static int find_region_column(Gazetteer *gazetteer, const Table *table, int level,
                              PlaceColumns taken)
{
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        if (column == taken.name || column == taken.country ||
            name_score(table->columns[column], NAME_STATE) == 0 ||
            !is_on_side(table, column, taken.name))
            continue;
        g_autoptr(GArray) rows = rows_to_try(table, column);
        unsigned known = 0;
        for (unsigned k = 0; k < rows->len; k++)
            known += gazetteer_knows_region(
                gazetteer, level, table_cell(table, g_array_index(rows, unsigned, k), column));
        if (known > ENOUGH_FOUND * rows->len)
            return column;
    }
    return NO_COLUMN;
}

static void count_place(const char *key G_GNUC_UNUSED, const Place *place, void *places)
{
    g_hash_table_add(places, (void *)place);
}

/* The part of the list's places that the column has. */
static double coverage_of(Gazetteer *gazetteer, const Fit *fit)
{
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    gazetteer_visit(gazetteer, fit->list, count_place, places);
    return (double)fit->known / MAX(1, g_hash_table_size(places));
}

/* The whole column decides on one country, unless its regions are plainly of several; and on the
 * size of region that has more of its names, or else fewer that it lacks. */
static Fit fit_of_regions(Gazetteer *gazetteer, const Table *table, int column)
{
    Fit best = {{LEVEL_REGION}};
    int countries = find_country_column(gazetteer, table, column);
    bool may_have_several = countries != NO_COLUMN && (table_distinct(table, countries) > 1 ||
                                                       table->sample->len >= SAMPLE_ROWS);
    for (int is_larger = 0; is_larger < 2; is_larger++) {
        Fit fit = fit_of(gazetteer, (PlaceList){LEVEL_REGION, is_larger}, table, column);
        int slot = leading_slot(fit.known_in);
        if (slot >= 0 && !may_have_several && fit.known_in[slot] >= USUAL_SHARE * fit.known) {
            write_code(slot, fit.list.country);
            fit.known = fit.known_in[slot];
        }
        if (!is_larger || fit.known > best.known ||
            (fit.known == best.known && *fit.list.country &&
             coverage_of(gazetteer, &fit) > coverage_of(gazetteer, &best)))
            best = fit;
    }
    return best;
}

static bool is_code(const char *cell)
{
    return g_ascii_isdigit(*cell) && !strchr(cell, ' ');
}

static bool is_no_name(const char *cell)
{
    return cell_has_digit(cell) ||
           (strlen(cell) <= 8 && cell[strspn(cell, "ABCDEFGHIJKLMNOPQRSTUVWXYZ-_")] == '\0');
}

static bool is_short(const char *cell)
{
    return strlen(cell) <= 3;
}

static bool is_of_a_flow(const char *heading)
{
    return name_score(heading, NAME_ORIGIN) > 0 || name_score(heading, NAME_DESTINATION) > 0;
}

typedef struct {
    Gazetteer *gazetteer;
    const Table *table;
    bool is_column_given;
    PlaceList list;
} Search;

/* Many numbers are codes of counties, and many surnames are towns, so those need a heading too. A
 * district is not the town that it is named after. */
static bool is_worth_trying(const Search *search, int column, int level, bool is_announced)
{
    const char *heading = search->table->columns[column];
    if (level == LEVEL_CITY && name_score(heading, NAME_DISTRICT) > name_score(heading, NAME_CITY))
        return false;
    if (search->is_column_given || search->list.level != NO_LEVEL)
        return true;
    if (table_share(search->table, column, is_code) > 0.5)
        return name_score(heading, NAME_NUMBER_OF_PLACE) > 0 &&
               (level == LEVEL_COUNTRY) == (name_score(heading, NAME_COUNTRY) > 0);
    return is_announced || level <= LEVEL_REGION || name_score(heading, NAME_TEXT) > 0 ||
           is_of_a_flow(heading);
}

static double merit_among_built_in(const Search *search, int column, int level, Fit *fit)
{
    static const NameKind HEADINGS[BUILT_IN_LEVELS] = {NAME_COUNTRY, NAME_STATE, NAME_STATE,
                                                       NAME_COUNTY, NAME_CITY};
    const Table *table = search->table;
    const char *heading = table->columns[column];
    bool is_announced = name_score(heading, HEADINGS[level]) > 0,
         is_number = table_share(table, column, is_code) > 0.5,
         is_free = search->list.level == NO_LEVEL;
    if (!is_worth_trying(search, column, level, is_announced))
        return 0;
    *fit =
        level == LEVEL_REGION && is_free
            ? fit_of_regions(search->gazetteer, table, column)
            : fit_of(search->gazetteer, is_free ? (PlaceList){level} : search->list, table, column);
    double share = share_of(fit);
    bool needs_more = !search->is_column_given && is_free && !is_announced && !is_number;
    if ((search->is_column_given ? fit->known == 0 : share < ENOUGH_FOUND) ||
        (level == LEVEL_REGION && is_free && g_str_equal(fit->list.country, "US")) ||
        (needs_more && fit->known < FEWEST_UNANNOUNCED && !is_of_a_flow(heading)) ||
        (needs_more && level == LEVEL_REGION &&
         (share < ENOUGH_UNANNOUNCED_REGIONS ||
          (table_share(table, column, is_short) > 0.5 && fit->known < FEWEST_SHORT_CODES))))
        return 0;
    /* Regions are often named after cities, but a table of regions has most of them. */
    bool may_be_cities = level == LEVEL_REGION && !is_announced &&
                         (!*fit->list.country || coverage_of(search->gazetteer, fit) < 0.7);
    double fineness = level == LEVEL_REGION ? 0.99 : level - (level > LEVEL_REGION);
    if (!is_announced && !is_number)
        return share - 0.1 * (may_be_cities ? 3.1 : fineness + 0.02 * (level == LEVEL_REGION));
    /* The finer place says more, if the heading bears it out. */
    return share + 1 + (is_number ? 0.3 : 0) +
           (search->is_column_given || table_fill(table, column) < WELL_FILLED
                ? -0.01 * level - 0.5 * !search->is_column_given
                : fineness);
}

static double merit_of(const Search *search, int column, int level, Fit *fit)
{
    /* The start of a flow is its place. */
    double handicap = 0.5 * (!search->is_column_given &&
                             name_score(search->table->columns[column], NAME_DESTINATION) > 0);
    if (gazetteer_is_built_in(search->gazetteer))
        return greater(0, merit_among_built_in(search, column, level, fit) * (1 - handicap));
    *fit = fit_of(search->gazetteer, (PlaceList){level}, search->table, column);
    if (search->is_column_given ? fit->known == 0 : share_of(fit) < ENOUGH_FOUND)
        return 0;
    return (share_of(fit) * (table_share(search->table, column, is_decimal) > 0.5 ? 1 : 1.5) +
            fit->known * 1e-3) *
           (1 - handicap);
}

/* The share of the rows, with both cells known, in which the two name one place; 0 if those are
 * few. */
static double agreement_of(const Search *search, PlaceList list, PlaceColumns columns, int other)
{
    g_autoptr(GArray) rows = rows_to_try(search->table, columns.name);
    double both = 0, agreeing = 0;
    for (unsigned i = 0; i < rows->len; i++) {
        const char *const *cells =
            table_sample_cells(search->table, g_array_index(rows, unsigned, i));
        Namesakes first, second;
        gazetteer_find(search->gazetteer, list, place_name_in(columns, other, cells), &second);
        if (second.count == 0)
            continue;
        gazetteer_find(search->gazetteer, list, place_name_in(columns, columns.name, cells),
                       &first);
        both += first.count > 0;
        agreeing += namesakes_shared(&first, &second) != NULL;
    }
    return 3 * both >= rows->len ? agreeing / both : 0;
}

static PlaceColumns columns_around(const Search *search, PlaceList list, int name)
{
    const Table *table = search->table;
    PlaceColumns columns = NO_COLUMNS;
    columns.name = name;
    if (!gazetteer_is_built_in(search->gazetteer))
        return columns;
    if (list.level == LEVEL_CITY || (list.level == LEVEL_REGION && !*list.country))
        columns.country = find_country_column(search->gazetteer, table, name);
    if (list.level >= LEVEL_COUNTY)
        columns.region = find_region_column(search->gazetteer, table, list.level, columns);
    double most = 0.7;
    for (int i = 0; list.level != LEVEL_CITY && i < table->column_count; i++) {
        int other = table->by_name[i];
        bool is_taken = other == name || other == columns.region || other == columns.country ||
                        !is_on_side(table, other, name);
        double agreement = is_taken ? 0 : agreement_of(search, list, columns, other);
        if (agreement > most) {
            most = agreement;
            columns.second = other;
        }
    }
    return columns;
}

/* Of those on the other side, the column that the list knows best. */
static int find_destination(const Search *search, PlaceList list, int origin)
{
    const Table *table = search->table;
    int best = NO_COLUMN;
    double most = ENOUGH_FOUND;
    /* The columns of a table that had one for each date are known by their place. */
    for (int i = 0; names_origin(table->columns[origin]) && !table->reader->was_wide &&
                    i < table->column_count;
         i++) {
        int column = table->by_name[i];
        if (column == origin ||
            name_score(table->columns[column], NAME_DESTINATION) +
                    name_score(table->columns[column], NAME_END) ==
                0 ||
            (table_share(table, column, is_code) > 0.5 &&
             table_share(table, origin, is_code) <= 0.5))
            continue;
        Fit fit = fit_of(search->gazetteer, list, table, column);
        if (share_of(&fit) > most) {
            most = share_of(&fit);
            best = column;
        }
    }
    return best;
}

static int find_districts(const Table *table, int name)
{
    for (int column = 0; column < table->column_count; column++) {
        if (column != name && name_score(table->columns[column], NAME_DISTRICT) >= NAME_AFFIX &&
            table_distinct(table, column) > table_distinct(table, name))
            return column;
    }
    return NO_COLUMN;
}

bool place_choice_make(Gazetteer *gazetteer, const Table *table, int column, PlaceList list,
                       PlaceChoice *choice)
{
    Search search = {gazetteer, table, column != NO_COLUMN, list};
    Fit best = {0}, fit;
    int name = NO_COLUMN;
    double most = 0;
    for (int i = 0; i < table->column_count * gazetteer_levels(gazetteer); i++) {
        int trial = table->by_name[i % table->column_count], level = i / table->column_count;
        if ((column != NO_COLUMN && trial != column) ||
            (list.level != NO_LEVEL && level != list.level))
            continue;
        double merit = merit_of(&search, trial, level, &fit);
        if (merit > most) {
            most = merit;
            best = fit;
            name = trial;
        }
    }
    if (name == NO_COLUMN)
        return false;
    int destination = find_destination(&search, best.list, name), slot = leading_slot(best.only_in);
    *choice = (PlaceChoice){
        best.list, columns_around(&search, best.list, name),
        destination == NO_COLUMN ? NO_COLUMNS : columns_around(&search, best.list, destination),
        .districts = gazetteer_is_built_in(gazetteer) && best.list.level <= LEVEL_REGION
                         ? find_districts(table, name)
                         : NO_COLUMN};
    int second = choice->place.second;
    choice->lacks_names = gazetteer_is_built_in(gazetteer) && destination == NO_COLUMN &&
                          !table->reader->was_wide && table_share(table, name, is_no_name) > 0.9 &&
                          (second == NO_COLUMN || table_share(table, second, is_no_name) > 0.9);
    unsigned certain = 0;
    for (int i = 0; i < COUNTRY_SLOTS; i++)
        certain += best.only_in[i];
    if (slot >= 0 && certain >= FEWEST_UNANNOUNCED && best.only_in[slot] >= USUAL_SHARE * certain)
        write_code(slot, choice->usual_country);
    return true;
}
