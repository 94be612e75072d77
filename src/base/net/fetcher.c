#include "base/net/fetcher.h"

#include "base/net/freshness.h"

#include <curl/curl.h>
#include <pthread.h>
#include <stdio.h>

#define USER_AGENT "Glidemap/" GLIDEMAP_VERSION " (desktop map viewer)"

enum { ERROR_PAGE_BYTES = 16384 };

struct Fetcher {
    CURLM *multi;
    FetchLimits limits;
};

struct Request {
    CURL *easy;
    struct curl_slist *headers;
    GByteArray *body;
    FILE *file;
    FileFacts *facts;
    size_t received, max_bytes;
    bool is_for_range;
    void *owner;
};

static void start_curl(void)
{
    curl_global_init(CURL_GLOBAL_DEFAULT);
}

Fetcher *fetcher_new(FetchLimits limits)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, start_curl);
    Fetcher *fetcher = g_new(Fetcher, 1);
    fetcher->multi = curl_multi_init();
    fetcher->limits = limits;
    curl_multi_setopt(fetcher->multi, CURLMOPT_MAX_HOST_CONNECTIONS, (long)MAX_REQUESTS);
    return fetcher;
}

void fetcher_free(Fetcher *fetcher)
{
    curl_multi_cleanup(fetcher->multi);
    g_free(fetcher);
}

static size_t receive(char *bytes, size_t size, size_t count, void *data)
{
    Request *request = data;
    request->received += size * count;
    if (request->received > request->max_bytes)
        return 0;
    if (request->file)
        return fwrite(bytes, 1, size * count, request->file);
    g_byte_array_append(request->body, (const guint8 *)bytes, (guint)(size * count));
    return size * count;
}

Request *fetcher_start(Fetcher *fetcher, const char *url, const HttpBody *stale, void *owner)
{
    Request *request = g_new(Request, 1);
    *request = (Request){.easy = curl_easy_init(),
                         .body = g_byte_array_new(),
                         .max_bytes = fetcher->limits.max_bytes,
                         .owner = owner};
    g_autofree char *condition =
        stale->etag            ? g_strconcat("If-None-Match: ", stale->etag, NULL)
        : stale->last_modified ? g_strconcat("If-Modified-Since: ", stale->last_modified, NULL)
                               : NULL;
    request->headers = condition ? curl_slist_append(NULL, condition) : NULL;
    CURL *easy = request->easy;
    curl_easy_setopt(easy, CURLOPT_URL, url);
    curl_easy_setopt(easy, CURLOPT_HTTPHEADER, request->headers);
    curl_easy_setopt(easy, CURLOPT_USERAGENT, USER_AGENT);
    curl_easy_setopt(easy, CURLOPT_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(easy, CURLOPT_REDIR_PROTOCOLS_STR, "http,https");
    curl_easy_setopt(easy, CURLOPT_FOLLOWLOCATION, 1L);
    curl_easy_setopt(easy, CURLOPT_MAXREDIRS, 4L);
    curl_easy_setopt(easy, CURLOPT_ACCEPT_ENCODING, "");
    curl_easy_setopt(easy, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(easy, CURLOPT_QUICK_EXIT, 1L); /* a cancelled request does not wait for DNS */
    curl_easy_setopt(easy, CURLOPT_PIPEWAIT, (long)(g_ascii_strncasecmp(url, "https", 5) == 0));
    curl_easy_setopt(easy, CURLOPT_CONNECTTIMEOUT, 10L);
    curl_easy_setopt(easy, CURLOPT_TIMEOUT, (long)fetcher->limits.longest);
    curl_easy_setopt(easy, CURLOPT_LOW_SPEED_LIMIT, 100L);
    curl_easy_setopt(easy, CURLOPT_LOW_SPEED_TIME, 60L);
    curl_easy_setopt(easy, CURLOPT_MAXFILESIZE_LARGE, (curl_off_t)fetcher->limits.max_bytes);
    curl_easy_setopt(easy, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(easy, CURLOPT_WRITEDATA, request);
    curl_easy_setopt(easy, CURLOPT_PRIVATE, request);
    curl_multi_add_handle(fetcher->multi, easy);
    return request;
}

void request_write_to(Request *request, FILE *file, FileFacts *facts)
{
    request->file = file;
    request->facts = facts;
    curl_easy_setopt(request->easy, CURLOPT_ACCEPT_ENCODING, "gzip");
    curl_easy_setopt(request->easy, CURLOPT_HTTP_CONTENT_DECODING, 0L);
}

void request_stay_at_address(Request *request)
{
    curl_easy_setopt(request->easy, CURLOPT_FOLLOWLOCATION, 0L);
}

void request_ask_for_range(Request *request, uint64_t offset, uint64_t length)
{
    g_autofree char *range =
        g_strdup_printf("%" G_GUINT64_FORMAT "-%" G_GUINT64_FORMAT, offset, offset + length - 1);
    curl_easy_setopt(request->easy, CURLOPT_RANGE, range);
    curl_easy_setopt(request->easy, CURLOPT_ACCEPT_ENCODING, NULL);
    request->max_bytes = MIN(request->max_bytes, MAX(length, ERROR_PAGE_BYTES));
    request->is_for_range = true;
}

void file_facts_clear(FileFacts *facts)
{
    g_free(facts->url);
    g_free(facts->links);
    g_free(facts->type);
    *facts = (FileFacts){0};
}

static curl_off_t announced_size(const Request *request)
{
    curl_off_t size = -1;
    curl_easy_getinfo(request->easy, CURLINFO_CONTENT_LENGTH_DOWNLOAD_T, &size);
    return size;
}

double request_progress(const Request *request)
{
    curl_off_t done = 0, size = announced_size(request);
    curl_easy_getinfo(request->easy, CURLINFO_SIZE_DOWNLOAD_T, &done);
    return size > 0 ? (double)done / (double)size : 0;
}

void fetcher_cancel(Fetcher *fetcher, Request *request)
{
    curl_multi_remove_handle(fetcher->multi, request->easy);
    curl_easy_cleanup(request->easy);
    curl_slist_free_all(request->headers);
    g_byte_array_unref(request->body);
    g_free(request);
}

void fetcher_wait(Fetcher *fetcher, int timeout_ms)
{
    int running;
    curl_multi_poll(fetcher->multi, NULL, 0, timeout_ms, NULL);
    curl_multi_perform(fetcher->multi, &running);
}

void fetcher_wake(Fetcher *fetcher)
{
    curl_multi_wakeup(fetcher->multi);
}

/* A header that is given several times is one list. */
static char *header_of(CURL *easy, const char *name)
{
    GString *value = g_string_new(NULL);
    struct curl_header *header;
    size_t count = 0;
    for (; count < 8 && curl_easy_header(easy, name, count, CURLH_HEADER, -1, &header) == CURLHE_OK;
         count++)
        g_string_append_printf(value, "%s%.8000s", count ? ", " : "", header->value);
    return g_string_free(value, count == 0);
}

static const char *fault_of(const Fetcher *fetcher, CURLcode result)
{
    switch (result) {
    case CURLE_WRITE_ERROR:
    case CURLE_FILESIZE_EXCEEDED:
        return fetcher->limits.too_large;
    case CURLE_URL_MALFORMAT:
        return "has an address that is not well formed";
    case CURLE_PARTIAL_FILE:
        return "cut its answer off";
    case CURLE_OPERATION_TIMEDOUT:
        return "does not answer";
    case CURLE_TOO_MANY_REDIRECTS:
    case CURLE_UNSUPPORTED_PROTOCOL:
        return "redirects to where we do not follow";
    case CURLE_PEER_FAILED_VERIFICATION:
        return "has a certificate that cannot be trusted";
    default:
        return "cannot be reached";
    }
}

static void read_response(const Request *request, Response *response)
{
    CURL *easy = request->easy;
    g_autofree char *control = header_of(easy, "Cache-Control"),
                    *expires = header_of(easy, "Expires");
    g_autofree char *date = header_of(easy, "Date"), *age = header_of(easy, "Age");
    curl_off_t retry_after = 0;
    curl_easy_getinfo(easy, CURLINFO_RESPONSE_CODE, &response->status);
    curl_easy_getinfo(easy, CURLINFO_RETRY_AFTER, &retry_after);
    response->retry_after = CLAMP(retry_after, 0, DAY);
    response->body = (HttpBody){g_bytes_new(request->body->data, request->body->len),
                                header_of(easy, "ETag"), header_of(easy, "Last-Modified"), 0};
    CacheHeaders headers = {control, expires, date, age};
    Timestamp now = g_get_real_time() / G_USEC_PER_SEC;
    response->storable = freshness_of(headers, now, &response->body.expires);
    response->body.lifetime = lifetime_of(headers, now);
    response->says_lifetime = control || expires;
    g_autofree char *packing = header_of(easy, "Content-Encoding"),
                    *coding = header_of(easy, "Transfer-Encoding");
    long version = 0;
    curl_easy_getinfo(easy, CURLINFO_HTTP_VERSION, &version);
    response->says_length =
        announced_size(request) >= 0 || coding || version >= CURL_HTTP_VERSION_2;
    g_autofree char *range = header_of(easy, "Content-Range");
    if (range && strchr(range, '/')) {
        response->range_start = g_ascii_strtoull(range + strcspn(range, " "), NULL, 10);
        response->whole_size = g_ascii_strtoull(strchr(range, '/') + 1, NULL, 10);
    }
    const char *url = NULL;
    curl_easy_getinfo(easy, CURLINFO_EFFECTIVE_URL, &url);
    if (request->facts)
        *request->facts =
            (FileFacts){g_strdup(url), header_of(easy, "Link"), header_of(easy, "Content-Type"),
                        packing && strcasestr(packing, "gzip")};
}

bool fetcher_take(Fetcher *fetcher, Response *response)
{
    int left;
    const CURLMsg *message = curl_multi_info_read(fetcher->multi, &left);
    if (!message)
        return false;
    char *private;
    curl_easy_getinfo(message->easy_handle, CURLINFO_PRIVATE, &private);
    Request *request = (Request *)(void *)private;
    *response = (Response){.owner = request->owner};
    long status = 0;
    curl_easy_getinfo(request->easy, CURLINFO_RESPONSE_CODE, &status);
    CURLcode result = message->data.result;
    bool is_beyond_range =
        request->is_for_range && (result == CURLE_WRITE_ERROR || result == CURLE_FILESIZE_EXCEEDED);
    if (result == CURLE_OK || (is_beyond_range && status >= 400))
        read_response(request, response);
    else if (is_beyond_range)
        response->fault = IGNORES_RANGES;
    else
        response->fault = fault_of(fetcher, message->data.result);
    fetcher_cancel(fetcher, request);
    return true;
}
