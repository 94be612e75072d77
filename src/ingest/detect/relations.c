#include "ingest/detect/relations.h"

#include "base/random.h"

#include <math.h>

enum { MOST_PARTS = 16, SUMMED_ROWS = 200, FEWEST_SUMS = 3, MOST_COLUMNS_TO_SUM = 200 };
enum { FEWEST_PLACES_TO_FIT = 8 };

static void number_places(Whereabouts *whereabouts, const LonLat *places, unsigned count)
{
    size_t slot_count = 2 * (size_t)count + 1;
    g_autofree unsigned *slots = g_new0(unsigned, slot_count); /* a row plus one */
    for (unsigned row = 0; row < count; row++) {
        LonLat place = places[row];
        whereabouts->place_of_row[row] = -1;
        if (isnan(place.lon))
            continue;
        size_t at = hash_add(hash_add(0, place.lon), place.lat) % slot_count;
        while (slots[at] &&
               (places[slots[at] - 1].lon != place.lon || places[slots[at] - 1].lat != place.lat))
            at = (at + 1) % slot_count;
        whereabouts->place_count += !slots[at];
        slots[at] = slots[at] ? slots[at] : row + 1;
        whereabouts->place_of_row[row] = (int)slots[at] - 1;
    }
}

static void find_neighbours(Whereabouts *whereabouts, const LonLat *places, unsigned count)
{
    for (unsigned row = 0; row < count; row += 1 + count / COMPARED_ROWS) {
        double least = INFINITY;
        for (unsigned other = 0; other < count; other++) {
            double distance = fabs(places[other].lon - places[row].lon) +
                              fabs(places[other].lat - places[row].lat);
            if (other != row && distance < least) {
                least = distance;
                whereabouts->neighbours[whereabouts->pairs] = other;
            }
        }
        whereabouts->rows[whereabouts->pairs] = row;
        whereabouts->pairs += isfinite(least);
    }
}

Whereabouts whereabouts_make(const LonLat *places, unsigned count)
{
    Whereabouts whereabouts = {places, g_new0(int, count)};
    number_places(&whereabouts, places, count);
    find_neighbours(&whereabouts, places, MIN(count, SAMPLE_ROWS));
    return whereabouts;
}

void whereabouts_clear(Whereabouts *whereabouts)
{
    g_clear_pointer(&whereabouts->place_of_row, g_free);
}

double column_constancy(const Table *table, int column, const Whereabouts *whereabouts)
{
    /* Boyer and Moore's vote finds the value that most of a place has, wherever the strays are. */
    struct {
        const char *value;
        unsigned lead;
    } *votes = g_malloc0_n(table->sample->len, sizeof *votes);
    const int *places = whereabouts->place_of_row;
    unsigned rows = 0, firsts = 0, same = 0;
    for (unsigned row = 0; row < table->sample->len; row++) {
        const char *cell = table_cell(table, row, column);
        int place = places[row];
        if (place < 0)
            continue;
        rows++;
        firsts += !votes[place].value;
        if (votes[place].lead == 0)
            votes[place].value = cell;
        if (g_strcmp0(votes[place].value, cell) == 0)
            votes[place].lead++;
        else
            votes[place].lead--;
    }
    for (unsigned row = 0; row < table->sample->len; row++)
        same += places[row] >= 0 &&
                g_strcmp0(votes[places[row]].value, table_cell(table, row, column)) == 0;
    g_free(votes);
    return rows > firsts ? (double)(same - firsts) / (rows - firsts) : 1;
}

double column_locality(const Table *table, int column, const Whereabouts *whereabouts)
{
    unsigned same = 0, filled = 0;
    for (unsigned i = 0; i < whereabouts->pairs; i++) {
        const char *cell = table_cell(table, whereabouts->rows[i], column);
        filled += *cell != '\0';
        same += *cell && g_str_equal(cell, table_cell(table, whereabouts->neighbours[i], column));
    }
    return filled < 3 ? 0 : (double)same / filled;
}

/* By least squares, a plane over longitude and latitude leaves next to nothing unexplained. */
bool column_is_coordinate(const Table *table, Profiles *profiles, int column,
                          const Whereabouts *whereabouts)
{
    const double *values = profile_of(profiles, column)->values;
    double count = 0, means[3] = {0}, sums[3][3] = {0};
    for (unsigned row = 0; row < MIN(table->sample->len, SAMPLE_ROWS); row++) {
        double own[] = {whereabouts->places[row].lon, whereabouts->places[row].lat, values[row]},
               before[3];
        if (isnan(own[0] + own[2]) || whereabouts->place_of_row[row] != (int)row)
            continue;
        count++;
        for (int i = 0; i < 3; i++) {
            before[i] = own[i] - means[i];
            means[i] += before[i] / count;
        }
        for (int i = 0; i < 9; i++)
            sums[i / 3][i % 3] += before[i / 3] * (own[i % 3] - means[i % 3]);
    }
    double xx = sums[0][0], yy = sums[1][1], xy = sums[0][1], xv = sums[0][2], yv = sums[1][2],
           determinant = xx * yy - xy * xy;
    /* Along one line, anything that grows on the way would pass. */
    return count >= FEWEST_PLACES_TO_FIT && determinant > 0.01 * xx * yy &&
           (yy * xv * xv - 2 * xy * xv * yv + xx * yv * yv) / determinant > 0.995 * sums[2][2];
}

static bool is_part_of(const Profile *part, const Profile *whole, unsigned rows)
{
    bool is_smaller = false;
    for (unsigned row = 0; part->kind == VALUES_NUMBER && row < rows; row++) {
        if (part->values[row] > whole->values[row] || part->values[row] < 0)
            return false;
        is_smaller |= part->values[row] < whole->values[row];
    }
    return is_smaller && part->distinct > 1;
}

bool column_may_be_part(const Table *table, Profiles *profiles, int part, int whole)
{
    return is_part_of(profile_of(profiles, part), profile_of(profiles, whole),
                      MIN(table->sample->len, SUMMED_ROWS));
}

static bool add_up(const Profile *const *parts, int count, const Profile *whole, unsigned rows)
{
    unsigned right = 0, filled = 0;
    for (unsigned row = 0; row < rows; row++) {
        double sum = 0;
        for (int i = 0; i < count; i++)
            sum += isnan(parts[i]->values[row]) ? 0 : parts[i]->values[row];
        filled += whole->values[row] > 0;
        right += whole->values[row] > 0 && fabs(sum - whole->values[row]) <= 1e-6 * sum;
    }
    return right >= FEWEST_SUMS && right >= 0.95 * filled;
}

/* Of two of the columns that are never greater than it, of all, or of all but one. */
bool column_is_sum(const Table *table, Profiles *profiles, int column)
{
    const Profile *whole = profile_of(profiles, column), *parts[MOST_PARTS];
    unsigned rows = MIN(table->sample->len, SUMMED_ROWS);
    int count = 0;
    for (int i = 0; table->column_count <= MOST_COLUMNS_TO_SUM && i < table->column_count &&
                    count < MOST_PARTS;
         i++) {
        parts[count] = profile_of(profiles, table->by_name[i]);
        count += is_part_of(parts[count], whole, rows);
    }
    bool is_sum = count > 2 && add_up(parts, count, whole, rows);
    for (int i = 0; i < count && !is_sum; i++) {
        for (int k = 0; k < i; k++)
            is_sum |= add_up((const Profile *[]){parts[i], parts[k]}, 2, whole, rows);
        const Profile *left_out = parts[i];
        parts[i] = parts[count - 1];
        is_sum |= count > 3 && add_up(parts, count - 1, whole, rows);
        parts[i] = left_out;
    }
    return is_sum;
}
