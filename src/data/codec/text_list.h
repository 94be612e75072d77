/* Some dozens of short texts that are read often, such as the labels of one chunk of the index.
 * They are kept as wordings where they are much alike, and are otherwise compressed. */
#pragma once

#include "data/codec/wordings.h"

/* Each text is ended by a zero byte. */
void text_list_write(GByteArray *out, const char *texts, size_t size);

typedef struct {
    const char *at, *end; /* NULL for wordings */
    size_t index;         /* of the text that is `at` */
    Wordings wordings;
    char buffer[WORDED_TEXT_SIZE];
} TextList;

/* False if they are damaged. They last as long as the bytes, of which eight more must be readable,
 * and until the thread opens others. The id only helps to find a list that was opened before. */
bool text_list_open(TextList *texts, int64_t id, ByteCursor bytes);
/* The indices must not fall. Empty if there is none. The text lasts until the next. */
const char *text_list_at(TextList *texts, size_t index);
