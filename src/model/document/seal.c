#include "model/document/seal.h"

#include "data/store/document_table.h"

#include <assert.h>
#include <string.h>
#include <zlib.h>

/* It is the document's first value, so no cell of the data can be taken for it. */
#define START "The checksum of this Glidemap file: "

enum { CHANGE_COUNTER_AT = 24 /* in SQLite's header */ };

typedef struct {
    uint8_t change_counter[4];
    uint32_t crc; /* of all the rest */
} Seal;

gboolean seal_reserve(sqlite3 *db, GError **error)
{
    char room[sizeof START + sizeof(Seal)] = START;
    return document_put(db, "seal", room, sizeof room, error);
}

/* Returns where it is, or 0 if there is no room for one. */
static size_t work_out(GBytes *image, Seal *seal)
{
    gsize size;
    const uint8_t *bytes = g_bytes_get_data(image, &size),
                  *start = memmem(bytes, size, START, sizeof START);
    size_t at = start ? (size_t)(start - bytes) + sizeof START : 0, after = at + sizeof *seal;
    if (!start || after > size)
        return 0;
    memcpy(seal->change_counter, bytes + CHANGE_COUNTER_AT, sizeof seal->change_counter);
    seal->crc = (uint32_t)crc32_z(crc32_z(0, bytes, at), bytes + after, size - after);
    return at;
}

void seal_write(GBytes *image, FILE *out)
{
    Seal seal;
    size_t at = work_out(image, &seal), after = at + sizeof seal;
    assert(at > 0);
    const uint8_t *bytes = g_bytes_get_data(image, NULL);
    fwrite(bytes, 1, at, out);
    fwrite(&seal, sizeof seal, 1, out);
    fwrite(bytes + after, 1, g_bytes_get_size(image) - after, out);
}

bool seal_is_broken(GBytes *image)
{
    Seal now, written;
    size_t at = work_out(image, &now);
    if (at == 0)
        return false;
    memcpy(&written, (const uint8_t *)g_bytes_get_data(image, NULL) + at, sizeof written);
    return memcmp(now.change_counter, written.change_counter, sizeof now.change_counter) == 0 &&
           now.crc != written.crc;
}
