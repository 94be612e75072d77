#include "data/codec/cells.h"

#include "data/codec/compression.h"

#include <math.h>
#include <string.h>

enum { TIME_DIGITS = 14 };

/* Only a number that is written as we would write it again. */
static bool read_number(const char *text, int64_t *digits, uint8_t *decimals, int *whole_digits)
{
    const char *start = text + (*text == '-'), *at = start, *point = NULL;
    uint64_t value = 0;
    for (; at - start <= MOST_CELL_DIGITS && (is_digit(*at) || (*at == '.' && !point)); at++) {
        if (*at == '.')
            point = at;
        else
            value = 10 * value + (uint64_t)(*at - '0');
    }
    *whole_digits = (int)((point ? point : at) - start);
    *decimals = point ? (uint8_t)(at - point - 1) : 0;
    *digits = (int64_t)(*text == '-' ? 0 - value : value);
    return !*at && *whole_digits > 0 && (!point || *decimals > 0) &&
           (*start != '0' || *whole_digits == 1) && (value > 0 || *text != '-');
}

static bool take_as_numbers(PackedCells *cells)
{
    int most_whole = 0, whole;
    cells->scale = 0;
    for (size_t i = 0; i < cells->count; i++) {
        cells->marks[i] = EMPTY_CELL;
        if (!*cells->texts[i])
            continue;
        if (!read_number(cells->texts[i], &cells->values[i], &cells->marks[i], &whole))
            return false;
        most_whole = MAX(most_whole, whole);
        cells->scale = MAX(cells->scale, cells->marks[i]);
    }
    if (most_whole + cells->scale > MOST_CELL_DIGITS)
        return false;
    for (size_t i = 0; i < cells->count; i++) {
        if (cells->marks[i] < cells->scale)
            cells->values[i] *= power_of_ten(cells->scale - cells->marks[i]);
    }
    return true;
}

/* The places that are left over repeat the first digit's. */
static void find_digit_places(PackedCells *cells)
{
    size_t count = 0;
    for (size_t at = strnlen(cells->pattern, SHORT_CELL_SIZE);
         at-- > 0 && count < MOST_CELL_DIGITS;) {
        if (cells->pattern[at] == '0')
            cells->digit_places[count++] = (uint8_t)at;
    }
    for (; count > 0 && count < MOST_CELL_DIGITS; count++)
        cells->digit_places[count] = cells->digit_places[count - 1];
}

static bool take_as_pattern(PackedCells *cells)
{
    size_t first = 0;
    while (first + 1 < cells->count && !*cells->texts[first])
        first++;
    if (g_strlcpy(cells->pattern, cells->texts[first], sizeof cells->pattern) >=
        sizeof cells->pattern)
        return false;
    cells->scale = 0;
    for (char *at = cells->pattern; *at; at++) {
        cells->scale += is_digit(*at);
        *at = is_digit(*at) ? (char)'0' : *at;
    }
    find_digit_places(cells);
    for (size_t i = 0; cells->scale <= MOST_CELL_DIGITS && i < cells->count; i++) {
        const char *text = cells->texts[i], *wanted = cells->pattern;
        int64_t value = 0;
        cells->marks[i] = *text ? 0 : EMPTY_CELL;
        for (; *wanted && (*wanted == '0' ? is_digit(*text) : *text == *wanted); text++, wanted++)
            value = *wanted == '0' ? 10 * value + (*text - '0') : value;
        if (cells->marks[i] != EMPTY_CELL && (*wanted || *text))
            return false;
        cells->values[i] = value;
    }
    return cells->scale <= MOST_CELL_DIGITS;
}

PackedCells packed_cells_of(const char *const *texts, size_t count)
{
    PackedCells cells = {CELLS_TEXT, count, g_memdup2(texts, count * sizeof *texts),
                         g_new0(int64_t, count), g_malloc(count)};
    cells.kind = take_as_numbers(&cells)   ? CELLS_NUMBERS
                 : take_as_pattern(&cells) ? CELLS_PATTERN
                                           : CELLS_TEXT;
    if (cells.kind == CELLS_TEXT)
        return cells;
    /* An empty cell has its neighbour's value, which keeps the range small. */
    for (size_t i = 1; i < count; i++)
        cells.values[i] = cells.marks[i] == EMPTY_CELL ? cells.values[i - 1] : cells.values[i];
    return cells;
}

PackedCells packed_cells_empty(size_t count)
{
    PackedCells cells = {CELLS_TEXT, count, g_new(const char *, count)};
    for (size_t i = 0; i < count; i++)
        cells.texts[i] = "";
    return cells;
}

static void append_texts(const PackedCells *cells, GByteArray *plain)
{
    size_t size = plain->len;
    for (size_t i = 0; i < cells->count; i++)
        size += strlen(cells->texts[i]) + 1;
    size_t start = plain->len;
    char *at = (char *)g_byte_array_set_size(plain, (guint)size)->data + start;
    for (size_t i = 0; i < cells->count; i++)
        at = stpcpy(at, cells->texts[i]) + 1;
}

void packed_cells_write(const PackedCells *cells, GByteArray *out)
{
    g_autoptr(GByteArray) plain = g_byte_array_new();
    g_byte_array_append(
        plain, (uint8_t[]){(uint8_t)cells->kind, cells->kind == CELLS_TEXT ? 0 : cells->scale}, 2);
    if (cells->kind == CELLS_PATTERN)
        g_byte_array_append(plain, (const uint8_t *)cells->pattern,
                            (guint)strlen(cells->pattern) + 1);
    if (cells->kind == CELLS_TEXT) {
        append_texts(cells, plain);
    } else {
        g_byte_array_append(plain, cells->marks, (guint)cells->count);
        integers_write_planes(plain, cells->values, cells->count);
    }
    compress_onto(out, plain->data, plain->len);
}

static bool read_texts(PackedCells *cells, ByteCursor cursor)
{
    cells->texts = g_new(const char *, cells->count);
    for (size_t i = 0; i < cells->count; i++) {
        if (cursor.at >= cursor.end)
            return false;
        cells->texts[i] = (const char *)cursor.at;
        cursor.at += strlen(cells->texts[i]) + 1;
    }
    return true;
}

bool packed_cells_read(PackedCells *cells, const uint8_t *bytes, size_t size, size_t count)
{
    *cells = (PackedCells){.count = count, .plain = decompress(bytes, size, &size)};
    if (!cells->plain || size < 2 || cells->plain[0] > CELLS_PATTERN ||
        cells->plain[1] > MOST_CELL_DIGITS)
        return false;
    ByteCursor cursor = {cells->plain + 2, cells->plain + size};
    cells->kind = cells->plain[0];
    cells->scale = cells->plain[1];
    if (cells->kind == CELLS_TEXT)
        return read_texts(cells, cursor);
    size_t pattern_size = cells->kind == CELLS_PATTERN ? strlen((const char *)cursor.at) + 1 : 0;
    cells->marks = g_malloc(count);
    cells->values = g_new(int64_t, count);
    bool is_whole = pattern_size <= sizeof cells->pattern &&
                    cursor_take(&cursor, cells->pattern, pattern_size) &&
                    cursor_take(&cursor, cells->marks, count) &&
                    integers_read_planes(&cursor, cells->values, count);
    find_digit_places(cells);
    g_clear_pointer(&cells->plain, g_free);
    return is_whole;
}

void packed_cells_clear(PackedCells *cells)
{
    g_free(cells->texts);
    g_free(cells->values);
    g_free(cells->marks);
    g_free(cells->plain);
    *cells = (PackedCells){0};
}

static const char *write_number(const PackedCells *cells, size_t index,
                                char buffer[SHORT_CELL_SIZE])
{
    int64_t value = cells->values[index];
    int decimals = MIN(cells->marks[index], cells->scale);
    uint64_t digits = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    if (decimals < cells->scale)
        digits /= (uint64_t)power_of_ten(cells->scale - decimals);
    char *at = buffer + SHORT_CELL_SIZE - 1;
    *at = '\0';
    for (int written = 0; digits > 0 || written <= decimals; written++, digits /= 10) {
        if (written == decimals && decimals > 0)
            *--at = '.';
        *--at = (char)('0' + digits % 10);
    }
    if (value < 0)
        *--at = '-';
    return at;
}

/* Two digits at a time, as each division has to wait for the last. */
static const char *write_pattern(const PackedCells *cells, size_t index,
                                 char buffer[SHORT_CELL_SIZE])
{
    uint64_t digits = (uint64_t)cells->values[index];
    memcpy(buffer, cells->pattern, SHORT_CELL_SIZE);
    const uint8_t *places = cells->digit_places;
    for (int left = cells->scale; left > 0; left -= 2, places += 2, digits /= 100) {
        unsigned pair = (unsigned)(digits % 100), tens = pair * 103 >> 10;
        buffer[places[1]] = (char)('0' + tens);
        buffer[places[0]] = (char)('0' + pair - 10 * tens);
    }
    return buffer;
}

const char *packed_cell(const PackedCells *cells, size_t index, char buffer[SHORT_CELL_SIZE])
{
    if (cells->kind == CELLS_TEXT)
        return cells->texts[index];
    if (cells->marks[index] == EMPTY_CELL)
        return "";
    if (cells->kind == CELLS_NUMBERS)
        return write_number(cells, index, buffer);
    return write_pattern(cells, index, buffer);
}

double packed_number(const PackedCells *cells, size_t index)
{
    return cells->kind == CELLS_NUMBERS
               ? (double)cells->values[index] / (double)power_of_ten(cells->scale)
               : NAN;
}

Timestamp packed_time(const PackedCells *cells, size_t index)
{
    if (cells->kind != CELLS_PATTERN || cells->scale < TIME_DIGITS)
        return NO_TIME;
    uint64_t digits = (uint64_t)cells->values[index];
    if (cells->scale > TIME_DIGITS)
        digits /= (uint64_t)power_of_ten(cells->scale - TIME_DIGITS);
    int date = (int)(digits / 1000000 % 100000000), clock = (int)(digits % 1000000);
    Civil civil = {date / 10000,  date / 100 % 100,  date % 100,
                   clock / 10000, clock / 100 % 100, clock % 100};
    return civil_is_valid(civil) ? timestamp_from_civil(civil) : NO_TIME;
}

/* The calendar is asked once for each date. */
void packed_times(const PackedCells *cells, size_t count, Timestamp *times)
{
    enum { REMEMBERED = 2039 };
    struct {
        uint64_t date; /* plus one */
        Timestamp midnight;
    } known[REMEMBERED] = {0};
    bool is_to_the_second = cells->kind == CELLS_PATTERN && cells->scale == TIME_DIGITS;
    for (size_t i = 0; i < count; i++) {
        uint64_t digits = is_to_the_second ? (uint64_t)cells->values[i] : 0,
                 date = digits / 1000000;
        uint32_t clock = (uint32_t)(digits % 1000000), hour = clock / 10000,
                 minute = clock / 100 % 100, second = clock % 100,
                 slot = (uint32_t)date % REMEMBERED;
        Seconds in_day = hour * HOUR + minute * MINUTE + second;
        bool is_plain = is_to_the_second && hour < 24 && minute < 60 && second < 60;
        times[i] = is_plain && known[slot].date == date + 1 ? known[slot].midnight + in_day
                                                            : packed_time(cells, i);
        if (is_plain && times[i] != NO_TIME) {
            known[slot].date = date + 1;
            known[slot].midnight = times[i] - in_day;
        }
    }
}
