#include "import/convert.h"

#include "detect/atlas.h"
#include "detect/spelling.h"
#include "parse/coordinates.h"
#include "parse/decimal.h"
#include "store/export.h"

#include <math.h>

#define MIN_WEIGHT 1e-15
#define MAX_WEIGHT 1e15

typedef enum {
    TIME_READ,
    TIME_READ_WITHOUT_CLOCK,
    TIME_MISSING,
    TIME_UNREADABLE,
    TIME_IN_OTHER_ORDER
} TimeOutcome;

static bool skip(RowCounts *counts, Cause cause, const Row *row, const char *cell)
{
    row_counts_add(counts, cause, row->line, cell);
    return false;
}

static bool read_place(Mapping *mapping, const Row *row, LonLat *place, RowCounts *counts)
{
    const char *lon = row->cells[mapping->lon], *lat = row->cells[mapping->lat];
    if (cell_is_missing(lon) || cell_is_missing(lat))
        return skip(counts, SKIPPED_NO_PLACE, row, "");
    if (mapping->lon != mapping->lat) {
        if (!coordinate_parse(lon, &place->lon))
            return skip(counts, SKIPPED_BAD_PLACE, row, lon);
        if (!coordinate_parse(lat, &place->lat))
            return skip(counts, SKIPPED_BAD_PLACE, row, lat);
    } else if (is_wkt_shape(lon) && geometry_point_on_wkt(lon, place)) {
        row_counts_add(counts, KEPT_AS_POINT, row->line, "");
    } else if (!point_parse(lon, mapping->lon_first, place)) {
        return skip(counts, SKIPPED_BAD_PLACE, row, lon);
    }
    if ((mapping->projection && !projection_apply(mapping->projection, place)) ||
        !(place->lon >= -180 && place->lon <= 360))
        return skip(counts, SKIPPED_OFF_THE_EARTH, row, lon);
    if (!(fabs(place->lat) <= 90))
        return skip(counts, SKIPPED_OFF_THE_EARTH, row, lat);
    place->lon -= place->lon > 180 ? 360 : 0;
    return true;
}

/* A missing part, or a month or day given as 0, is the first of its kind. */
static bool read_parts(const TimeColumns *columns, int count, const char *const *cells,
                       Timestamp *time)
{
    int parts[PART_COUNT] = {1970, 1, 1, 0, 0, 0};
    for (int part = 0; part < count; part++) {
        const char *cell = columns->parts[part] == NO_COLUMN ? "" : cells[columns->parts[part]];
        double number;
        if (decimal_parse(cell, 0, &number) && fabs(number) <= MAX_YEAR)
            parts[part] = number == 0 && part != PART_YEAR ? parts[part] : (int)floor(number);
        else if (!cell_is_missing(cell) && (part != PART_MONTH || !month_parse(cell, &parts[part])))
            return false;
    }
    Civil civil = {parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]};
    if (!civil_is_valid(civil))
        return false;
    *time += timestamp_from_civil(civil);
    return true;
}

static const char *main_cell(const TimeColumns *columns, const char *const *cells)
{
    return cells[columns->date != NO_COLUMN ? columns->date : columns->parts[PART_YEAR]];
}

static TimeOutcome read_time(const TimeColumns *columns, GTimeZone *zone, const char *const *cells,
                             Timestamp *time)
{
    WrittenTime date = {0}, clock = {0};
    if (cell_is_missing(main_cell(columns, cells)))
        return TIME_MISSING;
    if (columns->date != NO_COLUMN && !time_parse(cells[columns->date], columns->format, &date))
        return TIME_UNREADABLE;
    if (date.order != ORDER_NONE && date.order != columns->format.order &&
        (date.order != ORDER_EITHER || columns->format.order == ORDER_NONE))
        return TIME_IN_OTHER_ORDER;
    bool has_parts =
        columns->parts[PART_YEAR] != NO_COLUMN || columns->parts[PART_HOUR] != NO_COLUMN;
    /* Statistics write 99 for an hour that is not known. */
    bool lacks_clock = has_parts && !read_parts(columns, PART_COUNT, cells, &date.time);
    if (lacks_clock && !read_parts(columns, PART_HOUR, cells, &date.time))
        return TIME_UNREADABLE;
    bool wants_clock = columns->clock != NO_COLUMN && (!date.has_clock || date.time % DAY == 0);
    lacks_clock |=
        wants_clock && !clock_parse(cells[columns->clock], columns->clock_digits, &clock);
    *time = date.time + (lacks_clock ? 0 : clock.time);
    if (zone && !date.zoned && !clock.zoned)
        *time = zone_utc_time(zone, *time);
    return lacks_clock ? TIME_READ_WITHOUT_CLOCK : TIME_READ;
}

static RowOutcome read_times(const Mapping *mapping, const Row *row, Record *record,
                             RowCounts *counts, GError **error)
{
    TimeOutcome outcome = read_time(&mapping->time, mapping->zone, row->cells, &record->time);
    const char *cell = main_cell(&mapping->time, row->cells);
    if (outcome == TIME_IN_OTHER_ORDER) {
        fail(error,
             "the date %s does not have its day and month in the order of the others\n  write all "
             "dates one way, or give their order with --date-format",
             cell);
        return ROW_FAILED;
    }
    if (outcome == TIME_MISSING || outcome == TIME_UNREADABLE) {
        row_counts_add(counts, outcome == TIME_MISSING ? SKIPPED_NO_TIME : SKIPPED_BAD_TIME,
                       row->line, cell);
        return ROW_SKIPPED;
    }
    if (outcome == TIME_READ_WITHOUT_CLOCK)
        row_counts_add(counts, KEPT_WITHOUT_CLOCK, row->line,
                       mapping->time.clock == NO_COLUMN ? "" : row->cells[mapping->time.clock]);
    Timestamp until = NO_TIME;
    outcome = time_columns_used(&mapping->until)
                  ? read_time(&mapping->until, mapping->zone, row->cells, &until)
                  : TIME_MISSING;
    if (until > record->time)
        record->until = until;
    else if (outcome != TIME_MISSING)
        row_counts_add(counts, KEPT_WITHOUT_END, row->line, main_cell(&mapping->until, row->cells));
    return ROW_TAKEN;
}

static const char *text_in(const Mapping *mapping, const Row *row, int column)
{
    if (column == NO_COLUMN)
        return "";
    return mapping->has_guarded_text ? export_csv_text_restored(row->cells[column])
                                     : row->cells[column];
}

static void read_content(Mapping *mapping, const Row *row, Record *record, RowCounts *counts)
{
    const char *key = text_in(mapping, row, mapping->id),
               *category = text_in(mapping, row, mapping->category);
    record->key = *key ? key : NULL;
    record->text = text_in(mapping, row, mapping->text);
    record->category = mapping->spellings ? spelling_usual(mapping->spellings, category) : category;
    if (!g_str_equal(record->category, category))
        row_counts_add(counts, KEPT_RESPELLED, row->line, category);
    if (mapping->symbol != NO_COLUMN)
        record->symbol = (Symbol)g_ascii_strtoull(row->cells[mapping->symbol], NULL, 10);
    if (mapping->atlas)
        atlas_read_label(mapping->atlas, row->cells, record);
    if (mapping->weight == NO_COLUMN)
        return;
    const char *weight = row->cells[mapping->weight];
    bool readable = decimal_parse(weight, mapping->weight_mark, &record->weight) ||
                    decimal_parse(weight, 0, &record->weight);
    if (!readable || record->weight <= 0) {
        record->weight = mapping->least_weight;
        row_counts_add(counts, KEPT_WITHOUT_WEIGHT, row->line, weight);
    }
    record->weight = clamped(record->weight, MIN_WEIGHT, MAX_WEIGHT);
}

RowOutcome convert_row(Mapping *mapping, const Row *row, Record *record, RowCounts *counts,
                       GError **error)
{
    *record = (Record){.time = NO_TIME, .until = NO_TIME, .weight = 1};
    if (!read_place(mapping, row, &record->place, counts))
        return ROW_SKIPPED;
    RowOutcome outcome = ROW_TAKEN;
    if (time_columns_used(&mapping->time)) {
        outcome = read_times(mapping, row, record, counts, error);
    } else if (mapping->atlas && mapping->atlas->gives_time) {
        if (!atlas_read_time(mapping->atlas, row->cells, record)) {
            row_counts_add(counts, SKIPPED_BAD_TIME, row->line, "");
            return ROW_SKIPPED;
        }
        record->time = mapping->zone ? zone_utc_time(mapping->zone, record->time) : record->time;
    }
    if (outcome != ROW_TAKEN)
        return outcome;
    if (record->place.lon == 0 && record->place.lat == 0)
        row_counts_add(counts, KEPT_AT_ORIGIN, row->line, "");
    read_content(mapping, row, record, counts);
    return ROW_TAKEN;
}
