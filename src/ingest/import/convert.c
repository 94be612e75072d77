#include "ingest/import/convert.h"

#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"
#include "base/parse/formula_guard.h"
#include "base/parse/zone.h"
#include "ingest/detect/atlas.h"

#include <math.h>
#include <string.h>

/* Databases write such a year for "no end". */
#define ENDLESS_FROM ((2499 - 1971) * YEAR)
enum { REMEMBERED_SECONDS = 4096, MAX_ZONES = 5000 };

struct Converter {
    Mapping *mapping;
    Placeholders kept;
    RowCounts *counts;
    GString *text;
    WrittenFacts facts;
    GHashTable *zones; /* by name and whole degrees; NULL for a name that means nothing */
    struct {
        Timestamp time;
        guint text_hash;
    } seconds[REMEMBERED_SECONDS];
};

static void zone_unref(void *zone)
{
    if (zone)
        g_time_zone_unref(zone);
}

Converter *converter_new(Mapping *mapping, Placeholders kept, RowCounts *counts)
{
    Converter *converter = g_new0(Converter, 1);
    converter->mapping = mapping;
    converter->kept = kept;
    converter->counts = counts;
    converter->text = g_string_new(NULL);
    converter->facts =
        (WrittenFacts){.whole_months = 12, .has_zone = mapping->zone, .least_weight = INFINITY};
    converter->zones = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, zone_unref);
    return converter;
}

void converter_free(Converter *converter)
{
    g_hash_table_unref(converter->zones);
    g_string_free(converter->text, TRUE);
    g_free(converter);
}

WrittenFacts converter_facts(const Converter *converter)
{
    return converter->facts;
}

static bool skips(Converter *converter, Placeholders placeholder)
{
    converter->facts.survey.skipped |= placeholder & ~converter->kept;
    return placeholder & ~converter->kept;
}

/* A bare year or month is meant as it stands. */
static Placeholders placeholder_in(const WrittenTime *time)
{
    return time->months ? 0 : placeholder_of_time(time->time);
}

static bool read_place(Converter *converter, const Row *row, LonLat *place)
{
    static const Cause CAUSES[] = {[PLACE_OF_SHAPE] = KEPT_AS_POINT,
                                   [PLACE_MISSING] = SKIPPED_NO_PLACE,
                                   [PLACE_UNREADABLE] = SKIPPED_BAD_PLACE,
                                   [PLACE_OFF_THE_EARTH] = SKIPPED_OFF_THE_EARTH};
    const char *bad_cell;
    PlaceOutcome outcome = mapping_read_place(converter->mapping, row->cells, place, &bad_cell);
    if (outcome != PLACE_READ)
        row_counts_add(converter->counts, CAUSES[outcome], row->line,
                       outcome == PLACE_OF_SHAPE ? "" : bad_cell);
    if (outcome > PLACE_OF_SHAPE)
        return false;
    if (place->lon != 0 || place->lat != 0) {
        survey_add_place(&converter->facts.survey, *place);
    } else if (skips(converter, PLACEHOLDER_PLACE)) {
        row_counts_add(converter->counts, SKIPPED_AT_ORIGIN, row->line, "");
        return false;
    }
    return true;
}

static GTimeZone *zone_named(Converter *converter, const char *name, LonLat place)
{
    char key[96];
    bool is_regional = !strchr(name, '/');
    g_snprintf(key, sizeof key, "%d %d %.60s", is_regional ? (int)place.lon : 0,
               is_regional ? (int)place.lat : 0, name);
    if (g_hash_table_size(converter->zones) > MAX_ZONES)
        g_hash_table_remove_all(converter->zones);
    if (!g_hash_table_contains(converter->zones, key))
        g_hash_table_insert(converter->zones, g_strdup(key), zone_find(name, &place));
    return g_hash_table_lookup(converter->zones, key);
}

/* The cell's own zone comes first, then the row's, then the user's. */
static Timestamp in_utc(Converter *converter, const Row *row, LonLat place, const WrittenTime *time,
                        bool is_start)
{
    const Mapping *mapping = converter->mapping;
    if (time->zoned)
        return time->time;
    const char *name = *time->zone || mapping->zone_column == NO_COLUMN
                           ? time->zone
                           : row->cells[mapping->zone_column];
    GTimeZone *zone = *name ? zone_named(converter, name, place) : NULL;
    if (!zone && is_start && (*name || mapping->zone_column != NO_COLUMN))
        row_counts_add(converter->counts, KEPT_WITHOUT_ZONE, row->line, name);
    zone = zone ? zone : mapping->zone;
    return zone ? zone_utc_time(zone, time->time) : time->time;
}

static void note_shared_second(Converter *converter, const Row *row, const WrittenTime *time)
{
    const TimeColumns *columns = &converter->mapping->time;
    const char *cell =
        row->cells[columns->clock != NO_COLUMN ? columns->clock : time_columns_main(columns)];
    size_t slot = (uint64_t)time->time % REMEMBERED_SECONDS;
    guint hash = time->has_fraction ? g_str_hash(cell) : 0;
    if (converter->seconds[slot].time == time->time && converter->seconds[slot].text_hash != hash)
        row_counts_add(converter->counts, KEPT_WITHIN_A_SECOND, row->line, cell);
    converter->seconds[slot].time = time->time;
    converter->seconds[slot].text_hash = hash;
}

static void read_end(Converter *converter, const Row *row, Record *record)
{
    const Mapping *mapping = converter->mapping;
    const char *cell = row->cells[time_columns_main(&mapping->until)];
    WrittenTime end;
    TimeOutcome outcome = time_columns_read(&mapping->until, row->cells, &end);
    if (outcome < TIME_MISSING && placeholder_in(&end) && end.time < record->time - YEAR)
        outcome = TIME_MISSING;
    if (outcome == TIME_MISSING
            ? mapping->open_ends
            : outcome < TIME_MISSING && end.time >= ENDLESS_FROM && record->time < ENDLESS_FROM) {
        record->until = STILL_GOING;
        row_counts_add(converter->counts, KEPT_STILL_GOING, row->line, cell);
    } else if (outcome > TIME_MISSING) {
        row_counts_add(converter->counts, KEPT_WITHOUT_END, row->line, cell);
    } else if (outcome < TIME_MISSING) {
        if (!end.has_clock || (mapping->ends_include_day && end.time % DAY == 0))
            end.time = timestamp_add(end.time, end.months ? end.months * MONTH : DAY);
        record->until = in_utc(converter, row, record->place, &end, false);
        if (record->until <= record->time)
            row_counts_add(converter->counts, KEPT_ENDING_AT_ONCE, row->line, cell);
        record->until = MAX(record->until, record->time + 1);
    }
}

static RowOutcome read_times(Converter *converter, const Row *row, Record *record, GError **error)
{
    const Mapping *mapping = converter->mapping;
    const char *cell = row->cells[time_columns_main(&mapping->time)];
    WrittenTime time;
    TimeOutcome outcome = time_columns_read(&mapping->time, row->cells, &time);
    if (outcome == TIME_IN_OTHER_ORDER) {
        fail(error,
             "the date %s does not have its day and month in the order of the others\n  write all "
             "dates one way, or give their order with --date-format",
             cell);
        return ROW_FAILED;
    }
    Cause lack = outcome == TIME_MISSING ? SKIPPED_NO_TIME : SKIPPED_BAD_TIME;
    if (outcome < TIME_MISSING && skips(converter, placeholder_in(&time))) {
        outcome = TIME_MISSING;
        lack = SKIPPED_PLACEHOLDER_TIME;
    }
    if (outcome >= TIME_MISSING &&
        time_columns_read(&mapping->fallback, row->cells, &time) < TIME_MISSING &&
        !skips(converter, placeholder_in(&time)))
        outcome = time.has_clock ? TIME_READ : TIME_READ_WITHOUT_CLOCK;
    if (outcome >= TIME_MISSING) {
        row_counts_add(converter->counts, lack, row->line, cell);
        return ROW_SKIPPED;
    }
    if (!placeholder_in(&time))
        survey_add_time(&converter->facts.survey, time.time);
    if (outcome == TIME_READ_WITHOUT_CLOCK)
        row_counts_add(converter->counts, KEPT_WITHOUT_CLOCK, row->line,
                       mapping->time.clock == NO_COLUMN ? "" : row->cells[mapping->time.clock]);
    note_shared_second(converter, row, &time);
    WrittenFacts *facts = &converter->facts;
    facts->whole_months = MIN(facts->whole_months, time.months);
    facts->has_clock |= time.time % DAY != 0;
    facts->has_zone |= time.zoned || *time.zone || mapping->zone_column != NO_COLUMN;
    record->time = in_utc(converter, row, record->place, &time, true);
    if (time_columns_used(&mapping->until))
        read_end(converter, row, record);
    else if (KINDS[mapping->kind].stays)
        record->until = STILL_GOING;
    return ROW_TAKEN;
}

static void read_keys(const Mapping *mapping, const Row *row, Record *record)
{
    const char *key = mapping->id == NO_COLUMN ? "" : row->cells[mapping->id];
    key = mapping->rules.has_guarded_text ? formula_unguarded(key) : key;
    record->key = *key ? key : NULL;
    record->former_keys = mapping->former_ids == NO_COLUMN ? NULL : row->cells[mapping->former_ids];
}

static void read_content(Converter *converter, const Row *row, Record *record)
{
    const Mapping *mapping = converter->mapping;
    const RowRules *rules = &mapping->rules;
    RowContent content = {"", "", 1};
    row_rules_apply(rules, row->cells, converter->text, &content);
    record->text = content.text;
    record->category = content.category;
    record->weight = content.weight;
    if (mapping->atlas)
        record->symbol = atlas_read_symbol(mapping->atlas, row->cells);
    else if (mapping->symbol != NO_COLUMN)
        record->symbol = (Symbol)g_ascii_strtoull(row->cells[mapping->symbol], NULL, 10);
    if (content.is_respelled)
        row_counts_add(converter->counts, KEPT_RESPELLED, row->line, row->cells[rules->category]);
    if (content.lacks_weight)
        row_counts_add(converter->counts, KEPT_WITHOUT_WEIGHT, row->line,
                       row->cells[rules->weight]);
    if (rules->weight == NO_COLUMN)
        return;
    converter->facts.least_weight = lesser(converter->facts.least_weight, record->weight);
    converter->facts.most_weight = greater(converter->facts.most_weight, record->weight);
}

RowOutcome convert_row(Converter *converter, const Row *row, Record *record, GError **error)
{
    Mapping *mapping = converter->mapping;
    RowCounts *counts = converter->counts;
    *record = (Record){.time = NO_TIME, .until = NO_TIME, .weight = 1};
    if (!read_place(converter, row, &record->place))
        return ROW_SKIPPED;
    RowOutcome outcome = ROW_TAKEN;
    if (time_columns_used(&mapping->time)) {
        outcome = read_times(converter, row, record, error);
    } else if (mapping->atlas && mapping->atlas->gives_time) {
        if (!atlas_read_time(mapping->atlas, row->cells, record)) {
            row_counts_add(counts, SKIPPED_BAD_TIME, row->line, "");
            return ROW_SKIPPED;
        }
        converter->facts.whole_months = 0;
        converter->facts.has_clock = true;
        record->time = mapping->zone ? zone_utc_time(mapping->zone, record->time) : record->time;
    }
    if (outcome != ROW_TAKEN)
        return outcome;
    if (record->place.lon == 0 && record->place.lat == 0)
        row_counts_add(counts, KEPT_AT_ORIGIN, row->line, "");
    read_keys(mapping, row, record);
    read_content(converter, row, record);
    return ROW_TAKEN;
}
