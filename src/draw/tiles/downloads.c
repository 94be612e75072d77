#include "draw/tiles/downloads.h"

#include "base/net/backoff.h"
#include "base/stopwatch.h"
#include "draw/tiles/cache.h"

#include <math.h>

#define IDLE_MS 3600000.0

typedef enum { PHASE_NEW, PHASE_WAITING, PHASE_FETCHING, PHASE_IN_DOUBT, PHASE_DONE } Phase;

typedef struct {
    TileId id;
    Phase phase;
    bool shown;     /* the asker has some picture of it */
    HttpBody stale; /* has no data if the cache had none */
    Request *request;
    int failures;
    double retry_ms;
    long doubtful_status;
    ByteRange range;   /* of an archive, that is being fetched */
    bool is_directory; /* that range is not yet the tile */
} Download;

struct Downloads {
    const TileSource *source;
    RemoteArchive *archive; /* NULL for a template */
    SourceNews news;
    bool has_damage;
    bool high_density;
    TileCache *cache;
    Fetcher *fetcher;
    Mailbox *mailbox;
    GPtrArray *wanted;
    int fetching;
    Backoff backoff;
    char *problem;
    bool any_found;
    char *host;
    /* Some servers refuse a tile that they merely lack. Until they have served one, ancestors of
     * the refused tile are asked for, ever further up, to tell which it is. */
    Download probe;
    int probe_stride; /* 0 before the first probe, and negative after the last */
};

Downloads *downloads_new(const TileSource *source, RemoteArchive *archive, bool high_density,
                         const char *cache_path, Fetcher *fetcher, Mailbox *mailbox)
{
    g_autofree char *identity =
        archive->index
            ? g_strconcat(source->address, " ", archive->version, NULL)
            : g_strconcat(source->template,
                          high_density && strstr(source->template, "{r}") ? " @2x" : "", NULL);
    Downloads downloads = {.source = source,
                           .archive = archive->index ? archive : NULL,

                           .high_density = high_density,
                           .fetcher = fetcher,
                           .mailbox = mailbox,
                           .cache = tile_cache_open(cache_path, identity, TILE_CACHE_BYTES),
                           .wanted = g_ptr_array_new(),
                           .host = g_strdup_printf("%s:%d", source->name, source->port)};
    Seconds pause = MIN(DAY, tile_cache_pause_of(downloads.cache, downloads.host) -
                                 g_get_real_time() / G_USEC_PER_SEC);
    if (pause > 0) {
        backoff_failed(&downloads.backoff, true, pause, stopwatch_ms());
        downloads.problem = g_strdup_printf("%s asks us to slow down", source->name);
    }
    return g_memdup2(&downloads, sizeof downloads);
}

static void drop_all(Downloads *downloads, GPtrArray *list)
{
    for (unsigned i = 0; i < list->len; i++) {
        Download *download = list->pdata[i];
        if (download->request) {
            fetcher_cancel(downloads->fetcher, download->request);
            downloads->fetching--;
        }
        http_body_clear(&download->stale);
        g_free(download);
    }
    g_ptr_array_unref(list);
}

void downloads_free(Downloads *downloads)
{
    drop_all(downloads, downloads->wanted);
    tile_cache_close(downloads->cache);
    if (downloads->probe.request)
        fetcher_cancel(downloads->fetcher, downloads->probe.request);
    g_free(downloads->host);
    g_free(downloads->problem);
    g_free(downloads);
}

static gboolean is_for_tile(gconstpointer download, gconstpointer id)
{
    return tile_key(((const Download *)download)->id) == tile_key(*(const TileId *)id);
}

void downloads_request(Downloads *downloads, const GArray *requested)
{
    GPtrArray *earlier = downloads->wanted;
    downloads->wanted = g_ptr_array_sized_new(requested->len);
    for (unsigned i = 0, at; i < requested->len; i++) {
        WantedTile wanted_tile = g_array_index(requested, WantedTile, i);
        Download fresh = {.id = wanted_tile.id, .shown = wanted_tile.held};
        bool known = g_ptr_array_find_with_equal_func(earlier, &wanted_tile.id, is_for_tile, &at);
        g_ptr_array_add(downloads->wanted, known ? g_ptr_array_steal_index_fast(earlier, at)
                                                 : g_memdup2(&fresh, sizeof fresh));
    }
    drop_all(downloads, earlier);
}

static bool read_content(Downloads *downloads, GBytes *data, TileContent *content,
                         const char **fault)
{
    Packing packing = downloads->archive ? pmtiles_header(downloads->archive->index)->tile_packing
                                         : PACKING_UNKNOWN;
    bool ok = tile_content_read(data, packing, downloads->source->is_vector, content, fault);
    if (content->vectors && !downloads->source->is_vector)
        downloads->news = SOURCE_IS_VECTOR;
    return ok;
}

/* False if the cached copy turns out to be damaged, in which case it is thrown away. */
static bool show_cached(Downloads *downloads, Download *download)
{
    if (download->shown || !download->stale.data)
        return download->shown;
    const char *fault;
    TileContent content;
    download->shown = read_content(downloads, download->stale.data, &content, &fault);
    if (download->shown) {
        mailbox_deliver(downloads->mailbox, download->id, content);
    } else {
        tile_cache_remove(downloads->cache, download->id);
        http_body_clear(&download->stale);
    }
    return download->shown;
}

static void finish(Download *download)
{
    download->phase = PHASE_DONE;
    http_body_clear(&download->stale);
}

static void look_in_cache(Downloads *downloads, Download *download)
{
    download->phase = PHASE_WAITING;
    if (!tile_cache_get(downloads->cache, download->id, &download->stale)) {
        if (download->shown)
            finish(download);
        return;
    }
    Timestamp expires = download->stale.expires;
    downloads->any_found = true;
    /* An archive's tiles are in the cache under its version, which has been confirmed. */
    if (downloads->archive ? show_cached(downloads, download)
                           : expires != ALWAYS_REVALIDATE && show_cached(downloads, download) &&
                                 expires > g_get_real_time() / G_USEC_PER_SEC)
        finish(download);
}

static void set_problem(Downloads *downloads, const char *what, const char *detail)
{
    g_free(downloads->problem);
    downloads->problem = g_strdup_printf("%s %s%s", downloads->source->name, what, detail);
}

static void note_failure(Downloads *downloads, Download *download, const Response *response,
                         const char *image_fault)
{
    char status[24];
    g_snprintf(status, sizeof status, " (HTTP %ld)", response->status);
    bool refused = response->status == 401 || response->status == 403 || response->status == 429;
    if (image_fault || response->fault)
        set_problem(downloads, image_fault ? "sent " : response->fault,
                    image_fault ? image_fault : "");
    else
        set_problem(downloads,
                    response->status == 429 ? "asks us to slow down"
                    : refused               ? "refuses us"
                                            : "has a fault",
                    status);
    double now_ms = stopwatch_ms();
    if (response->retry_after > 0)
        tile_cache_set_pause(downloads->cache, downloads->host,
                             g_get_real_time() / G_USEC_PER_SEC + response->retry_after);
    backoff_failed(&downloads->backoff, refused, response->retry_after, now_ms);
    download->phase = PHASE_WAITING;
    download->retry_ms = now_ms + backoff_delay_ms(++download->failures + refused);
    show_cached(downloads, download);
}

static void note_success(Downloads *downloads, Download *download, bool found)
{
    backoff_succeeded(&downloads->backoff, stopwatch_ms());
    downloads->any_found |= found;
    if (!downloads->any_found && !downloads->source->address)
        set_problem(downloads, "has no tiles here", " (HTTP 404)");

    finish(download);
}

static void store(Downloads *downloads, const Download *download, const HttpBody *tile,
                  bool storable)
{
    if (storable)
        tile_cache_put(downloads->cache, download->id, tile);
    else
        tile_cache_remove(downloads->cache, download->id);
}

static bool may_mean_absent(const Downloads *downloads, const Download *download,
                            const Response *response)
{
    return !downloads->source->has_every_tile && !downloads->archive && !download->stale.data &&
           response->retry_after == 0 &&
           (response->status == 403 || response->status == 400 ||
            (response->status == 200 && g_bytes_get_size(response->body.data) == 0));
}

static void start_probe(Downloads *downloads, TileId refused)
{
    Download *probe = &downloads->probe;
    TileId from = downloads->probe_stride ? probe->id : refused;
    downloads->probe_stride = from.z == 0 ? -1 : MAX(1, 2 * downloads->probe_stride);
    if (from.z == 0)
        return;
    int up = MIN(from.z, downloads->probe_stride);
    probe->id = (TileId){from.z - up, from.x >> up, from.y >> up};
    g_autofree char *url = tile_source_url(downloads->source, probe->id, downloads->high_density);
    probe->request = fetcher_start(downloads->fetcher, url, &probe->stale, probe);
    downloads->fetching++;
}

static void handle_probe(Downloads *downloads, const Response *response)
{
    const char *fault;
    TileContent content = {0};
    bool is_tile =
        response->status == 200 && read_content(downloads, response->body.data, &content, &fault);
    if (is_tile)
        store(downloads, &downloads->probe, &response->body, response->storable);
    downloads->any_found |= is_tile;
    tile_content_clear(&content);
}

static void settle_doubts(Downloads *downloads)
{
    for (unsigned i = 0; i < downloads->wanted->len; i++) {
        Download *download = downloads->wanted->pdata[i];
        if (download->phase == PHASE_IN_DOUBT && !downloads->any_found &&
            !downloads->probe.request && downloads->probe_stride >= 0)
            start_probe(downloads, download->id);
        if (download->phase != PHASE_IN_DOUBT ||
            (!downloads->any_found && downloads->probe.request))
            continue;
        if (downloads->any_found) {
            mailbox_deliver(downloads->mailbox, download->id, (TileContent){0});
            note_success(downloads, download, false);
        } else {
            note_failure(downloads, download, &(Response){.status = download->doubtful_status},
                         download->doubtful_status == 200 ? "an empty answer" : NULL);
        }
    }
}

/* Asking again would bring the same bytes. */
static void give_up_damaged(Downloads *downloads, Download *download, const char *fault)
{
    set_problem(downloads, "holds ", fault);
    downloads->has_damage = true;
    mailbox_deliver(downloads->mailbox, download->id, (TileContent){0});
    finish(download);
}

static void handle_range(Downloads *downloads, Download *download, const Response *response)
{
    const char *fault = DAMAGED_TILE;
    TileContent content;
    ByteRange range = download->range;
    size_t size = response->body.data ? g_bytes_get_size(response->body.data) : 0;
    bool is_whole_file = response->status == 200 && range.offset + range.length <= size;
    /* A range past the end of a file that has not changed is the index's fault. */
    if (response->status == 416 && response->whole_size == downloads->archive->size &&
        response->whole_size > 0) {
        give_up_damaged(downloads, download, fault);
    } else if (remote_archive_is_replaced(downloads->archive, response)) {
        downloads->news = SOURCE_IS_REPLACED;
    } else if (!is_whole_file &&
               (response->status != 206 || response->range_start != range.offset)) {
        note_failure(downloads, download,
                     response->status / 100 == 2 ? &(Response){.fault = IGNORES_RANGES} : response,
                     NULL);
    } else {
        g_autoptr(GBytes) part =
            is_whole_file ? g_bytes_new_from_bytes(response->body.data, range.offset, range.length)
                          : g_bytes_ref(response->body.data);
        backoff_succeeded(&downloads->backoff, stopwatch_ms());
        if (download->is_directory) {
            pmtiles_add_directory(downloads->archive->index, range, part);
            download->phase = PHASE_WAITING;
        } else if (g_bytes_get_size(part) == range.length &&
                   read_content(downloads, part, &content, &fault)) {
            store(downloads, download, &(HttpBody){part}, response->storable);
            mailbox_deliver(downloads->mailbox, download->id, content);
            finish(download);
        } else {
            give_up_damaged(downloads, download, fault);
        }
    }
}

static void handle_response(Downloads *downloads, Download *download, const Response *response)
{
    const char *fault = NULL;
    TileContent content;
    bool has_body =
        response->status == 200 || (response->status == 204 && downloads->source->is_vector);
    if (has_body && read_content(downloads, response->body.data, &content, &fault)) {
        store(downloads, download, &response->body, response->storable);
        mailbox_deliver(downloads->mailbox, download->id, content);
        note_success(downloads, download, true);
    } else if (response->status == 304 && download->stale.data &&
               show_cached(downloads, download)) {
        /* A 304 has no body, so keep the stored image and renew only its lifetime. */
        if (response->says_lifetime) {
            download->stale.expires = response->body.expires;
            download->stale.lifetime = response->body.lifetime;
        } else if (download->stale.expires != ALWAYS_REVALIDATE) {
            download->stale.expires = g_get_real_time() / G_USEC_PER_SEC + download->stale.lifetime;
        }
        store(downloads, download, &download->stale, response->storable);
        note_success(downloads, download, true);
    } else if (response->status == 404 || response->status == 410 || response->status == 204) {
        if (download->stale.data)
            tile_cache_remove(downloads->cache, download->id);
        mailbox_deliver(downloads->mailbox, download->id, (TileContent){0});
        note_success(downloads, download, false);
    } else if (may_mean_absent(downloads, download, response)) {
        download->phase = PHASE_IN_DOUBT;
        download->doubtful_status = response->status;
    } else {
        note_failure(downloads, download, response, fault);
    }
}

static bool is_being_fetched(const Downloads *downloads, ByteRange directory)
{
    for (unsigned i = 0; i < downloads->wanted->len; i++) {
        const Download *other = downloads->wanted->pdata[i];
        if (other->request && other->range.offset == directory.offset)
            return true;
    }
    return false;
}

static void start_request(Downloads *downloads, Download *download)
{
    RemoteArchive *archive = downloads->archive;
    TileWhereabouts where =
        archive ? pmtiles_locate(archive->index, download->id, &download->range) : TILE_IS_AT;
    download->is_directory = where == TILE_NEEDS_DIRECTORY;
    if (where == TILE_IS_DAMAGED) {
        give_up_damaged(downloads, download, DAMAGED_TILE);
    } else if (where == TILE_IS_ABSENT) {
        mailbox_deliver(downloads->mailbox, download->id, (TileContent){0});
        finish(download);
    } else if (!download->is_directory || !is_being_fetched(downloads, download->range)) {
        g_autofree char *url =
            archive ? g_strdup(downloads->source->address)
                    : tile_source_url(downloads->source, download->id, downloads->high_density);
        download->request = fetcher_start(downloads->fetcher, url, &download->stale, download);
        if (archive)
            request_ask_for_range(download->request, download->range.offset,
                                  download->range.length);
        download->phase = PHASE_FETCHING;
        downloads->fetching++;
    }
}

/* Returns when the next one that has to wait may go. */
static double start_requests(Downloads *downloads, double now_ms)
{
    double next_ms = now_ms + IDLE_MS;
    int allowance =
        downloads->probe.request ? 0 : backoff_allowance(&downloads->backoff, MAX_REQUESTS, now_ms);
    /* Tiles that have not failed go first, so that a few broken ones cannot starve the rest. */
    for (unsigned i = 0; i < 2 * downloads->wanted->len; i++) {
        Download *download = downloads->wanted->pdata[i % downloads->wanted->len];
        if (download->phase != PHASE_WAITING ||
            (download->failures > 0) != (i >= downloads->wanted->len))
            continue;
        double due_ms = fmax(download->retry_ms, downloads->backoff.paused_until_ms);
        if (due_ms > now_ms) {
            next_ms = fmin(next_ms, due_ms);
            show_cached(downloads, download);
        } else if (downloads->fetching < allowance) {
            start_request(downloads, download);
        }
    }
    return next_ms;
}

static Download *first_new(const Downloads *downloads)
{
    for (unsigned i = 0; i < downloads->wanted->len; i++) {
        if (((Download *)downloads->wanted->pdata[i])->phase == PHASE_NEW)
            return downloads->wanted->pdata[i];
    }
    return NULL;
}

/* The last problem is worth telling for as long as it keeps a tile from the view. */
static bool has_trouble(const Downloads *downloads)
{
    for (unsigned i = 0; i < downloads->wanted->len; i++) {
        const Download *download = downloads->wanted->pdata[i];
        if (download->phase != PHASE_DONE &&
            (download->failures > 0 || downloads->backoff.pauses > 0))
            return true;
    }
    return (!downloads->any_found && !downloads->source->address) || downloads->has_damage;
}

int downloads_step(Downloads *downloads)
{
    for (Response response; fetcher_take(downloads->fetcher, &response);
         http_body_clear(&response.body)) {
        Download *download = response.owner;
        download->request = NULL;
        downloads->fetching--;
        if (download == &downloads->probe)
            handle_probe(downloads, &response);
        else if (downloads->archive)
            handle_range(downloads, download, &response);
        else
            handle_response(downloads, download, &response);
    }
    settle_doubts(downloads);
    Download *fresh = first_new(downloads);
    if (fresh)
        look_in_cache(downloads, fresh);
    if (downloads->news != SOURCE_AS_DESCRIBED)
        return 0;
    double now_ms = stopwatch_ms(), next_ms = start_requests(downloads, now_ms);
    mailbox_report(downloads->mailbox, has_trouble(downloads) ? downloads->problem : NULL,
                   !fresh && downloads->fetching == 0);
    return fresh ? 0 : (int)ceil(next_ms - now_ms);
}

SourceNews downloads_news(const Downloads *downloads)
{
    return downloads->news;
}
