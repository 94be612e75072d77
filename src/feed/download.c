#include "feed/download.h"
#include "base/stopwatch.h"
#include "feed/address.h"
#include "import/identity.h"
#include "net/backoff.h"
#include "net/fetcher.h"
#include "unpack/source.h"

#define POLL_MS 100
#define LONGEST_WAIT_MS 30000
enum { TRIES = 3, USUAL_PAGE_ROWS = 1000 };

struct Download {
    char *url, *shown, *file_name, *name, *identity;
    Fetcher *fetcher;
    Source *scratch; /* its path is the file's */
    HttpBody known;
    Backoff backoff;
    bool has_next_page, may_be_cut;
};

Download *download_new(const char *url)
{
    Download download = {.url = g_strdup(url),
                         .shown = address_shown(url),
                         .file_name = address_file_name(url),
                         .identity = source_identity(url),
                         .scratch = g_new0(Source, 1),
                         .fetcher = fetcher_new((FetchLimits){(size_t)MAX_DOWNLOAD_GB << 30, HOUR,
                                                              "sent more than the limit of 4 GB"})};
    download.name = import_default_name(download.file_name);
    return g_memdup2(&download, sizeof download);
}

void download_free(Download *download)
{
    fetcher_free(download->fetcher);
    source_free(download->scratch);
    http_body_clear(&download->known);
    g_free(download->url);
    g_free(download->shown);
    g_free(download->file_name);
    g_free(download->name);
    g_free(download->identity);
    g_free(download);
}

gboolean wait_until(double when_ms, const ImportProgress *progress, GError **error)
{
    while (!progress->cancel && stopwatch_ms() < when_ms)
        g_usleep((gulong)(1000 * clamped(when_ms - stopwatch_ms(), 1, POLL_MS)));
    return !progress->cancel || fail_as(error, FAILURE_CANCELLED, "cancelled");
}

static gboolean receive(Download *download, ImportProgress *progress, Response *response,
                        GError **error)
{
    Source *scratch = download->scratch;
    if (!source_continue_with(scratch, source_scratch_path(scratch, download->file_name, error)))
        return FALSE;
    g_autoptr(FILE) file = fopen(scratch->path, "wbe");
    if (!file)
        return fail_errno(error, "a temporary file");
    Request *request = fetcher_start(download->fetcher, download->url, &download->known, NULL);
    request_write_to(request, file);
    while (!fetcher_take(download->fetcher, response)) {
        if (progress->cancel) {
            fetcher_cancel(download->fetcher, request);
            return fail_as(error, FAILURE_CANCELLED, "cancelled");
        }
        progress->done = request_progress(request);
        fetcher_wait(download->fetcher, POLL_MS);
    }
    return (fflush(file) == 0 && !ferror(file)) || fail_errno(error, "a temporary file");
}

static void describe_failure(const Response *response, GError **error)
{
    long status = response->status;
    g_autofree char *when = response->retry_after
                                ? g_strconcat(", and asks us to wait ",
                                              duration_words(response->retry_after).text, NULL)
                                : g_strdup("");
    if (response->fault)
        fail(error, "the server %s", response->fault);
    else
        fail(error, "the server %s (HTTP %ld)%s",
             status == 404 || status == 410   ? "has no such file"
             : status == 401 || status == 403 ? "refuses access"
             : status == 429                  ? "has had too many requests"
             : status >= 500                  ? "has a fault"
                                              : "did not send the whole file",
             status, when);
}

FetchOutcome download_fetch(Download *download, ImportProgress *progress, GError **error)
{
    Response response = {0};
    FetchOutcome outcome = FETCH_FAILED;
    if (!receive(download, progress, &response, error)) {
        outcome = FETCH_REFUSED;
    } else if (response.status == 200) {
        outcome = FETCHED_NEW;
        download_forget(download);
        download->known = response.body;
        response.body = (HttpBody){0};
        download->has_next_page = response.has_next_page;
        download->may_be_cut = !response.says_length;
    } else if (response.status == 204 ||
               (response.status == 304 &&
                (download->known.etag || download->known.last_modified))) {
        outcome = FETCHED_SAME;
    } else {
        outcome = response.fault || response.status == 429 || response.status >= 500
                      ? FETCH_FAILED
                      : FETCH_REFUSED;
        describe_failure(&response, error);
    }
    if (outcome <= FETCHED_SAME) {
        backoff_succeeded(&download->backoff, stopwatch_ms());
    } else {
        backoff_failed(&download->backoff, outcome == FETCH_REFUSED || response.status == 429,
                       response.retry_after, stopwatch_ms());
        failure_prefix(error, "%s", download->shown);
    }
    http_body_clear(&response.body);
    return outcome;
}

gboolean download_whole(Download *download, ImportProgress *progress, GError **error)
{
    for (int tries = 1;; tries++) {
        g_autoptr(GError) problem = NULL;
        FetchOutcome outcome = download_fetch(download, progress, &problem);
        if (outcome <= FETCHED_SAME)
            return TRUE;
        if (outcome == FETCH_REFUSED || tries == TRIES ||
            download_resumes_ms(download) > stopwatch_ms() + LONGEST_WAIT_MS) {
            g_propagate_error(error, g_steal_pointer(&problem));
            return FALSE;
        }
        if (!wait_until(greater(download_resumes_ms(download), stopwatch_ms() + 400 * tries),
                        progress, error))
            return FALSE;
    }
}

double download_resumes_ms(const Download *download)
{
    return download->backoff.paused_until_ms;
}

bool download_may_be_cut(const Download *download)
{
    return download->may_be_cut;
}

void download_forget(Download *download)
{
    http_body_clear(&download->known);
    download->known = (HttpBody){0};
}

void download_fill_request(const Download *download, ImportRequest *request)
{
    request->path = download->scratch->path ? download->scratch->path : "";
    request->origin = (Origin){.shown = download->shown,
                               .name = download->name,
                               .identity = download->identity,
                               .is_partial = download->has_next_page,
                               .page_rows = USUAL_PAGE_ROWS};
}
