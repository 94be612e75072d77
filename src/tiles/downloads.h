/* The life of each wanted tile of a URL source: from the cache if it is fresh there, else from the
 * server, politely. Belongs to the loading thread. */
#pragma once

#include "net/fetcher.h"
#include "tiles/mailbox.h"

typedef struct Downloads Downloads;

Downloads *downloads_new(const TileSource *source, bool high_density, const char *cache_path,
                         Fetcher *fetcher, Mailbox *mailbox);
void downloads_free(Downloads *downloads);

/* Most urgent first. Requests for tiles that are no longer among them are cancelled. */
void downloads_request(Downloads *downloads, const GArray *requested);

/* Does a little of the work. Returns how long nothing is due, in milliseconds. */
int downloads_step(Downloads *downloads);
