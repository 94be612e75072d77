#include "draw/tiles/packing.h"

#include <brotli/decode.h>
#include <stdbool.h>
#include <zlib.h>
#include <zstd.h>

static bool undo_gzip(const uint8_t *bytes, size_t size, uint8_t *out, size_t *length)
{
    z_stream stream = {.next_in = (Bytef *)bytes,
                       .avail_in = (uInt)size,
                       .next_out = out,
                       .avail_out = (uInt)*length};
    bool ok =
        inflateInit2(&stream, MAX_WBITS + 16) == Z_OK && inflate(&stream, Z_FINISH) == Z_STREAM_END;
    *length = stream.total_out;
    inflateEnd(&stream);
    return ok;
}

GBytes *packing_undo(GBytes *data, Packing packing)
{
    size_t size, length = MAX_UNPACKED_TILE_BYTES;
    const uint8_t *bytes = g_bytes_get_data(data, &size);
    if (size >= 4 && packing != PACKING_BROTLI)
        packing = memcmp(bytes, "\x1f\x8b\x08", 3) == 0       ? PACKING_GZIP
                  : memcmp(bytes, "\x28\xb5\x2f\xfd", 4) == 0 ? PACKING_ZSTD
                                                              : packing;
    if (size == 0 || packing <= PACKING_NONE)
        return g_bytes_ref(data);
    /* Only the pages that are written to take memory. */
    g_autofree uint8_t *out = g_malloc(length);
    bool ok =
        packing == PACKING_GZIP ? undo_gzip(bytes, size, out, &length)
        : packing == PACKING_BROTLI
            ? BrotliDecoderDecompress(size, bytes, &length, out) == BROTLI_DECODER_RESULT_SUCCESS
            : !ZSTD_isError(length = ZSTD_decompress(out, length, bytes, size));
    return ok ? g_bytes_new(out, length) : NULL;
}
