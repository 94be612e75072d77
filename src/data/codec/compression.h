/* zstd, with a checksum. Safe to call from any thread. */
#pragma once

#include <glib.h>
#include <stdint.h>

void compress_onto(GByteArray *out, const void *bytes, size_t size);
/* For a few thousand bytes that are read often: without the Huffman table, whose building would
 * take most of the time. */
void compress_lightly_onto(GByteArray *out, const void *bytes, size_t size);
/* NULL if it is damaged. The result has eight zero bytes after its `*plain_size`. */
uint8_t *decompress(const uint8_t *bytes, size_t size, size_t *plain_size);
