/* Reading what a file or a pipe has gained. */
#pragma once

#include "ingest/feed/lines.h"

typedef struct Tail Tail;

/* "-" is standard input. */
Tail *tail_new(const char *path);
void tail_free(Tail *tail);

typedef enum { TAIL_QUIET, TAIL_READ, TAIL_FAILED } TailOutcome;

/* Imports what is new. It does not wait. */
TailOutcome tail_import(Tail *tail, Target *target, Origin origin, GError **error);
/* Whether it is a pipe that has been closed, and all of it has been imported. */
bool tail_has_ended(const Tail *tail);
/* Whether it had more than one batch takes. */
bool tail_is_behind(const Tail *tail);
