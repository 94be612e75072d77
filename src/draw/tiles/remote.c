#include "draw/tiles/remote.h"

#include "base/net/backoff.h"
#include "base/net/status.h"
#include "base/stopwatch.h"
#include "draw/tiles/cache.h"
#include "draw/tiles/description.h"

#include <math.h>

/* Descriptions are in the cache as tiles of a level that no source has. */
#define DESCRIPTION ((TileId){31, 0, 0})
#define METADATA ((TileId){31, 1, 0})
#define WHOLE ((ByteRange){0})

typedef struct {
    TileSource *source;
    TileCache *cache;
    Fetcher *fetcher;
    Mailbox *mailbox;
    char *host, *problem;
    Seconds retry_after;
    bool is_closed;
} Asker;

static bool is_open(Mailbox *mailbox)
{
    GArray *requested;
    bool open = mailbox_take_requested(mailbox, &requested);
    g_clear_pointer(&requested, g_array_unref);
    return open;
}

bool remote_pause(double until_ms, const char *problem, Fetcher *fetcher, Mailbox *mailbox)
{
    while (is_open(mailbox)) {
        if (stopwatch_ms() >= until_ms)
            return true;
        mailbox_report(mailbox, problem, true);
        fetcher_wait(fetcher, (int)clamped(ceil(until_ms - stopwatch_ms()), 0, 1e6));
    }
    return false;
}

static bool complain(Asker *asker, const char *fault, long status)
{
    g_free(asker->problem);
    asker->problem = status
                         ? g_strdup_printf("%s %s (HTTP %ld)", asker->source->name, fault, status)
                         : g_strdup_printf("%s %s", asker->source->name, fault);
    return false;
}

/* The caller clears the response's body. */
static bool ask(Asker *asker, ByteRange range, Response *response)
{
    Request *request = fetcher_start(asker->fetcher, asker->source->address, &(HttpBody){0}, NULL);
    if (range.length > 0)
        request_ask_for_range(request, range.offset, range.length);
    *response = (Response){0};
    while (!fetcher_take(asker->fetcher, response)) {
        asker->is_closed = !is_open(asker->mailbox);
        if (asker->is_closed) {
            fetcher_cancel(asker->fetcher, request);
            return false;
        }
        fetcher_wait(asker->fetcher, 1000);
    }
    asker->retry_after = response->retry_after;
    if (response->status == 206 ? response->range_start == range.offset
                                : response->status == 200 && range.offset == 0)
        return true;
    return response->fault ? complain(asker, response->fault, 0)
           : response->status == 200 || response->status == 206
               ? complain(asker, IGNORES_RANGES, 0)
               : complain(asker, http_status_words(response->status), response->status);
}

static bool is_fresh(const HttpBody *body)
{
    return body->data && body->expires > g_get_real_time() / G_USEC_PER_SEC;
}

static bool describe_by_tilejson(Asker *asker, bool may_ask)
{
    HttpBody cached;
    Response response = {0};
    tile_cache_get(asker->cache, DESCRIPTION, &cached);
    bool ok = false;
    if (may_ask && !is_fresh(&cached) && ask(asker, WHOLE, &response)) {
        const char *fault = describe_from_tilejson(asker->source, response.body.data);
        ok = !fault || complain(asker, fault, 0);
        if (ok && response.storable)
            tile_cache_put(asker->cache, DESCRIPTION, &response.body);
    }
    ok = ok || (cached.data && !describe_from_tilejson(asker->source, cached.data));
    http_body_clear(&cached);
    http_body_clear(&response.body);
    return ok;
}

static bool is_strong(const char *etag)
{
    return etag && !g_str_has_prefix(etag, "W/");
}

void remote_archive_clear(RemoteArchive *archive)
{
    g_clear_pointer(&archive->index, pmtiles_free);
    g_free(archive->etag);
    g_free(archive->last_modified);
    g_free(archive->version);
    *archive = (RemoteArchive){0};
}

bool remote_archive_is_replaced(const RemoteArchive *archive, const Response *response)
{
    const HttpBody *body = &response->body;
    if (response->status != 206)
        return response->status == 416;
    if (archive->etag && is_strong(body->etag))
        return !g_str_equal(archive->etag, body->etag);
    return (archive->size && response->whole_size && archive->size != response->whole_size) ||
           (archive->last_modified && body->last_modified &&
            !g_str_equal(archive->last_modified, body->last_modified));
}

static bool take_start(Asker *asker, RemoteArchive *archive, const HttpBody *start, uint64_t size)
{
    const char *fault;
    remote_archive_clear(archive);
    g_autofree char *checksum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, start->data);
    *archive = (RemoteArchive){pmtiles_new(start->data, &fault),
                               is_strong(start->etag) ? g_strdup(start->etag) : NULL,
                               g_strdup(start->last_modified), size};
    archive->version =
        g_strconcat(checksum, archive->etag ? archive->etag : archive->last_modified, NULL);
    g_autofree char *words = fault ? g_strconcat("has a file that ", fault, NULL) : NULL;
    return archive->index || complain(asker, words, 0);
}

static bool fetch_archive_start(Asker *asker, RemoteArchive *archive)
{
    Response start, metadata = {0};
    bool ok = ask(asker, (ByteRange){0, PMTILES_START_BYTES}, &start);
    /* Some servers refuse a range that is longer than the file. */
    if (start.status == 416 && start.whole_size > 0 && start.whole_size < PMTILES_START_BYTES) {
        http_body_clear(&start.body);
        ok = ask(asker, (ByteRange){0, start.whole_size}, &start);
    }
    ok = ok && take_start(asker, archive, &start.body, start.whole_size);
    ByteRange range = ok ? pmtiles_header(archive->index)->metadata : WHOLE;
    size_t held = ok ? g_bytes_get_size(start.body.data) : 0;
    if (range.length == 0 || range.length > MAX_TILE_BYTES || range.offset >> 60)
        metadata.body.data = g_bytes_new("", 0);
    else if (range.offset + range.length <= held)
        metadata.body.data = g_bytes_new_from_bytes(start.body.data, range.offset, range.length);
    else
        ok = ask(asker, range, &metadata);
    if (ok)
        describe_from_pmtiles(asker->source, pmtiles_header(archive->index), metadata.body.data);
    if (ok && start.storable) {
        tile_cache_put(asker->cache, METADATA, &metadata.body);
        tile_cache_put(asker->cache, DESCRIPTION, &start.body);
    }
    http_body_clear(&start.body);
    http_body_clear(&metadata.body);
    return ok;
}

static bool describe_archive(Asker *asker, RemoteArchive *archive, bool may_ask, bool is_repeat)
{
    HttpBody start = {0}, metadata = {0};
    if (!is_repeat && tile_cache_get(asker->cache, METADATA, &metadata))
        tile_cache_get(asker->cache, DESCRIPTION, &start);
    /* Its start is small, and is the only way to learn that the cached tiles are of an old one. */
    bool ok = may_ask && fetch_archive_start(asker, archive);
    if (!ok && start.data && take_start(asker, archive, &start, 0)) {
        describe_from_pmtiles(asker->source, pmtiles_header(archive->index), metadata.data);
        ok = true;
    }
    http_body_clear(&start);
    http_body_clear(&metadata);
    return ok;
}

bool remote_describe(TileSource *source, RemoteArchive *archive, bool is_repeat,
                     const char *cache_path, Fetcher *fetcher, Mailbox *mailbox)
{
    g_autofree char *host = g_strdup_printf("%s:%d", source->name, source->port);
    Asker asker = {source, tile_cache_open(cache_path, source->address, TILE_CACHE_BYTES), fetcher,
                   mailbox, host};
    for (int failures = 1; !asker.is_closed; failures++) {
        Timestamp now = g_get_real_time() / G_USEC_PER_SEC;
        Seconds pause = MIN(DAY, tile_cache_pause_of(asker.cache, host) - now);
        if (pause > 0)
            complain(&asker, "asks us to slow down", 0);
        asker.retry_after = 0;
        if (source->is_archive ? describe_archive(&asker, archive, pause <= 0, is_repeat)
                               : describe_by_tilejson(&asker, pause <= 0))
            break;
        if (asker.retry_after > 0)
            tile_cache_set_pause(asker.cache, host, now + asker.retry_after);
        asker.is_closed =
            asker.is_closed ||
            !remote_pause(stopwatch_ms() + greater(backoff_delay_ms(failures + 1),
                                                   1000.0 * (double)MAX(pause, asker.retry_after)),
                          asker.problem, fetcher, mailbox);
    }
    tile_cache_close(asker.cache);
    g_free(asker.problem);
    return !asker.is_closed;
}
