#include "ingest/detect/atlas.h"

#include "base/parse/atlas_codes.h"
#include "base/random.h"
#include "ingest/detect/defaults.h"

#include <math.h>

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

static int code_in(const char *const *cells, int column, int least, int most)
{
    return column == NO_COLUMN ? -1 : atlas_code(cells[column], least, most);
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

TimeParts atlas_withheld_parts(const Atlas *atlas)
{
    if (!atlas || !atlas->gives_time)
        return 0;
    return 1U << TIME_DATE | (unsigned)(atlas->weekday == NO_COLUMN) << TIME_WEEKDAY |
           (unsigned)(atlas->hour == NO_COLUMN) << TIME_HOUR;
}

Symbol atlas_read_symbol(const Atlas *atlas, const char *const *cells)
{
    return atlas_symbol(atlas->type == NO_COLUMN ? "" : cells[atlas->type]);
}

void atlas_add_rules(const Atlas *atlas, RowRules *rules)
{
    rules->has_atlas_text = atlas->gives_text;
    rules->atlas_type = atlas->type;
    rules->atlas_street = atlas->street;
    rules->atlas_severity = atlas->gives_category ? atlas->severity : NO_COLUMN;
}

void atlas_style_dataset(const Atlas *atlas, Dataset *dataset)
{
    dataset->window = WEEK;
    if (atlas->gives_text)
        dataset->map_labels = dataset->labels = LABELS_ICON;
    if (atlas->gives_category) {
        const LegendEntry legend[] = {{ATLAS_SEVERITIES[0], HUE_INK},
                                      {ATLAS_SEVERITIES[1], HUE_RED},
                                      {ATLAS_SEVERITIES[2], HUE_SKY},
                                      {0}};
        categories_set_legend(dataset->categories, legend);
        dataset_set_text(&dataset->category_column, "Worst outcome");
    }
}
