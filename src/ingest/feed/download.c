#include "ingest/feed/download.h"
#include "base/net/backoff.h"
#include "base/net/fetcher.h"
#include "base/net/status.h"
#include "base/stopwatch.h"
#include "ingest/feed/address.h"
#include "ingest/feed/pages.h"
#include "ingest/import/identity.h"
#include "ingest/unpack/archive.h"
#include "ingest/unpack/source.h"

#include <glib/gstdio.h>

#define POLL_MS 100
#define LONGEST_WAIT_MS 30000
enum { TRIES = 3, USUAL_PAGE_ROWS = 1000 };

struct Download {
    char *url, *shown, *file_name, *name, *identity;
    Fetcher *fetcher;
    Source *scratch; /* its path is the file's */
    HttpBody known;
    Backoff backoff;
    bool may_be_cut;
    /* Of the last answer: */
    char *encoding;
    int pages;
    bool rows_may_repeat;
    char *shortfall;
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
    g_free(download->encoding);
    g_free(download->shortfall);
    g_free(download);
}

gboolean wait_until(double when_ms, const ImportProgress *progress, GError **error)
{
    while (!progress->cancel && stopwatch_ms() < when_ms)
        g_usleep((gulong)(1000 * clamped(when_ms - stopwatch_ms(), 1, POLL_MS)));
    return !progress->cancel || fail_as(error, FAILURE_CANCELLED, "cancelled");
}

/* One request, whose body goes to the file at `path`. */
static gboolean receive(Download *download, const Pages *pages, const char *path,
                        ImportProgress *progress, Response *response, FileFacts *facts,
                        GError **error)
{
    g_autoptr(FILE) file = fopen(path, "wbe");
    if (!file)
        return fail_errno(error, "a temporary file");
    bool is_first = pages->count == 0;
    Request *request = fetcher_start(download->fetcher, pages->next,
                                     is_first ? &download->known : &(HttpBody){0}, NULL);
    request_write_to(request, file, facts);
    if (!pages->next_is_ours)
        request_stay_at_address(request);
    while (!fetcher_take(download->fetcher, response)) {
        if (progress->cancel) {
            fetcher_cancel(download->fetcher, request);
            return fail_as(error, FAILURE_CANCELLED, "cancelled");
        }
        if (is_first)
            progress->done = request_progress(request);
        fetcher_wait(download->fetcher, POLL_MS);
    }
    return (fflush(file) == 0 && !ferror(file)) || fail_errno(error, "a temporary file");
}

static gboolean unpack_in_place(const char *path, atomic_bool *cancel, GError **error)
{
    Source *packed = g_memdup2(&(Source){.path = g_strdup(path), .cancel = cancel}, sizeof(Source));
    gboolean ok = archive_gunzip(packed, error) &&
                  (g_rename(packed->path, path) == 0 || fail_errno(error, "a temporary file"));
    source_free(packed);
    return ok;
}

static FetchOutcome outcome_of(const Download *download, const Response *response, bool is_first,
                               GError **error)
{
    long status = response->status;
    if (status == 200 || status == 203 || (status == 204 && !is_first))
        return FETCHED_NEW;
    if (status == 204 ||
        (status == 304 && is_first && (download->known.etag || download->known.last_modified)))
        return FETCHED_SAME;
    g_autofree char *when = response->retry_after
                                ? g_strconcat(", and asks us to wait ",
                                              duration_words(response->retry_after).text, NULL)
                                : g_strdup("");
    if (response->fault)
        fail(error, "the server %s", response->fault);
    else
        fail(error, "the server %s (HTTP %ld)%s", http_status_words(status), status, when);
    return response->fault || status == 202 || status == 408 || status == 429 || status >= 500
               ? FETCH_FAILED
               : FETCH_REFUSED;
}

/* Servers declare a code page out of habit too, so text that is valid UTF-8 is taken as that. */
static char *declared_encoding(const char *type, const char *path)
{
    const char *word = type ? strcasestr(type, "charset=") : NULL;
    g_autoptr(GMappedFile) file = word ? g_mapped_file_new(path, FALSE, NULL) : NULL;
    const char *text = file ? g_mapped_file_get_contents(file) : NULL;
    size_t size = file ? g_mapped_file_get_length(file) : 0;
    if (!text || memchr(text, 0, MIN(size, 2048)) || g_utf8_validate_len(text, size, NULL))
        return NULL;
    word += strlen("charset=");
    word += *word == '"';
    g_autofree char *name = g_strndup(word, strcspn(word, "\"; ")),
                    *probe = g_convert("a", -1, "UTF-8", name, NULL, NULL, NULL);
    if (!probe || strcasestr(name, "utf") || strcasestr(name, "ascii"))
        return NULL;
    return g_strdup(g_ascii_strcasecmp(name, "ISO-8859-1") == 0 ? "WINDOWS-1252" : name);
}

static FetchOutcome fetch_page(Download *download, Pages *pages, ImportProgress *progress,
                               Response *response, GError **error)
{
    bool is_first = pages->count == 0;
    g_autofree char *path = g_strconcat(download->scratch->path, is_first ? NULL : ".page", NULL);
    FileFacts facts = {0};
    *response = (Response){0};
    FetchOutcome outcome = receive(download, pages, path, progress, response, &facts, error)
                               ? outcome_of(download, response, is_first, error)
                               : FETCH_REFUSED;
    if (outcome == FETCHED_NEW && facts.is_gzip && !unpack_in_place(path, &progress->cancel, error))
        outcome = FETCH_FAILED;
    g_autofree char *encoding = outcome == FETCHED_NEW ? declared_encoding(facts.type, path) : NULL;
    if (outcome == FETCHED_NEW &&
        !pages_take(pages, path, &facts, encoding, &progress->cancel, error))
        outcome = FETCH_FAILED;
    if (outcome == FETCHED_NEW && is_first) {
        download->may_be_cut = !response->says_length && !facts.is_gzip;
        g_free(download->encoding);
        download->encoding = g_steal_pointer(&encoding);
        download_forget(download);
        /* That the first page is unchanged says nothing of the others. */
        if (!pages->next) {
            download->known = response->body;
            response->body = (HttpBody){0};
        }
    }
    http_body_clear(&response->body);
    file_facts_clear(&facts);
    if (outcome <= FETCHED_SAME || progress->cancel || !pages_end_if_unsupported(pages, path))
        return outcome;
    g_clear_error(error);
    return FETCHED_NEW;
}

/* A busy server is asked again for the page that it refused. */
static FetchOutcome fetch_patiently(Download *download, Pages *pages, int most_tries,
                                    ImportProgress *progress, Response *response, GError **error)
{
    for (int tries = 1;; tries++) {
        g_autoptr(GError) problem = NULL;
        FetchOutcome outcome = fetch_page(download, pages, progress, response, &problem);
        double wait_ms = greater(1000 * (double)response->retry_after, 400 * tries);
        if (outcome == FETCH_FAILED && tries < most_tries && wait_ms <= LONGEST_WAIT_MS) {
            if (!wait_until(stopwatch_ms() + wait_ms, progress, error))
                return FETCH_REFUSED;
            continue;
        }
        if (problem && pages->count > 0)
            failure_prefix(&problem, "page %d", pages->count + 1);
        if (problem)
            g_propagate_error(error, g_steal_pointer(&problem));
        return outcome;
    }
}

static FetchOutcome fetch_pages(Download *download, int first_tries, ImportProgress *progress,
                                Response *response, GError **error)
{
    Source *scratch = download->scratch;
    if (!source_continue_with(scratch, source_scratch_path(scratch, download->file_name, error)))
        return FETCH_REFUSED;
    g_auto(Pages) pages = pages_make(download->url, scratch->path);
    FetchOutcome outcome = FETCHED_NEW;
    while (pages.next && outcome == FETCHED_NEW) {
        outcome = fetch_patiently(download, &pages, pages.count ? TRIES : first_tries, progress,
                                  response, error);
        if (pages.next)
            progress->done = pages.total ? (double)pages.records / (double)pages.total
                                         : pages.count / (pages.count + 10.0);
    }
    download->pages = pages.count;
    download->rows_may_repeat = pages.may_overlap;
    g_free(download->shortfall);
    download->shortfall = g_steal_pointer(&pages.shortfall);
    if (outcome != FETCHED_NEW || pages.count <= 1)
        return outcome;
    g_clear_pointer(&download->encoding, g_free);
    return page_joiner_finish(pages.joiner, error) ? FETCHED_NEW : FETCH_FAILED;
}

static FetchOutcome fetch(Download *download, int first_tries, ImportProgress *progress,
                          GError **error)
{
    Response response = {0};
    FetchOutcome outcome = fetch_pages(download, first_tries, progress, &response, error);
    if (outcome <= FETCHED_SAME) {
        backoff_succeeded(&download->backoff, stopwatch_ms());
    } else {
        backoff_failed(&download->backoff, outcome == FETCH_REFUSED || response.status == 429,
                       response.retry_after, stopwatch_ms());
        failure_prefix(error, "%s", download->shown);
    }
    return outcome;
}

FetchOutcome download_fetch(Download *download, ImportProgress *progress, GError **error)
{
    return fetch(download, 1, progress, error);
}

gboolean download_whole(Download *download, ImportProgress *progress, GError **error)
{
    return fetch(download, TRIES, progress, error) <= FETCHED_SAME;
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
                               .encoding = download->encoding,
                               .pages = download->pages,
                               .shortfall = download->shortfall,
                               .rows_may_repeat = download->rows_may_repeat,
                               .page_rows = download->pages > 1 ? 0 : USUAL_PAGE_ROWS};
}
