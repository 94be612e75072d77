/* An answer that comes in pages: where the next one is, and joining them into one file. */
#pragma once

#include "base/net/fetcher.h"
#include "ingest/unpack/source.h"

enum { MAX_PAGES = 2000 };

typedef struct {
    const char *given; /* the user's address */
    int count;
    int64_t records, total; /* so far, and in all; 0 if that is not known */
    char *last_checksum;
    const char *shortfall; /* why the next page is not fetched */
} Pages;

void pages_clear(Pages *pages);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pages, pages_clear)

char *pages_first_address(const char *given);
/* Takes in the page that is the file at `path`. Unless it is the first, it is added to the file at
 * `joined`. Sets `*next` to NULL after the last. */
gboolean pages_take(Pages *pages, const char *path, const FileFacts *facts, const char *joined,
                    atomic_bool *cancel, char **next, GError **error);
