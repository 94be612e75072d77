#include "data/codec/checksum.h"

#include "base/random.h"

#include <string.h>

static const uint8_t MARK[] = {0xc5, 'G', 'l', 's', 'u', 'm'};

uint32_t checksum_of_bytes(const uint8_t *bytes, size_t size)
{
    uint64_t sum = size, word;
    for (; size >= sizeof word; bytes += sizeof word, size -= sizeof word) {
        memcpy(&word, bytes, sizeof word);
        sum = hash_mix(sum + word);
    }
    word = 0;
    memcpy(&word, bytes, size);
    return (uint32_t)hash_mix(sum + word);
}

void checksum_append(GByteArray *out, size_t start)
{
    uint32_t sum = checksum_of_bytes(out->data + start, out->len - start);
    g_byte_array_append(g_byte_array_append(out, (const uint8_t *)&sum, sizeof sum), MARK,
                        sizeof MARK);
}

bool checksum_holds(const uint8_t *bytes, size_t size)
{
    uint32_t sum;
    if (size < sizeof sum + sizeof MARK ||
        memcmp(bytes + size - sizeof MARK, MARK, sizeof MARK) != 0)
        return true;
    size -= sizeof sum + sizeof MARK;
    memcpy(&sum, bytes + size, sizeof sum);
    return sum == checksum_of_bytes(bytes, size);
}
