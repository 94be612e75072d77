#include "paint/sprites.h"

#include "base/random.h"
#include "paint/look_draw.h"

#include <math.h>
#include <stddef.h>

#define BUDGET_BYTES (24 << 20)
#define LOOK_BYTES offsetof(Look, text)

G_STATIC_ASSERT(LOOK_BYTES == 7 * sizeof(uint64_t));

struct Sprites {
    GHashTable *table;
    Sprite *last; /* dots come by the thousand, all alike */
    double scale;
    size_t bytes, bytes_in_use;
    unsigned frame;
};

static guint hash_look(gconstpointer data)
{
    uint64_t words[LOOK_BYTES / sizeof(uint64_t)], hash = g_str_hash(((const Look *)data)->text);
    memcpy(words, data, sizeof words);
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        hash = hash_mix(hash + words[i]);
    return (guint)hash;
}

static gboolean looks_equal(gconstpointer a, gconstpointer b)
{
    return memcmp(a, b, LOOK_BYTES) == 0 &&
           g_str_equal(((const Look *)a)->text, ((const Look *)b)->text);
}

static size_t bytes_of(const Sprite *sprite)
{
    return 400 + (size_t)sprite->w * (size_t)sprite->h * 4;
}

static void sprite_free(void *data)
{
    Sprite *sprite = data;
    for (int thread = 0; thread < MAX_PARALLEL_THREADS; thread++)
        g_clear_pointer(&sprite->images[thread], pixman_image_unref);
    g_free(sprite->pixels);
    g_free(sprite);
}

Sprites *sprites_new(double scale)
{
    Sprites sprites = {.table = g_hash_table_new_full(hash_look, looks_equal, sprite_free, NULL),
                       .scale = scale,
                       .frame = 1};
    return g_memdup2(&sprites, sizeof sprites);
}

void sprites_free(Sprites *sprites)
{
    g_hash_table_unref(sprites->table);
    g_free(sprites);
}

Sprite *sprites_find(Sprites *sprites, const Look *look)
{
    if (!sprites->last || !looks_equal(sprites->last, look))
        sprites->last = g_hash_table_lookup(sprites->table, look);
    if (sprites->last && sprites->last->last_frame != sprites->frame) {
        sprites->last->last_frame = sprites->frame;
        sprites->bytes_in_use += bytes_of(sprites->last);
    }
    return sprites->last;
}

Sprite *sprites_draw(Sprites *sprites, Typesetter *typesetter, const Look *look)
{
    size_t text_size = strlen(look->text) + 1;
    Rect extent = look_extent(look);
    double scale = sprites->scale;
    Sprite *sprite = g_malloc(sizeof *sprite + text_size);
    *sprite = (Sprite){
        .look = *look, .x = (int)floor(extent.x * scale), .y = (int)floor(extent.y * scale)};
    sprite->look.text = memcpy(sprite + 1, look->text, text_size);
    sprite->w = (int)clamped(ceil((extent.x + extent.w) * scale) - sprite->x, 1, 16384);
    sprite->h = (int)clamped(ceil((extent.y + extent.h) * scale) - sprite->y, 1, 16384);
    sprite->pixels = g_new0(uint32_t, (size_t)sprite->w * (size_t)sprite->h);

    cairo_surface_t *surface = cairo_image_surface_create_for_data(
        (unsigned char *)sprite->pixels, CAIRO_FORMAT_ARGB32, sprite->w, sprite->h, 4 * sprite->w);
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, -sprite->x, -sprite->y);
    cairo_scale(cr, scale, scale);
    look_draw(cr, typesetter, look);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    g_hash_table_add(sprites->table, sprite);
    sprites->bytes += bytes_of(sprite);
    return sprites_find(sprites, look);
}

pixman_image_t *sprite_image(Sprite *sprite, int thread)
{
    if (!sprite->images[thread])
        sprite->images[thread] = pixman_image_create_bits(PIXMAN_a8r8g8b8, sprite->w, sprite->h,
                                                          sprite->pixels, 4 * sprite->w);
    return sprite->images[thread];
}

static gboolean is_unused(gpointer sprite, gpointer value G_GNUC_UNUSED, gpointer sprites)
{
    return ((Sprite *)sprite)->last_frame != ((Sprites *)sprites)->frame;
}

void sprites_end_frame(Sprites *sprites)
{
    if (sprites->bytes - sprites->bytes_in_use > BUDGET_BYTES) {
        g_hash_table_foreach_remove(sprites->table, is_unused, sprites);
        sprites->bytes = sprites->bytes_in_use;
    }
    sprites->last = NULL;
    sprites->bytes_in_use = 0;
    sprites->frame++;
}
