#include "ingest/json/keys.h"

#include "base/parse/column_names.h"
#include "base/parse/coordinates.h"

#include <math.h>

enum { MOST_REMEMBERED = 5000, START_BONUS = 40, LONGEST_VALUE = 200 };

struct Keys {
    GHashTable *meanings;
};

Keys *keys_new(void)
{
    return g_memdup2(&(Keys){g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)},
                     sizeof(Keys));
}

void keys_free(Keys *keys)
{
    g_hash_table_unref(keys->meanings);
    g_free(keys);
}

static KeyMeaning work_out(const char *key)
{
    int lon = name_score(key, NAME_LON), lat = name_score(key, NAME_LAT),
        time = name_score(key, NAME_TIME), end = name_score(key, NAME_END);
    size_t length = strlen(key);
    bool is_scaled = length > 2 && key[length - 2] == 'E' && g_ascii_isdigit(key[length - 1]);
    KeyMeaning meaning = {.score = START_BONUS * ((name_score(key, NAME_START) > 0) - (end > 0)),
                          .lon_first =
                              strcasestr(key, "coordinates") || name_score(key, NAME_LON_FIRST) > 0,
                          .is_letter = length == 1,
                          .degree = is_scaled ? pow(10, key[length - 1] - '0') : 1};
    int point = name_score(key, NAME_POINT);
    if (point >= NAME_EXACT || (point >= NAME_AFFIX && point > MAX(MAX(lon, lat), time)))
        meaning.role = KEY_POINT;
    else if (MAX(lon, lat) >= NAME_AFFIX && lon != lat)
        meaning.role = lon > lat ? KEY_LON : KEY_LAT;
    else if (time >= NAME_AFFIX && name_score(key, NAME_BOOKKEEPING) == 0)
        meaning.role = end > 0 ? KEY_END : KEY_TIME;
    meaning.score += meaning.role >= KEY_TIME ? time : 0;
    return meaning;
}

KeyMeaning keys_meaning(Keys *keys, const char *key)
{
    const KeyMeaning *known = g_hash_table_lookup(keys->meanings, key);
    if (known)
        return *known;
    /* Keys that are ids or row numbers are many, and mean nothing. */
    if (g_ascii_isdigit(*key) || !g_utf8_validate(key, -1, NULL) ||
        g_hash_table_size(keys->meanings) == MOST_REMEMBERED)
        return (KeyMeaning){0};
    KeyMeaning meaning = work_out(key);
    g_hash_table_insert(keys->meanings, g_strdup(key), g_memdup2(&meaning, sizeof meaning));
    return meaning;
}

static bool is_coordinate(const CoordinateWatch *watch, JsonEvent event, const char *value)
{
    double degrees;
    LonLat place;
    if (watch->awaited.role != KEY_POINT)
        return event <= JSON_EVENT_ARRAY || coordinate_parse(value, &degrees);
    if (event == JSON_EVENT_OBJECT)
        return watch->is_geometry;
    return watch->is_geometry ? *value != '\0'
                              : point_parse(value, false, &place) || is_wkt_shape(value);
}

KeyRole coordinate_watch(CoordinateWatch *watch, JsonEvent event, const char *text, size_t length)
{
    KeyRole role = watch->awaited.role;
    if (event != JSON_EVENT_KEY && (role == KEY_OTHER || role > KEY_POINT))
        return KEY_OTHER;
    char value[LONGEST_VALUE];
    length = MIN(length, sizeof value - 1);
    memcpy(value, text, length);
    value[length] = '\0';
    if (event == JSON_EVENT_KEY) {
        watch->awaited = keys_meaning(watch->keys, value);
        watch->is_geometry = g_str_equal(value, "geometry");
        return KEY_OTHER;
    }
    if (role == KEY_POINT && event == JSON_EVENT_ARRAY) {
        watch->is_geometry = true; /* any value in it will do */
        return KEY_OTHER;
    }
    bool holds = g_utf8_validate(value, -1, NULL) && is_coordinate(watch, event, value);
    watch->awaited.role = KEY_OTHER;
    return holds ? role : KEY_OTHER;
}
