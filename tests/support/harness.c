#include "support/harness.h"

#include <glib/gstdio.h>
#include <math.h>
#include <sys/wait.h>

typedef struct {
    void *data;
    GDestroyNotify destroy;
} Deferred;

static GArray *deferred;
static char *scratch;

void free_later(void *data, GDestroyNotify destroy)
{
    if (!deferred)
        deferred = g_array_new(FALSE, FALSE, sizeof(Deferred));
    g_array_append_vals(deferred, &(Deferred){data, destroy}, 1);
}

static const char *kept(char *text)
{
    free_later(text, g_free);
    return text;
}

#define FORMATTED(pattern, text)                                     \
    va_list arguments;                                               \
    va_start(arguments, pattern);                                    \
    const char *(text) = kept(g_strdup_vprintf(pattern, arguments)); \
    va_end(arguments)

const char *format(const char *pattern, ...)
{
    FORMATTED(pattern, text);
    return text;
}

/* TESTS='*zoom*' runs only those tests. */
__attribute__((constructor)) static void choose_tests(void)
{
    if (g_getenv("TESTS"))
        cmocka_set_test_filter(g_getenv("TESTS"));
}

int harness_enter(void **state G_GNUC_UNUSED)
{
    static const char *const HOMES[] = {"HOME", "XDG_DATA_HOME", "XDG_CONFIG_HOME",
                                        "XDG_CACHE_HOME"};
    scratch = g_dir_make_tmp("glidemap-test-XXXXXX", NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(HOMES); i++)
        g_setenv(HOMES[i], scratch, TRUE);
    g_setenv("GLIDEMAP_TILES", "none", TRUE);
    g_setenv("no_proxy", "127.0.0.1", TRUE);
    g_unsetenv("GLIDEMAP_STREETS_URL");
    g_unsetenv("GLIDEMAP_OSM_URL");
    g_unsetenv("DISPLAY");
    g_unsetenv("WAYLAND_DISPLAY");
    g_unsetenv("GDK_SCALE");
    if (!g_str_has_prefix(g_getenv("PATH"), BUILD_FOLDER "/tests:"))
        g_setenv("PATH", format("%s/tests:%s", BUILD_FOLDER, g_getenv("PATH")), TRUE);
    return g_chdir(scratch);
}

static void run_deferred(void)
{
    while (deferred && deferred->len > 0) {
        Deferred last = g_array_index(deferred, Deferred, deferred->len - 1);
        g_array_set_size(deferred, deferred->len - 1);
        last.destroy(last.data);
    }
}

/* So GLib need not fork, which copies a sanitizer's many page tables. Ours close on exec. */
#define WITHOUT_FORK G_SPAWN_LEAVE_DESCRIPTORS_OPEN

int harness_leave(void **state G_GNUC_UNUSED)
{
    run_deferred();
    g_autofree char *folder = scratch;
    return g_chdir("/") != 0 ||
           !g_spawn_sync(NULL, (char *[]){"rm", "-rf", folder, NULL}, NULL,
                         G_SPAWN_SEARCH_PATH | WITHOUT_FORK, NULL, NULL, NULL, NULL, NULL, NULL);
}

Run run(const char *pattern, ...)
{
    FORMATTED(pattern, line);
    char *out, *err;
    int status;
    assert_true(g_spawn_sync(NULL,
                             (char *[]){"/bin/bash", "-o", "pipefail", "-c", (char *)line, NULL},
                             NULL, WITHOUT_FORK, NULL, NULL, &out, &err, &status, NULL));
    return (Run){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), kept(out),
                 kept(err)};
}

const char *run_ok(const char *pattern, ...)
{
    FORMATTED(pattern, line);
    Run result = run("%s", line);
    if (result.status != 0)
        fail_msg("`%s` ended with %d:\n%.600s%s", line, result.status, result.out, result.err);
    return result.out;
}

void assert_refused(Run result, int status, const char *message)
{
    assert_contains(result.err, message);
    assert_int_equal(result.status, status);
}

const char *drawn_texts(const char *arguments)
{
    return run_ok("glidemap render --layout screen %s -o drawn.svg && printf '|' && sed -n "
                  "'/^ *<text/s/^ *\\|<[^>]*>//gp' drawn.svg | tr '\\n' '|'",
                  arguments);
}

void write_text(const char *path, const char *text)
{
    assert_true(g_file_set_contents(path, text, -1, NULL));
}

const char *read_text(const char *path)
{
    char *text;
    return g_file_get_contents(path, &text, NULL, NULL) ? kept(text) : "";
}

char **lines_of(const char *text)
{
    GStrv lines = g_strsplit(text, "\n", -1);
    if (*lines)
        g_clear_pointer(&lines[g_strv_length(lines) - 1], g_free);
    free_later(lines, (GDestroyNotify)g_strfreev);
    return lines;
}

static void release_json(void *json)
{
    json_decref(json);
}

json_t *read_json_lines(const char *path)
{
    json_t *array = json_array();
    free_later(array, release_json);
    for (char **line = lines_of(read_text(path)); *line; line++)
        assert_int_equal(json_array_append_new(array, json_loads(*line, 0, NULL)), 0);
    return array;
}

double number_at(const json_t *object, const char *key)
{
    assert_true(json_is_number(json_object_get(object, key)));
    return json_number_value(json_object_get(object, key));
}

const char *text_at(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

void assert_contains(const char *text, const char *part)
{
    if (!text || !strstr(text, part))
        fail_msg("expected \"%s\" in:\n%.1500s", part, text ? text : "(nothing)");
}

void assert_near(double value, double expected, double tolerance)
{
    if (!(fabs(value - expected) <= tolerance))
        fail_msg("%.12g is not within %g of %.12g", value, tolerance, expected);
}

const char *source_path(const char *relative)
{
    return format("%s/%s", SOURCE_FOLDER, relative);
}

const char *shared_path(const char *relative)
{
    const char *path = format("%s/../shared/%s", SOURCE_FOLDER, relative);
    if (!g_file_test(path, G_FILE_TEST_EXISTS)) {
        print_message("skipped: ../shared/%s is absent\n", relative);
        skip();
    }
    return path;
}

void wait_a_moment(int waited, const char *condition)
{
    if (waited > 12000)
        fail_msg("gave up waiting until %s", condition);
    g_usleep(5000);
}
