/* Errors for people. Each function returns FALSE, so that `return fail(...)` ends a check. */
#pragma once

#include <glib.h>
#include <stdio.h>

#define GLIDEMAP_ERROR (g_quark_from_static_string("glidemap"))

typedef enum {
    FAILURE_INPUT,   /* bad input, or the system refused */
    FAILURE_USAGE,   /* the command line is wrong */
    FAILURE_UNSURE,  /* the file is readable, but the user has to say which column is what */
    FAILURE_NO_ROOM, /* a figure is too small for its words */
    FAILURE_MISSING, /* there is no such file or dataset */
    FAILURE_CANCELLED,
    FAILURE_EMPTY,   /* the file has no rows, as a feed may for a while */
    FAILURE_DAMAGED, /* SQLite cannot make sense of a store */
    FAILURE_STORE,   /* the input may be fine, but the store cannot take it now */
} Failure;

/* The first failure wins: an error that is already set is kept. */
void failure_set(GError **error, Failure kind, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Puts "place: " before the error's message. */
void failure_prefix(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
void failure_from_errno(GError **error, const char *path);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

static inline gboolean failed(void)
{
    return FALSE;
}

#define fail_as(error, kind, ...) (failure_set(error, kind, __VA_ARGS__), failed())
#define fail(error, ...) fail_as(error, FAILURE_INPUT, __VA_ARGS__)
#define fail_at(error, ...) (failure_prefix(error, __VA_ARGS__), failed())
#define fail_errno(error, path) (failure_from_errno(error, path), failed())
