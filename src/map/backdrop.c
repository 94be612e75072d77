#include "map/backdrop.h"

#include "base/random.h"
#include "map/basemap.h"
#include "map/tile_layer.h"
#include "tiles/loader.h"

#include <math.h>

#define TILE_FADE_MS 180
#define SPARE_TILE_BYTES (32 << 20)
#define SPARE_BASEMAP_BYTES (16 << 20)
enum { BATCH = 8, DEEPEST_BASEMAP_LEVEL = 17 };

typedef struct {
    TileId ids[BATCH];
    cairo_surface_t *surfaces[BATCH];
    double sides[BATCH]; /* in device pixels; not whole at a fractional zoom */
    int count;
    const Theme *theme;
    double scale;
} BasemapJob;

struct Backdrop {
    double scale;
    Wake *wake;
    BackdropStyle style;
    double now_ms;
    Viewport heading;
    TileLayer *basemap;
    Worker *basemap_worker;
    GArray *requested, *gaps;
    /* While there is a source: */
    TileSource *source;
    TileLoader *loader;
    TileLayer *tiles;
    int tile_px;
    uint64_t requested_hash;
};

static void draw_basemap_tiles(void *data, void *context G_GNUC_UNUSED)
{
    BasemapJob *job = data;
    for (int i = 0; i < job->count; i++) {
        TileId id = job->ids[i];
        int side = (int)ceil(job->sides[i]);
        double zoom = id.z + log2(job->sides[i] / job->scale / TILE_PX),
               middle = 0.5 * side / job->sides[i];
        job->surfaces[i] = cairo_image_surface_create(CAIRO_FORMAT_RGB24, side, side);
        cairo_t *cr = cairo_create(job->surfaces[i]);
        cairo_scale(cr, job->scale, job->scale);
        basemap_draw(cr,
                     (Viewport){{(id.x + middle) / exp2(id.z), (id.y + middle) / exp2(id.z)},
                                zoom,
                                {side / job->scale, side / job->scale}},
                     job->theme);
        cairo_destroy(cr);
        /* The compositor may read the unused byte as alpha. */
        uint32_t *pixels = (uint32_t *)(void *)cairo_image_surface_get_data(job->surfaces[i]);
        for (int k = 0; k < side * side; k++)
            pixels[k] |= 0xff000000;
    }
}

static void free_basemap_job(void *data)
{
    BasemapJob *job = data;
    for (int i = 0; i < job->count; i++)
        cairo_surface_destroy(job->surfaces[i]);
    g_free(job);
}

Backdrop *backdrop_new(double scale, Wake *wake)
{
    Backdrop backdrop = {.scale = scale,
                         .wake = wake,
                         .basemap = tile_layer_new(),
                         .basemap_worker =
                             worker_new(draw_basemap_tiles, free_basemap_job, NULL, wake),
                         .requested = g_array_new(FALSE, FALSE, sizeof(WantedTile)),
                         .gaps = g_array_new(FALSE, FALSE, sizeof(Rect))};
    return g_memdup2(&backdrop, sizeof backdrop);
}

static void drop_source(Backdrop *backdrop)
{
    g_clear_pointer(&backdrop->loader, tile_loader_free);
    g_clear_pointer(&backdrop->tiles, tile_layer_free);
    g_clear_pointer(&backdrop->source, tile_source_free);
}

void backdrop_free(Backdrop *backdrop)
{
    drop_source(backdrop);
    worker_free(backdrop->basemap_worker);
    tile_layer_free(backdrop->basemap);
    g_array_unref(backdrop->requested);
    g_array_unref(backdrop->gaps);
    g_free(backdrop);
}

gboolean backdrop_set_source(Backdrop *backdrop, const char *spec, GError **error)
{
    bool none = g_ascii_strcasecmp(spec, NO_TILES) == 0;
    TileSource *source = none ? NULL : tile_source_new(spec, error);
    if (!none && !source)
        return FALSE;
    drop_source(backdrop);
    if (source) {
        g_autofree char *cache_path = tile_cache_default_path();
        bool high_density = backdrop->scale >= 1.4;
        backdrop->source = source;
        backdrop->loader = tile_loader_new(source, high_density, cache_path, backdrop->wake);
        backdrop->tiles = tile_layer_new();
        backdrop->tile_px = high_density && source->template && strstr(source->template, "{r}")
                                ? 2 * TILE_PX
                                : TILE_PX;
        backdrop->requested_hash = 0;
    }
    return TRUE;
}

/* The level at which a tile's pixels are about the screen's; -1 if the source has none near it. */
static int source_level(const Backdrop *backdrop, double zoom)
{
    double level =
        fmax(0, round(zoom) + round(log2(TILE_PX * backdrop->scale / backdrop->tile_px)));
    return level < backdrop->source->min_zoom - 1
               ? -1
               : (int)clamped(level, backdrop->source->min_zoom, backdrop->source->max_zoom);
}

static int basemap_level(double zoom)
{
    return (int)clamped(round(zoom), 0, DEEPEST_BASEMAP_LEVEL);
}

static cairo_surface_t *surface_of(TileImage *image)
{
    static const cairo_user_data_key_t OWNER;
    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        (unsigned char *)image->pixels, image->opaque ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32,
        image->size_px, image->size_px, 4 * image->size_px);
    cairo_surface_set_user_data(surface, &OWNER, image, g_free);
    return surface;
}

/* Returns whether it asked for anything new. */
static bool update_source(Backdrop *backdrop, Viewport view)
{
    for (TileDelivery delivery;
         mailbox_collect(tile_loader_mailbox(backdrop->loader), &delivery);) {
        if (delivery.image)
            backdrop->tile_px = MAX(backdrop->tile_px, delivery.image->size_px);
        tile_layer_put(backdrop->tiles, delivery.id,
                       delivery.image ? surface_of(delivery.image) : NULL, backdrop->now_ms);
    }
    int level = source_level(backdrop, view.zoom);
    g_array_set_size(backdrop->requested, 0);
    if (level >= 0)
        tile_layer_list_wanted(backdrop->tiles, view, level, backdrop->source->min_zoom,
                               backdrop->requested);
    /* A sum, so that a mere change of order is no reason to wake the loader. */
    uint64_t hash = 1;
    for (unsigned i = 0; i < backdrop->requested->len; i++)
        hash +=
            hash_mix((uint64_t)tile_key(g_array_index(backdrop->requested, WantedTile, i).id) + 1);
    bool changed = hash != backdrop->requested_hash;
    if (changed)
        tile_loader_request(backdrop->loader, (WantedTile *)(void *)backdrop->requested->data,
                            backdrop->requested->len);
    backdrop->requested_hash = hash;
    tile_layer_trim(backdrop->tiles, SPARE_TILE_BYTES);
    return changed;
}

/* Far from where it is heading, the camera would need thousands of the tiles for there. */
static double zoom_of_tiles(const Backdrop *backdrop, Viewport view)
{
    return fabs(view.zoom - backdrop->heading.zoom) <= 1 ? backdrop->heading.zoom : view.zoom;
}

static TileView source_view(const Backdrop *backdrop, Viewport view, Pixel origin)
{
    Tone tone = !backdrop->style.muted        ? TONE_PLAIN
                : backdrop->style.theme->dark ? TONE_MUTED_DARK
                                              : TONE_MUTED;
    return (TileView){view, origin,           source_level(backdrop, zoom_of_tiles(backdrop, view)),
                      tone, backdrop->now_ms, backdrop->style.fades ? TILE_FADE_MS : 0};
}

/* NULL if the basemap shows everywhere. */
static const GArray *find_gaps(Backdrop *backdrop, Viewport view, Pixel origin)
{
    TileView tiles =
        backdrop->source ? source_view(backdrop, view, origin) : (TileView){.level = -1};
    if (tiles.level < 0)
        return NULL;
    tile_layer_find_gaps(backdrop->tiles, tiles, backdrop->gaps);
    return backdrop->gaps;
}

static void update_basemap(Backdrop *backdrop, Viewport view)
{
    BasemapJob *done = worker_take(backdrop->basemap_worker);
    for (int i = 0; done && done->theme == backdrop->style.theme && i < done->count; i++)
        tile_layer_put(backdrop->basemap, done->ids[i], g_steal_pointer(&done->surfaces[i]),
                       backdrop->now_ms);
    if (done)
        free_basemap_job(done);

    /* The basemap of a few levels up is small, and stands in when a drag outruns the drawing. */
    BasemapJob job = {.theme = backdrop->style.theme, .scale = backdrop->scale};
    const GArray *gaps = find_gaps(backdrop, view, (Pixel){0});
    for (int up = 3; up >= 0 && (!gaps || gaps->len > 0); up -= 3) {
        tile_layer_list_wanted(backdrop->basemap, view, MAX(0, basemap_level(view.zoom) - up), 0,
                               backdrop->requested);
        /* Drawn at the size that it is shown at, so that it stays sharp between the levels too. */
        double side = TILE_PX * backdrop->scale *
                      (up ? 1 : exp2(lesser(view.zoom - basemap_level(view.zoom), 1)));
        for (unsigned i = 0; i < backdrop->requested->len && job.count < BATCH; i++) {
            TileId id = g_array_index(backdrop->requested, WantedTile, i).id;
            int held = tile_layer_side_of(backdrop->basemap, id);
            if (up ? held > 0 || basemap_level(view.zoom) == 0 : held == (int)ceil(side))
                continue;
            job.sides[job.count] = side;
            job.ids[job.count++] = id;
        }
    }
    if (job.count > 0 && !worker_is_busy(backdrop->basemap_worker))
        worker_submit(backdrop->basemap_worker, g_memdup2(&job, sizeof job));
    tile_layer_trim(backdrop->basemap, SPARE_BASEMAP_BYTES);
}

static bool update(Backdrop *backdrop, Viewport view, BackdropStyle style, double now_ms)
{
    if (style.theme != backdrop->style.theme) {
        tile_layer_free(backdrop->basemap);
        backdrop->basemap = tile_layer_new();
    }
    backdrop->style = style;
    backdrop->now_ms = now_ms;
    backdrop->heading = view;
    bool asked = backdrop->source && update_source(backdrop, view);
    update_basemap(backdrop, view);
    return asked;
}

void backdrop_update(Backdrop *backdrop, Viewport view, BackdropStyle style, double now_ms)
{
    update(backdrop, view, style, now_ms);
}

void backdrop_wait(Backdrop *backdrop, Viewport view, BackdropStyle style)
{
    for (;;) {
        bool settled =
            !backdrop->loader || mailbox_is_settled(tile_loader_mailbox(backdrop->loader));
        if (!update(backdrop, view, style, 0) && settled &&
            !worker_is_busy(backdrop->basemap_worker))
            return;
        g_usleep(500);
    }
}

bool backdrop_paint(Backdrop *backdrop, DisplayList *list, Viewport view, Pixel origin)
{
    const GArray *gaps = find_gaps(backdrop, view, origin);
    WorldBox box = viewport_box(view, 1);
    TileView basemap = {
        .view = view, .origin = origin, .level = basemap_level(zoom_of_tiles(backdrop, view))};
    g_autoptr(GArray) bare = g_array_new(FALSE, FALSE, sizeof(Rect));
    if (!gaps || gaps->len > 0)
        tile_layer_find_gaps(backdrop->basemap, basemap, bare);
    if (bare->len > 0 || box.north < 0 || box.south > 1)
        paint_fill(list, (Rect){origin.x, origin.y, view.size.w, view.size.h},
                   backdrop->style.theme->sea);
    tile_layer_paint(backdrop->basemap, list, basemap, gaps);
    return gaps &&
           tile_layer_paint(backdrop->tiles, list, source_view(backdrop, view, origin), NULL);
}

void backdrop_paint_tiles(Backdrop *backdrop, DisplayList *list, Viewport view)
{
    if (find_gaps(backdrop, view, (Pixel){0}))
        tile_layer_paint(backdrop->tiles, list, source_view(backdrop, view, (Pixel){0}), NULL);
}

const char *backdrop_attribution(const Backdrop *backdrop)
{
    return backdrop->source ? backdrop->source->attribution : BASEMAP_CREDIT;
}

char *backdrop_problem(Backdrop *backdrop)
{
    return backdrop->loader ? mailbox_problem(tile_loader_mailbox(backdrop->loader)) : NULL;
}

bool backdrop_has_tiles(const Backdrop *backdrop)
{
    return backdrop->source != NULL;
}
