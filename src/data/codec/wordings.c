#include "data/codec/wordings.h"

#include "data/codec/checksum.h"

/* A number is kept with a 1 before its digits, which keeps its leading zeros. */
enum { MOST_DIGITS = 15 };

typedef struct {
    uint8_t wording_count, number_count, count;
} Head;

typedef struct {
    Head head;
    char wordings[MOST_WORDINGS + 1][WORDED_TEXT_SIZE];
    int64_t choices[MOST_WORDED_TEXTS];
    int64_t numbers[MOST_WORDED_NUMBERS][MOST_WORDED_TEXTS]; /* 0 where a text has fewer */
} Parts;

static bool take_apart(const char *text, Parts *parts)
{
    Head *head = &parts->head;
    char *wording = parts->wordings[head->wording_count];
    uint8_t numbers = 0, choice = 0;
    while (*text) {
        if (!is_digit(*text)) {
            *wording++ = *text++;
            continue;
        }
        int64_t number = 1;
        for (int digits = 0; digits < MOST_DIGITS && is_digit(*text); digits++)
            number = 10 * number + (*text++ - '0');
        if (numbers == MOST_WORDED_NUMBERS)
            return false;
        parts->numbers[numbers++][head->count] = number;
        *wording++ = '0';
    }
    *wording = '\0';
    while (strcmp(parts->wordings[choice], parts->wordings[head->wording_count]) != 0)
        choice++;
    if (choice == head->wording_count)
        head->wording_count++;
    head->number_count = MAX(head->number_count, numbers);
    parts->choices[head->count++] = choice;
    return head->wording_count <= MOST_WORDINGS;
}

/* With a number of another text, which keeps the range small. */
static void fill_gaps(int64_t *numbers, size_t count)
{
    int64_t any = 0;
    for (size_t i = 0; i < count && !any; i++)
        any = numbers[i];
    for (size_t i = 0; i < count; i++)
        numbers[i] = numbers[i] ? numbers[i] : any;
}

bool wordings_write(GByteArray *out, const char *texts, size_t size)
{
    Parts parts = {0};
    for (size_t at = 0, length; at < size; at += length + 1) {
        length = strnlen(texts + at, size - at);
        if (at + length == size || length >= WORDED_TEXT_SIZE ||
            parts.head.count == MOST_WORDED_TEXTS || !take_apart(texts + at, &parts))
            return false;
    }
    unsigned start = out->len;
    g_byte_array_append(out, (const uint8_t *)&parts.head, sizeof parts.head);
    for (size_t i = 0; i < parts.head.wording_count; i++)
        g_byte_array_append(out, (uint8_t *)parts.wordings[i],
                            (guint)strlen(parts.wordings[i]) + 1);
    integers_write_bits(out, parts.choices, parts.head.count);
    for (size_t i = 0; i < parts.head.number_count; i++) {
        fill_gaps(parts.numbers[i], parts.head.count);
        integers_write_bits(out, parts.numbers[i], parts.head.count);
    }
    uint32_t checksum = checksum_of_bytes(out->data + start, out->len - start);
    g_byte_array_append(out, (const uint8_t *)&checksum, sizeof checksum);
    return true;
}

bool wordings_open(Wordings *wordings, ByteCursor bytes)
{
    Head head;
    uint32_t checksum;
    if (bytes.end - bytes.at < (ptrdiff_t)sizeof checksum)
        return false;
    bytes.end -= sizeof checksum;
    memcpy(&checksum, bytes.end, sizeof checksum);
    if (checksum != checksum_of_bytes(bytes.at, (size_t)(bytes.end - bytes.at)) ||
        !cursor_take(&bytes, &head, sizeof head) || head.wording_count > MOST_WORDINGS ||
        head.number_count > MOST_WORDED_NUMBERS)
        return false;
    *wordings = (Wordings){head.count, head.wording_count, head.number_count};
    for (size_t i = 0; i < head.wording_count; i++) {
        const uint8_t *end = memchr(bytes.at, 0, (size_t)(bytes.end - bytes.at));
        if (!end)
            return false;
        wordings->wordings[i] = (const char *)bytes.at;
        bytes.at = end + 1;
    }
    bool is_whole = integers_open_bits(&bytes, head.count, &wordings->choices);
    for (size_t i = 0; is_whole && i < head.number_count; i++)
        is_whole = integers_open_bits(&bytes, head.count, &wordings->numbers[i]);
    return is_whole;
}

static char *write_digits(char *at, const char *end, uint64_t number)
{
    char digits[MOST_DIGITS];
    int count = 0;
    for (; number > 1 && count < MOST_DIGITS; number /= 10)
        digits[count++] = (char)('0' + number % 10);
    while (count > 0 && at < end)
        *at++ = digits[--count];
    return at;
}

const char *wordings_text(const Wordings *wordings, size_t index, char buffer[WORDED_TEXT_SIZE])
{
    size_t choice = index < wordings->count ? (size_t)packed_integer(wordings->choices, index)
                                            : SIZE_MAX,
           taken = 0;
    const char *wording = choice < wordings->wording_count ? wordings->wordings[choice] : "";
    char *at = buffer, *end = buffer + WORDED_TEXT_SIZE - 1;
    for (; *wording && at < end; wording++) {
        if (*wording == '0' && taken < wordings->number_count)
            at = write_digits(at, end, (uint64_t)packed_integer(wordings->numbers[taken++], index));
        else
            *at++ = *wording;
    }
    *at = '\0';
    return buffer;
}
