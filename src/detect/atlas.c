#include "detect/atlas.h"

#include "base/random.h"
#include "detect/defaults.h"
#include "parse/decimal.h"

#include <math.h>

static const LegendEntry SEVERITIES[] = {
    {"Killed", HUE_INK}, {"Severely injured", HUE_RED}, {"Slightly injured", HUE_SKY}, {0}};
/* In the order of the atlas's codes, which is that of the symbols too. */
static const char *const TYPES[] = {
    "Loss of control", "Turning off",    "Turning in or crossing", "Pedestrian crossing the road",
    "Parked vehicles", "Along the road", "Other accident"};

Atlas *atlas_recognize(const Table *table, const ImportOptions *options, GString *notes)
{
    Atlas atlas = {.year = table_find(table, "UJAHR"),
                   .month = table_find(table, "UMONAT"),
                   .hour = table_find(table, "USTUNDE"),
                   .weekday = table_find(table, "UWOCHENTAG"),
                   .severity = table_find(table, "UKATEGORIE"),
                   .type = table_find(table, "UTYP1"),
                   .street = table_find(table, "STRASSE"),
                   .gives_time = !options->columns[ROLE_TIME],
                   .gives_text = !options->columns[ROLE_TEXT],
                   .gives_category = !options->columns[ROLE_CATEGORY]};
    if (atlas.year == NO_COLUMN || atlas.month == NO_COLUMN ||
        table_find(table, "XGCSWGS84") == NO_COLUMN)
        return NULL;
    g_string_append(notes, "This is the German accident atlas: the icon shows the type (UTYP1), "
                           "the colour the severity (UKATEGORIE).\n");
    if (atlas.gives_time)
        g_string_append(
            notes,
            "The atlas withholds the day of the month. Each accident was put on one of its month's "
            "matching weekdays, chosen by a hash of the row.\n");
    return g_memdup2(&atlas, sizeof atlas);
}

/* -1 if it is missing or out of range. */
static int code_in(const char *const *cells, int column, int least, int most)
{
    double value;
    return column != NO_COLUMN && decimal_parse(cells[column], 0, &value) && value >= least &&
                   value <= most
               ? (int)value
               : -1;
}

bool atlas_read_time(const Atlas *atlas, const char *const *cells, Record *record)
{
    Civil civil = {.year = code_in(cells, atlas->year, 1900, 9999),
                   .month = code_in(cells, atlas->month, 1, 12),
                   .day = 1,
                   .hour = MAX(0, code_in(cells, atlas->hour, 0, 23))};
    if (civil.year < 0 || civil.month < 0)
        return false;
    Timestamp first = timestamp_from_civil(civil);
    int weekday = code_in(cells, atlas->weekday, 1, 7), stride = weekday < 0 ? 1 : 7;
    int skipped = weekday < 0 ? 0 : (weekday - 1 - timestamp_weekday(first) + 7) % 7;
    int choices = (days_in_month(civil.year, civil.month) - skipped + stride - 1) / stride;
    /* Of values rather than bytes, so that the same row gets the same day however it is saved. */
    uint64_t hash = hash_add(hash_add((uint64_t)(first + weekday), round(record->place.lon * 1e6)),
                             round(record->place.lat * 1e6));
    record->time = first + (skipped + (int)(hash % (uint64_t)choices) * stride) * DAY;
    return true;
}

void atlas_read_label(Atlas *atlas, const char *const *cells, Record *record)
{
    int type = code_in(cells, atlas->type, 1, 7), severity = code_in(cells, atlas->severity, 1, 3);
    record->symbol = type < 0 ? SYMBOL_OTHER : (Symbol)(SYMBOL_SKID + type - 1);
    if (atlas->gives_category && severity > 0)
        record->category = SEVERITIES[severity - 1].name;
    if (atlas->gives_text) {
        const char *street = atlas->street == NO_COLUMN || strlen(cells[atlas->street]) > 200
                                 ? ""
                                 : cells[atlas->street];
        g_snprintf(atlas->text, sizeof atlas->text, "%s%s%s",
                   type < 0 ? "Accident" : TYPES[type - 1], *street ? ", " : "", street);
        record->text = atlas->text;
    }
}

void atlas_style_dataset(const Atlas *atlas, Dataset *dataset)
{
    dataset->window = WEEK;
    if (atlas->gives_text)
        dataset->map_labels = dataset->labels = LABELS_ICON;
    if (atlas->gives_category) {
        categories_set_legend(dataset->categories, SEVERITIES);
        dataset_set_text(&dataset->category_column, "Worst outcome");
    }
}
