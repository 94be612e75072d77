/* Fetching what a source at an address says of itself, before any of its tiles. */
#pragma once

#include "base/net/fetcher.h"
#include "draw/tiles/mailbox.h"
#include "draw/tiles/pmtiles.h"

/* An archive on a server, as it was when its start was read. */
typedef struct {
    Pmtiles *index;
    char *etag, *last_modified; /* NULL where there is none to go by */
    uint64_t size;
    char *version; /* tells its tiles in the cache from those of another at its address */
} RemoteArchive;

void remote_archive_clear(RemoteArchive *archive);
/* Whether an answer with a part of it shows that another has taken its place. */
bool remote_archive_is_replaced(const RemoteArchive *archive, const Response *response);

/* Completes the source and, for PMTiles, `archive`. Tries until it has, with pauses, and reports
 * its problems meanwhile. False once the mailbox is closed. `is_repeat` passes over the cache. */
bool remote_describe(TileSource *source, RemoteArchive *archive, bool is_repeat,
                     const char *cache_path, Fetcher *fetcher, Mailbox *mailbox);
/* Sleeps until then, on the stopwatch, and drops the tiles that are asked for. False once the
 * mailbox is closed. */
bool remote_pause(double until_ms, const char *problem, Fetcher *fetcher, Mailbox *mailbox);
