#include "draw/map/backdrop.h"

#include "base/random.h"
#include "draw/map/basemap.h"
#include "draw/map/places.h"
#include "draw/map/street_layer.h"
#include "draw/map/street_names.h"
#include "draw/tiles/loader.h"
#include "draw/tiles/tile_file.h"

#include <math.h>

#define TILE_FADE_MS 180
#define SPARE_TILE_BYTES (32 << 20)
#define SPARE_BASEMAP_BYTES (16 << 20)
#define OSM_CREDIT "© OpenStreetMap contributors"
/* A frame after a pause must not finish a fade that has only begun. */
#define LONGEST_FRAME_MS 34.0
enum { PANES = 2, BATCH = 8, DEEPEST_BASEMAP_LEVEL = 17 };

typedef struct {
    TileId ids[BATCH];
    cairo_surface_t *surfaces[BATCH];
    double sides[BATCH]; /* in device pixels; not whole at a fractional zoom */
    int count;
    const Theme *theme;
    const Projection *projection;
    double scale;
} BasemapJob;

struct Backdrop {
    double scale;
    Wake *wake;
    BackdropStyle style;
    double now_ms;
    Viewport heading;
    TileLayer *basemap, *former_basemap; /* in the heading's projection, and in the one before */
    const Projection *former_projection;
    Worker *basemap_worker;
    GArray *requested, *gaps;
    /* While there is a source: */
    TileSource *source;
    TileLoader *loader;
    TileLayer *tiles;
    int tile_px;
    uint64_t requested_hash;
    bool awaits_description, has_any_tile;
    char *credit, *schema_fault;
    /* While it is one of vectors: */
    StreetLayer *streets;
    StreetNames *names[PANES];
    int panes_named; /* in this frame */
    double elapsed_ms;
    bool has_named;
};

static void draw_basemap_tiles(void *data, void *context G_GNUC_UNUSED)
{
    BasemapJob *job = data;
    for (int i = 0; i < job->count; i++) {
        TileId id = job->ids[i];
        int side = (int)ceil(job->sides[i]);
        double zoom = id.z + log2(job->sides[i] / job->scale / TILE_PX) -
                      viewport_plane_zoom((Viewport){.projection = job->projection}),
               middle = 0.5 * side / job->sides[i];
        job->surfaces[i] = cairo_image_surface_create(CAIRO_FORMAT_RGB24, side, side);
        cairo_t *cr = cairo_create(job->surfaces[i]);
        cairo_scale(cr, job->scale, job->scale);
        basemap_draw(cr,
                     (Viewport){{(id.x + middle) / exp2(id.z), (id.y + middle) / exp2(id.z)},
                                zoom,
                                {side / job->scale, side / job->scale},
                                job->projection},
                     job->theme);
        cairo_destroy(cr);
        bitmap_make_opaque(job->surfaces[i]);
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
                         .former_basemap = tile_layer_new(),
                         .basemap_worker =
                             worker_new(draw_basemap_tiles, free_basemap_job, NULL, wake),
                         .requested = g_array_new(FALSE, FALSE, sizeof(WantedTile)),
                         .gaps = g_array_new(FALSE, FALSE, sizeof(Rect))};
    return g_memdup2(&backdrop, sizeof backdrop);
}

static void drop_tiles(Backdrop *backdrop)
{
    g_clear_pointer(&backdrop->streets, street_layer_free);
    for (int i = 0; i < PANES; i++)
        g_clear_pointer(&backdrop->names[i], street_names_free);
    g_clear_pointer(&backdrop->tiles, tile_layer_free);
    g_clear_pointer(&backdrop->source, tile_source_free);
    g_clear_pointer(&backdrop->credit, g_free);
    g_clear_pointer(&backdrop->schema_fault, g_free);
}

static void drop_source(Backdrop *backdrop)
{
    g_clear_pointer(&backdrop->loader, tile_loader_free);
    drop_tiles(backdrop);
}

static bool is_dense(const Backdrop *backdrop)
{
    return backdrop->scale >= 1.4;
}

static void start_with(Backdrop *backdrop, TileSource *source)
{
    drop_tiles(backdrop);
    backdrop->source = source;
    backdrop->tiles = tile_layer_new();
    backdrop->tile_px = is_dense(backdrop) && source->template && strstr(source->template, "{r}")
                            ? 2 * TILE_PX
                            : TILE_PX;
    backdrop->requested_hash = 0;
    backdrop->awaits_description = backdrop->has_any_tile = false;
    /* All the schemas that we draw are made from OpenStreetMap. */
    bool lacks_credit = source->is_vector && !strstr(source->attribution, "OpenStreetMap");
    backdrop->credit =
        g_strconcat(source->attribution, lacks_credit ? ", " OSM_CREDIT : NULL, NULL);
    if (!source->is_vector ||
        !schema_is_known((const char *const *)source->layers, &backdrop->schema_fault))
        return;
    backdrop->streets = street_layer_new(source, backdrop->tiles, backdrop->scale, backdrop->wake);
    for (int i = 0; i < PANES; i++)
        backdrop->names[i] = street_names_new();
}

void backdrop_free(Backdrop *backdrop)
{
    drop_source(backdrop);
    worker_free(backdrop->basemap_worker);
    tile_layer_free(backdrop->basemap);
    tile_layer_free(backdrop->former_basemap);
    g_array_unref(backdrop->requested);
    g_array_unref(backdrop->gaps);
    g_free(backdrop);
}

gboolean backdrop_set_source(Backdrop *backdrop, const char *spec, GError **error)
{
    bool none = g_ascii_strcasecmp(spec, NO_TILES) == 0;
    TileSource *source = none ? NULL : tile_source_open(spec, error);
    if (!none && !source)
        return FALSE;
    g_autofree char *fault = NULL;
    if (source && source->is_vector &&
        !schema_is_known((const char *const *)source->layers, &fault)) {
        fail(error, "%s: it %s", spec, fault);
        tile_source_free(source);
        return FALSE;
    }
    drop_source(backdrop);
    if (source) {
        g_autofree char *cache_path = tile_cache_default_path();
        start_with(backdrop, source);
        backdrop->loader = tile_loader_new(source, is_dense(backdrop), cache_path, backdrop->wake);
        backdrop->awaits_description = source->address != NULL;
    }
    return TRUE;
}

/* The level at which a tile's pixels are about the screen's; -1 if the source has none near it. */
static int source_level(const Backdrop *backdrop, double zoom)
{
    if (backdrop->awaits_description || backdrop->schema_fault)
        return -1;
    if (backdrop->streets)
        return street_level(zoom);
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

static void take_deliveries(Backdrop *backdrop)
{
    Mailbox *mailbox = tile_loader_mailbox(backdrop->loader);
    TileSource *described = mailbox_take_description(mailbox);
    if (described)
        start_with(backdrop, described);
    for (TileDelivery delivery; mailbox_collect(mailbox, &delivery);
         tile_content_clear(&delivery.content)) {
        TileImage *image = delivery.content.image;
        backdrop->has_any_tile |= image || delivery.content.vectors;
        if (backdrop->streets) {
            street_stock_receive(street_layer_stock(backdrop->streets), delivery.id,
                                 g_steal_pointer(&delivery.content.vectors));
            continue;
        }
        backdrop->tile_px = MAX(backdrop->tile_px, image ? image->size_px : 0);
        tile_layer_put(backdrop->tiles, delivery.id,
                       image ? surface_of(g_steal_pointer(&delivery.content.image)) : NULL,
                       backdrop->now_ms);
    }
}

/* Returns whether it asked for anything new. */
static bool update_source(Backdrop *backdrop, Viewport view)
{
    take_deliveries(backdrop);
    int level = view.projection ? -1 : source_level(backdrop, view.zoom);
    g_array_set_size(backdrop->requested, 0);
    if (backdrop->streets && !view.projection)
        street_layer_update(backdrop->streets, view, backdrop->style.theme, backdrop->now_ms,
                            backdrop->requested);
    else if (level >= 0)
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
    if (fabs(view.zoom - backdrop->heading.zoom) <= 1 &&
        view.projection == backdrop->heading.projection)
        view.zoom = backdrop->heading.zoom;
    return viewport_plane_zoom(view);
}

static TileView source_view(const Backdrop *backdrop, Viewport view, Pixel origin)
{
    Tone tone = !backdrop->style.muted || backdrop->streets ? TONE_PLAIN
                : backdrop->style.theme->dark               ? TONE_MUTED_DARK
                                                            : TONE_MUTED;
    return (TileView){view, origin,           source_level(backdrop, zoom_of_tiles(backdrop, view)),
                      tone, backdrop->now_ms, backdrop->style.fades ? TILE_FADE_MS : 0};
}

/* NULL if the basemap shows everywhere. */
static const GArray *find_gaps(Backdrop *backdrop, Viewport view, Pixel origin)
{
    TileView tiles = backdrop->source && !view.projection ? source_view(backdrop, view, origin)
                                                          : (TileView){.level = -1};
    if (tiles.level < 0)
        return NULL;
    tile_layer_find_gaps(backdrop->tiles, tiles, backdrop->gaps);
    return backdrop->gaps;
}

static void update_basemap(Backdrop *backdrop, Viewport view)
{
    BasemapJob *done = worker_take(backdrop->basemap_worker);
    for (int i = 0; done && done->theme == backdrop->style.theme &&
                    done->projection == view.projection && i < done->count;
         i++)
        tile_layer_put(backdrop->basemap, done->ids[i], g_steal_pointer(&done->surfaces[i]),
                       backdrop->now_ms);
    if (done)
        free_basemap_job(done);

    /* The basemap of a few levels up is small, and stands in when a drag outruns the drawing. */
    BasemapJob job = {
        .theme = backdrop->style.theme, .projection = view.projection, .scale = backdrop->scale};
    double zoom = viewport_plane_zoom(view);
    const GArray *gaps = find_gaps(backdrop, view, (Pixel){0});
    for (int up = 3; up >= 0 && (!gaps || gaps->len > 0); up -= 3) {
        tile_layer_list_wanted(backdrop->basemap, view, MAX(0, basemap_level(zoom) - up), 0,
                               backdrop->requested);
        /* Drawn at the size that it is shown at, so that it stays sharp between the levels too. */
        double side =
            TILE_PX * backdrop->scale * (up ? 1 : exp2(lesser(zoom - basemap_level(zoom), 1)));
        for (unsigned i = 0; i < backdrop->requested->len && job.count < BATCH; i++) {
            TileId id = g_array_index(backdrop->requested, WantedTile, i).id;
            int held = tile_layer_side_of(backdrop->basemap, id);
            if (up ? held > 0 || basemap_level(zoom) == 0 : held == (int)ceil(side))
                continue;
            job.sides[job.count] = side;
            job.ids[job.count++] = id;
        }
    }
    if (job.count > 0 && !worker_is_busy(backdrop->basemap_worker))
        worker_submit(backdrop->basemap_worker, g_memdup2(&job, sizeof job));
    tile_layer_trim(backdrop->basemap, SPARE_BASEMAP_BYTES);
}

static void change_projection(Backdrop *backdrop, const Projection *projection)
{
    TileLayer *spare = backdrop->former_basemap;
    if (backdrop->former_projection != projection)
        tile_layer_empty(spare);
    backdrop->former_basemap = backdrop->basemap;
    backdrop->former_projection = backdrop->heading.projection;
    backdrop->basemap = spare;
}

static bool update(Backdrop *backdrop, Viewport view, BackdropStyle style, double now_ms)
{
    if (view.projection != backdrop->heading.projection)
        change_projection(backdrop, view.projection);
    if (style.theme != backdrop->style.theme) {
        tile_layer_empty(backdrop->basemap);
        tile_layer_empty(backdrop->former_basemap);
        if (backdrop->streets)
            tile_layer_empty(backdrop->tiles);
    }
    backdrop->panes_named = 0;
    backdrop->elapsed_ms = style.fades ? clamped(now_ms - backdrop->now_ms, 1, LONGEST_FRAME_MS)
                           : style.frame_ms > 0 && backdrop->has_named ? style.frame_ms
                                                                       : INFINITY;
    backdrop->style = style;
    backdrop->now_ms = now_ms;
    backdrop->heading = view;
    bool asked = backdrop->source && update_source(backdrop, view);
    if (!style.is_for_vectors)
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
            !worker_is_busy(backdrop->basemap_worker) &&
            !(backdrop->streets && street_layer_is_busy(backdrop->streets)))
            return;
        g_usleep(500);
    }
}

static bool paint_view(Backdrop *backdrop, DisplayList *list, Viewport view, Pixel origin,
                       double transparency)
{
    const GArray *gaps = find_gaps(backdrop, view, origin);
    PlaneBox box = viewport_box(view, 1);
    TileView basemap = {.view = view,
                        .origin = origin,
                        .level = basemap_level(zoom_of_tiles(backdrop, view)),
                        .transparency = transparency};
    TileLayer *own = view.projection == backdrop->heading.projection  ? backdrop->basemap
                     : view.projection == backdrop->former_projection ? backdrop->former_basemap
                                                                      : NULL;
    g_autoptr(GArray) bare = g_array_new(FALSE, FALSE, sizeof(Rect));
    if (own && (!gaps || gaps->len > 0))
        tile_layer_find_gaps(own, basemap, bare);
    bool has_room_beside =
        box.north < 0 || box.south > 1 || (view.projection && (box.west < 0 || box.east > 1));
    if (transparency == 0 && (!own || bare->len > 0 || has_room_beside))
        paint_fill(list, (Rect){origin.x, origin.y, view.size.w, view.size.h},
                   basemap_ground(view.projection, backdrop->style.theme));
    if (own)
        tile_layer_paint(own, list, basemap, gaps);
    if (!gaps)
        return false;
    TileView tiles = source_view(backdrop, view, origin);
    tiles.transparency = transparency;
    return tile_layer_paint(backdrop->tiles, list, tiles, NULL);
}

bool backdrop_paint(Backdrop *backdrop, DisplayList *list, Viewport view, Pixel origin)
{
    return paint_view(backdrop, list, view, origin, 0);
}

void backdrop_paint_former(Backdrop *backdrop, DisplayList *list, MapMoment moment, Pixel origin)
{
    const SceneStep *step = moment.step;
    double left = step_changes_projection(step) ? plan_travel_left(step->plan, moment.plan_ms) : 0;
    if (left > 0)
        paint_view(backdrop, list,
                   viewport_reprojected(moment.view, step->projection_before, step->view.center),
                   origin, 1 - left);
}

void backdrop_paint_tiles(Backdrop *backdrop, DisplayList *list, Viewport view)
{
    if (!backdrop->streets && find_gaps(backdrop, view, (Pixel){0}))
        tile_layer_paint(backdrop->tiles, list, source_view(backdrop, view, (Pixel){0}), NULL);
}

bool backdrop_has_streets(const Backdrop *backdrop)
{
    return backdrop->streets && !backdrop->heading.projection;
}

void backdrop_draw_streets(Backdrop *backdrop, cairo_t *cr, Viewport view)
{
    street_layer_draw(backdrop->streets, cr, view, backdrop->style.theme);
}

bool backdrop_paint_names(Backdrop *backdrop, DisplayList *list, const NameRoom *room)
{
    bool has_source = backdrop->source && !room->moment.view.projection;
    StreetStock *stock =
        has_source && backdrop->streets ? street_layer_stock(backdrop->streets) : NULL;
    int level = street_level(zoom_of_tiles(backdrop, room->moment.view));
    if (!has_source || stock || backdrop->awaits_description || backdrop->schema_fault)
        paint_places(list, room, stock, level);
    backdrop->has_named = true;
    return stock && street_names_paint(backdrop->names[backdrop->panes_named++ % PANES], stock,
                                       level, list, room, backdrop->elapsed_ms);
}

const char *backdrop_attribution(const Backdrop *backdrop, const Projection *projection)
{
    return backdrop->source && !projection && !backdrop->awaits_description ? backdrop->credit
                                                                            : BASEMAP_CREDIT;
}

char *backdrop_problem(Backdrop *backdrop)
{
    const char *fault =
        backdrop->streets ? street_layer_fault(backdrop->streets) : backdrop->schema_fault;
    char *problem =
        backdrop->loader ? mailbox_problem(tile_loader_mailbox(backdrop->loader)) : NULL;
    return problem || !fault ? problem : g_strdup_printf("%s %s", backdrop->source->name, fault);
}

void backdrop_wait_for_source(Backdrop *backdrop)
{
    while (backdrop->loader && backdrop->awaits_description &&
           !mailbox_is_settled(tile_loader_mailbox(backdrop->loader))) {
        g_usleep(500);
        take_deliveries(backdrop);
    }
}

bool backdrop_is_unavailable(Backdrop *backdrop)
{
    g_autofree char *problem = backdrop->has_any_tile ? NULL : backdrop_problem(backdrop);
    return problem != NULL;
}
