#include "draw/map/tile_layer.h"

#include <math.h>

/* A tile stretched more than this is a blur, and the built-in map is the better stand-in. */
enum { MAX_STAND_IN_LEVELS = 5 };

typedef struct {
    int64_t key;
    cairo_surface_t *surface; /* NULL if there is no such tile */
    cairo_surface_t *toned;
    Tone tone;
    double arrived_ms;
    unsigned last_frame;
} Tile;

struct TileLayer {
    GHashTable *tiles;
    unsigned frame;
};

static void tile_free(void *data)
{
    Tile *tile = data;
    cairo_surface_destroy(tile->surface);
    cairo_surface_destroy(tile->toned);
    g_free(tile);
}

TileLayer *tile_layer_new(void)
{
    TileLayer layer = {.tiles =
                           g_hash_table_new_full(g_int64_hash, g_int64_equal, tile_free, NULL)};
    return g_memdup2(&layer, sizeof layer);
}

void tile_layer_free(TileLayer *layer)
{
    g_hash_table_unref(layer->tiles);
    g_free(layer);
}

static Tile *use_tile(TileLayer *layer, TileId id)
{
    Tile *tile = g_hash_table_lookup(layer->tiles, &(int64_t){tile_key(id)});
    if (tile)
        tile->last_frame = layer->frame;
    return tile;
}

void tile_layer_put(TileLayer *layer, TileId id, cairo_surface_t *surface, double now_ms)
{
    const Tile *old = use_tile(layer, id);
    Tile tile = {.key = tile_key(id),
                 .surface = surface,
                 .arrived_ms = old && old->surface ? old->arrived_ms : now_ms,
                 .last_frame = layer->frame};
    g_hash_table_add(layer->tiles, g_memdup2(&tile, sizeof tile));
}

int tile_layer_side_of(TileLayer *layer, TileId id)
{
    const Tile *tile = use_tile(layer, id);
    return tile && tile->surface ? cairo_image_surface_get_width(tile->surface) : 0;
}

void tile_layer_empty(TileLayer *layer)
{
    g_hash_table_remove_all(layer->tiles);
}

void bitmap_make_opaque(cairo_surface_t *surface)
{
    uint32_t *pixels = (uint32_t *)(void *)cairo_image_surface_get_data(surface);
    for (int i = cairo_image_surface_get_width(surface) * cairo_image_surface_get_height(surface);
         i-- > 0;)
        pixels[i] |= 0xff000000;
}

GArray *tile_squares_in(Viewport view, int level, Pixel origin)
{
    GArray *cells = g_array_new(FALSE, FALSE, sizeof(TileSquare));
    WorldBox box = viewport_box(view, -1e-6);
    if (view.projection)
        box = world_box_intersection(box, WHOLE_WORLD);
    int side = 1 << level;
    double cell_px = viewport_world_px(view) / side;
    for (int y = MAX(0, (int)floor(box.north * side)); y < side && y < box.south * side; y++) {
        for (int x = (int)floor(box.west * side); x < box.east * side; x++) {
            Pixel corner = viewport_project(view, (World){(double)x / side, (double)y / side});
            TileSquare cell = {{level, x & (side - 1), y},
                               {origin.x + corner.x, origin.y + corner.y, cell_px, cell_px}};
            g_array_append_val(cells, cell);
        }
    }
    return cells;
}

static TileId ancestor_of(TileId id, int levels)
{
    return (TileId){id.z - levels, id.x >> levels, id.y >> levels};
}

static int compare_distances(const void *first, const void *second)
{
    Pixel a = rect_center(((const TileSquare *)first)->rect),
          b = rect_center(((const TileSquare *)second)->rect);
    double difference = hypot(a.x, a.y) - hypot(b.x, b.y);
    return (difference > 0) - (difference < 0);
}

GArray *tile_squares_by_urgency(Viewport view, int level)
{
    GArray *cells = tile_squares_in(view, level, (Pixel){-view.size.w / 2, -view.size.h / 2});
    g_array_sort(cells, compare_distances);
    return cells;
}

static void request_once(GArray *requested, WantedTile wanted_tile)
{
    for (unsigned i = 0; i < requested->len; i++) {
        if (tile_key(g_array_index(requested, WantedTile, i).id) == tile_key(wanted_tile.id))
            return;
    }
    g_array_append_val(requested, wanted_tile);
}

void tile_layer_list_wanted(TileLayer *layer, Viewport view, int level, int min_level,
                            GArray *requested)
{
    g_autoptr(GArray) cells = tile_squares_by_urgency(view, level);
    g_array_set_size(requested, 0);
    for (unsigned i = 0; i < cells->len; i++) {
        TileId id = g_array_index(cells, TileSquare, i).id;
        const Tile *tile = use_tile(layer, id);
        while (tile && !tile->surface && id.z > min_level) {
            id = ancestor_of(id, 1);
            tile = use_tile(layer, id);
        }
        request_once(requested, (WantedTile){id, tile != NULL});
    }
}

static double opacity_of(const Tile *tile, TileView view)
{
    return !tile || !tile->surface ? 0
           : view.fade_ms > 0      ? clamped((view.now_ms - tile->arrived_ms) / view.fade_ms, 0, 1)
                                   : 1;
}

typedef struct {
    Tile *tile;
    int levels_up;
} Cover;

/* The cell's own tile and its ancestors, from the top of the pile down to the first that hides all
 * under it. Returns how many; `*whole` says whether there is such a one. */
static int find_covers(TileLayer *layer, TileId id, TileView view, Cover *covers, bool *whole)
{
    int count = 0;
    *whole = false;
    for (int up = 0, missing = 0; up <= id.z && missing <= MAX_STAND_IN_LEVELS; up++) {
        Tile *tile = use_tile(layer, ancestor_of(id, up));
        missing += !tile;
        if (!tile || !tile->surface)
            continue;
        covers[count++] = (Cover){tile, up};
        if (opacity_of(tile, view) == 1) {
            *whole = cairo_image_surface_get_format(tile->surface) == CAIRO_FORMAT_RGB24;
            break;
        }
    }
    return count;
}

void tile_layer_find_gaps(TileLayer *layer, TileView view, GArray *gaps)
{
    g_autoptr(GArray) cells = tile_squares_in(view.view, view.level, view.origin);
    g_array_set_size(gaps, 0);
    for (unsigned i = 0; i < cells->len; i++) {
        Cover covers[32];
        bool whole;
        find_covers(layer, g_array_index(cells, TileSquare, i).id, view, covers, &whole);
        if (!whole)
            g_array_append_val(gaps, g_array_index(cells, TileSquare, i).rect);
    }
}

/* Most of the colour goes, and the rest is pressed towards white, or turned over for a dark map. */
static uint32_t muted_pixel(uint32_t pixel, Tone tone)
{
    int alpha = (int)(pixel >> 24),
        channels[] = {(int)(pixel >> 16 & 255), (int)(pixel >> 8 & 255), (int)(pixel & 255)};
    int grey = (77 * channels[0] + 150 * channels[1] + 29 * channels[2]) >> 8;
    int base = tone == TONE_MUTED ? (alpha * 72 + grey * 184) >> 8
                                  : (alpha * 22 + (alpha - grey) * 150) >> 8;
    uint32_t result = (uint32_t)alpha;
    for (int i = 0; i < 3; i++)
        result = result << 8 | (uint32_t)CLAMP(base + (channels[i] - grey) / 4, 0, alpha);
    return result;
}

static cairo_surface_t *toned_surface(Tile *tile, Tone tone)
{
    if (tone == TONE_PLAIN || (tile->toned && tile->tone == tone))
        return tone == TONE_PLAIN ? tile->surface : tile->toned;
    int side = cairo_image_surface_get_width(tile->surface);
    if (!tile->toned)
        tile->toned =
            cairo_image_surface_create(cairo_image_surface_get_format(tile->surface), side, side);
    const uint32_t *from = (uint32_t *)(void *)cairo_image_surface_get_data(tile->surface);
    uint32_t *to = (uint32_t *)(void *)cairo_image_surface_get_data(tile->toned);
    /* Maps are mostly runs of one colour. */
    for (int i = 0; i < side * side; i++)
        to[i] = i > 0 && from[i] == from[i - 1] ? to[i - 1] : muted_pixel(from[i], tone);
    cairo_surface_mark_dirty(tile->toned);
    tile->tone = tone;
    return tile->toned;
}

static void paint_cover(DisplayList *list, Cover cover, TileSquare cell, TileView view)
{
    int parts = 1 << cover.levels_up;
    double side = cairo_image_surface_get_width(cover.tile->surface) / (double)parts;
    Rect part = {cell.id.x % parts * side, cell.id.y % parts * side, side, side};
    paint_image(list, toned_surface(cover.tile, view.tone), part, cell.rect,
                opacity_of(cover.tile, view) * (1 - view.transparency));
}

static void paint_children(TileLayer *layer, DisplayList *list, TileSquare cell, TileView view)
{
    for (int quarter = 0; quarter < 4; quarter++) {
        int right = quarter % 2, down = quarter / 2;
        double half = cell.rect.w / 2;
        TileSquare child = {{cell.id.z + 1, 2 * cell.id.x + right, 2 * cell.id.y + down},
                            {cell.rect.x + right * half, cell.rect.y + down * half, half, half}};
        Tile *tile = use_tile(layer, child.id);
        if (tile && opacity_of(tile, view) == 1)
            paint_cover(list, (Cover){tile, 0}, child, view);
    }
}

static bool meets_any(const GArray *rects, Rect rect)
{
    for (unsigned i = 0; i < rects->len; i++) {
        if (rects_meet(g_array_index(rects, Rect, i), rect_grown(rect, -0.01)))
            return true;
    }
    return false;
}

bool tile_layer_paint(TileLayer *layer, DisplayList *list, TileView view, const GArray *gaps)
{
    g_autoptr(GArray) cells = tile_squares_in(view.view, view.level, view.origin);
    bool fading = false;
    for (unsigned i = 0; i < cells->len; i++) {
        TileSquare cell = g_array_index(cells, TileSquare, i);
        if (gaps && !meets_any(gaps, cell.rect))
            continue;
        Cover covers[32];
        bool whole;
        int count = find_covers(layer, cell.id, view, covers, &whole);
        bool has_own = count > 0 && covers[0].levels_up == 0;
        for (int k = count - 1; k >= has_own; k--)
            paint_cover(list, covers[k], cell, view);
        if (!has_own || opacity_of(covers[0].tile, view) < 1)
            paint_children(layer, list, cell, view);
        if (has_own)
            paint_cover(list, covers[0], cell, view);
        fading |= count > 0 && opacity_of(covers[0].tile, view) < 1;
    }
    return fading;
}

static size_t bytes_of(const Tile *tile)
{
    size_t side = tile->surface ? (size_t)cairo_image_surface_get_width(tile->surface) : 32;
    return side * side * (tile->toned ? 8 : 4);
}

static int compare_uses(const void *first, const void *second)
{
    unsigned a = (*(Tile *const *)first)->last_frame, b = (*(Tile *const *)second)->last_frame;
    return (a < b) - (a > b);
}

void tile_layer_trim(TileLayer *layer, size_t budget_bytes)
{
    guint count;
    g_autofree Tile **tiles = (Tile **)g_hash_table_get_keys_as_array(layer->tiles, &count);
    qsort(tiles, count, sizeof(Tile *), compare_uses);
    size_t unused_bytes = 0;
    for (guint i = 0; i < count; i++) {
        unused_bytes += tiles[i]->last_frame == layer->frame ? 0 : bytes_of(tiles[i]);
        if (unused_bytes > budget_bytes)
            g_hash_table_remove(layer->tiles, tiles[i]);
    }
    layer->frame++;
}
