#include "data/codec/compression.h"

#include <zstd.h>

/* Higher levels gain a few percent, and take several times as long. */
enum { LEVEL = 1, LIGHT_LEVEL = -1, PADDING = 8, MAX_PLAIN_BYTES = 1 << 30 };
/* Each match costs about as much to undo, and the short ones save next to nothing. */
enum { SHORTEST_LIGHT_MATCH = 7 };

static void free_compressor(void *context)
{
    ZSTD_freeCCtx(context);
}

static void free_decompressor(void *context)
{
    ZSTD_freeDCtx(context);
}

static void compress_at(int level, GByteArray *out, const void *bytes, size_t size)
{
    static GPrivate own = G_PRIVATE_INIT(free_compressor);
    ZSTD_CCtx *context = g_private_get(&own);
    if (!context) {
        g_private_set(&own, context = ZSTD_createCCtx());
        ZSTD_CCtx_setParameter(context, ZSTD_c_checksumFlag, 1);
    }
    ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel, level);
    ZSTD_CCtx_setParameter(context, ZSTD_c_minMatch,
                           level == LIGHT_LEVEL ? SHORTEST_LIGHT_MATCH : 0);
    size_t start = out->len, room = ZSTD_compressBound(size);
    g_byte_array_set_size(out, (guint)(start + room));
    size_t written = ZSTD_compress2(context, out->data + start, room, bytes, size);
    if (ZSTD_isError(written))
        g_error("cannot compress: %s", ZSTD_getErrorName(written));
    g_byte_array_set_size(out, (guint)(start + written));
}

void compress_onto(GByteArray *out, const void *bytes, size_t size)
{
    compress_at(LEVEL, out, bytes, size);
}

void compress_lightly_onto(GByteArray *out, const void *bytes, size_t size)
{
    compress_at(LIGHT_LEVEL, out, bytes, size);
}

uint8_t *decompress(const uint8_t *bytes, size_t size, size_t *plain_size)
{
    static GPrivate own = G_PRIVATE_INIT(free_decompressor);
    unsigned long long declared = ZSTD_getFrameContentSize(bytes, size);
    if (declared > MAX_PLAIN_BYTES)
        return NULL;
    if (!g_private_get(&own))
        g_private_set(&own, ZSTD_createDCtx());
    g_autofree uint8_t *plain = g_malloc(declared + PADDING);
    *plain_size = declared;
    memset(plain + declared, 0, PADDING);
    return ZSTD_decompressDCtx(g_private_get(&own), plain, declared, bytes, size) == declared
               ? g_steal_pointer(&plain)
               : NULL;
}
