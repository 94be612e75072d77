#include "draw/paint/sprites.h"

#include "base/random.h"
#include "draw/paint/blend.h"
#include "draw/paint/look_draw.h"

#include <math.h>
#include <stddef.h>

#define BUDGET_BYTES (24 << 20)
#define LOOK_BYTES offsetof(Look, text)

enum { RECENT_SLOTS = 256 };

G_STATIC_ASSERT(LOOK_BYTES == 7 * sizeof(uint64_t));

struct Sprites {
    GHashTable *table;
    Sprite *recent[RECENT_SLOTS]; /* dots come by the thousand, in few looks */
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
    const char *a_text = ((const Look *)a)->text, *b_text = ((const Look *)b)->text;
    return memcmp(a, b, LOOK_BYTES) == 0 && *a_text == *b_text &&
           (!*a_text || g_str_equal(a_text, b_text));
}

static size_t bytes_of(const Sprite *sprite)
{
    return 400 + (size_t)sprite->w * (size_t)sprite->h * 4;
}

static void sprite_free(void *data)
{
    Sprite *sprite = data;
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
    Sprite **slot = &sprites->recent[hash_mix((uint64_t)look->fill << 32 |
                                              (uint32_t)(look->w * 4096 + look->radius * 16)) %
                                     RECENT_SLOTS];
    if (*slot && looks_equal(*slot, look))
        return *slot;
    Sprite *sprite = *slot = g_hash_table_lookup(sprites->table, look);
    if (sprite && sprite->last_frame != sprites->frame) {
        sprite->last_frame = sprites->frame;
        sprites->bytes_in_use += bytes_of(sprite);
    }
    return sprite;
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
    sprite->w = (sprite->w + BLEND_GROUP - 1) / BLEND_GROUP * BLEND_GROUP;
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
    memset(sprites->recent, 0, sizeof sprites->recent);
    sprites->bytes_in_use = 0;
    sprites->frame++;
}
