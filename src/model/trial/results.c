#include "model/trial/results.h"

#include "base/failure.h"
#include "base/number.h"
#include "ingest/read/table.h"
#include "ingest/unpack/identify.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <math.h>
#include <sys/file.h>
#include <unistd.h>

static const char HEADER[] =
    TRIAL_ORDER_HEADER ",participant,answer,correct,response_ms,slowest_frame_ms,labels,added,"
                       "removed,moved,overlaps,duration_ms,other_style,design\n";

/* Those that are read. The last three may be missing. */
enum {
    TRIAL,
    STYLE,
    TASK,
    PARTICIPANT,
    ANSWER,
    CORRECT,
    RESPONSE,
    OVERLAPS,
    OTHER,
    DESIGN,
    FIELDS
};
static const char *const FIELD_NAMES[FIELDS] = {
    "trial",   "style",       "task",     "participant", "answer",
    "correct", "response_ms", "overlaps", "other_style", "design"};
enum { MAX_RESULTS = 1000000 };

void trial_describe(const Trial *trial, GString *out)
{
    g_string_append_printf(out, "%u,%s,%s,%u", trial->number, trial->style->name,
                           TASK_NAMES[trial->task], trial->material->number);
}

Results results_make(void)
{
    return (Results){g_array_new(FALSE, FALSE, sizeof(Result)),
                     .lines = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free)};
}

void results_clear(Results *results)
{
    g_array_unref(results->rows);
    g_hash_table_unref(results->lines);
    g_free(results->design);
    g_free(results->first_line);
}

/* Returns the first field that makes no sense, or FIELDS. */
static int parse_result(const char *const *cells, Result *result)
{
    *result = (Result){.style = style_find(cells[STYLE]),
                       .other = style_find(cells[OTHER]),
                       .preferred = style_find(cells[ANSWER]),
                       .is_correct = g_str_equal(cells[CORRECT], "1") ||
                                     g_ascii_strcasecmp(cells[CORRECT], "true") == 0,
                       .overlaps = NAN};
    while (result->task < TASK_COUNT && !g_str_equal(cells[TASK], TASK_NAMES[result->task]))
        result->task++;
    bool prefers = result->task == TASK_PREFER,
         is_wrong =
             g_str_equal(cells[CORRECT], "0") || g_ascii_strcasecmp(cells[CORRECT], "false") == 0;
    const bool are_sound[FIELDS] = {
        [TRIAL] = number_parse_whole(cells[TRIAL], 1, MAX_PARTICIPANT, &result->trial),
        [STYLE] = result->style,
        [TASK] = result->task < TASK_COUNT,
        [PARTICIPANT] =
            number_parse_whole(cells[PARTICIPANT], 1, MAX_PARTICIPANT, &result->participant),
        [ANSWER] = !prefers || !result->other || result->preferred == result->style ||
                   result->preferred == result->other,
        [CORRECT] = prefers || result->is_correct || is_wrong,
        [RESPONSE] = number_parse(cells[RESPONSE], 0, 1e12, &result->response_ms),
        [OVERLAPS] = !*cells[OVERLAPS] || number_parse(cells[OVERLAPS], 0, 1e12, &result->overlaps),
        [OTHER] = !prefers || (result->other && result->other != result->style),
        [DESIGN] = true};
    int field = 0;
    while (field < FIELDS && are_sound[field])
        field++;
    return field;
}

static gboolean add_result(Results *results, const char *const *cells, const char *place,
                           GError **error)
{
    Result result;
    int field = parse_result(cells, &result);
    if (field < FIELDS)
        return fail(error, "%s: the line is damaged: its %s cannot be \"%.40s\"", place,
                    FIELD_NAMES[field], cells[field]);
    if (!results->design) {
        results->design = g_strdup(cells[DESIGN]);
        results->first_line = g_strdup(place);
    }
    if (!g_str_equal(results->design, cells[DESIGN]))
        return fail(error,
                    "%s: its design is not that of %s\n  the script, the styles or the timing "
                    "differed, so the results cannot be mixed",
                    place, results->first_line);
    g_autofree char *key = g_strdup_printf("%d %d", result.participant, result.trial);
    const char *earlier = g_hash_table_lookup(results->lines, key);
    if (earlier)
        return fail(error, "%s: participant %d has answered trial %d already, in %s", place,
                    result.participant, result.trial, earlier);
    if (results->rows->len == MAX_RESULTS)
        return fail(error, "%s: there are more than %s answers", place,
                    count_text(MAX_RESULTS).text);
    g_hash_table_insert(results->lines, g_steal_pointer(&key), g_strdup(place));
    g_array_append_val(results->rows, result);
    return TRUE;
}

static gboolean read_table(Results *results, Table *table, const char *path, GError **error)
{
    int columns[FIELDS];
    for (int field = 0; field < FIELDS; field++) {
        columns[field] = table_find(table, FIELD_NAMES[field]);
        if (columns[field] == NO_COLUMN && field < OVERLAPS)
            return fail(
                error,
                "%s: line %d: it has no column \"%s\", so it is no file of a trial's results", path,
                table->rows_above + 1, FIELD_NAMES[field]);
    }
    for (Row row; table_next(table, &row, error) || fail_at(error, "%s", path);) {
        if (!row.cells)
            return TRUE;
        const char *cells[FIELDS];
        for (int field = 0; field < FIELDS; field++)
            cells[field] = columns[field] == NO_COLUMN ? "" : row.cells[columns[field]];
        g_autofree char *place = g_strdup_printf("%s: line %" PRId64, path, row.line);
        if (row.count > (size_t)table->column_count ||
            (columns[DESIGN] != NO_COLUMN && !*cells[DESIGN]))
            return fail(error, "%s: the line is damaged: it has too %s cells", place,
                        *cells[DESIGN] ? "many" : "few");
        if (!add_result(results, cells, place, error))
            return FALSE;
    }
    return FALSE;
}

static bool has_only_its_header(const char *path)
{
    char start[sizeof HEADER + 1] = "";
    g_autoptr(FILE) file = g_file_test(path, G_FILE_TEST_IS_REGULAR) ? fopen(path, "re") : NULL;
    return file && fread(start, 1, sizeof HEADER, file) > 0 && g_str_equal(start, HEADER);
}

gboolean results_read(Results *results, const char *path, GError **error)
{
    if (has_only_its_header(path))
        return TRUE;
    g_autoptr(GString) notes = g_string_new(NULL);
    Source *source = source_open(path, NULL, NULL, NULL, notes, error);
    Table *table = source ? table_open(source, &(ReadOptions){0}, notes, error) : NULL;
    gboolean ok = table ? read_table(results, table, path, error) : fail_at(error, "%s", path);
    g_clear_pointer(&table, table_free);
    g_clear_pointer(&source, source_free);
    return ok;
}

struct ResultsLog {
    int file;
    char *path, *design;
    int participant;
    Results earlier;
};

/* Whole or not at all. */
static gboolean append(const ResultsLog *log, const char *text, GError **error)
{
    off_t size = lseek(log->file, 0, SEEK_END);
    errno = ENOSPC;
    if (write(log->file, text, strlen(text)) == (ssize_t)strlen(text) && fsync(log->file) == 0)
        return TRUE;
    failure_from_errno(error, log->path);
    return ftruncate(log->file, size) == 0 ? FALSE : fail_at(error, "its last line is cut short");
}

static gboolean go_on_with(ResultsLog *log, off_t size, GError **error)
{
    char start[sizeof HEADER] = "", last = '\0';
    if (pread(log->file, start, sizeof start - 1, 0) < 0 ||
        pread(log->file, &last, 1, size - 1) < 0)
        return fail_errno(error, log->path);
    if (!g_str_equal(start, HEADER))
        return fail(error, "%s is there already, and is not as a trial wrote it; it is left alone",
                    log->path);
    if (!results_read(&log->earlier, log->path, error))
        return FALSE;
    if (log->earlier.design && !g_str_equal(log->earlier.design, log->design))
        return fail(
            error,
            "%s has the results of another script, or of other styles or timings; name a new file",
            log->path);
    return last == '\n' || append(log, "\n", error);
}

ResultsLog *results_log_open(const char *path, const char *design, int participant, GError **error)
{
    ResultsLog own = {open(path, O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666), g_strdup(path),
                      g_strdup(design), participant, results_make()};
    g_autoptr(ResultsLog) log = g_memdup2(&own, sizeof own);
    off_t size = log->file < 0 || flock(log->file, LOCK_EX | LOCK_NB) != 0
                     ? -1
                     : lseek(log->file, 0, SEEK_END);
    gboolean ok = size > 0               ? go_on_with(log, size, error)
                  : size == 0            ? append(log, HEADER, error)
                  : errno == EWOULDBLOCK ? fail(error, "%s: another trial is writing to it", path)
                                         : fail_errno(error, path);
    return ok ? g_steal_pointer(&log) : NULL;
}

void results_log_close(ResultsLog *log)
{
    if (log->file >= 0)
        close(log->file);
    results_clear(&log->earlier);
    g_free(log->path);
    g_free(log->design);
    g_free(log);
}

bool results_log_has(const ResultsLog *log, const Trial *trial)
{
    g_autofree char *key = g_strdup_printf("%d %u", log->participant, trial->number);
    return g_hash_table_contains(log->earlier.lines, key);
}

gboolean results_log_add(ResultsLog *log, const TrialDesign *design, const Trial *trial,
                         Answer answer, GError **error)
{
    g_autoptr(SceneStep) step = trial_step(trial, trial->style);
    const PlanTotals *totals = &step->plan->totals;
    g_autoptr(GString) line = g_string_new(NULL);
    trial_describe(trial, line);
    g_string_append_printf(line, ",%d,%s,%s,%.0f,%.1f,%zu,%zu,%zu,%zu,%zu,%.0f,%s,%s\n",
                           log->participant, answer.answer,
                           trial->other        ? ""
                           : answer.is_correct ? "1"
                                               : "0",
                           answer.response_ms, answer.slowest_frame_ms, totals->labels,
                           totals->added, totals->removed, totals->moved, totals->overlaps,
                           trial_duration_ms(design, step), trial->other ? trial->other->name : "",
                           log->design);
    return append(log, line->str, error);
}
