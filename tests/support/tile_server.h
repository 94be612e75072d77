/* A tile server on 127.0.0.1 that can be told to misbehave. */
#pragma once

#include <glib.h>
#include <stdatomic.h>

#define SERVED_COLOR 0x40a060

typedef enum {
    SERVE_WELL,
    SERVE_SLOWLY,
    SERVE_404,
    SERVE_403,
    SERVE_429,
    SERVE_500,
    SERVE_REDIRECT,
    SERVE_REDIRECT_TO_FILE,
    SERVE_CUT_OFF,
    SERVE_HTML,
    SERVE_HUGE_BODY,
    SERVE_HUGE_IMAGE,
} Behaviour;

typedef struct {
    _Atomic Behaviour behaviour;
    const char *_Atomic headers; /* of a good answer, each with its line end */
    atomic_int deepest_level;
    atomic_int status_beyond;            /* the answer for a deeper tile */
    const char *_Atomic renewal_headers; /* of a 304 */
    atomic_int requests, revalidations, connections, hang_ups, from_glidemap;
    int port;
    struct Listener *listener;
} TileServer;

TileServer *tile_server_start(void);
/* Drops its connections too. */
void tile_server_stop(TileServer *server);
void tile_server_free(TileServer *server);

/* A template with a key in it, which lasts until the test ends. */
const char *tile_server_url(const TileServer *server);
#define TILE_KEY "s3cretK3y"
