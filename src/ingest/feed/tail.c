#include "ingest/feed/tail.h"
#include "base/stopwatch.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_BYTES = 64 << 10, BATCH_BYTES = 16 << 20, MARK_BYTES = 1 << 20, MAX_PENDING_MB = 256 };
/* A file that took the place of a deleted one, and was then left alone, is whole without a last
 * line end. After one that was renamed, it is a log that has been rotated, and goes on. */
#define SETTLED_MS 1000

struct Tail {
    char *path;
    int file;         /* -1 while it is not open */
    struct stat seen; /* when it was last read */
    bool is_pipe, is_closed, is_replacement, is_behind, is_due;
    off_t offset;
    GString *mark; /* the bytes before the offset, which show whether it was written anew */
    double changed_ms;
    Lines lines;
};

Tail *tail_new(const char *path)
{
    Tail tail = {
        .path = g_strdup(path), .file = -1, .mark = g_string_new(NULL), .lines = lines_make()};
    return g_memdup2(&tail, sizeof tail);
}

void tail_free(Tail *tail)
{
    if (tail->file >= 0)
        close(tail->file);
    lines_clear(&tail->lines);
    g_string_free(tail->mark, TRUE);
    g_free(tail->path);
    g_free(tail);
}

bool tail_has_ended(const Tail *tail)
{
    return tail->is_closed && !tail->is_due;
}

bool tail_is_behind(const Tail *tail)
{
    return tail->is_behind;
}

static void start_over(Tail *tail)
{
    lines_start_over(&tail->lines);
    tail->offset = 0;
    g_string_truncate(tail->mark, 0);
}

static gboolean open_file(Tail *tail, GError **error)
{
    bool is_input = g_str_equal(tail->path, "-");
    struct stat status;
    int file = is_input ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                        : open(tail->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0)
        return fail_errno(error, tail->path);
    tail->is_replacement =
        tail->file >= 0 && fstat(tail->file, &status) == 0 && status.st_nlink == 0;
    if (tail->file >= 0)
        close(tail->file);
    tail->file = file;
    tail->seen = (struct stat){0};
    start_over(tail);
    if (fstat(file, &status) != 0)
        return fail_errno(error, tail->path);
    tail->is_pipe = is_input || !S_ISREG(status.st_mode);
    return TRUE;
}

static gboolean read_batch(Tail *tail, GError **error)
{
    char block[READ_BYTES];
    size_t total = 0;
    while (total < BATCH_BYTES &&
           (!tail->is_pipe || poll(&(struct pollfd){tail->file, POLLIN, 0}, 1, total > 0) > 0)) {
        ssize_t count = tail->is_pipe ? read(tail->file, block, sizeof block)
                                      : pread(tail->file, block, sizeof block, tail->offset);
        if (count < 0 && errno != EAGAIN && errno != EINTR)
            return fail_errno(error, tail->path);
        tail->is_closed = tail->is_pipe && count == 0;
        tail->is_due |= count > 0 || tail->is_closed;
        if (count <= 0)
            break;
        g_string_append_len(tail->lines.pending, block, count);
        tail->offset += count;
        total += (size_t)count;
        if (!tail->is_pipe)
            g_string_append_len(tail->mark, block, count);
        if (tail->is_pipe && count < READ_BYTES &&
            stopwatch_ms() > tail->changed_ms + SETTLED_MS / 4.0)
            break;
    }
    g_string_erase(tail->mark, 0, (gssize)(tail->mark->len - MIN(tail->mark->len, MARK_BYTES)));
    tail->is_behind = total >= BATCH_BYTES;
    return TRUE;
}

static bool is_written_anew(const Tail *tail, const struct stat *now)
{
    g_autofree char *bytes = g_malloc(tail->mark->len + 1);
    return now->st_size < tail->offset ||
           (now->st_size == tail->seen.st_size && !tail->is_behind) ||
           pread(tail->file, bytes, tail->mark->len, tail->offset - (off_t)tail->mark->len) !=
               (ssize_t)tail->mark->len ||
           memcmp(bytes, tail->mark->str, tail->mark->len) != 0;
}

static gboolean read_file(Tail *tail, GError **error)
{
    struct stat now;
    if (fstat(tail->file, &now) != 0)
        return fail_errno(error, tail->path);
    bool is_same = now.st_size == tail->seen.st_size &&
                   now.st_mtim.tv_sec == tail->seen.st_mtim.tv_sec &&
                   now.st_mtim.tv_nsec == tail->seen.st_mtim.tv_nsec;
    if (is_same && !tail->is_behind)
        return TRUE;
    if (!is_same && (tail->lines.layout == LAYOUT_WHOLE || is_written_anew(tail, &now)))
        start_over(tail);
    tail->seen = now;
    tail->changed_ms = stopwatch_ms();
    return read_batch(tail, error);
}

/* The writer of a log that is rotated goes on with the old file for a while, so that is read to its
 * end, and for as long as the new one is empty. */
static gboolean notice_replacement(Tail *tail, GError **error)
{
    struct stat named;
    if (stat(tail->path, &named) != 0)
        return fail_errno(error, tail->path);
    if ((named.st_ino == tail->seen.st_ino && named.st_dev == tail->seen.st_dev) ||
        (S_ISREG(named.st_mode) && named.st_size == 0))
        return TRUE;
    return read_file(tail, error) &&
           (tail->is_due || (open_file(tail, error) && (tail->is_pipe || read_file(tail, error))));
}

static gboolean gather(Tail *tail, GError **error)
{
    if (tail->file < 0 && !open_file(tail, error))
        return FALSE;
    if (tail->is_due && (tail->lines.pending->len > BATCH_BYTES || tail->is_closed))
        return TRUE;
    if (!tail->is_pipe)
        return read_file(tail, error) && (tail->is_due || notice_replacement(tail, error));
    tail->changed_ms = stopwatch_ms();
    return tail->is_closed || read_batch(tail, error);
}

static gboolean import_gathered(Tail *tail, Target *target, Origin origin, bool is_final,
                                GError **error)
{
    Lines *lines = &tail->lines;
    if (lines->pending->len > (size_t)MAX_PENDING_MB << 20) {
        tail->is_closed = true;
        return fail(error,
                    "%s: more than the limit of %d MB has come with no line that can be read",
                    origin.shown, MAX_PENDING_MB);
    }
    if (lines->layout == LAYOUT_WHOLE)
        lines->layout = layout_of(tail->path, lines->pending->str, lines->pending->len);
    if (lines->layout != LAYOUT_WHOLE || tail->is_closed)
        return lines_import(lines, target, origin, is_final, error);
    if (tail->is_pipe)
        return TRUE;
    tail->is_behind = false;
    start_over(tail);
    return target_import(target, tail->path, origin, error);
}

TailOutcome tail_import(Tail *tail, Target *target, Origin origin, GError **error)
{
    if (!gather(tail, error))
        return TAIL_FAILED;
    bool has_settled = tail->is_replacement && !tail->is_due && tail->lines.pending->len > 0 &&
                       stopwatch_ms() > tail->changed_ms + SETTLED_MS;
    if (!tail->is_due && !has_settled)
        return TAIL_QUIET;
    tail->is_replacement &= !has_settled;
    gboolean ok = import_gathered(tail, target, origin, tail->is_closed || has_settled, error);
    /* What the store could not take is offered again, even if nothing more comes. */
    tail->is_due = !ok && g_error_matches(*error, GLIDEMAP_ERROR, FAILURE_STORE);
    return ok ? TAIL_READ : TAIL_FAILED;
}
