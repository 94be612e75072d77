#include "base/parse/coordinates.h"

#include "base/parse/decimal.h"

#include <glib.h>
#include <math.h>

enum { MAX_LENGTH = 160 };

typedef struct {
    double degrees;
    char compass; /* n, s, e, w or 0 */
} Coordinate;

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " ");
}

static const char *take_part(const char *text, double *value)
{
    char digits[32];
    size_t length = strspn(text, "0123456789.,");
    if (length == 0 || length >= sizeof digits)
        return NULL;
    g_strlcpy(digits, text, length + 1);
    return decimal_parse(digits, 0, value) ? text + length : NULL;
}

static const char *skip_unit(const char *text)
{
    text = skip_spaces(text);
    if (g_str_has_prefix(text, "°") || g_str_has_prefix(text, "''"))
        text += 2;
    else if (g_str_has_prefix(text, "度") || g_str_has_prefix(text, "分") ||
             g_str_has_prefix(text, "秒") || g_str_has_prefix(text, "deg"))
        text += 3;
    else if (*text && strchr("'\":d", *text))
        text++;
    return skip_spaces(text);
}

/* `text` is simplified. */
static bool parse_sexagesimal(const char *text, Coordinate *result)
{
    *result = (Coordinate){0};
    if (*text && strchr("nsew", *text)) {
        result->compass = *text;
        text = skip_spaces(text + 1);
    }
    bool negative = *text == '-', whole = true;
    text += negative || *text == '+';
    int parts = 0;
    for (; parts < 3 && g_ascii_isdigit(*text); parts++) {
        double part;
        text = take_part(text, &part);
        if (!text || !whole || (parts > 0 && part > 60))
            return false;
        whole = part == floor(part);
        result->degrees += part / pow(60, parts);
        text = skip_unit(text);
    }
    if (!result->compass && *text && strchr("nsew", *text))
        result->compass = *text++;
    if (negative || result->compass == 's' || result->compass == 'w')
        result->degrees = -result->degrees;
    return parts > 0 && !*text && !(negative && (result->compass == 'n' || result->compass == 'e'));
}

static bool parse(const char *text, Coordinate *result)
{
    char simple[MAX_LENGTH];
    result->compass = 0;
    return decimal_parse(text, 0, &result->degrees) ||
           (text_simplify(text, simple, sizeof simple) && parse_sexagesimal(simple, result));
}

bool coordinate_parse(const char *text, double *degrees)
{
    Coordinate result;
    if (!parse(text, &result))
        return false;
    *degrees = result.degrees;
    return true;
}

static bool is_east_west(Coordinate coordinate)
{
    return coordinate.compass == 'e' || coordinate.compass == 'w';
}

static bool parse_halves(const char *text, size_t split, bool lon_first, LonLat *place)
{
    char head[MAX_LENGTH];
    g_strlcpy(head, text, split + 1);
    Coordinate first, second;
    if (!parse(g_strstrip(head), &first) || !parse(skip_spaces(text + split + 1), &second) ||
        !first.compass != !second.compass ||
        (first.compass && is_east_west(first) == is_east_west(second)))
        return false;
    if (first.compass)
        lon_first = is_east_west(first);
    *place = lon_first ? (LonLat){first.degrees, second.degrees}
                       : (LonLat){second.degrees, first.degrees};
    return true;
}

/* 52,5 is one number, and 52 31 one angle: a bare comma or space splits only what has decimals or
 * compass letters on both sides. */
static bool parse_pair(const char *text, bool lon_first, LonLat *place)
{
    for (const char *at = text; *at; at++) {
        bool sure = *at == ';' || (*at == ',' && at[1] == ' ');
        const char *marks = *at == ' ' ? ".,nsew" : ".nsew", *mark = strpbrk(text, marks);
        bool plausible = (*at == ',' || *at == ' ') && mark && mark < at && strpbrk(at + 1, marks);
        if ((sure || plausible) && parse_halves(text, (size_t)(at - text), lon_first, place))
            return true;
    }
    return false;
}

static bool parse_plain_pair(const char *text, LonLat *place)
{
    char *middle, *end;
    place->lon = g_ascii_strtod(text, &middle);
    const char *second = middle + strspn(middle, " ,");
    place->lat = g_ascii_strtod(second, &end);
    return middle > text && second > middle && end > second && *end && strchr(" ,)]", *end) &&
           isfinite(place->lon) && isfinite(place->lat);
}

static const char *after_srid(const char *text)
{
    const char *end = g_ascii_strncasecmp(text, "srid=", 5) == 0 ? strchr(text, ';') : NULL;
    return end ? end + 1 : text;
}

bool point_parse(const char *text, bool lon_first, LonLat *place)
{
    char simple[MAX_LENGTH];
    if (!text_simplify(after_srid(text), simple, sizeof simple))
        return false;
    if (g_str_has_prefix(simple, "point")) {
        const char *bracket = simple + 5 + strspn(simple + 5, " zm");
        return *bracket == '(' && parse_plain_pair(bracket + 1, place);
    }
    if (*simple == '{') {
        const char *bracket = strchr(simple, '[');
        return bracket && strstr(simple, "point") && parse_plain_pair(bracket + 1, place);
    }
    if (g_str_has_prefix(simple, "geo:")) {
        /* A height and parameters may follow. */
        char *second = strchr(simple, ',');
        if (second)
            second[1 + strcspn(second + 1, ",;?")] = '\0';
        return parse_pair(simple + strlen("geo:"), false, place);
    }
    size_t length = strlen(simple);
    bool bracketed = length > 2 && strchr("([", simple[0]) && strchr(")]", simple[length - 1]);
    simple[length - bracketed] = '\0';
    return parse_pair(g_strstrip(simple + bracketed), lon_first, place);
}

bool is_wkt_shape(const char *text)
{
    static const char *const KINDS[] = {"LINESTRING",      "POLYGON",      "MULTIPOINT",
                                        "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION"};
    for (size_t i = 0; i < G_N_ELEMENTS(KINDS); i++) {
        if (g_ascii_strncasecmp(text, KINDS[i], strlen(KINDS[i])) == 0)
            return strchr(text, '(') != NULL;
    }
    return false;
}
