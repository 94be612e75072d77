/* Telling damaged bytes from whole ones. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

uint32_t checksum_of_bytes(const uint8_t *bytes, size_t size);

/* Adds a mark and the checksum of the bytes from `start` on. Readers that know nothing of it pass
 * it over. */
void checksum_append(GByteArray *out, size_t start);
/* True too for bytes that have none, as earlier versions wrote them. */
bool checksum_holds(const uint8_t *bytes, size_t size);
