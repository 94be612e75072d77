/* What a key says of its value, and which values in a stream of events are coordinates. */
#pragma once

#include "ingest/json/stream.h"

typedef enum { KEY_OTHER, KEY_LON, KEY_LAT, KEY_POINT, KEY_TIME, KEY_END } KeyRole;

typedef struct {
    KeyRole role;
    int score;      /* the higher, the likelier it is the record's own */
    bool lon_first; /* of a point that is a list */
    bool is_letter; /* x and y are as often pixels as degrees */
    double degree;  /* 10000000 for latitudeE7 */
} KeyMeaning;

/* Remembers meanings, as keys come again. */
typedef struct Keys Keys;
Keys *keys_new(void);
void keys_free(Keys *keys);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Keys, keys_free)
KeyMeaning keys_meaning(Keys *keys, const char *key);

typedef struct {
    Keys *keys;
    KeyMeaning awaited; /* of the key whose value is to come */
    bool is_geometry;
} CoordinateWatch;

/* KEY_LON, KEY_LAT or KEY_POINT if this event shows that a value is what its key says. */
KeyRole coordinate_watch(CoordinateWatch *watch, JsonEvent event, const char *text, size_t length);
