#include "data/codec/text_list.h"

#include "base/random.h"
#include "data/codec/compression.h"

void text_list_write(GByteArray *out, const char *texts, size_t size)
{
    if (!wordings_write(out, texts, size))
        compress_lightly_onto(out, texts, size);
}

/* One step of a pan or of playback has mostly the lists of the last, so each thread keeps some
 * texts. They are known by their bytes, as an id is used again after an append. */
enum { REMEMBERED_TEXTS = 512 };

typedef struct {
    uint8_t *packed, *plain;
    size_t packed_size, plain_size;
} KnownTexts;

static void known_texts_free(void *all)
{
    for (KnownTexts *known = all; known < (KnownTexts *)all + REMEMBERED_TEXTS; known++) {
        g_free(known->packed);
        g_free(known->plain);
    }
    g_free(all);
}

static bool open_compressed(TextList *texts, int64_t id, ByteCursor bytes)
{
    static GPrivate own = G_PRIVATE_INIT(known_texts_free);
    if (!g_private_get(&own))
        g_private_set(&own, g_new0(KnownTexts, REMEMBERED_TEXTS));
    KnownTexts *known =
        (KnownTexts *)g_private_get(&own) + hash_mix((uint64_t)id) % REMEMBERED_TEXTS;
    size_t size = (size_t)(bytes.end - bytes.at);
    if (!known->plain || known->packed_size != size || memcmp(known->packed, bytes.at, size) != 0) {
        g_free(known->packed);
        g_free(known->plain);
        *known = (KnownTexts){g_memdup2(bytes.at, size), .packed_size = size};
        known->plain = decompress(bytes.at, size, &known->plain_size);
    }
    if (!known->plain)
        return false;
    texts->at = (char *)known->plain;
    texts->end = texts->at + known->plain_size;
    return true;
}

bool text_list_open(TextList *texts, int64_t id, ByteCursor bytes)
{
    texts->at = texts->end = NULL;
    texts->index = 0;
    /* What zstd writes starts with a greater byte. */
    return bytes.at < bytes.end && *bytes.at <= MOST_WORDINGS
               ? wordings_open(&texts->wordings, bytes)
               : open_compressed(texts, id, bytes);
}

static size_t zero_bytes_in(const char *eight)
{
    const uint64_t low = 0x7f7f7f7f7f7f7f7fU;
    uint64_t word;
    memcpy(&word, eight, sizeof word);
    return (~(((word & low) + low) | word | low) >> 7) * 0x0101010101010101U >> 56;
}

/* Eight bytes at a time, as most texts of a list are passed over. */
const char *text_list_at(TextList *texts, size_t index)
{
    const char *at = texts->at;
    if (!at)
        return wordings_text(&texts->wordings, index, texts->buffer);
    size_t passed = texts->index;
    for (; texts->end - at >= 8 && passed + zero_bytes_in(at) < index; at += 8)
        passed += zero_bytes_in(at);
    for (; passed < index && at < texts->end; passed++)
        at += strlen(at) + 1;
    at = MIN(at, texts->end);
    texts->at = at;
    texts->index = passed;
    return at;
}
