/* Making one file of the pages of an answer: of JSON, or of delimited text. */
#pragma once

#include "ingest/rows/rows.h"

typedef struct PageJoiner PageJoiner;

/* Its work in progress lies beside `path`. */
PageJoiner *page_joiner_new(const char *path);
void page_joiner_free(PageJoiner *joiner);

/* Fails, in the page's own words, if it is not like the others. It may have no rows. `encoding` may
 * be NULL. Free `paging->next`. */
gboolean page_joiner_add(PageJoiner *joiner, const char *page, const char *encoding,
                         atomic_bool *cancel, Paging *paging, GError **error);
int64_t page_joiner_size(const PageJoiner *joiner);
/* Writes the file at its `path`, in UTF-8. */
gboolean page_joiner_finish(PageJoiner *joiner, GError **error);
