/* The user's own words for some of a layer's rows. A list of them is one interned string, so that a
 * state can be copied by value; NULL is the empty one. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_NOTES = 200, MAX_NOTE_BYTES = 600 };

typedef struct {
    uint32_t row;
    const char *text; /* interned */
} Note;

/* Takes the first note off the list. False if there is none. They come by ascending row. */
bool notes_next(const char **notes, Note *note);
/* NULL if the row has none. */
const char *notes_find(const char *notes, uint32_t row);
/* NULL or an empty text removes the row's. False, with nothing changed, past a limit. */
bool notes_set(const char **notes, uint32_t row, const char *text);
