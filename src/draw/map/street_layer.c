#include "draw/map/street_layer.h"

#include "base/parallel.h"
#include "draw/map/basemap.h"
#include "draw/streets/draw.h"

#include <math.h>

/* On a page, squares overlap by this much, or viewers would show hairlines between them. */
#define PAGE_OVERLAP_PX 0.5
enum { MOST_TASKS = 32 };

/* With bytes, they are to be decoded; otherwise the square is to be drawn. */
typedef struct {
    TileId id;
    GBytes *bytes;
    StreetTile *tile;
    char *fault;
    WorldBox area;
    cairo_surface_t *surface;
} Task;

typedef struct {
    Task tasks[MOST_TASKS];
    int count;
    double zoom, scale;
    const Theme *theme;
    const char *language;
} Job;

struct StreetLayer {
    StreetStock *stock;
    TileLayer *bitmaps;
    Worker *worker;
    ThreadPool *threads;
    double scale;
    int batch;
    char *language, *fault;
};

int street_level(double zoom)
{
    return (int)greater(0, round(zoom) - 1);
}

static double side_of(int level, double zoom)
{
    return TILE_PX * exp2(zoom - level);
}

/* The part of `rect`, where the square `id` lies, that is within `area`. */
static Rect part_within(WorldBox area, TileId id, Rect rect, Rect limits)
{
    double world_px = rect.w * exp2(id.z), x = rect.x - id.x * rect.w, y = rect.y - id.y * rect.w;
    bool is_all_round = area.west <= 0 && area.east >= 1;
    double left = is_all_round ? limits.x : greater(limits.x, x + area.west * world_px),
           right = is_all_round ? limits.x + limits.w
                                : lesser(limits.x + limits.w, x + area.east * world_px),
           top = greater(limits.y, y + area.north * world_px),
           bottom = lesser(limits.y + limits.h, y + area.south * world_px);
    return (Rect){left, top, greater(0, right - left), greater(0, bottom - top)};
}

static void draw_square(cairo_t *cr, const StreetTile *tile, TileId id, Rect rect, Rect part,
                        double zoom, const Theme *theme)
{
    int parts = 1 << (id.z - tile->id.z);
    Rect square = {rect.x - id.x % parts * rect.w, rect.y - id.y % parts * rect.w, parts * rect.w,
                   parts * rect.w};
    if (part.w > 0 && part.h > 0)
        streets_draw(cr, tile, square, part, zoom, theme);
}

static void draw_bitmap(const Job *job, Task *task)
{
    TileId id = task->id;
    double side = side_of(id.z, job->zoom);
    int pixels = (int)ceil(side * job->scale);
    Rect rect = {0, 0, side, side}, whole = {0, 0, pixels / job->scale, pixels / job->scale},
         part = task->tile ? part_within(task->area, id, rect, whole) : (Rect){0};
    task->surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, pixels, pixels);
    cairo_t *cr = cairo_create(task->surface);
    cairo_scale(cr, job->scale, job->scale);
    double middle = whole.w / side / 2;
    if (part.w < whole.w || part.h < whole.h)
        basemap_draw(cr,
                     (Viewport){{(id.x + middle) / exp2(id.z), (id.y + middle) / exp2(id.z)},
                                job->zoom,
                                {whole.w, whole.h}},
                     job->theme);
    if (task->tile)
        draw_square(cr, task->tile, id, rect, part, job->zoom, job->theme);
    cairo_destroy(cr);
    bitmap_make_opaque(task->surface);
}

static void run_task(int index, void *data)
{
    Job *job = data;
    Task *task = &job->tasks[index];
    lower_thread_priority();
    if (task->bytes)
        task->tile = street_tile_decode(task->id, task->bytes, job->language, &task->fault);
    else
        draw_bitmap(job, task);
}

static void run_job(void *job, void *threads)
{
    thread_pool_run(threads, ((Job *)job)->count, run_task, job);
}

static void free_job(void *data)
{
    Job *job = data;
    for (Task *task = job->tasks; task < job->tasks + job->count; task++) {
        g_clear_pointer(&task->bytes, g_bytes_unref);
        g_clear_pointer(&task->tile, street_tile_unref);
        cairo_surface_destroy(task->surface);
        g_free(task->fault);
    }
    g_free(job);
}

StreetLayer *street_layer_new(const TileSource *source, TileLayer *bitmaps, double scale,
                              Wake *wake)
{
    StreetLayer layer = {
        street_stock_new(source), bitmaps, .threads = thread_pool_new(), .scale = scale,
        /* In a window, short jobs keep up with the view. */
        .batch = wake ? (int)MIN(3 * g_get_num_processors(), MOST_TASKS) : MOST_TASKS,
        .language = language_of_names()};
    layer.worker = worker_new(run_job, free_job, layer.threads, wake);
    return g_memdup2(&layer, sizeof layer);
}

void street_layer_free(StreetLayer *layer)
{
    worker_free(layer->worker);
    thread_pool_free(layer->threads);
    street_stock_free(layer->stock);
    g_free(layer->language);
    g_free(layer->fault);
    g_free(layer);
}

StreetStock *street_layer_stock(StreetLayer *layer)
{
    return layer->stock;
}

static void take_results(StreetLayer *layer, const Theme *theme, double now_ms)
{
    Job *job = worker_take(layer->worker);
    for (int i = 0; job && i < job->count; i++) {
        Task *task = &job->tasks[i];
        if (task->bytes)
            street_stock_put(layer->stock, task->id, g_steal_pointer(&task->tile));
        else if (job->theme == theme)
            tile_layer_put(layer->bitmaps, task->id, g_steal_pointer(&task->surface), now_ms);
        if (!layer->fault)
            layer->fault = g_steal_pointer(&task->fault);
    }
    if (job)
        free_job(job);
}

void street_layer_update(StreetLayer *layer, Viewport view, const Theme *theme, double now_ms,
                         GArray *wanted)
{
    take_results(layer, theme, now_ms);
    int level = street_level(view.zoom),
        pixels = (int)ceil(side_of(level, view.zoom) * layer->scale);
    g_autoptr(GArray) squares = tile_squares_by_urgency(view, level);
    Job *job = worker_is_busy(layer->worker) ? NULL : g_new(Job, 1);
    if (job)
        *job = (Job){
            .zoom = view.zoom, .scale = layer->scale, .theme = theme, .language = layer->language};
    g_array_set_size(wanted, 0);
    for (unsigned i = 0; i < squares->len; i++) {
        TileId id = g_array_index(squares, TileSquare, i).id;
        StreetCover cover = street_stock_find(layer->stock, id, wanted);
        /* Where the source has nothing, the bitmap is the built-in map, which hides any stand-in.
         */
        if (tile_layer_side_of(layer->bitmaps, id) != pixels && cover.is_known && job &&
            job->count < layer->batch)
            job->tasks[job->count++] =
                (Task){id, .tile = cover.tile ? street_tile_ref(cover.tile) : NULL,
                       .area = street_stock_area(layer->stock, cover.tile ? cover.tile->id.z : 0)};
    }
    for (Task task = {0}; job && job->count < layer->batch &&
                          street_stock_take_undecoded(layer->stock, &task.id, &task.bytes);)
        job->tasks[job->count++] = task;
    if (job && job->count > 0)
        worker_submit(layer->worker, g_steal_pointer(&job));
    g_free(job);
    street_stock_trim(layer->stock);
}

bool street_layer_is_busy(const StreetLayer *layer)
{
    return worker_is_busy(layer->worker);
}

const char *street_layer_fault(const StreetLayer *layer)
{
    return layer->fault;
}

void street_layer_draw(StreetLayer *layer, cairo_t *cr, Viewport view, const Theme *theme)
{
    g_autoptr(GArray) squares = tile_squares_in(view, street_level(view.zoom), (Pixel){0});
    for (unsigned i = 0; i < squares->len; i++) {
        TileSquare square = g_array_index(squares, TileSquare, i);
        const StreetTile *tile = street_stock_find(layer->stock, square.id, NULL).tile;
        Rect limits = rect_intersection(rect_grown(square.rect, PAGE_OVERLAP_PX),
                                        (Rect){0, 0, view.size.w, view.size.h});
        if (tile)
            draw_square(cr, tile, square.id, square.rect,
                        part_within(street_stock_area(layer->stock, tile->id.z), square.id,
                                    square.rect, limits),
                        view.zoom, theme);
    }
}
