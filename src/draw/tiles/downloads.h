/* The life of each wanted tile of a URL source: from the cache if it is fresh there, else from the
 * server, politely. Belongs to the loading thread. */
#pragma once

#include "draw/tiles/remote.h"

typedef struct Downloads Downloads;

/* `archive` has no index unless the tiles are parts of one file. */
Downloads *downloads_new(const TileSource *source, RemoteArchive *archive, bool high_density,
                         const char *cache_path, Fetcher *fetcher, Mailbox *mailbox);
void downloads_free(Downloads *downloads);

/* Most urgent first. Requests for tiles that are no longer among them are cancelled. */
void downloads_request(Downloads *downloads, const GArray *requested);

/* Does a little of the work. Returns how long nothing is due, in milliseconds. */
int downloads_step(Downloads *downloads);

/* Once the source has turned out to be other than it was described, nothing more is delivered. */
typedef enum { SOURCE_AS_DESCRIBED, SOURCE_IS_VECTOR, SOURCE_IS_REPLACED } SourceNews;
SourceNews downloads_news(const Downloads *downloads);
