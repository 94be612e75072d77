/* What every test has: a scratch folder that is also its home, and the program to run in it. */
#pragma once

#include <glib.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <jansson.h>

/* Each test gets a fresh scratch folder as its working folder. */
#define TEST(name) cmocka_unit_test_setup_teardown(name, harness_enter, harness_leave)
#define DEFINE_TEST(name) static void name(void **unused G_GNUC_UNUSED)

/* ThreadSanitizer only looks for races, which the first part of a long random run shows as well. */
#ifdef __SANITIZE_THREAD__
#define ROUNDS(count) ((count) / 5)
#else
#define ROUNDS(count) (count)
#endif

int harness_enter(void **state);
int harness_leave(void **state);

/* The result lasts until the test ends. */
const char *format(const char *pattern, ...) G_GNUC_PRINTF(1, 2);
void free_later(void *data, GDestroyNotify destroy);

typedef struct {
    int status;
    const char *out, *err;
} Run;

/* A line for the shell, in which `glidemap` is the program under test. */
Run run(const char *pattern, ...) G_GNUC_PRINTF(1, 2);
/* The same, but it must succeed. Returns its standard output. */
const char *run_ok(const char *pattern, ...) G_GNUC_PRINTF(1, 2);
void assert_refused(Run result, int status, const char *message);

/* The texts of what `render` draws with these arguments, each between bars. The layout is that of
 * the screen, unless they say otherwise. */
const char *drawn_texts(const char *arguments);

void write_text(const char *path, const char *text);
const char *read_text(const char *path);
/* Lines that are complete, without their ends. */
char **lines_of(const char *text);
/* An array of the file's complete lines; empty if there is no file. */
json_t *read_json_lines(const char *path);
double number_at(const json_t *object, const char *key);
const char *text_at(const json_t *object, const char *key);

void assert_contains(const char *text, const char *part);
void assert_near(double value, double expected, double tolerance);

const char *source_path(const char *relative);
/* Skips the test, and says so, if the folder of real inputs is absent. */
const char *shared_path(const char *relative);

/* Polls until the condition holds. The limit is there to end a test that hangs, not to time it. */
#define WAIT_UNTIL(condition)                      \
    for (int waited_ = 0; !(condition); waited_++) \
    wait_a_moment(waited_, #condition)
void wait_a_moment(int waited, const char *condition);
