/* Lists of whole numbers, as their distances from the least. All is little-endian. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const uint8_t *at, *end;
} ByteCursor;

/* False, and nothing is taken, if there are too few. */
bool cursor_take(ByteCursor *cursor, void *out, size_t size);

/* For compressing afterwards: all first bytes, then all second bytes, and so on. Numbers that rise
 * or fall steadily are kept as their steps. */
void integers_write_planes(GByteArray *out, const int64_t *values, size_t count);
bool integers_read_planes(ByteCursor *cursor, int64_t *values, size_t count);

/* For reading quickly: as few bits each as the largest needs. Eight bytes beyond the cursor's end
 * must be readable. */
void integers_write_bits(GByteArray *out, const int64_t *values, size_t count);
bool integers_read_bits(ByteCursor *cursor, int64_t *values, size_t count);

/* For 0 to 18. */
int64_t power_of_ten(int exponent);
