/* Texts that differ mostly in their digits, as "Bus 12" and "Bus 407" do. Each distinct wording is
 * kept once, and the numbers in as few bits as they need. Any one text is then quick to get. */
#pragma once

#include "data/codec/integers.h"

enum {
    MOST_WORDINGS = 8,
    MOST_WORDED_NUMBERS = 8,
    MOST_WORDED_TEXTS = 128,
    WORDED_TEXT_SIZE = 256
};

/* Each text is ended by a zero byte. False, and nothing is written, if they are not that much
 * alike. The first byte that is written is at most MOST_WORDINGS. */
bool wordings_write(GByteArray *out, const char *texts, size_t size);

typedef struct {
    size_t count, wording_count, number_count;
    const char *wordings[MOST_WORDINGS]; /* with a 0 for each number */
    PackedIntegers choices, numbers[MOST_WORDED_NUMBERS];
} Wordings;

/* False if they are damaged. They stay where they are, and eight bytes beyond must be readable. */
bool wordings_open(Wordings *wordings, ByteCursor bytes);
/* Empty if there is none. The result is in `buffer`. */
const char *wordings_text(const Wordings *wordings, size_t index, char buffer[WORDED_TEXT_SIZE]);
