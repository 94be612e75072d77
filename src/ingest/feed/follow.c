#include "ingest/feed/follow.h"
#include "base/stopwatch.h"
#include "ingest/feed/address.h"
#include "ingest/feed/download.h"
#include "ingest/feed/lines.h"
#include "ingest/feed/tail.h"
#include "ingest/import/identity.h"

#include <unistd.h>

#define LOOK_EVERY_MS 100.0
/* Between two imports from a source that never pauses, so that transitions have time to play. */
#define BETWEEN_BATCHES_MS 350.0

struct Follower {
    Target target;
    Download *download; /* or else: */
    Tail *tail;
    char *shown, *name, *identity;
    double every_ms, due_ms;
    bool is_done, has_answered;
};

static ImportRequest request_of(const Follower *follower)
{
    ImportRequest request = {.progress = follower->target.progress,
                             .origin = {follower->shown, follower->name, follower->identity}};
    if (follower->download)
        download_fill_request(follower->download, &request);
    return request;
}

Follower *follower_new(Store *store, const FollowRequest *request, ImportProgress *progress,
                       GError **error)
{
    g_autoptr(Follower) follower = g_new0(Follower, 1);
    const char *source = request->source;
    bool is_input = g_str_equal(source, "-");
    g_autofree char *path = !is_input                ? g_canonicalize_filename(source, NULL)
                            : request->starts_afresh ? g_uuid_string_random()
                                                     : g_strdup(source);
    if (is_address(source)) {
        follower->download = download_new(source);
    } else {
        follower->tail = tail_new(source);
        follower->shown = request_shown_name(&(ImportRequest){.path = source});
        follower->name = import_default_name(source);
        follower->identity = source_identity(path);
    }
    follower->every_ms =
        1000 * (double)(request->every || !follower->download ? request->every : MINUTE);
    ImportRequest whole = request_of(follower);
    whole.path = source;
    whole.options = request->options;
    whole.progress = progress;
    return target_init(&follower->target, store, &whole, error) ? g_steal_pointer(&follower) : NULL;
}

void follower_free(Follower *follower)
{
    target_clear(&follower->target);
    g_clear_pointer(&follower->download, download_free);
    g_clear_pointer(&follower->tail, tail_free);
    g_free(follower->shown);
    g_free(follower->name);
    g_free(follower->identity);
    g_free(follower);
}

const Target *follower_target(const Follower *follower)
{
    return &follower->target;
}

bool follower_is_done(const Follower *follower)
{
    return follower->is_done;
}

/* An answer of no stated length may have been cut within its last line. */
static gboolean drop_unended_line(const char *path, GError **error)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, error);
    if (!file)
        return FALSE;
    const char *text = g_mapped_file_get_contents(file);
    size_t size = g_mapped_file_get_length(file);
    if (size == 0 || layout_of(path, text, size) != LAYOUT_TABLE)
        return TRUE;
    while (text[size - 1] != '\n')
        size--;
    return truncate(path, (off_t)size) == 0 || fail_errno(error, "a temporary file");
}

static gboolean ask_address(Follower *follower, bool *may_pass, GError **error)
{
    Download *download = follower->download;
    double asked_ms = stopwatch_ms();
    FetchOutcome outcome = download_fetch(download, follower->target.progress, error);
    follower->due_ms = greater(asked_ms + follower->every_ms, download_resumes_ms(download));
    *may_pass = outcome == FETCH_FAILED;
    if (outcome != FETCHED_NEW)
        return outcome == FETCHED_SAME;
    ImportRequest request = {.progress = follower->target.progress};
    download_fill_request(download, &request);
    gboolean ok = (!download_may_be_cut(download) || drop_unended_line(request.path, error)) &&
                  target_import(&follower->target, request.path, request.origin, error);
    /* Or the server would say next time that we have it already. */
    if (!ok || download_may_be_cut(download))
        download_forget(download);
    return ok;
}

static gboolean read_tail(Follower *follower, GError **error)
{
    TailOutcome outcome = TAIL_QUIET;
    while (outcome == TAIL_QUIET) {
        if (!wait_until(follower->due_ms, follower->target.progress, error))
            return FALSE;
        double started_ms = stopwatch_ms();
        outcome =
            tail_import(follower->tail, &follower->target, request_of(follower).origin, error);
        follower->due_ms =
            tail_is_behind(follower->tail) && outcome == TAIL_READ
                ? 0
                : started_ms + greater(follower->every_ms,
                                       outcome == TAIL_QUIET ? LOOK_EVERY_MS : BETWEEN_BATCHES_MS);
    }
    return outcome == TAIL_READ;
}

gboolean follower_next_round(Follower *follower, GError **error)
{
    Target *target = &follower->target;
    bool may_pass = false;
    target->has_changes = false;
    g_string_truncate(target->summary, 0);
    g_string_truncate(target->remarks, 0);
    gboolean ok = follower->tail ? read_tail(follower, error)
                                 : wait_until(follower->due_ms, target->progress, error) &&
                                       ask_address(follower, &may_pass, error);
    may_pass |= target->dataset || follower->has_answered ||
                g_error_matches(*error, GLIDEMAP_ERROR, FAILURE_STORE);
    follower->is_done =
        target->progress->cancel || (follower->tail && tail_has_ended(follower->tail)) ||
        (!ok && (!may_pass || g_error_matches(*error, GLIDEMAP_ERROR, FAILURE_USAGE)));
    follower->has_answered |= ok;
    return ok;
}
