/* Other maps of the same table, which the import has ranked next. */
#pragma once

#include "data/query/layer_choices.h"

enum { MAX_SUGGESTIONS = 4 };

typedef struct {
    const char *title;    /* interned */
    LayerChoices choices; /* NULL where it is as imported */
    DotsKind dots;
} Suggestion;

typedef struct {
    Suggestion items[MAX_SUGGESTIONS];
    int count;
} Suggestions;

/* As a dataset keeps them. */
char *suggestions_write(const Suggestions *suggestions);
/* Those that the dataset's columns allow. */
Suggestions suggestions_of(const Dataset *dataset);

/* The flags that give it, quoted for a shell. */
char *suggestion_flags(const Suggestion *suggestion, const Dataset *dataset);

extern const char *const DOTS_NAMES[DOTS_KIND_COUNT];
