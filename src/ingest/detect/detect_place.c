#include "base/number.h"
#include "base/parse/column_names.h"
#include "base/parse/coordinates.h"
#include "base/parse/decimal.h"
#include "ingest/detect/steps.h"

#include <inttypes.h>
#include <math.h>

/* A few bad cells must not hide a column, nor a few odd ones make one. */
#define MOST 0.5
/* A column whose values suit the coordinate system beats any that has only the better name. */
#define SUITS_BONUS 200

static bool is_coordinate(const char *cell)
{
    double degrees;
    return coordinate_parse(cell, &degrees);
}

static bool is_within(const char *cell, double limit)
{
    double degrees;
    return coordinate_parse(cell, &degrees) && fabs(degrees) <= limit;
}

static bool is_any_degrees(const char *cell)
{
    return is_within(cell, 360);
}

static bool is_beyond_the_poles(const char *cell)
{
    return is_within(cell, 360) && !is_within(cell, 90);
}

static bool is_precise_degrees(const char *cell)
{
    const char *mark = strpbrk(cell, ".,");
    return is_within(cell, 180) && mark && strspn(mark + 1, "0123456789") >= 3;
}

static bool has_compass(const char *cell, const char *letters)
{
    return !is_decimal(cell) && is_within(cell, 180) && strpbrk(cell, letters) &&
           (strpbrk(cell, ".,") || strstr(cell, "°"));
}

static bool is_east_or_west(const char *cell)
{
    return has_compass(cell, "EWew");
}

static bool is_north_or_south(const char *cell)
{
    return has_compass(cell, "NSns");
}

static bool is_point(const char *cell)
{
    LonLat place;
    return point_parse(cell, false, &place) || is_wkt_shape(cell);
}

static bool must_be_lon_first(const char *cell)
{
    LonLat place;
    return point_parse(cell, false, &place) && fabs(place.lat) > 90;
}

static bool is_point_in_degrees(const char *cell)
{
    LonLat place;
    return point_parse(cell, false, &place) ? fabs(place.lon) <= 360 && fabs(place.lat) <= 360
                                            : is_wkt_shape(cell);
}

static int axis_score(const Mapping *mapping, const Table *table, int column, NameKind axis)
{
    const char *name = table->columns[column];
    int score = name_score(name, axis);
    if (table_share(table, column, axis == NAME_LON ? is_east_or_west : is_north_or_south) > MOST)
        score += NAME_EXACT;
    else if (score <= name_score(name, axis == NAME_LON ? NAME_LAT : NAME_LON) ||
             table_share(table, column, is_coordinate) <= MOST / 2)
        return 0;
    bool in_degrees = table_share(table, column, is_any_degrees) >
                      MOST * table_share(table, column, is_coordinate);
    /* "population" has lat in it, and "longevity" long: a partial name needs values to match. */
    if (score < NAME_EXACT && in_degrees && table_share(table, column, is_precise_degrees) == 0 &&
        score < NAME_AFFIX)
        return 0;
    return score +
           (in_degrees == coordinate_system_is_in_degrees(mapping->system) ? SUITS_BONUS : 0) +
           (name_score(name, NAME_START) > 0) * 5 - names_destination(name) * 10 -
           (name_score(name, NAME_QUALIFIER) > 0) * 20;
}

static int best_for_axis(const Mapping *mapping, const Table *table, NameKind axis, int *best_score)
{
    int best = NO_COLUMN;
    *best_score = 0;
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        int score = axis_score(mapping, table, column, axis);
        if (score > *best_score) {
            best = column;
            *best_score = score;
        }
    }
    return best;
}

static int find_point_column(const Table *table)
{
    int best = NO_COLUMN, best_score = -1;
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        int score = name_score(table->columns[column], NAME_POINT);
        bool shows_it = strpbrk(table_example(table, column)->cells[column], ".(°") != NULL;
        if (score > best_score && (score > 0 || shows_it) &&
            table_share(table, column, is_point) > MOST) {
            best = column;
            best_score = score;
        }
    }
    return best;
}

static bool find_only_pair_of_degrees(const Table *table, int found[2])
{
    int count = 0;
    for (int column = 0; column < table->column_count; column++) {
        if (table_share(table, column, is_precise_degrees) > 0.8 && count++ < 2)
            found[count - 1] = column;
    }
    return count == 2;
}

/* With no names to go by, only a value beyond ±90 tells which of two columns is the longitude. */
static void guess_from_values(Mapping *mapping, const Table *table, GString *notes)
{
    int found[2] = {0};
    if (!find_only_pair_of_degrees(table, found))
        return;
    bool first_is_lon = table_share(table, found[0], is_beyond_the_poles) > 0;
    if (first_is_lon == (table_share(table, found[1], is_beyond_the_poles) > 0))
        return;
    mapping->lon = found[!first_is_lon];
    mapping->lat = found[first_is_lon];
    mapping->unsure = true;
    g_string_append(notes,
                    "No column is named as a coordinate; they were guessed from their values.\n");
}

static void guess_columns(Mapping *mapping, const Table *table, GString *notes)
{
    if (table->reader->has_geometry && table_fill(table, table->column_count - 1) > 0) {
        mapping->lon = table->column_count - 2;
        mapping->lat = table->column_count - 1;
        return;
    }
    int lon_score, lat_score;
    mapping->lon = best_for_axis(mapping, table, NAME_LON, &lon_score);
    mapping->lat = best_for_axis(mapping, table, NAME_LAT, &lat_score);
    if (MIN(lon_score, lat_score) > SUITS_BONUS + NAME_EXACT)
        return;
    int point = find_point_column(table);
    if (point != NO_COLUMN)
        mapping->lon = mapping->lat = point;
    else if (mapping->lon == NO_COLUMN && mapping->lat == NO_COLUMN)
        guess_from_values(mapping, table, notes);
}

static gboolean fail_not_found(const Table *table, GError **error)
{
    int found[2] = {0};
    if (find_only_pair_of_degrees(table, found)) {
        const char *first = table->columns[found[0]], *second = table->columns[found[1]];
        return fail_as(error, FAILURE_UNSURE,
                       "\"%s\" and \"%s\" look like coordinates, but nothing says which is which\n"
                       "  give --lat '%s' --lon '%s', or the other way round",
                       first, second, first, second);
    }
    g_autofree char *list = columns_text(table->columns);
    return fail_as(error, FAILURE_UNSURE,
                   "%sfound no coordinates among the columns %s\n  name them with --lon and --lat, "
                   "and give --crs if they are not degrees; or name a column of places with "
                   "--place, and a file that has those with --places",
                   table->reader->has_geometry ? "its features have no valid geometry, and " : "",
                   list);
}

static gboolean fail_projected(const Table *table, int column, GError **error)
{
    const SampleRow *example = table_example(table, column);
    return fail_as(error, FAILURE_UNSURE,
                   "\"%s\" is not in degrees, and looks projected (%s %" PRId64 ": %.60s)\n"
                   "  name its coordinate system with --crs, such as --crs EPSG:25833, or give "
                   "--crs E5 for degrees times 100,000",
                   table->columns[column], table->reader->line_word, example->line,
                   example->cells[column]);
}

static gboolean check_degrees(const Mapping *mapping, const Table *table, GError **error)
{
    if (mapping->lon == mapping->lat)
        return table_share(table, mapping->lon, is_point_in_degrees) >
                   MOST * table_share(table, mapping->lon, is_point) ||
               (table_share(table, mapping->lon, is_point) == 0
                    ? fail_as(error, FAILURE_UNSURE, "\"%s\" does not hold both coordinates",
                              table->columns[mapping->lon])
                    : fail_projected(table, mapping->lon, error));
    for (int axis = 0; axis < 2; axis++) {
        int column = axis ? mapping->lat : mapping->lon;
        if (table_share(table, column, is_any_degrees) <
            MOST * table_share(table, column, is_coordinate))
            return fail_projected(table, column, error);
    }
    const char *lon = table->columns[mapping->lon], *lat = table->columns[mapping->lat];
    double beyond = table_share(table, mapping->lat, is_beyond_the_poles);
    bool many = beyond > MOST || (beyond > 0.1 && beyond * table->sample->len > 3);
    if (many && table_share(table, mapping->lon, is_beyond_the_poles) == 0)
        return fail_as(
            error, FAILURE_UNSURE,
            "\"%s\" has values beyond ±90°, so longitude and latitude seem to be swapped\n"
            "  if so, give --lon '%s' --lat '%s'",
            lat, lat, lon);
    return TRUE;
}

static bool is_large_whole_number(const char *cell)
{
    double value;
    return decimal_parse(cell, 0, &value) && value == floor(value) &&
           (value == 0 || fabs(value) > 360);
}

/* Projected coordinates are positive, and are not padded. */
static bool is_padded_or_negative(const char *cell)
{
    return (*cell == '0' || *cell == '-') && strpbrk(cell, "123456789");
}

/* The least power of ten that brings nearly all of the column within `limit`. */
static int exponent_within(const Table *table, int column, double limit)
{
    for (int exponent = 1;; exponent++) {
        unsigned beyond = 0;
        for (unsigned row = 0; row < table->sample->len; row++) {
            double value;
            beyond += decimal_parse(table_cell(table, row, column), 0, &value) &&
                      fabs(value) > limit * pow(10, exponent);
        }
        if (beyond <= table->sample->len / 50)
            return exponent;
    }
}

/* Degrees as whole numbers, such as 5040000 for 50.4. Metres look the same up to ten million, so
 * below that it takes a sign that they are not. */
static void find_scale(Mapping *mapping, const Table *table, GString *notes)
{
    const char *lon = table->columns[mapping->lon], *lat = table->columns[mapping->lat];
    size_t length = strlen(lat);
    if (!strcasestr(lat, "lat") || table_share(table, mapping->lon, is_large_whole_number) < 0.95 ||
        table_share(table, mapping->lat, is_large_whole_number) < 0.95 ||
        table_share(table, mapping->lat, is_any_degrees) == 1)
        return;
    bool is_named = g_ascii_toupper(lat[length - 2]) == 'E' && g_ascii_isdigit(lat[length - 1]);
    int exponent = is_named ? lat[length - 1] - '0'
                            : MAX(exponent_within(table, mapping->lon, 180),
                                  exponent_within(table, mapping->lat, 90));
    if (!is_named && (exponent > 9 || (exponent < 6 && table_share(table, mapping->lon,
                                                                   is_padded_or_negative) == 0)))
        return;
    mapping->degree = pow(10, exponent);
    g_string_append_printf(
        notes, "\"%s\" and \"%s\" were read as degrees times %s; --crs can say otherwise.\n", lon,
        lat, count_text((int64_t)mapping->degree).text);
}

/* German registers put the UTM zone before the easting. Elsewhere, other systems look the same. */
static bool is_easting_with_zone(const char *cell)
{
    double value;
    return coordinate_parse(cell, &value) && value >= 31e6 && value < 34e6 &&
           fabs(fmod(value, 1e6) - 5e5) < 4.5e5;
}

static bool is_german_northing(const char *cell)
{
    double value;
    return coordinate_parse(cell, &value) && value > 5.2e6 && value < 6.2e6;
}

static void find_zone_prefix(Mapping *mapping, const Table *table, GString *notes)
{
    if (table_share(table, mapping->lon, is_easting_with_zone) < 0.9 ||
        table_share(table, mapping->lat, is_german_northing) < 0.9)
        return;
    mapping->system = coordinate_system_from_code("EPSG:25832", NULL);
    mapping->has_zone_prefix = mapping->system != NULL;
    if (mapping->has_zone_prefix)
        g_string_append_printf(
            notes,
            "\"%s\" was read as a UTM easting with its zone before it; --crs can say otherwise.\n",
            table->columns[mapping->lon]);
}

gboolean detect_place(Mapping *mapping, const Table *table, const ImportOptions *options,
                      GString *notes, GError **error)
{
    const char *lon = options->columns[ROLE_LON], *lat = options->columns[ROLE_LAT];
    if (!lon || !lat)
        guess_columns(mapping, table, notes);
    if ((lon && !table_require(table, "lon", lon, &mapping->lon, error)) ||
        (lat && !table_require(table, "lat", lat, &mapping->lat, error)))
        return FALSE;
    if (mapping->lon == NO_COLUMN || mapping->lat == NO_COLUMN)
        return fail_not_found(table, error);
    if (mapping->lon == mapping->lat)
        mapping->lon_first = !coordinate_system_is_in_degrees(mapping->system) ||
                             name_score(table->columns[mapping->lon], NAME_LON_FIRST) > 0 ||
                             (table->reader->pairs_lon_first &&
                              *table_example(table, mapping->lon)->cells[mapping->lon] == '[' &&
                              strcasestr(table->columns[mapping->lon], "coordinates")) ||
                             table_share(table, mapping->lon, must_be_lon_first) > 0.1;
    if (mapping->lon == mapping->lat &&
        !g_ascii_isalpha(*table_example(table, mapping->lon)->cells[mapping->lon]))
        g_string_append_printf(notes, "\"%s\" was read as %s.\n", table->columns[mapping->lon],
                               mapping->lon_first ? "longitude, then latitude"
                                                  : "latitude, then longitude");
    if (!options->crs && mapping->lon != mapping->lat)
        find_scale(mapping, table, notes);
    if (!options->crs && mapping->lon != mapping->lat && mapping->degree == 1)
        find_zone_prefix(mapping, table, notes);
    return mapping->system || mapping->degree > 1 || check_degrees(mapping, table, error);
}

static int find_end(const Mapping *mapping, const Table *table, NameKind axis)
{
    for (int i = 0; i < table->column_count; i++) {
        int column = table->by_name[i];
        const char *name = table->columns[column];
        if (!mapping_uses(mapping, column) &&
            name_score(name, axis) > name_score(name, axis == NAME_LON ? NAME_LAT : NAME_LON) &&
            names_destination(name) && table_fill(table, column) > 0.3 &&
            table_share(table, column, is_any_degrees) > 0.8)
            return column;
    }
    return NO_COLUMN;
}

void detect_destination(Mapping *mapping, const Table *table)
{
    if (mapping->system || mapping->degree != 1)
        return;
    mapping->end_lon = find_end(mapping, table, NAME_LON);
    mapping->end_lat = find_end(mapping, table, NAME_LAT);
}
