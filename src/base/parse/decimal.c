#include "base/parse/decimal.h"

#include <float.h>
#include <glib.h>
#include <math.h>
#include <stdint.h>

enum { MAX_NUMBER_LENGTH = 64 };

bool cell_is_missing(const char *cell)
{
    /* ".." is the World Bank's, ":" is Eurostat's, and the last are a spreadsheet's errors. */
    static const char *const WORDS[] = {"na",      "n/a",     "#n/a",  "nan",  "null", "none",
                                        "-",       "--",      "?",     "\\n",  "..",   ":",
                                        "#div/0!", "#value!", "#num!", "#ref!"};
    bool may_be_one = *cell == '#' || (!g_ascii_isdigit(*cell) && strnlen(cell, 5) < 5);
    for (size_t i = 0; *cell && may_be_one && i < G_N_ELEMENTS(WORDS); i++) {
        if (g_ascii_strcasecmp(cell, WORDS[i]) == 0)
            return true;
    }
    return !*cell;
}

bool cell_has_digit(const char *cell)
{
    return strpbrk(cell, "0123456789") != NULL;
}

static gunichar plain_form(gunichar letter)
{
    if (letter == 0x2212 || (letter >= 0x2010 && letter <= 0x2015))
        return '-';
    if (letter == 0x2032 || letter == 0x2019 || letter == 0xb4)
        return '\'';
    if (letter == 0x2033 || letter == 0x201d)
        return '"';
    if (letter == 0xba || letter == 0x2da)
        return 0xb0;
    if (g_unichar_isdigit(letter))
        return (gunichar)('0' + g_unichar_digit_value(letter));
    gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
    g_unichar_fully_decompose(letter, TRUE, parts, G_N_ELEMENTS(parts));
    return g_unichar_tolower(parts[0] < 0x80 ? parts[0] : letter);
}

bool text_simplify(const char *text, char *out, size_t size)
{
    size_t used = 0;
    while (*text && used + 7 < size) {
        if ((unsigned char)*text < 0x80) {
            out[used++] = g_ascii_tolower(*text++);
            continue;
        }
        gunichar letter = g_utf8_get_char_validated(text, -1);
        if (letter > 0x10ffff)
            break;
        used += (size_t)g_unichar_to_utf8(plain_form(letter), out + used);
        text = g_utf8_next_char(text);
    }
    out[used] = '\0';
    return !*text;
}

char decimal_mark_shown(const char *text)
{
    const char *point = strrchr(text, '.'), *comma = strrchr(text, ',');
    if (point && comma)
        return point > comma ? '.' : ',';
    const char *last = point ? point : comma;
    if (!last)
        return 0;
    if (strchr(text, *last) != last)
        return *last == '.' ? ',' : '.';
    const char *digits = text + strspn(text, "+-(");
    bool could_group = strspn(last + 1, "0123456789") == 3 && last - digits <= 3 && last > digits &&
                       *digits != '0';
    return could_group ? (char)0 : *last;
}

/* Copies the digits in C's notation. Each mark of thousands must have three digits after it. */
static bool respell(const char *text, size_t length, char mark, char *out)
{
    bool after_mark = false;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == mark) {
            *out++ = '.';
            after_mark = true;
        } else if (strchr(".,' ", text[i])) {
            if (after_mark || i == 0 || strspn(text + i + 1, "0123456789") != 3)
                return false;
        } else if (g_ascii_isdigit(text[i]) || strchr("e+-", text[i])) {
            *out++ = text[i];
        } else {
            return false;
        }
    }
    *out = '\0';
    return true;
}

/* Most numbers are like -12.345. Up to 15 digits, and their power of ten, are exact in a double, so
 * one division gives what strtod would. */
static bool parse_short(const char *text, char mark, double *value)
{
    int64_t digits = 0, divisor = 1;
    int count = 0;
    bool after_mark = false;
    for (const char *at = text + (*text == '-'); *at; at++) {
        if (*at == (mark ? mark : '.') && !after_mark) {
            after_mark = true;
        } else if (*at >= '0' && *at <= '9' && ++count <= DBL_DIG) {
            digits = 10 * digits + (*at - '0');
            divisor *= after_mark ? 10 : 1;
        } else {
            return false;
        }
    }
    if (count == 0)
        return false;
    *value = (double)digits / (double)(*text == '-' ? -divisor : divisor);
    return true;
}

/* Words, dates and times show it at once, which spares respelling them. */
static bool cannot_be_number(const char *text)
{
    for (; *text; text++) {
        if (g_ascii_isalpha(*text) ? g_ascii_tolower(*text) != 'e' : *text == ':' || *text == '/')
            return true;
    }
    return false;
}

bool decimal_parse(const char *text, char mark, double *value)
{
    if (parse_short(text, mark, value))
        return true;
    if (cannot_be_number(text))
        return false;
    char simple[MAX_NUMBER_LENGTH] = {0}, plain[MAX_NUMBER_LENGTH], *end;
    if (!text_simplify(text, simple, sizeof simple) || !*simple)
        return false;
    size_t length = strlen(simple);
    bool bracketed = length > 2 && simple[0] == '(' && simple[length - 1] == ')';
    bool negated = bracketed || (length > 1 && simple[length - 1] == '-' && simple[0] != '-');
    if (!mark)
        mark = decimal_mark_shown(simple);
    if (!mark)
        mark = strchr(simple, ',') ? ',' : '.';
    if (!respell(simple + bracketed, length - bracketed - negated, mark, plain))
        return false;
    double number = g_ascii_strtod(plain, &end);
    if (end == plain || *end || !isfinite(number))
        return false;
    *value = negated ? -number : number;
    return true;
}

bool is_decimal(const char *text)
{
    double value;
    return decimal_parse(text, 0, &value);
}
