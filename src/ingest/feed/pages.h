/* An answer that comes in pages: where the next one is, and whether all have come. */
#pragma once

#include "base/net/fetcher.h"
#include "ingest/feed/page_joiner.h"

enum { MAX_PAGES = 2000, MAX_DOWNLOAD_GB = 4 };

typedef struct {
    const char *given; /* the user's address */
    char *first_url;   /* where that has led */
    char *next;        /* the address of the next page; NULL after the last */
    bool next_is_ours; /* it is the user's with an offset, and no link of the server's */
    int count, empty_run;
    int64_t records, total; /* so far, and in all; 0 if that is not known */
    int64_t offset, most_records;
    bool may_overlap; /* the server has left rows out of a page, so an offset was a guess */
    GHashTable *seen; /* the addresses and the checksums of the pages */
    PageJoiner *joiner;
    char *shortfall; /* why the next page is not fetched */
} Pages;

/* The first page is to be at `path`, which all of them replace in the end. */
Pages pages_make(const char *given, const char *path);
void pages_clear(Pages *pages);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pages, pages_clear)

/* Takes in the file at `path`, which came from `next`. `encoding` may be NULL. */
gboolean pages_take(Pages *pages, const char *path, const FileFacts *facts, const char *encoding,
                    atomic_bool *cancel, GError **error);
/* If the file, which came in the place of the second page, says that the server cannot page, the
 * first page is the last. */
bool pages_end_if_unsupported(Pages *pages, const char *path);
