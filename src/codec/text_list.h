/* Some dozens of short texts that are read often, such as the labels of one chunk of the index. */
#pragma once

#include "codec/integers.h"

/* Each text is ended by a zero byte. */
void text_list_write(GByteArray *out, const char *texts, size_t size);

typedef struct {
    const char *at, *end;
    size_t index; /* of the text that is `at` */
} TextList;

/* False if they are damaged. They last until the thread opens others. The id only helps to find a
 * list that was opened before. */
bool text_list_open(TextList *texts, int64_t id, ByteCursor bytes);
/* The indices must not fall. Empty if there is none. */
const char *text_list_at(TextList *texts, size_t index);
