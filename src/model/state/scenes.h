/* The scenes that the user has kept. A list of them is one interned string, so that a state can be
 * copied by value; NULL is the empty one. */
#pragma once

#include "base/geo/rect.h"
#include "base/timestamp.h"

enum { MAX_SCENES = 100, MAX_CAPTION_BYTES = 600, MAX_HOLD_S = 600 };

/* Its texts are interned, and never NULL. */
typedef struct {
    double hold_s;  /* 0 for as long as its caption takes to read */
    Size size;      /* of the map that it was kept from */
    Timestamp time; /* NO_TIME for all */
    const char *caption, *followed;
    const char *commands; /* a script's line, which sets its view and its filters */
} KeptScene;

typedef struct {
    KeptScene items[MAX_SCENES];
    int count;
} SceneList;

SceneList scenes_unpack(const char *scenes);
const char *scenes_pack(const SceneList *list);

double caption_reading_s(const char *caption);
