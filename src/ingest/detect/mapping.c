#include "ingest/detect/mapping.h"

#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"

#include <math.h>

bool role_is_off(const Table *table, const ImportOptions *options, Role role)
{
    const char *name = options->columns[role];
    return name && (!*name || g_str_equal(name, NO_COLUMN_NAME)) &&
           table_find(table, name) == NO_COLUMN;
}

void mapping_clear(Mapping *mapping)
{
    coordinate_system_free(mapping->system);
    g_clear_pointer(&mapping->zone, g_time_zone_unref);
    row_rules_clear(&mapping->rules);
    g_free(mapping->atlas);
    g_free(mapping->text_source);
    g_free(mapping->shown_zone);
    *mapping = (Mapping){0};
}

enum { MAX_ROLE_COLUMNS = PART_COUNT + 2 };

static int columns_of(const Mapping *mapping, Role role, int *columns)
{
    const int singles[ROLE_COUNT] = {mapping->lon,          mapping->lat,  mapping->time.date,
                                     mapping->until.date,   mapping->text, mapping->rules.category,
                                     mapping->rules.weight, mapping->id};
    int count = 0;
    columns[count++] = singles[role];
    if (role == ROLE_TIME || role == ROLE_UNTIL) {
        const TimeColumns *time = role == ROLE_TIME ? &mapping->time : &mapping->until;
        for (int part = 0; part < PART_COUNT; part++)
            columns[count++] = time->parts[part];
        columns[count++] = time->clock;
    }
    return count;
}

bool mapping_uses(const Mapping *mapping, int column)
{
    int columns[MAX_ROLE_COLUMNS];
    if (column == mapping->zone_column || column == mapping->fallback.date)
        return true;
    for (Role role = 0; role < ROLE_COUNT; role++) {
        for (int i = columns_of(mapping, role, columns); i-- > 0;) {
            if (columns[i] == column)
                return true;
        }
    }
    return false;
}

char *mapping_describe(const Mapping *mapping, const Table *table, Role role)
{
    if (role == ROLE_TEXT)
        return g_strdup(mapping->text_source);
    int columns[MAX_ROLE_COLUMNS], count = columns_of(mapping, role, columns);
    GString *text = g_string_new(NULL);
    for (int i = 0; i < count; i++) {
        if (columns[i] != NO_COLUMN)
            g_string_append_printf(text, "%s%s", text->len ? "," : "", table->columns[columns[i]]);
    }
    return g_string_free(text, text->len == 0);
}

PlaceOutcome mapping_read_place(const Mapping *mapping, const char *const *cells, LonLat *place,
                                const char **bad_cell)
{
    const char *lon = cells[mapping->lon], *lat = cells[mapping->lat];
    PlaceOutcome outcome = PLACE_READ;
    *bad_cell = "";
    if (cell_is_missing(lon) || cell_is_missing(lat))
        return PLACE_MISSING;
    *bad_cell = lon;
    if (mapping->lon != mapping->lat) {
        if (!coordinate_parse(lon, &place->lon))
            return PLACE_UNREADABLE;
        if (!coordinate_parse(lat, &place->lat)) {
            *bad_cell = lat;
            return PLACE_UNREADABLE;
        }
    } else if (is_wkt_shape(lon) && geometry_point_on_wkt(lon, place)) {
        outcome = PLACE_OF_SHAPE;
    } else if (!point_parse(lon, mapping->lon_first, place)) {
        return PLACE_UNREADABLE;
    }
    *place = (LonLat){place->lon / mapping->degree, place->lat / mapping->degree};
    double zone = mapping->has_zone_prefix ? floor(place->lon / 1e6) : 32;
    place->lon -= mapping->has_zone_prefix ? zone * 1e6 : 0;
    if (zone < 1 || (mapping->system && !coordinate_system_to_degrees(mapping->system, place)))
        return PLACE_OFF_THE_EARTH;
    place->lon += 6 * (zone - 32);
    if (!(place->lon >= -180 && place->lon <= 360))
        return PLACE_OFF_THE_EARTH;
    *bad_cell = lat;
    place->lon -= place->lon > 180 ? 360 : 0;
    return fabs(place->lat) <= 90 ? outcome : PLACE_OFF_THE_EARTH;
}

LonLat *mapping_sample_places(const Mapping *mapping, const Table *table)
{
    LonLat *places = g_new(LonLat, table->sample->len);
    const char *bad_cell;
    for (unsigned row = 0; row < table->sample->len; row++) {
        if (mapping->lon == NO_COLUMN || mapping->lat == NO_COLUMN ||
            mapping_read_place(mapping, table_sample_cells(table, row), &places[row], &bad_cell) >
                PLACE_OF_SHAPE)
            places[row] = (LonLat){NAN, NAN};
    }
    return places;
}
