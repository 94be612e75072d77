/* The user's own words for some of a layer's rows. A list of them is one interned string, so that a
 * state can be copied by value; NULL is the empty one. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_NOTES = 200, MAX_NOTE_BYTES = 600 };

typedef struct {
    uint32_t row;     /* 0 if it is gone; the words are then kept, but not shown on the map */
    const char *mark; /* by which the row is found again; interned, or NULL */
    const char *text; /* interned */
} Note;

/* Takes the first note off the list. False if there is none. They come by ascending row. */
bool notes_next(const char **notes, Note *note);
/* With no text if the row has none. */
Note notes_find(const char *notes, uint32_t row);
/* In the place of the row's note; an empty text only removes that. False, with nothing changed,
 * past a limit. */
bool notes_set(const char **notes, Note note);
/* For one whose row is gone. */
void notes_remove(const char **notes, Note note);
