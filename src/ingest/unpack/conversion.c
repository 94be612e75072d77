#include "ingest/unpack/conversion.h"

#include "base/output_file.h"
#include "ingest/unpack/limits.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <jansson.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { POLL_MICROSECONDS = 10000, LONGEST_COMPLAINT = 300, LONGEST_EMPTY_GPX = 4096 };

/* The program sees the file only under this name, so the user's is never an option or SQL. */
#define INPUT "to-convert"
#define GEO_METADATA "geo.json"
#define GPSBABEL(type) "gpsbabel", "-t", "-i", type, "-f", INPUT
#define TO_GPX "-o", "gpx", "-F", "converted.gpx"

static const struct {
    const char *format, *output;
    const char *arguments[16]; /* none if we convert it ourselves */
} CONVERSIONS[] = {
    {"Parquet",
     "converted.csv",
     {"duckdb", "-init", "/dev/null", "-batch", "-bail", "-c",
      "SET autoinstall_known_extensions = false; COPY (FROM read_parquet('" INPUT
      "')) TO 'converted.csv'; COPY (SELECT decode(value) FROM parquet_kv_metadata('" INPUT
      "') WHERE key = 'geo') TO '" GEO_METADATA "' (FORMAT csv, HEADER false, QUOTE '')"}},
    {"FIT", "converted.gpx", {GPSBABEL("garmin_fit"), TO_GPX}},
    {"NMEA", "converted.gpx", {GPSBABEL("nmea"), TO_GPX}},
    /* It gives each fix twice, with the height by pressure and by satellite, unless one is all 0;
     * and the declared task as a route. */
    {"IGC",
     "converted.gpx",
     {GPSBABEL("igc"), "-x", "nuketypes,routes", "-x", "track,merge", TO_GPX}},
    {"OwnTracks", "converted.jsonl"},
};

/* Each line has a time and a word before its record. */
static gboolean keep_records(Source *source, const char *output, GError **error)
{
    g_autoptr(FILE) in = fopen(source->path, "rbe");
    g_autoptr(FILE) out = in ? fopen(output, "wbe") : NULL;
    if (!out)
        return fail_errno(error, in ? "a temporary file" : source->path);
    bool in_record = false;
    for (int byte; (byte = getc_unlocked(in)) != EOF;) {
        in_record = byte == '{' || (in_record && byte != '\n');
        if (in_record || byte == '\n')
            putc_unlocked(byte, out);
    }
    return (fflush(out) == 0 && !ferror(out) && !ferror(in)) ||
           fail_errno(error, "a temporary file");
}

static void limit_child(void *data G_GNUC_UNUSED)
{
    struct rlimit size;
    getrlimit(RLIMIT_FSIZE, &size);
    size.rlim_cur = MIN(size.rlim_cur, (rlim_t)MAX_UNPACKED_GB << 30);
    setrlimit(RLIMIT_FSIZE, &size);
}

static gboolean wait_for(GPid process, const Source *source, int *status, GError **error)
{
    while (waitpid(process, status, WNOHANG) == 0) {
        if (!source_check_cancel(source, error)) {
            kill(process, SIGKILL);
            waitpid(process, status, 0);
            return FALSE;
        }
        g_usleep(POLL_MICROSECONDS);
    }
    return TRUE;
}

/* gpsbabel succeeds also where it has dropped every point. */
static bool is_gpx_without_points(const char *path)
{
    GStatBuf status;
    g_autofree char *text = NULL;
    return path_has_extension(path, ".gpx") && g_stat(path, &status) == 0 &&
           status.st_size < LONGEST_EMPTY_GPX && g_file_get_contents(path, &text, NULL, NULL) &&
           !strstr(text, " lat=");
}

/* GeoParquet has it as PROJJSON, and none for degrees. */
static char *declared_crs(const Source *source)
{
    g_autofree char *path = g_build_filename(source->scratch, GEO_METADATA, NULL);
    json_auto_t *geo = json_load_file(path, 0, NULL);
    const char *column = json_string_value(json_object_get(geo, "primary_column"));
    json_t *crs = json_object_get(
               json_object_get(json_object_get(geo, "columns"), column ? column : ""), "crs"),
           *id = json_object_get(crs, "id"), *code = json_object_get(id, "code");
    if (!json_is_object(crs) || g_strcmp0(json_string_value(code), "CRS84") == 0 ||
        json_integer_value(code) == 4326)
        return NULL;
    if (json_is_integer(code) &&
        g_strcmp0(json_string_value(json_object_get(id, "authority")), "EPSG") == 0)
        return g_strdup_printf("EPSG:%" JSON_INTEGER_FORMAT, json_integer_value(code));
    return json_dumps(crs, JSON_COMPACT);
}

static gboolean run_program(Source *source, const char *const *arguments, const char *output,
                            GError **error)
{
    g_autofree char *program = g_find_program_in_path(arguments[0]);
    if (!program)
        return fail(error,
                    "this is a %s file, which is read through the program %s\n  install that, or "
                    "convert the file to CSV or GPX",
                    source->format->name, arguments[0]);
    g_autofree char *link = source_scratch_path(source, INPUT, error),
                    *log = source_scratch_path(source, "complaints", error);
    int messages = link && symlink(source->path, link) == 0
                       ? open(log, O_RDWR | O_CREAT | O_TRUNC | O_CLOEXEC, 0600)
                       : -1;
    if (messages < 0)
        return fail_errno(error, "a temporary file");
    GPid process;
    int status = -1;
    char complaint[LONGEST_COMPLAINT] = "";
    gboolean ok = g_spawn_async_with_fds(source->scratch, (char **)arguments, NULL,
                                         G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_SEARCH_PATH |
                                             G_SPAWN_STDOUT_TO_DEV_NULL,
                                         limit_child, NULL, &process, -1, -1, messages, error) &&
                  wait_for(process, source, &status, error);
    bool complains = pread(messages, complaint, sizeof complaint - 1, 0) > 0;
    close(messages);
    g_autofree char *words = g_utf8_make_valid(complaint, (gssize)strcspn(complaint, "\n"));
    return ok && ((status == 0 && !(complains && is_gpx_without_points(output))) ||
                  fail(error, "%s could not read it as %s%s%s", arguments[0], source->format->name,
                       complains ? ": " : "", words));
}

gboolean conversion_run(Source *source, GError **error)
{
    size_t i = 0;
    while (!g_str_equal(CONVERSIONS[i].format, source->format->name))
        i++;
    g_autofree char *output = source_scratch_path(source, CONVERSIONS[i].output, error);
    if (!output ||
        !(CONVERSIONS[i].arguments[0] ? run_program(source, CONVERSIONS[i].arguments, output, error)
                                      : keep_records(source, output, error)))
        return FALSE;
    source->crs = declared_crs(source);
    source->format = format_by_name(output);
    return source_continue_with(source, g_steal_pointer(&output));
}
