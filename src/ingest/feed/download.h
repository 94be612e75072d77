/* What an address gives, as a temporary file. */
#pragma once

#include "ingest/import/request.h"

typedef struct Download Download;

Download *download_new(const char *url);
void download_free(Download *download);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Download, download_free)

typedef enum {
    FETCHED_NEW,
    FETCHED_SAME,  /* the server says that nothing has changed */
    FETCH_FAILED,  /* another try may do better */
    FETCH_REFUSED, /* it will not, by the look of it */
} FetchOutcome;

/* One answer, with all its pages. After the first, it asks only for something newer. */
FetchOutcome download_fetch(Download *download, ImportProgress *progress, GError **error);
/* Asks again a few times if the server is busy. */
gboolean download_whole(Download *download, ImportProgress *progress, GError **error);
/* When the server may be asked again, on the stopwatch. */
double download_resumes_ms(const Download *download);
/* Whether the last answer could have been cut off unnoticed. */
bool download_may_be_cut(const Download *download);
/* The next request asks for the whole, changed or not. */
void download_forget(Download *download);
/* Points the request at the file. Its strings last as long as the download. */
void download_fill_request(const Download *download, ImportRequest *request);

/* False if it is cancelled meanwhile. */
gboolean wait_until(double when_ms, const ImportProgress *progress, GError **error);
