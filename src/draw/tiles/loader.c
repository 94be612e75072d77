#include "draw/tiles/loader.h"

#include "base/net/backoff.h"
#include "base/stopwatch.h"
#include "draw/tiles/downloads.h"
#include "draw/tiles/tile_file.h"

enum { IDLE_MS = 3600000, STEADY_MS = 10000 };

struct TileLoader {
    TileSource *source;
    bool high_density;
    char *cache_path;
    Mailbox mailbox;
    Fetcher *fetcher; /* also what the thread sleeps on */
    pthread_t thread;
};

/* Until the mailbox is closed, or there is news of the source. */
static SourceNews download(TileLoader *loader, RemoteArchive *archive)
{
    Downloads *downloads = downloads_new(loader->source, archive, loader->high_density,
                                         loader->cache_path, loader->fetcher, &loader->mailbox);
    for (GArray *requested; downloads_news(downloads) == SOURCE_AS_DESCRIBED &&
                            mailbox_take_requested(&loader->mailbox, &requested);) {
        if (requested) {
            downloads_request(downloads, requested);
            g_array_unref(requested);
        }
        fetcher_wait(loader->fetcher, downloads_step(downloads));
    }
    SourceNews news = downloads_news(downloads);
    downloads_free(downloads);
    return news;
}

static void serve_url(TileLoader *loader)
{
    TileSource *source = loader->source;
    RemoteArchive archive = {0};
    g_autofree char *problem = g_strdup_printf("%s keeps replacing its archive", source->name);
    bool needs_description = source->address != NULL;
    for (int replacements = 0, rounds = 0;; rounds++) {
        if (needs_description && !remote_describe(source, &archive, rounds > 0, loader->cache_path,
                                                  loader->fetcher, &loader->mailbox))
            break;
        if (needs_description || rounds > 0)
            mailbox_describe(&loader->mailbox, source);
        double started_ms = stopwatch_ms();
        SourceNews news = download(loader, &archive);
        needs_description = news == SOURCE_IS_REPLACED;
        replacements = stopwatch_ms() > started_ms + STEADY_MS ? 1 : replacements + 1;
        if (news == SOURCE_IS_VECTOR) {
            source->is_vector = true;
            source->max_zoom = source->address ? source->max_zoom : USUAL_VECTOR_DEPTH;
        } else if (news == SOURCE_AS_DESCRIBED ||
                   (replacements > 1 &&
                    !remote_pause(stopwatch_ms() + backoff_delay_ms(replacements), problem,
                                  loader->fetcher, &loader->mailbox))) {
            break;
        }
    }
    remote_archive_clear(&archive);
}

static void read_tile(TileLoader *loader, TileFile *file, TileId id, char **problem)
{
    const char *fault = NULL;
    TileContent content = file ? tile_file_read(file, id, &fault) : (TileContent){0};
    if (!*problem && (fault || !file))
        *problem = file ? g_strdup_printf("%s holds %s", loader->source->name, fault)
                        : g_strdup_printf("%s cannot be read", loader->source->name);
    mailbox_deliver(&loader->mailbox, id, content);
}

/* Returns whether it has opened another. */
static bool renew_file(TileLoader *loader, TileFile **file, char **problem)
{
    if (*file && !tile_file_has_changed(*file))
        return false;
    g_clear_pointer(file, tile_file_close);
    *file = tile_file_open(loader->source, NULL);
    if (!*file)
        return false;
    g_clear_pointer(problem, g_free);
    mailbox_describe(&loader->mailbox, loader->source);
    return true;
}

static void serve_file(TileLoader *loader)
{
    TileFile *file = tile_file_open(loader->source, NULL);
    g_autofree char *problem = NULL;
    GArray *list = g_array_new(FALSE, FALSE, sizeof(WantedTile));
    unsigned next = 0;
    for (GArray *requested; mailbox_take_requested(&loader->mailbox, &requested);) {
        if (requested) {
            g_array_unref(list);
            list = requested;
            next = renew_file(loader, &file, &problem) ? list->len : 0;
        }
        mailbox_report(&loader->mailbox, problem, next == list->len);
        if (next == list->len)
            fetcher_wait(loader->fetcher, IDLE_MS);
        else if (!g_array_index(list, WantedTile, next++).held)
            read_tile(loader, file, g_array_index(list, WantedTile, next - 1).id, &problem);
    }
    g_array_unref(list);
    g_clear_pointer(&file, tile_file_close);
}

static void *serve(void *data)
{
    TileLoader *loader = data;
    if (!loader->source->path)
        serve_url(loader);
    else
        serve_file(loader);
    return NULL;
}

TileLoader *tile_loader_new(const TileSource *source, bool high_density, const char *cache_path,
                            void (*wake)(void))
{
    TileLoader *loader = g_new(TileLoader, 1);
    *loader = (TileLoader){
        .source = tile_source_copy(source),
        .high_density = high_density,
        .cache_path = g_strdup(cache_path),
        .fetcher = fetcher_new((FetchLimits){MAX_TILE_BYTES, 30, "sent a tile larger than 4 MB"})};
    mailbox_init(&loader->mailbox, wake);
    if (pthread_create(&loader->thread, NULL, serve, loader) != 0)
        g_error("cannot start a thread");
    return loader;
}

void tile_loader_free(TileLoader *loader)
{
    mailbox_close(&loader->mailbox);
    fetcher_wake(loader->fetcher);
    pthread_join(loader->thread, NULL);
    fetcher_free(loader->fetcher);
    mailbox_clear(&loader->mailbox);
    g_free(loader->cache_path);
    tile_source_free(loader->source);
    g_free(loader);
}

void tile_loader_request(TileLoader *loader, const WantedTile *requested, size_t count)
{
    mailbox_request(&loader->mailbox, requested, count);
    fetcher_wake(loader->fetcher);
}

Mailbox *tile_loader_mailbox(TileLoader *loader)
{
    return &loader->mailbox;
}

char *tile_cache_default_path(void)
{
    return g_build_filename(g_get_user_cache_dir(), "glidemap", "tiles.sqlite", NULL);
}
