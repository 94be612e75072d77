#include "tiles/loader.h"

#include "tiles/downloads.h"
#include "tiles/mbtiles.h"

enum { IDLE_MS = 3600000 };

struct TileLoader {
    const TileSource *source;
    bool high_density;
    char *cache_path;
    Mailbox mailbox;
    Fetcher *fetcher; /* also what the thread sleeps on */
    pthread_t thread;
};

static void serve_url(TileLoader *loader)
{
    Downloads *downloads = downloads_new(loader->source, loader->high_density, loader->cache_path,
                                         loader->fetcher, &loader->mailbox);
    for (GArray *requested; mailbox_take_requested(&loader->mailbox, &requested);) {
        if (requested) {
            downloads_request(downloads, requested);
            g_array_unref(requested);
        }
        fetcher_wait(loader->fetcher, downloads_step(downloads));
    }
    downloads_free(downloads);
}

static void read_tile(TileLoader *loader, Mbtiles *file, TileId id, char **problem)
{
    const char *fault;
    g_autoptr(GBytes) data = file ? mbtiles_read(file, id) : NULL;
    TileImage *image = data ? tile_image_decode(data, &fault) : NULL;
    if (data && !image && !*problem)
        *problem = g_strdup_printf("%s holds %s", loader->source->name, fault);
    mailbox_deliver(&loader->mailbox, id, image);
}

static void serve_file(TileLoader *loader)
{
    Mbtiles *file = mbtiles_open(loader->source->path, NULL);
    g_autofree char *problem =
        file ? NULL : g_strdup_printf("%s cannot be read", loader->source->name);
    GArray *list = g_array_new(FALSE, FALSE, sizeof(WantedTile));
    unsigned next = 0;
    for (GArray *requested; mailbox_take_requested(&loader->mailbox, &requested);) {
        if (requested) {
            g_array_unref(list);
            list = requested;
            next = 0;
        }
        mailbox_report(&loader->mailbox, problem, next == list->len);
        if (next == list->len)
            fetcher_wait(loader->fetcher, IDLE_MS);
        else if (!g_array_index(list, WantedTile, next++).held)
            read_tile(loader, file, g_array_index(list, WantedTile, next - 1).id, &problem);
    }
    g_array_unref(list);
    if (file)
        mbtiles_close(file);
}

static void *serve(void *data)
{
    TileLoader *loader = data;
    if (loader->source->template)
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
        .source = source,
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
